// Key blobs. They are users' data, which docs/flash.md fixes: a change needs a new version, and must still read the old.
import { crypto } from './libraries';

export const BLOB_VERSION = 1;
/** How much longer a blob is than its key. */
export const BLOB_OVERHEAD = 16;

const LABEL = 'simplelink-ts key blob';
const KWP = 'id-aes256-wrap-pad';
/** RFC 5649, section 3. */
const KWP_IV = Uint8Array.of(0xa6, 0x59, 0x59, 0xa6);

/** What a blob is bound to. It unwraps only under the same three. */
export interface Binding {
  readonly huk: Uint8Array;
  readonly policy: number;
  readonly context: Uint8Array;
}

function wrappingKey({ huk, policy, context }: Binding): Buffer {
  const header = Buffer.alloc(5, BLOB_VERSION);
  header.writeUInt32LE(policy >>> 0, 1);
  return crypto().createHmac('sha256', huk).update(LABEL).update(header).update(context).digest();
}

/** Key wrap needs no nonce, which a seeded device would repeat in each process. */
export function wrapKey(binding: Binding, key: Uint8Array): Uint8Array {
  const cipher = crypto().createCipheriv(KWP, wrappingKey(binding), KWP_IV);
  const blob = new Uint8Array(key.length + BLOB_OVERHEAD);
  blob[0] = BLOB_VERSION;
  blob.set(Buffer.concat([cipher.update(key), cipher.final()]), 1);
  return blob;
}

/** Null if any bit of the blob or of its binding is wrong. */
export function unwrapKey(binding: Binding, blob: Uint8Array): Uint8Array | null {
  const length = blob.length - BLOB_OVERHEAD;
  const end = 1 + 8 + 8 * Math.ceil(length / 8);
  if (length < 1 || blob[0] !== BLOB_VERSION || blob.subarray(end).some((byte) => byte !== 0)) return null;
  const decipher = crypto().createDecipheriv(KWP, wrappingKey(binding), KWP_IV);
  try {
    const key = new Uint8Array(decipher.update(blob.subarray(1, end)));
    decipher.final();
    return key.length === length ? key : null;
  } catch {
    // OpenSSL reports a failed check only by throwing.
    return null;
  }
}
