// SHA-2 with its state in the open. A state is the working variables, big-endian, as a digest would give them.
import { createHash } from 'node:crypto';
import { SHA224, SHA256, SHA384, SHA512 } from '@noble/hashes/sha2';
import { plainView } from './bytes';

export interface Sha2Variant {
  readonly name: 'sha224' | 'sha256' | 'sha384' | 'sha512';
  readonly blockBytes: number;
  /** More than the digest for SHA-224 and SHA-384. */
  readonly stateBytes: number;
  readonly digestBytes: number;
}

export const SHA2_VARIANTS = {
  sha224: { name: 'sha224', blockBytes: 64, stateBytes: 32, digestBytes: 28 },
  sha256: { name: 'sha256', blockBytes: 64, stateBytes: 32, digestBytes: 32 },
  sha384: { name: 'sha384', blockBytes: 128, stateBytes: 64, digestBytes: 48 },
  sha512: { name: 'sha512', blockBytes: 128, stateBytes: 64, digestBytes: 64 },
} as const satisfies Record<string, Sha2Variant>;

/** One of noble's hashes, with the members that it keeps for subclasses. */
interface OpenHash {
  length: number;
  get(): number[];
  set(...words: number[]): void;
  update(data: Uint8Array): unknown;
  digest(): Uint8Array;
}

const CLASSES = { sha224: SHA224, sha256: SHA256, sha384: SHA384, sha512: SHA512 };

function resume({ name, stateBytes }: Sha2Variant, state: Uint8Array | null, data: Uint8Array): OpenHash {
  const hash = new CLASSES[name]() as unknown as OpenHash;
  if (state !== null) {
    const view = new DataView(state.buffer, state.byteOffset, stateBytes);
    hash.set(...hash.get().map((_, index) => view.getInt32(4 * index)));
  }
  hash.update(plainView(data));
  return hash;
}

/** The state after some whole blocks. A null `state` starts a message. */
export function sha2Update(variant: Sha2Variant, state: Uint8Array | null, blocks: Uint8Array): Uint8Array {
  const view = new DataView(new ArrayBuffer(variant.stateBytes));
  for (const [index, word] of resume(variant, state, blocks).get().entries()) view.setInt32(4 * index, word);
  return new Uint8Array(view.buffer);
}

/** The digest of a message of `totalBytes` that ends with `data`. A null `state` starts the message. */
export function sha2Final(
  variant: Sha2Variant,
  state: Uint8Array | null,
  data: Uint8Array,
  totalBytes: number,
): Uint8Array {
  if (state === null && totalBytes === data.length) return createHash(variant.name).update(data).digest();
  const hash = resume(variant, state, data);
  hash.length = totalBytes;
  return hash.digest();
}
