// SHA-2 with its state in the open. A state is the working variables, big-endian, as a digest would give them.
import { bytesOf } from '../core/bytes';
import { sha2Digest } from '../host/hashes';
import { sha2 } from './libraries';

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
  /** How many bytes wait in its buffer. */
  pos: number;
  get(): number[];
  set(...words: number[]): void;
  update(data: Uint8Array): unknown;
  digest(): Uint8Array;
}

const CLASSES = { sha224: 'SHA224', sha256: 'SHA256', sha384: 'SHA384', sha512: 'SHA512' } as const;

const create = ({ name }: Sha2Variant): OpenHash => new (sha2()[CLASSES[name]])() as unknown as OpenHash;

/** Making a hash costs as much as three of its blocks, so one of each kind is kept, at its initial state. */
const spares = new Map<Sha2Variant, { readonly hash: OpenHash; readonly initial: readonly number[] }>();

function spareFor(variant: Sha2Variant): { readonly hash: OpenHash; readonly initial: readonly number[] } {
  let spare = spares.get(variant);
  if (spare === undefined) {
    const hash = create(variant);
    spares.set(variant, (spare = { hash, initial: hash.get() }));
  }
  return spare;
}

function resume(hash: OpenHash, { stateBytes }: Sha2Variant, state: Uint8Array | null, data: Uint8Array): OpenHash {
  if (state !== null) {
    const words: number[] = [];
    // Byte by byte, as a DataView would first move the array off V8's heap.
    for (let at = 0; at < stateBytes; at++) words[at >> 2] = ((words[at >> 2] ?? 0) << 8) | (state[at] as number);
    hash.set(...words);
  }
  hash.update(bytesOf(data));
  return hash;
}

/** The state after some whole blocks. A null `state` starts a message. */
export function sha2Update(variant: Sha2Variant, state: Uint8Array | null, blocks: Uint8Array): Uint8Array {
  const { hash, initial } = spareFor(variant);
  let words: number[];
  try {
    words = resume(hash, variant, state, blocks).get();
  } finally {
    hash.set(...initial);
    hash.length = hash.pos = 0;
  }
  const next = new Uint8Array(variant.stateBytes);
  for (let at = 0; at < next.length; at++) next[at] = (words[at >> 2] as number) >> (24 - 8 * (at & 3));
  return next;
}

/** The digest of a message of `totalBytes` that ends with `data`. A null `state` starts the message. */
export function sha2Final(
  variant: Sha2Variant,
  state: Uint8Array | null,
  data: Uint8Array,
  totalBytes: number,
): Uint8Array {
  if (state === null && totalBytes === data.length) return sha2Digest(variant.name, data);
  const hash = resume(create(variant), variant, state, data);
  hash.length = totalBytes;
  return hash.digest();
}
