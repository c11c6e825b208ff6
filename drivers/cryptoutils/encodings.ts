// The HSM's bit in a key's encoding, as the current chip understands it.
import { forChip } from '../framework';
import { CRYPTOKEY_HSM, CryptoKey_PLAINTEXT, type CryptoKey } from './CryptoKey';

/** Whether a key's operations go to the HSM. Never, on a chip that has none. */
export function isHsmKey({ encoding }: CryptoKey): boolean {
  return (encoding & CRYPTOKEY_HSM) !== 0 && forChip({ CC2652R: false, CC2745R10: true });
}

/** A key's encoding without the HSM's bit. A chip with no HSM keeps the bit, and so finds the encoding unknown. */
export function baseEncoding(key: CryptoKey): number {
  return isHsmKey(key) ? key.encoding & ~CRYPTOKEY_HSM : key.encoding;
}

/** Why a key's encoding is refused, and the mend. */
export function encodingFault(key: CryptoKey): string {
  const misplaced = (key.encoding & CRYPTOKEY_HSM) !== 0 && !isHsmKey(key);
  const cause = `the key's encoding is ${key.encoding}${misplaced ? ', which is for an HSM, and this chip has none' : ''}`;
  return `${cause}. Set the key up with CryptoKeyPlaintext_initKey or KeyStore_PSA_initKey`;
}

/** Marks a key whose buffer a driver has filled. One for the HSM stays so. */
export function markFilled(key: CryptoKey): void {
  key.encoding = CryptoKey_PLAINTEXT | (key.encoding & CRYPTOKEY_HSM);
}
