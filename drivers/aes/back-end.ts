// What the portable AES drivers ask of an accelerator. A request has been checked before a back end gets it.
import type { CryptoKey } from '../cryptoutils/CryptoKey';
import type { HsmKey } from '../cryptoutils/encodings';
import { forChip, type Accelerator, type PerChip, type Steps } from '../framework';

export const BLOCK_BYTES = 16;

export type CipherMode = 'ECB' | 'CBC' | 'CTR';
export type AeadMode = 'CCM' | 'GCM';

/** A buffer that TI's drivers may need aligned: the output of CCM or GCM, the input of `AESCCM_addData`, or other data. */
export type BufferKind = 'aeadOutput' | 'ccmDataInput' | 'data';

/** One accelerator, with the limits and behaviour of TI's driver for it. A member that is left out sets no limit. */
export interface AesBackEnd {
  /** For messages, such as "the LAES engine". */
  readonly name: string;
  /** The current device's accelerator. */
  readonly accelerator: () => Accelerator;
  /** Whether a key's encoding chooses this accelerator. */
  serves?(key: CryptoKey): boolean;
  /** Why it cannot use a key of this length, and the fix; null if it can. */
  keyFault?(length: number, isStored: boolean): string | null;
  /** Why it cannot decrypt in ECB or CBC, and the fix. */
  readonly decryptFault?: string;
  /** Whether such a buffer must begin at a multiple of 4. */
  needsAlignment?(kind: BufferKind): boolean;
  /** Reports a length that TI's driver cannot give to the DMA, in a call that does not poll. */
  checkDmaLength?(fn: string, length: number): void;
  /** Reports a key that works here, and that TI's driver cannot use. */
  warnOfKey?(fn: string, key: CryptoKey): void;
  /** Whether the driver copies the key and a MAC to verify into a command, and the hardware reads the other data later. */
  readonly copiesOperands?: boolean;
}

/** Each chip's back ends. The second gets the keys that the first does not serve. */
export type BackEnds<B extends AesBackEnd> = PerChip<readonly [B] | readonly [B, B]>;

export function backEndFor<B extends AesBackEnd>(backEnds: BackEnds<B>, key: CryptoKey): B {
  const [first, other = first] = forChip(backEnds);
  return first.serves?.(key) === false ? other : first;
}

/** An open handle keeps all these accelerators on, as any of its keys may need any of them. */
export function acceleratorsOf(backEnds: BackEnds<AesBackEnd>): [Accelerator, ...Accelerator[]] {
  return forChip(backEnds).map((backEnd) => backEnd.accelerator()) as [Accelerator, ...Accelerator[]];
}

/** The data of one ECB, CBC or CTR call. */
export interface CipherRequest {
  readonly mode: CipherMode;
  readonly encrypt: boolean;
  /** In every request, the key is bytes unless the back end has an asset store. */
  key: HsmKey;
  /** The IV or counter, its bytes read as little-endian words; null for ECB. The back end may change it. */
  readonly chain: Uint32Array | null;
  /** Whether more data may follow, so that `chain` must end up as the next block's. */
  readonly continues: boolean;
  readonly input: Uint8Array;
  readonly output: Uint8Array;
  /** Never 0. */
  readonly length: number;
}

export interface CipherBackEnd extends AesBackEnd {
  /** Encrypts or decrypts, and leaves no key in the hardware. */
  transform(fn: string, request: CipherRequest): Steps<number>;
}

/** A request's chain as bytes, in the same memory. */
export const chainBytes = (chain: Uint32Array): Uint8Array =>
  new Uint8Array(chain.buffer, chain.byteOffset, BLOCK_BYTES);

/** The register sequences of a job. However they end, they leave no key in the hardware. */
export interface Work {
  /** What the caller polls for. */
  readonly prelude?: Steps;
  /** What follows the return behaviour. */
  readonly steps: Steps<number>;
}

/** The data of one CMAC or CBC-MAC call. Each buffer has exactly its length. */
export interface MacRequest {
  key: HsmKey;
  /** Empty only if it ends a CMAC. */
  readonly input: Uint8Array;
  /** Whether its last block needs CMAC's padding and subkey. If not, a short block is padded with zeros. */
  readonly endsCmac: boolean;
  /** The 16 bytes of the chaining value, which are updated. After the last part they are the MAC. */
  readonly tag: Uint8Array;
}

export interface MacBackEnd extends AesBackEnd {
  absorb(fn: string, request: MacRequest): Work;
}

/**
 * The data of one CCM or GCM call: a whole message, or a part of one. Each buffer has exactly its length, which may be
 * 0. It holds whole blocks, unless it ends the associated data or the payload.
 */
export interface AeadRequest {
  readonly mode: AeadMode;
  readonly encrypt: boolean;
  key: HsmKey;
  readonly nonce: Uint8Array;
  /** The lengths of the whole message. GCM knows `macLength` only in its last part. */
  readonly aadLength: number;
  readonly payloadLength: number;
  readonly macLength: number;
  /** How many bytes came before this part, of the associated data and the payload together. */
  readonly offset: number;
  readonly last: boolean;
  readonly aad: Uint8Array;
  readonly input: Uint8Array;
  readonly output: Uint8Array;
  /** The 16 bytes of the running CBC-MAC or GHASH, which begin as zeros. After the last part they are the tag. */
  readonly tag: Uint8Array;
}

export interface AeadBackEnd extends AesBackEnd {
  /** Whether it takes a message in parts. If not, each request is a whole message. */
  readonly hasSegments: boolean;
  /** Whether TI's driver reads CCM's nonce again for each counter block that it sets up. If not, it copies it once. */
  readonly rereadsCcmNonce?: boolean;
  /** Whether TI's driver verifies the MAC in the call that adds the last data, even if that is no finalize. */
  readonly verifiesWithData?: boolean;
  transform(fn: string, request: AeadRequest): Work;
}
