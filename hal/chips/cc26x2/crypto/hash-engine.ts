import type { Register } from '../../../core/bus/block';
import { RetentionCheck } from '../../../core/diagnostics/retention';
import { padToBlocks } from '../../../core/bytes';
import { SHA2_VARIANTS, sha2Final, sha2Update, type Sha2Variant } from '../../../crypto/sha2';
import * as hw from '../hw/crypto.generated';
import { ByteRegisters, NO_BYTES, numbered, rejectWrite, reportEarlyRead } from './parts';
import type { CryptoBlock, DmaControl, DmaTarget } from './parts';
import type { Activity } from './activities';
import { FINISH_CYCLES, hashBlockCycles, hashSetUpCycles } from './timing';

const { CRYPTO_HASHIOBUFCTRL_OUTPUT_FULL: OUTPUT_FULL, CRYPTO_HASHIOBUFCTRL_DATA_IN_AV: DATA_IN_AV } = hw;
const { CRYPTO_HASHIOBUFCTRL_PAD_MESSAGE: PAD_MESSAGE, CRYPTO_HASHIOBUFCTRL_GET_DIGEST: GET_DIGEST } = hw;
const { CRYPTO_HASHIOBUFCTRL_PAD_DMA_MESSAGE: PAD_DMA_MESSAGE, CRYPTO_HASHMODE_NEW_HASH: NEW_HASH } = hw;

const VARIANTS: ReadonlyMap<number, Sha2Variant> = new Map<number, Sha2Variant>([
  [hw.CRYPTO_HASHMODE_SHA224_MODE, SHA2_VARIANTS.sha224],
  [hw.CRYPTO_HASHMODE_SHA256_MODE, SHA2_VARIANTS.sha256],
  [hw.CRYPTO_HASHMODE_SHA384_MODE, SHA2_VARIANTS.sha384],
  [hw.CRYPTO_HASHMODE_SHA512_MODE, SHA2_VARIANTS.sha512],
]);

const WORK: ReadonlyMap<Sha2Variant | undefined, string> = new Map(
  Array.from(VARIANTS.values(), (variant) => [variant, `SHA-${8 * variant.digestBytes}`]),
);

const DATA_IN = numbered('HASHDATAIN', 32);
const DIGEST = Array.from('ABCDEFGHIJKLMNOP', (letter) => `HASHDIGEST${letter}`);

const ENGINE = 'hash engine';
const NO_MODE = 'HASHMODE does not select one SHA-2 algorithm. Write it before the data';

/** How many blocks the engine compresses for this input. Padding is a byte and a length of an eighth of a block. */
function blocksFor({ blockBytes }: Sha2Variant, length: number, final: boolean): number {
  return Math.ceil((length + (final ? 1 + blockBytes / 8 : 0)) / blockBytes);
}

/** The SHA-2 engine. Its digest registers are its state, so a hash continues from the values in them. */
export class HashEngine implements DmaTarget {
  readonly computes = true;
  readonly finishCycles = FINISH_CYCLES;
  output = NO_BYTES;
  /** A transfer's digest, until the operation ends. */
  private result: { readonly digest: Uint8Array; readonly sent: boolean } | null = null;
  /** The bits of HASHIOBUFCTRL that are set, except for RFD_IN. */
  private status = 0;
  /** Whether the digest registers hold the whole state of an unfinished hash. */
  private resumable = false;
  /** A bit for each digest register that firmware has written since the engine did. */
  private loaded = 0;
  /** Whether it has hashed anything since the last reset. */
  private used = false;
  private readonly state: RetentionCheck;
  private readonly dataIn: ByteRegisters;
  private readonly digest: ByteRegisters;

  constructor(
    private readonly block: CryptoBlock,
    private readonly hostWork: Activity,
    private readonly dma: DmaControl,
  ) {
    this.state = new RetentionCheck(
      block,
      'the hash state',
      'Save all of it with SHA2GetDigest and put it back with SHA2SetDigest',
    );
    this.dataIn = new ByteRegisters(block, DATA_IN);
    this.digest = new ByteRegisters(block, DIGEST);
    block.hookLater(() => this.hookRegisters());
  }

  get work(): string {
    return WORK.get(this.variant) ?? 'SHA-2';
  }

  get working(): boolean {
    return this.hostWork.running || this.dma.serving(this);
  }

  get complete(): boolean {
    return this.result !== null;
  }

  /** Drops the operation and its requests. The digest registers stay. */
  stop(): void {
    this.hostWork.cancel();
    this.dropResult();
    this.status = 0;
  }

  losePower(): void {
    this.stop();
    this.state.lose(this.used || this.loaded !== 0);
    this.resumable = this.used = false;
    this.loaded = 0;
  }

  inspect(): void {
    const { variant } = this;
    const wide = (this.block.registers.ALGSEL.value & hw.CRYPTO_ALGSEL_HASH_SHA_512) !== 0;
    if (variant === undefined) this.misuse(NO_MODE);
    else if (wide !== variant.blockBytes > 64) {
      this.misuse(`ALGSEL has the wrong block size for HASHMODE. Select SHA2_ALGSEL_SHA${wide ? 256 : 512}`);
    }
  }

  stallReason(): string | null {
    if (this.variant === undefined) return NO_MODE;
    if (this.status & OUTPUT_FULL) return 'the hash engine holds an unread digest. Call SHA2ClearDigestAvailableFlag()';
    return this.hostWork.running ? 'the hash engine is busy with its data registers' : null;
  }

  /** Why a request through the data registers is stalled; null if it is not. */
  explain(): string | null {
    return this.status & (DATA_IN_AV | PAD_MESSAGE | GET_DIGEST) && !this.working ? this.stallReason() : null;
  }

  setUpCycles(): number {
    return hashSetUpCycles(this.variant as Sha2Variant);
  }

  chunkSize(offered: number): number {
    return offered;
  }

  cyclesFor(length: number): number {
    const variant = this.variant as Sha2Variant;
    return blocksFor(variant, length, (this.status & PAD_DMA_MESSAGE) !== 0) * hashBlockCycles(variant);
  }

  consume(input: Uint8Array): void {
    const variant = this.variant as Sha2Variant;
    const final = (this.status & PAD_DMA_MESSAGE) !== 0;
    this.status &= ~PAD_DMA_MESSAGE;
    // DMA cannot move 0 bytes, so the empty message comes as a dummy byte.
    const digest = this.hash(variant, final && this.totalBytes === 0 && input.length === 1 ? NO_BYTES : input, final);
    const sent = (this.block.registers.ALGSEL.value & hw.CRYPTO_ALGSEL_TAG) !== 0;
    this.result = { digest, sent };
    this.output = sent ? padToBlocks(digest, variant.stateBytes) : NO_BYTES;
  }

  /** Channel 1 may take less than there is. */
  delivered(): void {
    this.output = NO_BYTES;
  }

  finish(): void {
    if (this.result === null) return;
    this.digest.write(this.result.digest);
    if (!this.result.sent) this.status |= OUTPUT_FULL;
    this.result = null;
  }

  abandon(): void {
    this.dropResult();
    this.status &= ~PAD_DMA_MESSAGE;
  }

  private get variant(): Sha2Variant | undefined {
    return VARIANTS.get(this.block.registers.HASHMODE.value & ~NEW_HASH);
  }

  /** The length registers, in bytes. */
  private get totalBytes(): number {
    const { HASHINLENH, HASHINLENL } = this.block.registers;
    return HASHINLENH.value * 2 ** 29 + HASHINLENL.value / 8;
  }

  private misuse(message: string): void {
    this.block.diagnose('HARDWARE_MISUSE', `${message}.`);
  }

  private dropResult(): void {
    if (this.result !== null) this.resumable = false;
    this.result = null;
    this.output = NO_BYTES;
  }

  private hookRegisters(): void {
    const { HASHMODE, HASHINLENL, HASHINLENH, HASHIOBUFCTRL, HASHDIGESTA } = this.block.registers;
    const whenIdle = (register: Register, then?: (previous: number) => void): void => {
      register.write = (_written, previous) => {
        if (this.working) rejectWrite(register, previous, ENGINE);
        else then?.(previous);
      };
    };
    for (const register of [HASHINLENH, ...this.dataIn.words]) whenIdle(register);
    whenIdle(HASHINLENL, () => (HASHINLENH.value = 0));
    whenIdle(HASHMODE, () => {
      this.dropResult();
      this.resume();
    });
    for (const [index, register] of this.digest.words.entries()) {
      whenIdle(register, (previous) => {
        this.loaded |= 1 << index;
        if (register.value !== previous) this.resumable = false;
      });
    }
    HASHDIGESTA.read = () => {
      if (this.working) reportEarlyRead(HASHDIGESTA, ENGINE);
      else if (!(this.loaded & 1)) this.state.use();
      return HASHDIGESTA.value;
    };
    HASHIOBUFCTRL.read = () => this.status | (this.working ? 0 : hw.CRYPTO_HASHIOBUFCTRL_RFD_IN);
    HASHIOBUFCTRL.write = (written, previous, lanes) => {
      if (!(lanes & 0xff)) return;
      const status =
        (this.status & ~(written & OUTPUT_FULL) & ~PAD_DMA_MESSAGE) |
        (written & (DATA_IN_AV | PAD_MESSAGE | GET_DIGEST | PAD_DMA_MESSAGE));
      if (this.working && status !== this.status) {
        rejectWrite(HASHIOBUFCTRL, previous, ENGINE);
        return;
      }
      this.status = status;
      if (written & DATA_IN_AV && this.variant === undefined) this.misuse(NO_MODE);
      this.resume();
    };
  }

  private resume(): void {
    const request = this.status & (DATA_IN_AV | PAD_MESSAGE | GET_DIGEST);
    if (request !== 0 && !this.working && this.stallReason() === null) this.serveHost(request);
    this.dma.resume();
  }

  private serveHost(request: number): void {
    const variant = this.variant as Sha2Variant;
    const { blockBytes } = variant;
    const final = (request & PAD_MESSAGE) !== 0;
    // The length registers tell how much of the last block is message.
    const lastLength = this.totalBytes === 0 ? 0 : Math.ceil(this.totalBytes) % blockBytes || blockBytes;
    const length = request & DATA_IN_AV ? (final ? lastLength : blockBytes) : 0;
    this.status &= ~DATA_IN_AV;
    this.hostWork.start(
      this.work,
      blocksFor(variant, length, final) * hashBlockCycles(variant),
      () => {
        this.digest.write(this.hash(variant, this.dataIn.read().subarray(0, length), final));
        this.status &= ~request;
        if (request & (PAD_MESSAGE | GET_DIGEST)) this.status |= OUTPUT_FULL;
        this.dma.resume();
      },
      true,
    );
  }

  /** The new state or, if `final`, the digest. */
  private hash(variant: Sha2Variant, input: Uint8Array, final: boolean): Uint8Array {
    const state = this.takeState(variant);
    const { blockBytes } = variant;
    this.resumable = !final;
    if (!final) {
      if (input.length % blockBytes !== 0) {
        this.misuse(
          `${input.length} bytes are not whole blocks of ${blockBytes}, so the hash is wrong. Only the last, padded part may be short`,
        );
      }
      return sha2Update(variant, state, padToBlocks(input, blockBytes));
    }
    const { totalBytes } = this;
    const before = totalBytes - input.length;
    if (state === null ? before !== 0 : before < 0 || before % blockBytes !== 0) {
      this.misuse(
        `a message of ${totalBytes * 8} bits cannot end with these ${input.length} bytes, so the digest is wrong. Give the length of the whole message, in bits and a multiple of 8`,
      );
    }
    return sha2Final(variant, state, input, totalBytes);
  }

  /** The state to go on from; null for a new hash. */
  private takeState({ stateBytes }: Sha2Variant): Uint8Array | null {
    const { HASHMODE } = this.block.registers;
    const wanted = 2 ** (stateBytes / 4) - 1;
    const loaded = this.loaded & wanted;
    this.loaded = 0;
    this.used = true;
    if (HASHMODE.value & NEW_HASH || loaded === wanted) this.state.renew();
    if (HASHMODE.value & NEW_HASH) {
      HASHMODE.value &= ~NEW_HASH;
      return null;
    }
    if (!this.resumable && loaded !== wanted) {
      this.misuse(
        loaded === 0
          ? 'there is no hash to resume, so the result is wrong: the last one has ended, or was lost in standby. Set NEW_HASH, or load a state with SHA2SetDigest'
          : `a hash was resumed from part of its state, so the result is wrong. Save and load all ${stateBytes} bytes, with SHA2GetDigest and SHA2SetDigest`,
      );
    }
    this.state.use();
    return this.digest.read();
  }
}
