// What is wrong with an Ed25519 key or signature. Like every hint, it takes no virtual time and decides no status.
import { ed25519PublicKey, ed25519Verifies, isEd25519Key } from '../../hal/crypto/curves';
import { hintForRawKey } from '../ecc/hints';
import { KEY_BYTES, type SignedMessage } from './back-end';

export function hintForKey(name: string, bytes: Uint8Array): string | null {
  return hintForRawKey(name, bytes, KEY_BYTES, isEd25519Key);
}

/** A hint for a verification that failed. */
export function hintForSignedMessage({ publicKey, message, R, S }: SignedMessage): string | null {
  const [flippedR, flippedS] = [R.toReversed(), S.toReversed()];
  const keys = [
    ['', publicKey],
    ['the bytes of theirPublicKey reversed', publicKey.toReversed()],
  ] as const;
  const signatures = [
    ['', R, S],
    ['the bytes of R and of S reversed', flippedR, flippedS],
    ['all its bytes reversed, R and S as one', flippedS, flippedR],
    ['the bytes of R reversed', flippedR, S],
    ['the bytes of S reversed', R, flippedS],
    ['R and S swapped', S, R],
  ] as const;
  for (const [keyFix, key] of keys) {
    for (const [signatureFix, first, second] of signatures) {
      const fixes = [signatureFix, keyFix].filter((fix) => fix !== '');
      if (fixes.length > 0 && ed25519Verifies(key, message, Uint8Array.of(...first, ...second))) {
        return `the signature would be valid with ${fixes.join(', and with ')}`;
      }
    }
  }
  return null;
}

/** A hint for a pair to sign with; null if it is one. */
export function hintForPair(privateKey: Uint8Array, publicKey: Uint8Array): string | null {
  const expected = ed25519PublicKey(privateKey);
  const matches = (key: Uint8Array): boolean => key.every((byte, index) => byte === expected[index]);
  if (matches(publicKey)) return null;
  const fix = matches(publicKey.toReversed()) ? 'Reverse its bytes' : 'Get it from EDDSA_generatePublicKey';
  return `myPublicKey does not belong to myPrivateKey, so the signature will not verify, and may reveal the private key. ${fix}`;
}
