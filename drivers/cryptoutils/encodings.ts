// The HSM's bit in a key's encoding, as the current chip understands it.
import { checkLength } from '../../hal/core/arguments';
import { checkWritable, forChip } from '../framework';
import { checkKey } from './checks';
import { CRYPTOKEY_HSM, CryptoKey_BLANK_PLAINTEXT, CryptoKey_PLAINTEXT, type CryptoKey } from './CryptoKey';

/** A key as a back end gets it: its bytes, or its place in the HSM's asset store. */
export type HsmKey = Uint8Array | { readonly asset: number };

/** Whether a key's operations go to the HSM. Never, on a chip that has none. */
export function isHsmKey({ encoding }: CryptoKey): boolean {
  return (encoding & CRYPTOKEY_HSM) !== 0 && forChip({ CC2652R: false, CC2745R10: true });
}

/** A key's encoding without the HSM's bit. A chip with no HSM keeps the bit, and so finds the encoding unknown. */
export function baseEncoding(key: CryptoKey): number {
  return isHsmKey(key) ? key.encoding & ~CRYPTOKEY_HSM : key.encoding;
}

/** Whether a key is in the caller's buffer. It may be filled or blank. */
export const isInBuffer = (key: CryptoKey): boolean =>
  baseEncoding(key) === CryptoKey_PLAINTEXT || baseEncoding(key) === CryptoKey_BLANK_PLAINTEXT;

/** Why a key's encoding is rejected, and the fix. */
export function encodingFault(key: CryptoKey): string {
  const misplaced = (key.encoding & CRYPTOKEY_HSM) !== 0 && !isHsmKey(key);
  const cause = `the key's encoding is ${key.encoding}${misplaced ? ', which is for an HSM, and this chip has none' : ''}`;
  return `${cause}. Set the key up with CryptoKeyPlaintext_initKey or KeyStore_PSA_initKey`;
}

/** Marks a key whose buffer a driver has filled. One for the HSM stays so. */
export function markFilled(key: CryptoKey): void {
  key.encoding = CryptoKey_PLAINTEXT | (key.encoding & CRYPTOKEY_HSM);
}

/** Checks a key that a random number generator is to fill. Gives its length; null unless it is a blank plaintext key. */
export function blankKeyLength(fn: string, name: string, key: CryptoKey | null): number | null {
  if (key === null || baseEncoding(checkKey(fn, name, key)) !== CryptoKey_BLANK_PLAINTEXT) return null;
  checkWritable(fn, name, key);
  return checkLength(fn, "the key's length", key.u.plaintext.keyLength);
}
