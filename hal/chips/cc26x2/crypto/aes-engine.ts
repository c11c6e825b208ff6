import type { Register } from '../../../core/bus/block';
import { RetentionCheck } from '../../../core/diagnostics/retention';
import { AES_BLOCK_BYTES } from '../../../crypto/aes';
import { padToBlocks } from '../../../core/bytes';
import * as hw from '../hw/crypto.generated';
import { isCombined, Message } from './aes-message';
import { ByteRegisters, NO_BYTES, numbered, rejectWrite, reportEarlyRead } from './parts';
import type { CryptoBlock, DmaControl, DmaTarget } from './parts';
import type { Activity } from './activities';
import { aesSetUpCycles, FINISH_CYCLES, type AesMode } from './timing';
import { ClearedFlag } from '../../../core/diagnostics/cleared-flag';

const { CRYPTO_AESCTL_INPUT_READY: INPUT_READY, CRYPTO_AESCTL_OUTPUT_READY: OUTPUT_READY } = hw;
const { CRYPTO_AESCTL_SAVED_CONTEXT_RDY: SAVED_CONTEXT_RDY, CRYPTO_AESCTL_CONTEXT_READY: CONTEXT_READY } = hw;
/** The bits of AESCTL that are settings, not status. */
const SETTINGS = ~(INPUT_READY | OUTPUT_READY | SAVED_CONTEXT_RDY | CONTEXT_READY);

const IV = numbered('AESIV', 4);
const TAG = numbered('AESTAGOUT', 4);
const DATA_IN = numbered('AESDATAIN', 4);
const DATA_OUT = numbered('AESDATAOUT', 4);
const SCRATCH_KEYS = { KEY2: numbered('AESKEY2', 4), KEY3: numbered('AESKEY3', 4) };

const WORK: Readonly<Record<AesMode, string>> = {
  ECB: 'AES-ECB',
  CBC: 'AES-CBC',
  CTR: 'AES-CTR',
  'CBC-MAC': 'AES-CBC-MAC',
  CCM: 'AES-CCM',
  GCM: 'AES-GCM',
};

const ENGINE = 'AES engine';
const NOT_SUBMITTED = 'the block in AESDATAIN has not been submitted. Write AESCTL with INPUT_READY clear';
const NO_KEY = 'the AES engine has no key. Load one with AESReadFromKeyStore';
const KEY_LOST = 'the AES engine lost its key when CRYPTO lost power, as in standby. Write it and load it again';

/** The AES engine: its context, and its two ways in and out, DMA and the data registers. */
export class AesEngine implements DmaTarget {
  readonly computes = true;
  readonly finishCycles = FINISH_CYCLES;
  output = NO_BYTES;
  private key: Uint8Array | null = null;
  /** Why it has no key; null while the key store is sending one. */
  private keyless: string | null = NO_KEY;
  private message: Message | null = null;
  /** The tag, or no bytes if only the IV is saved. Null once it has been read. */
  private saved: Uint8Array | null = null;
  /** Whether CCM or GCM has left its working values in these. */
  private readonly dirty = { KEY2: false, KEY3: false };
  /** The state of the block in the data registers. */
  private hostBlock: 'none' | 'written' | 'submitted' = 'none';
  /** Whether firmware has written an IV since the last reset. */
  private hasIv = false;
  private readonly savedFlag: ClearedFlag;
  private readonly retention: Readonly<Record<'key' | 'iv', RetentionCheck>>;
  /** Kept, as node:crypto first moves any fresh small array off V8's heap. */
  private readonly ivBytes = new Uint8Array(AES_BLOCK_BYTES);
  private readonly iv: ByteRegisters;
  private readonly tag: ByteRegisters;
  private readonly dataIn: ByteRegisters;
  private readonly dataOut: ByteRegisters;

  constructor(
    private readonly block: CryptoBlock,
    private readonly hostWork: Activity,
    private readonly dma: DmaControl,
  ) {
    this.retention = {
      key: new RetentionCheck(block, "the AES engine's key", 'Write it to the key store and load it again'),
      iv: new RetentionCheck(block, 'the IV or counter', 'Save it first and write it again'),
    };
    this.savedFlag = new ClearedFlag(
      block,
      'AESCTL.SAVED_CONTEXT_RDY',
      'reading the tag or the IV',
      'Read it only once',
    );
    this.iv = new ByteRegisters(block, IV);
    this.tag = new ByteRegisters(block, TAG);
    this.dataIn = new ByteRegisters(block, DATA_IN);
    this.dataOut = new ByteRegisters(block, DATA_OUT);
    block.hookLater(() => this.hookRegisters());
  }

  get work(): string {
    return WORK[this.message?.mode ?? 'ECB'];
  }

  get working(): boolean {
    return this.hostWork.running || this.dma.serving(this);
  }

  get complete(): boolean {
    return this.message?.begun === true && this.message.left === 0;
  }

  /** The tag of the last message, until it has been read. */
  get savedTag(): Uint8Array {
    return this.saved ?? NO_BYTES;
  }

  releaseContext(): void {
    if (this.saved === null) return;
    this.saved = null;
    this.savedFlag.cleared();
    this.resume();
  }

  /** Drops the message and any saved context. The key stays. */
  stop(): void {
    this.hostWork.cancel();
    this.setMessage(null);
    this.saved = null;
    this.keyless ??= NO_KEY;
  }

  losePower(): void {
    this.stop();
    this.retention.key.lose(this.key !== null);
    this.retention.iv.lose(this.hasIv);
    this.hasIv = false;
    if (this.key !== null) this.keyless = KEY_LOST;
    this.key = null;
    this.dirty.KEY2 = this.dirty.KEY3 = false;
  }

  /** Drops its key for the one that a write to `register` asks for, unless it is busy. */
  expectKey(register: Register, previous: number): boolean {
    if (!this.acceptContext(register, previous)) return false;
    this.key = this.keyless = null;
    this.retention.key.renew();
    return true;
  }

  receiveKey(key: Uint8Array | null): void {
    this.key = key;
    this.keyless = NO_KEY;
    this.dirty.KEY3 = false;
    this.resume();
  }

  inspect(): void {
    const fault = this.message?.fault ?? null;
    if (this.key === null && this.keyless !== null) this.block.diagnose('KEY_STORE_ERROR', `${this.keyless}.`);
    else if (fault !== null) this.misuse(fault);
    this.retention.key.use();
  }

  stallReason(): string | null {
    if (this.key === null) return this.keyless ?? 'the AES engine waits for its key';
    if (this.saved !== null) {
      return 'the AES engine holds the saved context of its last message. Read the tag or the IV to its fourth word';
    }
    if (this.message === null) {
      return 'the AES engine expects no data. Call AESSetDataLength, and for CCM and GCM then AESSetAuthLength';
    }
    return this.hostWork.running ? 'the AES engine is busy with its data registers' : this.message.fault;
  }

  /** Why a message is stalled, if no DMA channel is the cause; null if it is not stalled. */
  explain(): string | null {
    const { message } = this;
    if (this.unsubmitted) return NOT_SUBMITTED;
    if (this.working || message === null || message.left === Infinity) return null;
    if (this.output.length > 0) return 'the AES engine waits for its output to be read. Then clear AESCTL.OUTPUT_READY';
    return this.stallReason() ?? `the AES engine waits for ${message.left} more bytes. Start DMA channel 0 with them`;
  }

  setUpCycles(): number {
    return aesSetUpCycles(this.ready().message.mode);
  }

  chunkSize(offered: number, room: number): number {
    return this.ready().message.chunkSize(offered, room);
  }

  cyclesFor(length: number): number {
    const { message, key } = this.ready();
    return message.cyclesFor(length, key.length);
  }

  consume(input: Uint8Array, room: number): void {
    const { message, key } = this.ready();
    if (!message.begun) {
      this.useScratchKeys(message);
      if (message.mode !== 'ECB') this.retention.iv.use();
    }
    const iv = this.iv.read(this.ivBytes);
    const output = message.process(key, iv, input);
    this.iv.write(iv);
    if (output.length === 0) return;
    this.dataOut.write(output, (output.length - 1) & -AES_BLOCK_BYTES);
    // Channels that move the whole of a short last block get zeros for the rest of it.
    const moved = Math.min(input.length, room);
    this.output = moved > output.length ? padToBlocks(output, AES_BLOCK_BYTES).subarray(0, moved) : output;
  }

  delivered(length: number): void {
    this.output = length < this.output.length ? this.output.subarray(length) : NO_BYTES;
  }

  finish(): void {
    const { message } = this.ready();
    this.message = null;
    if (!(this.block.registers.AESCTL.value & hw.CRYPTO_AESCTL_SAVE_CONTEXT)) return;
    this.saved = message.authenticates ? message.tag(this.iv.read()) : NO_BYTES;
    this.savedFlag.forget();
    if (message.authenticates) this.tag.write(this.saved);
  }

  abandon(): void {
    this.setMessage(null);
  }

  /** The context of an engine that is not stalled. */
  private ready(): { message: Message; key: Uint8Array } {
    return { message: this.message as Message, key: this.key as Uint8Array };
  }

  private get unsubmitted(): boolean {
    return this.hostBlock === 'written' && this.message !== null && this.output.length === 0;
  }

  private readonly misuse = (message: string): void => this.block.diagnose('HARDWARE_MISUSE', `${message}.`);

  private hookRegisters(): void {
    const { AESCTL, AESDATALEN0, AESDATALEN1, AESAUTHLEN, AESIV0, AESIV3, AESTAGOUT0, AESTAGOUT3, AESDATAOUT0 } =
      this.block.registers;
    AESCTL.read = () => this.readControl();
    AESCTL.write = (written, previous, lanes) => this.writeControl(written, previous, lanes);
    for (const register of [AESDATALEN0, AESDATALEN1, AESAUTHLEN]) {
      register.write = (_written, previous) => this.writeLength(register, previous);
    }
    for (const register of this.iv.words) {
      register.write = (_written, previous) => {
        if (!this.acceptContext(register, previous)) return;
        this.hasIv = true;
        this.retention.iv.renew();
      };
    }
    for (const register of [AESIV0, AESTAGOUT0, AESDATAOUT0]) {
      register.read = () => {
        if (this.working) reportEarlyRead(register, ENGINE);
        else if (register === AESDATAOUT0 && this.unsubmitted) this.misuse(NOT_SUBMITTED);
        else if (register === AESIV0) this.retention.iv.use();
        return register.value;
      };
    }
    for (const register of [AESIV3, AESTAGOUT3]) {
      register.read = () => {
        this.releaseContext();
        return register.value;
      };
    }
    for (const register of this.dataIn.words) {
      register.write = (_written, previous) => {
        if (this.working || this.hostBlock === 'submitted') rejectWrite(register, previous, ENGINE);
        else this.hostBlock = 'written';
      };
    }
    for (const name of ['KEY2', 'KEY3'] as const) {
      for (const register of new ByteRegisters(this.block, SCRATCH_KEYS[name]).words) {
        register.write = (written, previous) => {
          if (!this.acceptContext(register, previous)) return;
          this.dirty[name] = false;
          if (written !== 0)
            this.misuse(`a write to ${register.rules.name} only clears ${name}; its value is not kept`);
        };
      }
    }
  }

  /** Decides on a write to the key, IV, mode or a length. A busy engine rejects it; a waiting one restarts. */
  private acceptContext(register: Register, previous: number): boolean {
    if (this.working) {
      rejectWrite(register, previous, ENGINE);
      return false;
    }
    if (this.message?.underWay) {
      this.block.diagnose(
        'ENGINE_BUSY',
        `${register.rules.name} was written before the ${this.message.mode} message had ended, and the message is lost. Move all its data first, or call AESReset().`,
      );
      this.setMessage(null);
    }
    this.hostBlock = 'none';
    return true;
  }

  private setMessage(message: Message | null): void {
    this.message = message;
    this.output = NO_BYTES;
    this.hostBlock = 'none';
  }

  private arm(starts: boolean): void {
    const { AESCTL, AESDATALEN0, AESDATALEN1, AESAUTHLEN } = this.block.registers;
    const header = isCombined(AESCTL.value) ? AESAUTHLEN.value : 0;
    const payload = AESDATALEN1.value * 2 ** 32 + AESDATALEN0.value;
    this.setMessage(starts ? new Message(AESCTL.value, { header, payload }, this.misuse) : null);
    this.resume();
  }

  private writeLength(register: Register, previous: number): void {
    const { AESCTL, AESDATALEN0, AESAUTHLEN } = this.block.registers;
    const combined = isCombined(AESCTL.value);
    // With channel 0 already waiting, the low word starts the engine, and the other lengths follow it.
    if (this.working && register !== AESDATALEN0 && register.value === previous) return;
    if (!this.acceptContext(register, previous)) return;
    if (register !== AESAUTHLEN) this.arm(!combined);
    else if (combined) this.arm(true);
  }

  private readControl(): number {
    const { message, key, working } = this;
    if (message?.underWay) this.savedFlag.forget();
    this.savedFlag.read();
    const wantsInput = message !== null && message.left > 0 && !working && this.hostBlock !== 'submitted';
    return (
      (this.block.registers.AESCTL.value & SETTINGS) |
      (key === null ? 0 : (key.length / 8 - 1) << hw.CRYPTO_AESCTL_KEY_SIZE_S) |
      (this.output.length > 0 && !this.dma.serving(this) ? OUTPUT_READY : 0) |
      (wantsInput ? INPUT_READY : 0) |
      (this.saved !== null ? SAVED_CONTEXT_RDY : working || message?.underWay ? 0 : CONTEXT_READY)
    );
  }

  // The handshake of the data registers is a zero written to a ready bit, which every write of a mode has too. So a
  // write is a handshake only if it keeps the mode, and there is a block to hand over.
  private writeControl(written: number, previous: number, lanes: number): void {
    const { AESCTL } = this.block.registers;
    const releases = (written & SAVED_CONTEXT_RDY) !== 0;
    if (releases) AESCTL.value = previous;
    const keepsMode = ((AESCTL.value ^ previous) & SETTINGS) === 0;
    const zeros = keepsMode ? ~written & lanes : 0;
    const submits = (zeros & INPUT_READY) !== 0 && this.hostBlock === 'written' && this.message !== null;
    const takes = (zeros & OUTPUT_READY) !== 0 && this.output.length > 0;

    if (!keepsMode || this.dma.serving(this) || (this.message === null && !takes && !releases)) {
      // With no new length, the last one holds.
      if (this.acceptContext(AESCTL, previous)) this.arm(!isCombined(AESCTL.value));
      return;
    }
    if (releases) this.saved = null;
    if (takes) this.output = NO_BYTES;
    if (submits) {
      this.hostBlock = 'submitted';
      this.inspect();
    }
    this.resume();
  }

  private resume(): void {
    if (this.hostBlock === 'submitted' && this.output.length === 0 && !this.complete && this.stallReason() === null) {
      this.hostWork.start(
        this.work,
        this.cyclesFor(AES_BLOCK_BYTES),
        () => {
          this.hostBlock = 'none';
          this.consume(this.dataIn.read(), 0);
          if (this.complete) this.finish();
          this.dma.resume();
        },
        true,
      );
    }
    this.dma.resume();
  }

  private useScratchKeys({ mode, authenticates }: Message): void {
    const { dirty } = this;
    if (mode !== 'CBC-MAC') {
      if (authenticates) dirty.KEY2 = dirty.KEY3 = true;
    } else if (dirty.KEY2 || dirty.KEY3) {
      this.misuse(
        'CCM or GCM has left values in KEY2 or KEY3, which would corrupt this CBC-MAC on the chip. Call AESCBCMACClearKeys() first',
      );
    }
  }
}
