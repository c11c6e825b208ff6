import { checkRef, checkStruct } from '../../hal/core/arguments';
import { noteCall } from '../../hal/core/current';
import type { Ref } from '../../hal/core/ref';
import { makeStruct } from '../framework';
import { checkKey } from './checks';

/** Where a key type's own status codes begin, counting down. */
export const CryptoKey_STATUS_RESERVED = -32;
/** The call succeeded. */
export const CryptoKey_STATUS_SUCCESS = 0;
/** The call failed. */
export const CryptoKey_STATUS_ERROR = -1;
/** The key's encoding is none of the known ones. No call here returns it. */
export const CryptoKey_STATUS_UNDEFINED_ENCODING = -2;

/** The key's bytes are in a buffer. */
export const CryptoKey_PLAINTEXT = 2;
/** The key has a buffer, for a driver to fill. */
export const CryptoKey_BLANK_PLAINTEXT = 4;
/** The key is in the key store. */
export const CryptoKey_KEYSTORE = 8;
/** The key is to be generated into the key store. */
export const CryptoKey_BLANK_KEYSTORE = 16;
/** The bit of an encoding that sends an operation to the CC27xx's HSM. The CC2652R's drivers reject such keys. */
export const CRYPTOKEY_HSM = 0x20;
/** {@link CRYPTOKEY_HSM}, as TI's guide to the key store spells it. */
export const CryptoKey_HSM = CRYPTOKEY_HSM;
/** The bit of {@link CryptoKey_PLAINTEXT} and {@link CryptoKey_PLAINTEXT_HSM}. */
export const CRYPTOKEY_PLAINTEXT = CryptoKey_PLAINTEXT;
/** The bit of {@link CryptoKey_BLANK_PLAINTEXT} and {@link CryptoKey_BLANK_PLAINTEXT_HSM}. */
export const CRYPTOKEY_BLANK_PLAINTEXT = CryptoKey_BLANK_PLAINTEXT;
/** The bit of {@link CryptoKey_KEYSTORE} and {@link CryptoKey_KEYSTORE_HSM}. */
export const CRYPTOKEY_KEYSTORE = CryptoKey_KEYSTORE;
/** The bit of {@link CryptoKey_BLANK_KEYSTORE} and {@link CryptoKey_BLANK_KEYSTORE_HSM}. */
export const CRYPTOKEY_BLANK_KEYSTORE = CryptoKey_BLANK_KEYSTORE;
/** As {@link CryptoKey_PLAINTEXT}, for the HSM. */
export const CryptoKey_PLAINTEXT_HSM = 0x22;
/** As {@link CryptoKey_BLANK_PLAINTEXT}, for the HSM. */
export const CryptoKey_BLANK_PLAINTEXT_HSM = 0x24;
/** As {@link CryptoKey_KEYSTORE}, for the HSM. */
export const CryptoKey_KEYSTORE_HSM = 0x28;
/** As {@link CryptoKey_BLANK_KEYSTORE}, for the HSM. */
export const CryptoKey_BLANK_KEYSTORE_HSM = 0x30;
/** Where a key is and whether it is filled in: one of the eight constants, or 0 before it is initialised. */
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
  /** Its id among the default owner's keys. A driver that creates the key sets it. */
  keyID: number;
  /** The attributes to generate it with. */
  keyAttributes: unknown;
}

/**
 * Tells a driver where a key is. Set one up with {@link CryptoKeyPlaintext_initKey}, {@link KeyStore_PSA_initKey} or
 * their `initBlankKey` forms.
 */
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

/** The restrictions on a key. It is opaque, and on these chips there are none to set. */
export interface CryptoKey_SecurityPolicy {
  /** Tells it apart from other opaque structs. */
  readonly kind: 'CryptoKey_SecurityPolicy';
}
/** Makes a policy with no restrictions. */
export function CryptoKey_SecurityPolicy(): CryptoKey_SecurityPolicy {
  return { kind: 'CryptoKey_SecurityPolicy' };
}

/**
 * Accepts a policy, which on these chips has nothing to reset.
 * @param policy - The policy. It is left as it is.
 * @returns {@link CryptoKey_STATUS_SUCCESS}.
 */
export function CryptoKey_initSecurityPolicy(policy: CryptoKey_SecurityPolicy): number {
  checkStruct('CryptoKey_initSecurityPolicy', 'policy', policy);
  return CryptoKey_STATUS_SUCCESS;
}

/**
 * Reads a key's encoding.
 * @param keyType - Receives it, such as {@link CryptoKey_PLAINTEXT}.
 * @returns {@link CryptoKey_STATUS_SUCCESS}.
 */
export function CryptoKey_getCryptoKeyType(keyHandle: CryptoKey, keyType: Ref<CryptoKey_Encoding>): number {
  const fn = 'CryptoKey_getCryptoKeyType';
  noteCall();
  const { encoding } = checkKey(fn, 'keyHandle', keyHandle);
  checkRef(fn, 'keyType', keyType).value = encoding;
  return CryptoKey_STATUS_SUCCESS;
}

/**
 * Tells whether a key is still to be filled in.
 * @param isBlank - Receives the answer. It is false for a key that was never set up.
 * @returns {@link CryptoKey_STATUS_SUCCESS}.
 */
export function CryptoKey_isBlank(keyHandle: CryptoKey, isBlank: Ref<boolean>): number {
  const fn = 'CryptoKey_isBlank';
  noteCall();
  const encoding = checkKey(fn, 'keyHandle', keyHandle).encoding & ~CRYPTOKEY_HSM;
  checkRef(fn, 'isBlank', isBlank).value =
    encoding === CryptoKey_BLANK_PLAINTEXT || encoding === CryptoKey_BLANK_KEYSTORE;
  return CryptoKey_STATUS_SUCCESS;
}

/**
 * Makes a key blank, so that a driver may fill it again. It keeps its buffer, whose bytes are not wiped.
 * @returns {@link CryptoKey_STATUS_SUCCESS}.
 */
export function CryptoKey_markAsBlank(keyHandle: CryptoKey): number {
  const key = checkKey('CryptoKey_markAsBlank', 'keyHandle', keyHandle);
  key.encoding =
    (inKeyStore(key) ? CryptoKey_BLANK_KEYSTORE : CryptoKey_BLANK_PLAINTEXT) | (key.encoding & CRYPTOKEY_HSM);
  return CryptoKey_STATUS_SUCCESS;
}

/**
 * Checks that a driver could read a key. No secure memory is simulated, so any buffer that is long enough will do.
 * @returns {@link CryptoKey_STATUS_SUCCESS}; {@link CryptoKey_STATUS_ERROR} for an unknown encoding, or a plaintext key
 * whose buffer is missing or shorter than its length.
 */
export function CryptoKey_verifySecureInputKey(secureKey: CryptoKey): number {
  return verify(checkKey('CryptoKey_verifySecureInputKey', 'secureKey', secureKey));
}

/**
 * Checks that a driver could write a key. No buffer is read-only here.
 * @returns As {@link CryptoKey_verifySecureInputKey}.
 */
export function CryptoKey_verifySecureOutputKey(secureKey: CryptoKey): number {
  return verify(checkKey('CryptoKey_verifySecureOutputKey', 'secureKey', secureKey));
}

function inKeyStore(key: CryptoKey): boolean {
  const encoding = key.encoding & ~CRYPTOKEY_HSM;
  return encoding === CryptoKey_KEYSTORE || encoding === CryptoKey_BLANK_KEYSTORE;
}

function verify(key: CryptoKey): number {
  const { keyMaterial, keyLength } = key.u.plaintext;
  const encoding = key.encoding & ~CRYPTOKEY_HSM;
  const plaintext = encoding === CryptoKey_PLAINTEXT || encoding === CryptoKey_BLANK_PLAINTEXT;
  const reachable = ArrayBuffer.isView(keyMaterial) && keyLength >= 0 && keyLength <= keyMaterial.byteLength;
  return inKeyStore(key) || (plaintext && reachable) ? CryptoKey_STATUS_SUCCESS : CryptoKey_STATUS_ERROR;
}
