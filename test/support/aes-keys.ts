// AES keys for tests that run on both chips. On the CC27xx a key's encoding chooses the engine.
import * as sdk from 'simplelink-ts';
import { ON_CC27XX } from './chip';

/** A key for the HSM, if the chip has one and the LAES engine cannot take the key or is not to be used. */
export function aesKey(bytes: Uint8Array, preferHsm = false) {
  const key = sdk.CryptoKey();
  const forHsm = ON_CC27XX && (preferHsm || bytes.length !== 16);
  (forHsm ? sdk.CryptoKeyPlaintextHSM_initKey : sdk.CryptoKeyPlaintext_initKey)(key, bytes, bytes.length);
  return key;
}

/** The chip's AES engines, for `describe.each`. */
export const AES_UNITS = (ON_CC27XX ? ['LAES', 'HSM'] : ['CRYPTO']) as ('CRYPTO' | 'LAES' | 'HSM')[];
