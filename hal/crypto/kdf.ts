// The HSM's own derivations, from NIST SP 800-108r1. Users' data depends on their keys, so docs/flash.md fixes them.
import { concat } from '../core/bytes';
import { hmacSha256 } from '../host/hashes';
import { AES_BLOCK_BYTES, cbc, cmacLastBlock } from './aes';

function word(value: number): Uint8Array {
  const bytes = new Uint8Array(4);
  new DataView(bytes.buffer).setUint32(0, value);
  return bytes;
}

function cmac(key: Uint8Array, message: Uint8Array): Uint8Array {
  const bodyLength = (Math.ceil(message.length / AES_BLOCK_BYTES) - 1) * AES_BLOCK_BYTES;
  const last = cmacLastBlock(key, message.subarray(bodyLength));
  const tag = new Uint8Array(AES_BLOCK_BYTES);
  cbc(key, true, tag, concat(message.subarray(0, bodyLength), last));
  return tag;
}

/** Feedback mode with CMAC and no IV, or counter mode with HMAC-SHA-256. */
export function deriveKey(
  mode: 'feedback' | 'counter',
  secret: Uint8Array,
  label: Uint8Array,
  context: Uint8Array,
  length: number,
): Uint8Array {
  const fixed = concat(label, Uint8Array.of(0), context, word(8 * length));
  const key = new Uint8Array(length);
  let block: Uint8Array = new Uint8Array();
  for (let counter = 1, filled = 0; filled < length; counter++, filled += block.length) {
    block =
      mode === 'feedback'
        ? cmac(secret, concat(block, word(counter), fixed))
        : hmacSha256(secret, word(counter), fixed);
    key.set(block.subarray(0, length - filled), filled);
  }
  return key;
}
