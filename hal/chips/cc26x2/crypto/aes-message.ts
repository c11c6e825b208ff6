import { partOf, padToBlocks } from '../../../core/bytes';
import { ccmAuthenticator, gcmAuthenticator, type Authenticator, type Lengths } from '../../../crypto/aead';
import { CCM_LONG_AAD } from '../../../crypto/aead-blocks';
import { advanceCounter, AES_BLOCK_BYTES, cbc, ctr, ecb } from '../../../crypto/aes';
import * as hw from '../hw/crypto.generated';
import { NO_BYTES } from './parts';
import { aesBlockCycles, aesMessageCycles, type AesMode } from './timing';

const { CRYPTO_AESCTL_CBC: CBC, CRYPTO_AESCTL_CTR: CTR, CRYPTO_AESCTL_CBC_MAC: CBC_MAC } = hw;
const { CRYPTO_AESCTL_CCM: CCM, CRYPTO_AESCTL_GCM_M: GCM } = hw;

/** The combinations of AESCTL's mode bits that mean something. */
const MODES: ReadonlyMap<number, AesMode> = new Map([
  [0, 'ECB'],
  [CBC, 'CBC'],
  [CTR, 'CTR'],
  [CBC_MAC, 'CBC-MAC'],
  [CCM, 'CCM'],
  [CCM | CTR, 'CCM'],
  [GCM, 'GCM'],
  [GCM | CTR, 'GCM'],
]);

/** Whether AESCTL asks for CCM or GCM, whose messages begin with the write to AESAUTHLEN. */
export function isCombined(control: number): boolean {
  return (control & (CCM | GCM)) !== 0;
}

const blocksIn = (length: number): number => Math.ceil(length / AES_BLOCK_BYTES);

/** One message on its way through the AES engine: first its associated data, the header, and then its payload. */
export class Message {
  readonly mode: AesMode;
  /** Why the engine cannot run it, and the fix; null if it can. */
  readonly fault: string | null;
  /** Whether any of it has been processed. */
  begun = false;
  private headerLeft: number;
  /** Infinity where a length of 0 means no end. */
  private payloadLeft: number;
  private authenticator: Authenticator | null = null;

  constructor(
    private readonly control: number,
    private readonly lengths: Lengths,
    private readonly misuse: (message: string) => void,
  ) {
    const mode = MODES.get(control & (CBC | CTR | CBC_MAC | CCM | GCM));
    this.mode = mode ?? 'ECB';
    this.headerLeft = lengths.header;
    this.payloadLeft = lengths.payload === 0 && !this.authenticates ? Infinity : lengths.payload;
    this.fault =
      mode === undefined
        ? 'AESCTL selects no valid mode. Set one mode, with CTR beside CCM or GCM, and both bits of GCM'
        : this.findFault();
  }

  get authenticates(): boolean {
    return this.mode === 'CBC-MAC' || isCombined(this.control);
  }

  /** The bytes that are still to come. */
  get left(): number {
    return this.headerLeft + this.payloadLeft;
  }

  /** Whether it has begun and has an end, so that a new context would abort it. */
  get underWay(): boolean {
    return this.begun && this.left !== Infinity;
  }

  /** How many bytes the next step takes. It stays in one part, and runs at most a block ahead of the room for output. */
  chunkSize(offered: number, room: number): number {
    const length = Math.min(offered, blocksIn(this.headerLeft || this.payloadLeft) * AES_BLOCK_BYTES);
    if (this.headerLeft > 0 || this.mode === 'CBC-MAC') return length;
    return Math.min(length, room - (room % AES_BLOCK_BYTES) + AES_BLOCK_BYTES);
  }

  cyclesFor(length: number, keyBytes: number): number {
    const blockCycles = aesBlockCycles(this.mode, keyBytes, this.headerLeft === 0);
    return blocksIn(length) * blockCycles + (this.begun ? 0 : aesMessageCycles(this.mode, keyBytes));
  }

  /** Processes a step, updating `iv`, and returns its output. Bytes that only fill the part's last block are ignored. */
  process(key: Uint8Array, iv: Uint8Array, input: Uint8Array): Uint8Array {
    if (!this.begun) this.begin(key, iv);
    const partLeft = this.headerLeft || this.payloadLeft;
    const data = input.length > partLeft ? input.subarray(0, partLeft) : input;
    if (data.length % AES_BLOCK_BYTES !== 0) this.checkShortBlock(data.length, partLeft);

    if (this.headerLeft > 0) {
      this.headerLeft -= data.length;
      this.authenticator?.addHeader(data);
      return NO_BYTES;
    }
    this.payloadLeft -= data.length;
    const encrypt = (this.control & hw.CRYPTO_AESCTL_DIR) !== 0;
    switch (this.mode) {
      case 'ECB':
        return partOf(ecb(key, encrypt, padToBlocks(data, AES_BLOCK_BYTES)), 0, data.length);
      case 'CBC':
        return partOf(cbc(key, encrypt, iv, padToBlocks(data, AES_BLOCK_BYTES)), 0, data.length);
      case 'CBC-MAC':
        cbc(key, true, iv, padToBlocks(data, AES_BLOCK_BYTES));
        return NO_BYTES;
      default: {
        const whole = data.length === this.lengths.payload ? this.authenticator?.cryptWhole?.(data, encrypt) : null;
        if (whole) {
          advanceCounter(iv, this.counterBytes, blocksIn(data.length));
          return whole;
        }
        const output = ctr(key, iv, this.counterBytes, data);
        this.authenticator?.addPayload(encrypt ? data : output, encrypt ? output : data);
        return output;
      }
    }
  }

  /** The tag of a finished message that authenticates. CBC-MAC's is its chaining value. */
  tag(iv: Uint8Array): Uint8Array {
    return this.authenticator?.tag() ?? iv;
  }

  private get counterBytes(): number {
    return 4 + 4 * ((this.control & hw.CRYPTO_AESCTL_CTR_WIDTH_M) >>> hw.CRYPTO_AESCTL_CTR_WIDTH_S);
  }

  private findFault(): string | null {
    const { control, mode } = this;
    if (this.left === 0) return `${mode} needs some data, but every length is 0`;
    if (mode === 'CBC-MAC' && !(control & hw.CRYPTO_AESCTL_DIR)) return 'CBC-MAC only encrypts. Set AESCTL.DIR';
    if (isCombined(control) && !(control & CTR) && this.payloadLeft > 0) {
      return `${mode} needs the counter for a payload. Set AESCTL.CTR`;
    }
    return null;
  }

  private begin(key: Uint8Array, iv: Uint8Array): void {
    this.begun = true;
    if (!isCombined(this.control)) return;
    this.authenticator = this.mode === 'GCM' ? gcmAuthenticator(key, iv, this.lengths) : this.beginCcm(key, iv);
    // The first counter value is kept for the tag.
    advanceCounter(iv, this.counterBytes, 1);
  }

  private beginCcm(key: Uint8Array, iv: Uint8Array): Authenticator {
    const { control, lengths } = this;
    const lengthBytes = 1 + ((control & hw.CRYPTO_AESCTL_CCM_L_M) >>> hw.CRYPTO_AESCTL_CCM_L_S);
    const tagBytes = 2 + 2 * ((control & hw.CRYPTO_AESCTL_CCM_M_M) >>> hw.CRYPTO_AESCTL_CCM_M_S);
    if (iv[0] !== lengthBytes - 1 || iv.subarray(-lengthBytes).some((byte) => byte !== 0)) {
      this.misuse('the CCM IV does not match AESCTL.CCM_L. Use one nonce length, from 7 to 13, for both');
    }
    if (lengths.payload >= 256 ** lengthBytes) {
      this.misuse(`a CCM payload of ${lengths.payload} bytes overflows its length field. Use a shorter nonce`);
    }
    if (lengths.header > CCM_LONG_AAD) {
      this.misuse(`the chip's CCM takes at most ${CCM_LONG_AAD} bytes of associated data, not ${lengths.header}`);
    }
    return ccmAuthenticator(key, iv, lengthBytes, tagBytes, lengths);
  }

  private checkShortBlock(length: number, partLeft: number): void {
    const { mode } = this;
    if (mode === 'ECB' || mode === 'CBC') {
      this.misuse(`${mode} needs whole blocks, so the end of these ${length} bytes is wrong. Use a multiple of 16`);
    } else if (length < partLeft && partLeft !== Infinity) {
      this.misuse(
        `a transfer ended inside a block, so the rest of the ${mode} message is wrong. Split it at multiples of 16`,
      );
    }
  }
}
