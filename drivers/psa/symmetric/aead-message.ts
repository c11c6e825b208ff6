// CCM and GCM. The accelerator's own modes take only a whole message, so one in pieces is built from its counter mode.
import { BLOCK_BYTES } from '../../aes/back-end';
import type { HsmKey } from '../../cryptoutils/encodings';
import { withCleanup } from '../../framework';
import { caller } from '../../keys/call';
import { backEnds, PIECE_BYTES, runJob } from './accelerator';
import { bigEndian, joined } from './bytes';
import { ccmCounter, ChainedMac, GaloisHash, KeyStream, type BlockAuthenticator } from './streams';

/** The length of nonce that GCM uses as it is. */
const GCM_NONCE_BYTES = 12;
/** From this length of associated data, CCM encodes the length in six bytes. */
const CCM_LONG_AD = 0xff00;

export interface AeadSettings {
  readonly mode: 'CCM' | 'GCM';
  readonly encrypt: boolean;
  readonly key: HsmKey;
  readonly tagLength: number;
}

export interface Lengths {
  readonly ad: number;
  readonly payload: number;
}

/** What CCM authenticates before the associated data (NIST SP 800-38C, appendix A.2). */
function ccmHeader(nonce: Uint8Array, tagLength: number, { ad, payload }: Lengths): Uint8Array {
  const flags = (ad > 0 ? 0x40 : 0) | ((tagLength / 2 - 1) << 3) | (14 - nonce.length);
  const b0 = joined(Uint8Array.of(flags), nonce, bigEndian(payload, 15 - nonce.length));
  if (ad === 0) return b0;
  return ad < CCM_LONG_AD ? joined(b0, bigEndian(ad, 2)) : joined(b0, Uint8Array.of(0xff, 0xfe), bigEndian(ad, 4));
}

const gcmTrailer = ({ ad, payload }: Lengths): Uint8Array => joined(bigEndian(8 * ad, 8), bigEndian(8 * payload, 8));

/** GCM's block J0 (NIST SP 800-38D, section 7.1). */
function gcmCounter(key: HsmKey, nonce: Uint8Array): Uint8Array {
  if (nonce.length === GCM_NONCE_BYTES) return joined(nonce, bigEndian(1, 4));
  const hash = new GaloisHash(key);
  hash.update(nonce);
  hash.pad();
  hash.update(gcmTrailer({ ad: 0, payload: nonce.length }));
  return hash.finish();
}

/** One message: all of its associated data, then all of its payload, then its tag. */
export class AeadMessage {
  /** How many bytes it has been given. */
  readonly seen = { ad: 0, payload: 0 };
  private readonly stream: KeyStream;
  private readonly authenticator: BlockAuthenticator;
  /** The first block of key stream, which encrypts the tag. */
  private readonly mask: Uint8Array;

  /** @param lengths - Only CCM reads them. */
  constructor(
    private readonly settings: AeadSettings,
    nonce: Uint8Array,
    lengths: Lengths,
  ) {
    const { mode, key, tagLength } = settings;
    const ccm = mode === 'CCM';
    this.stream = new KeyStream(key, ccm ? ccmCounter(nonce) : gcmCounter(key, nonce), !ccm);
    this.mask = this.stream.apply(new Uint8Array(BLOCK_BYTES));
    this.authenticator = ccm ? new ChainedMac(key, false) : new GaloisHash(key);
    if (ccm) this.authenticator.update(ccmHeader(nonce, tagLength, lengths));
  }

  addAd(data: Uint8Array): void {
    this.authenticator.update(data);
    this.seen.ad += data.length;
  }

  /** Encrypts or decrypts into a new buffer. */
  addPayload(input: Uint8Array): Uint8Array {
    const { mode, encrypt } = this.settings;
    if (this.seen.payload === 0) this.authenticator.pad();
    const output = this.stream.apply(input);
    // CCM authenticates the plaintext, and GCM the ciphertext.
    this.authenticator.update((mode === 'CCM') === encrypt ? input : output);
    this.seen.payload += input.length;
    return output;
  }

  tag(): Uint8Array {
    const { authenticator, mask, settings } = this;
    authenticator.pad();
    if (settings.mode === 'GCM') authenticator.update(gcmTrailer(this.seen));
    const value = authenticator.finish();
    return mask.subarray(0, settings.tagLength).map((byte, index) => byte ^ (value[index] as number));
  }

  dispose(): void {
    this.stream.dispose();
    this.authenticator.dispose();
    this.mask.fill(0);
  }
}

/** A whole message's output, in a new buffer, and the tag that it should have. */
export interface Transformed {
  readonly output: Uint8Array;
  readonly tag: Uint8Array;
}

/** Whether the accelerator's own CCM or GCM can take a message. */
function suitsAccelerator({ mode }: AeadSettings, nonce: Uint8Array, { ad, payload }: Lengths): boolean {
  if (ad + payload === 0 || Math.max(ad, payload) > PIECE_BYTES) return false;
  return mode === 'CCM' ? ad < CCM_LONG_AD : nonce.length === GCM_NONCE_BYTES;
}

export function transformWhole(
  settings: AeadSettings,
  nonce: Uint8Array,
  aad: Uint8Array,
  input: Uint8Array,
): Transformed {
  const lengths = { ad: aad.length, payload: input.length };
  if (suitsAccelerator(settings, nonce, lengths)) {
    const [output, tag, macLength] = [new Uint8Array(input.length), new Uint8Array(BLOCK_BYTES), settings.tagLength];
    const whole = { aadLength: aad.length, payloadLength: input.length, macLength, offset: 0, last: true };
    runJob(backEnds.aead.transform(caller(), { ...settings, ...whole, nonce, aad, input, output, tag }));
    return { output, tag: tag.subarray(0, macLength) };
  }
  const message = new AeadMessage(settings, nonce, lengths);
  return withCleanup(
    () => {
      message.addAd(aad);
      return { output: message.addPayload(input), tag: message.tag() };
    },
    () => message.dispose(),
  );
}
