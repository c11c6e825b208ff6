import { makeStruct } from '../../common/struct';

/** Where a key type's own status codes begin, counting down. */
export const CryptoKey_STATUS_RESERVED = -32;
/** The call succeeded. */
export const CryptoKey_STATUS_SUCCESS = 0;
/** The call failed. */
export const CryptoKey_STATUS_ERROR = -1;
/** The key's encoding is none of the known ones; it has probably not been initialised. */
export const CryptoKey_STATUS_UNDEFINED_ENCODING = -2;

/** The key's bytes are in a buffer. */
export const CryptoKey_PLAINTEXT = 2;
/** The key has a buffer, for a driver to fill. */
export const CryptoKey_BLANK_PLAINTEXT = 4;
/** The key is in the key store. */
export const CryptoKey_KEYSTORE = 8;
/** The key is to be generated into the key store. */
export const CryptoKey_BLANK_KEYSTORE = 16;
/** Where a key is and whether it is filled in: one of the four constants, or 0 before it is initialised. */
export type CryptoKey_Encoding = number;

/** A key whose bytes are in a buffer. */
export interface CryptoKey_Plaintext {
  /** The buffer. It is not copied, so it must stay as it is while a driver uses the key. */
  keyMaterial: Uint8Array | null;
  /** The key's length in bytes. */
  keyLength: number;
}

/** A key that the key store holds. */
export interface CryptoKey_KeyStore {
  /** The key's length in bytes. */
  keyLength: number;
  /** Its id in the store. */
  keyID: number;
  /** The attributes to generate it with. */
  keyAttributes: unknown;
}

/** Tells a driver where a key is. Set one up with {@link CryptoKeyPlaintext_initKey} or its blank twin. */
export interface CryptoKey {
  /** Which member of `u` is in use, and whether the key is blank. */
  encoding: CryptoKey_Encoding;
  /** C's union. */
  u: {
    /** For the plaintext encodings. */
    plaintext: CryptoKey_Plaintext;
    /** For the key store encodings. */
    keyStore: CryptoKey_KeyStore;
  };
}

/** Makes a key that has not been initialised, as C's `CryptoKey key;` does. */
export function CryptoKey(overrides?: Partial<CryptoKey>): CryptoKey {
  const u = {
    plaintext: { keyMaterial: null, keyLength: 0 },
    keyStore: { keyLength: 0, keyID: 0, keyAttributes: null },
  };
  return makeStruct<CryptoKey>('CryptoKey', { encoding: 0, u }, overrides);
}
