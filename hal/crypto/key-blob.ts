// Key blobs. They are users' data, which docs/flash.md fixes: a change needs a new version, and must still read the old.
import { setWordAt } from '../core/bytes';
import { kwpUnwrap, kwpWrap } from '../host/ciphers';
import { hmacSha256 } from '../host/hashes';

export const BLOB_VERSION = 1;
/** How much longer a blob is than its key. */
export const BLOB_OVERHEAD = 16;

const LABEL = 'simplelink-ts key blob';

/** What a blob is bound to. It unwraps only under the same three. */
export interface Binding {
  readonly huk: Uint8Array;
  readonly policy: number;
  readonly context: Uint8Array;
}

function wrappingKey({ huk, policy, context }: Binding): Uint8Array {
  const header = Uint8Array.of(BLOB_VERSION, 0, 0, 0, 0);
  setWordAt(header, 1, policy);
  return hmacSha256(huk, LABEL, header, context);
}

/** Key wrap needs no nonce, which a seeded device would repeat in each process. */
export function wrapKey(binding: Binding, key: Uint8Array): Uint8Array {
  const blob = new Uint8Array(key.length + BLOB_OVERHEAD);
  blob[0] = BLOB_VERSION;
  blob.set(kwpWrap(wrappingKey(binding), key), 1);
  return blob;
}

/** Null if any bit of the blob or of its binding is wrong. */
export function unwrapKey(binding: Binding, blob: Uint8Array): Uint8Array | null {
  const length = blob.length - BLOB_OVERHEAD;
  const end = 1 + 8 + 8 * Math.ceil(length / 8);
  if (length < 1 || blob[0] !== BLOB_VERSION || blob.subarray(end).some((byte) => byte !== 0)) return null;
  const key = kwpUnwrap(wrappingKey(binding), blob.subarray(1, end));
  return key?.length === length ? key : null;
}
