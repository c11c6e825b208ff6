// The structs of TI's HSMBareMetal.h. Each starts as zeros and nulls.
import { checkBytes, checkLength } from '../../../hal/core/arguments';
import type { Ref } from '../../../hal/core/ref';
import { initStruct, makeStruct } from '../../framework';
import type * as bm from './constants';

/** The version of the HSM's firmware. */
export interface HSMBareMetal_systemInfoVersionStruct {
  /** Its third number. */
  patch: number;
  /** Its second number. */
  minor: number;
  /** Its first number. */
  major: number;
}

/** Makes a blank {@link HSMBareMetal_systemInfoVersionStruct}, with any members given. */
export function HSMBareMetal_systemInfoVersionStruct(
  overrides?: Partial<HSMBareMetal_systemInfoVersionStruct>,
): HSMBareMetal_systemInfoVersionStruct {
  return makeStruct<HSMBareMetal_systemInfoVersionStruct>(
    'HSMBareMetal_systemInfoVersionStruct',
    { patch: 0, minor: 0, major: 0 },
    overrides,
  );
}

/** One whole message for AES. */
export interface HSMBareMetal_AESOperationStruct {
  /** The key, unless it is in the asset store. */
  key: Uint8Array | null;
  /** 16, 24 or 32, for an asset too. */
  keyLength: number;
  /** CCM and GCM: data that is authenticated only. */
  aad: Uint8Array | null;
  /** The message. It may be null if it is empty. */
  input: Uint8Array | null;
  /** Takes `inputLength` bytes. It may be `input`. */
  output: Uint8Array | null;
  /** CCM only. Never use one twice with a key. */
  nonce: Uint8Array | null;
  /** CBC, CTR and GCM. The first two leave the next IV or counter in it. */
  iv: Uint8Array | null;
  /** CCM and GCM: the tag, written by encryption and checked by decryption. */
  mac: Uint8Array | null;
  /** The bytes in `aad`. */
  aadLength: number;
  /** The bytes in `input`. */
  inputLength: number;
  /** 7 to 13. */
  nonceLength: number;
  /** 16 for CBC, 1 to 16 for CTR, and 12 for GCM. */
  ivLength: number;
  /** 4 to 16, and even for CCM. */
  macLength: number;
  /** An asset made for this mode and direction. */
  keyAssetID: number;
  /** Chooses between `key` and `keyAssetID`. */
  isKeyInAssetStore: bm.HSMBareMetal_KeyInput;
  /** Which way to go. It must be set. */
  operationDirection: bm.HSMBareMetal_operationDirection | 0;
  /** The mode, which is ECB at first. */
  operationMode: bm.HSMBareMetal_AESOperationMode;
}

/** Makes a blank {@link HSMBareMetal_AESOperationStruct}, with any members given. */
export function HSMBareMetal_AESOperationStruct(
  overrides?: Partial<HSMBareMetal_AESOperationStruct>,
): HSMBareMetal_AESOperationStruct {
  return makeStruct<HSMBareMetal_AESOperationStruct>(
    'HSMBareMetal_AESOperationStruct',
    {
      key: null,
      keyLength: 0,
      aad: null,
      input: null,
      output: null,
      nonce: null,
      iv: null,
      mac: null,
      aadLength: 0,
      inputLength: 0,
      nonceLength: 0,
      ivLength: 0,
      macLength: 0,
      keyAssetID: 0,
      isKeyInAssetStore: 0,
      operationDirection: 0,
      operationMode: 0,
    },
    overrides,
  );
}

/** Sets every member to 0 or null. */
export function HSMBareMetal_AESOperation_init(operationStruct: HSMBareMetal_AESOperationStruct): void {
  initStruct('HSMBareMetal_AESOperation_init', operationStruct, HSMBareMetal_AESOperationStruct());
}

/** One whole message to authenticate. */
export interface HSMBareMetal_MACOperationStruct {
  /** An asset made for this mode. A MAC takes no plaintext key. */
  keyAssetID: number;
  /** Not read, as the asset has its own. */
  keyLength: number;
  /** The message. It may be null if it is empty. */
  input: Uint8Array | null;
  /** The MAC, to write or to check. */
  mac: Uint8Array | null;
  /** The bytes in `input`. */
  inputLength: number;
  /** From 1 to the algorithm's whole length. */
  macLength: number;
  /** The algorithm. It must be set. */
  operationMode: bm.HSMBareMetal_MACOperationMode | 0;
  /** Which way to go. It must be set. */
  operationDirection: bm.HSMBareMetal_operationDirection | 0;
}

/** Makes a blank {@link HSMBareMetal_MACOperationStruct}, with any members given. */
export function HSMBareMetal_MACOperationStruct(
  overrides?: Partial<HSMBareMetal_MACOperationStruct>,
): HSMBareMetal_MACOperationStruct {
  return makeStruct<HSMBareMetal_MACOperationStruct>(
    'HSMBareMetal_MACOperationStruct',
    {
      keyAssetID: 0,
      keyLength: 0,
      input: null,
      mac: null,
      inputLength: 0,
      macLength: 0,
      operationMode: 0,
      operationDirection: 0,
    },
    overrides,
  );
}

/** Sets every member to 0 or null. */
export function HSMBareMetal_MACOperation_init(operationStruct: HSMBareMetal_MACOperationStruct): void {
  initStruct('HSMBareMetal_MACOperation_init', operationStruct, HSMBareMetal_MACOperationStruct());
}

/** Pointers to the ids of a key's two assets. A MAC key has one asset, whose id is in both. */
export interface HSMBareMetal_AssetPairStruct {
  /** For encrypting, or making a MAC. */
  encGenKeyAssetID: Ref<number> | null;
  /** For decrypting, or checking a MAC. */
  decVrfyKeyAssetID: Ref<number> | null;
}

/** Makes a blank {@link HSMBareMetal_AssetPairStruct}, with any members given. */
export function HSMBareMetal_AssetPairStruct(
  overrides?: Partial<HSMBareMetal_AssetPairStruct>,
): HSMBareMetal_AssetPairStruct {
  return makeStruct<HSMBareMetal_AssetPairStruct>(
    'HSMBareMetal_AssetPairStruct',
    { encGenKeyAssetID: null, decVrfyKeyAssetID: null },
    overrides,
  );
}

/** The blobs of a key's assets, each of `HSM_KEYBLOB_SIZE(keyLength)` bytes. */
export interface HSMBareMetal_AssetPairKeyBlobStruct {
  /** That of the asset for encrypting, or of a MAC key. */
  encGenKeyBlob: Uint8Array | null;
  /** That of the asset for decrypting. Not used for a MAC key. */
  decVrfyKeyBlob: Uint8Array | null;
}

/** Makes a blank {@link HSMBareMetal_AssetPairKeyBlobStruct}, with any members given. */
export function HSMBareMetal_AssetPairKeyBlobStruct(
  overrides?: Partial<HSMBareMetal_AssetPairKeyBlobStruct>,
): HSMBareMetal_AssetPairKeyBlobStruct {
  return makeStruct<HSMBareMetal_AssetPairKeyBlobStruct>(
    'HSMBareMetal_AssetPairKeyBlobStruct',
    { encGenKeyBlob: null, decVrfyKeyBlob: null },
    overrides,
  );
}

/** Pointers to the ids of a key pair's assets. No call takes it, as in TI's module. */
export interface HSMBareMetal_AsymAssetPairStruct {
  /** For the private key. */
  privateKeyAssetID: Ref<number> | null;
  /** For the public key. */
  publicKeyAssetID: Ref<number> | null;
}

/** Makes a blank {@link HSMBareMetal_AsymAssetPairStruct}, with any members given. */
export function HSMBareMetal_AsymAssetPairStruct(
  overrides?: Partial<HSMBareMetal_AsymAssetPairStruct>,
): HSMBareMetal_AsymAssetPairStruct {
  return makeStruct<HSMBareMetal_AsymAssetPairStruct>(
    'HSMBareMetal_AsymAssetPairStruct',
    { privateKeyAssetID: null, publicKeyAssetID: null },
    overrides,
  );
}

/** A key to put in the asset store. */
export interface HSMBareMetal_AssetOperationStruct {
  /** Its bytes, unless it is generated or comes from blobs. */
  key: Uint8Array | null;
  /** 16, 24 or 32; for HMAC, 1 to 255. */
  keyLength: number;
  /** Whether the HSM draws the key. `key` is then set to null. */
  isKeyGenerated: boolean;
  /** The blobs to read or write. */
  keyBlobs: HSMBareMetal_AssetPairKeyBlobStruct;
  /** Where the new ids go. */
  keyAssetIDs: HSMBareMetal_AssetPairStruct;
  /** AES or MAC. It must be set. */
  algorithm: bm.HSMBareMetal_operationAlgorithm | 0;
  /** Whether blobs are read, written or not used. */
  operationType: bm.HSMBareMetal_AssetOperationType;
  /** The one mode that an AES key will serve. */
  aesOperationMode: bm.HSMBareMetal_AESOperationMode;
  /** The one algorithm that a MAC key will serve. */
  macOperationMode: bm.HSMBareMetal_MACOperationMode | 0;
}

/** Makes a blank {@link HSMBareMetal_AssetOperationStruct}, with any members given. */
export function HSMBareMetal_AssetOperationStruct(
  overrides?: Partial<HSMBareMetal_AssetOperationStruct>,
): HSMBareMetal_AssetOperationStruct {
  return makeStruct<HSMBareMetal_AssetOperationStruct>(
    'HSMBareMetal_AssetOperationStruct',
    {
      key: null,
      keyLength: 0,
      isKeyGenerated: false,
      keyBlobs: HSMBareMetal_AssetPairKeyBlobStruct(),
      keyAssetIDs: HSMBareMetal_AssetPairStruct(),
      algorithm: 0,
      operationType: 0,
      aesOperationMode: 0,
      macOperationMode: 0,
    },
    overrides,
  );
}

/** Sets every member to 0 or null. */
export function HSMBareMetal_AssetOperation_init(operationStruct: HSMBareMetal_AssetOperationStruct): void {
  initStruct('HSMBareMetal_AssetOperation_init', operationStruct, HSMBareMetal_AssetOperationStruct());
}

/** One whole message to hash. */
export interface HSMBareMetal_HASHOperationStruct {
  /** The message. It may be null if it is empty. */
  input: Uint8Array | null;
  /** The bytes in `input`. */
  inputLength: number;
  /** Takes the digest. */
  digest: Uint8Array | null;
  /** The algorithm. It must be set. */
  operationMode: bm.HSMBareMetal_HASHOperationMode | 0;
  /** Must stay `HSMBareMetal_HASH_TYPE_INIT_TO_FINAL`. */
  operationType: bm.HSMBareMetal_HASHOperationType;
  /** 0, or the same as `inputLength`. */
  totalInputLength: number;
}

/** Makes a blank {@link HSMBareMetal_HASHOperationStruct}, with any members given. */
export function HSMBareMetal_HASHOperationStruct(
  overrides?: Partial<HSMBareMetal_HASHOperationStruct>,
): HSMBareMetal_HASHOperationStruct {
  return makeStruct<HSMBareMetal_HASHOperationStruct>(
    'HSMBareMetal_HASHOperationStruct',
    { input: null, inputLength: 0, digest: null, operationMode: 0, operationType: 0, totalInputLength: 0 },
    overrides,
  );
}

/** Sets every member to 0 or null. */
export function HSMBareMetal_HASHOperation_init(operationStruct: HSMBareMetal_HASHOperationStruct): void {
  initStruct('HSMBareMetal_HASHOperation_init', operationStruct, HSMBareMetal_HASHOperationStruct());
}

/** A request for random bytes. */
export interface HSMBareMetal_RNGOperationStruct {
  /** Takes the bytes. */
  random: Uint8Array | null;
  /** Up to 65,536: for the DRBG a multiple of 4, and for raw noise 1 to 256 or a multiple of 256. */
  randomLength: number;
  /** The source, which is the DRBG at first. */
  entropyType: bm.HSMBareMetal_entropyType;
}

/** Makes a blank {@link HSMBareMetal_RNGOperationStruct}, with any members given. */
export function HSMBareMetal_RNGOperationStruct(
  overrides?: Partial<HSMBareMetal_RNGOperationStruct>,
): HSMBareMetal_RNGOperationStruct {
  return makeStruct<HSMBareMetal_RNGOperationStruct>(
    'HSMBareMetal_RNGOperationStruct',
    { random: null, randomLength: 0, entropyType: 0 },
    overrides,
  );
}

/** Sets every member to 0 or null. */
export function HSMBareMetal_RNGOperation_init(operationStruct: HSMBareMetal_RNGOperationStruct): void {
  initStruct('HSMBareMetal_RNGOperation_init', operationStruct, HSMBareMetal_RNGOperationStruct());
}

/** A key in the caller's memory. */
export interface HSMBareMetal_CryptoKeyPlaintextStruct {
  /** Its bytes, big-endian. */
  keyMaterial: Uint8Array | null;
  /** How many there are. */
  keyLength: number;
}

/** Makes a blank {@link HSMBareMetal_CryptoKeyPlaintextStruct}, with any members given. */
export function HSMBareMetal_CryptoKeyPlaintextStruct(
  overrides?: Partial<HSMBareMetal_CryptoKeyPlaintextStruct>,
): HSMBareMetal_CryptoKeyPlaintextStruct {
  return makeStruct<HSMBareMetal_CryptoKeyPlaintextStruct>(
    'HSMBareMetal_CryptoKeyPlaintextStruct',
    { keyMaterial: null, keyLength: 0 },
    overrides,
  );
}

/** A curve key in the asset store, which no call supports. */
export interface HSMBareMetal_CryptoKeyAssetStoreStruct {
  /** Its asset. */
  assetId: number;
  /** Its length in bytes. */
  keyLength: number;
}

/** Makes a blank {@link HSMBareMetal_CryptoKeyAssetStoreStruct}, with any members given. */
export function HSMBareMetal_CryptoKeyAssetStoreStruct(
  overrides?: Partial<HSMBareMetal_CryptoKeyAssetStoreStruct>,
): HSMBareMetal_CryptoKeyAssetStoreStruct {
  return makeStruct<HSMBareMetal_CryptoKeyAssetStoreStruct>(
    'HSMBareMetal_CryptoKeyAssetStoreStruct',
    { assetId: 0, keyLength: 0 },
    overrides,
  );
}

/** A key for `HSMBareMetal_ECCOperation`. */
export interface HSMBareMetal_CryptoKeyStruct {
  /** Which member of `u` counts. */
  keyInputType: bm.HSMBareMetal_KeyInput;
  /** C's union. */
  u: {
    /** For a plaintext key. */
    plaintext: HSMBareMetal_CryptoKeyPlaintextStruct;
    /** For an asset. */
    assetStore: HSMBareMetal_CryptoKeyAssetStoreStruct;
  };
}

/** Makes a blank {@link HSMBareMetal_CryptoKeyStruct}, with any members given. */
export function HSMBareMetal_CryptoKeyStruct(
  overrides?: Partial<HSMBareMetal_CryptoKeyStruct>,
): HSMBareMetal_CryptoKeyStruct {
  return makeStruct<HSMBareMetal_CryptoKeyStruct>(
    'HSMBareMetal_CryptoKeyStruct',
    {
      keyInputType: 0,
      u: { plaintext: HSMBareMetal_CryptoKeyPlaintextStruct(), assetStore: HSMBareMetal_CryptoKeyAssetStoreStruct() },
    },
    overrides,
  );
}

/**
 * Makes a curve key refer to a buffer, which is not copied.
 * @param cryptoKey - The key to set up.
 * @param key - Its bytes, big-endian, or the room for them if it is an output.
 * @param keyLength - How many there are. {@link HSMBareMetal_ECCOperationStruct} gives each key's length.
 */
export function HSMBareMetal_CryptoKeyPlaintext_initKey(
  cryptoKey: HSMBareMetal_CryptoKeyStruct,
  key: Uint8Array,
  keyLength: number,
): void {
  const fn = 'HSMBareMetal_CryptoKeyPlaintext_initKey';
  const made = HSMBareMetal_CryptoKeyStruct();
  made.u.plaintext = { keyMaterial: checkBytes(fn, 'key', key, checkLength(fn, 'keyLength', keyLength)), keyLength };
  initStruct(fn, cryptoKey, made);
}

/** One ECDH or ECDSA operation. Every number is big-endian, on Curve25519 too. */
export interface HSMBareMetal_ECCOperationStruct {
  /** Of the curve's length. */
  privateKey: HSMBareMetal_CryptoKeyStruct | null;
  /** 0x04, X and Y. On Curve25519, Y has its room but is neither read nor written. */
  publicKey: HSMBareMetal_CryptoKeyStruct | null;
  /** Of the curve's length, for X alone; or of twice that, or one byte more, for 0x04 and X. */
  sharedSecret: HSMBareMetal_CryptoKeyStruct | null;
  /** Of the curve's length, but 64 bytes on P-521. */
  hashDigest: Uint8Array | null;
  /** The signature's r, of the curve's length. */
  signatureR: Uint8Array | null;
  /** Its s, as long. */
  signatureS: Uint8Array | null;
  /** What to do. It must be set. */
  operationMode: bm.HSMBareMetal_ECCOperationMode | 0;
  /** The curve. It must be set. */
  operationCurveType: bm.HSMBareMetal_ECCOperationCurveType | 0;
}

/** Makes a blank {@link HSMBareMetal_ECCOperationStruct}, with any members given. */
export function HSMBareMetal_ECCOperationStruct(
  overrides?: Partial<HSMBareMetal_ECCOperationStruct>,
): HSMBareMetal_ECCOperationStruct {
  return makeStruct<HSMBareMetal_ECCOperationStruct>(
    'HSMBareMetal_ECCOperationStruct',
    {
      privateKey: null,
      publicKey: null,
      sharedSecret: null,
      hashDigest: null,
      signatureR: null,
      signatureS: null,
      operationMode: 0,
      operationCurveType: 0,
    },
    overrides,
  );
}

/** Sets every member to 0 or null. */
export function HSMBareMetal_ECCOperation_init(operationStruct: HSMBareMetal_ECCOperationStruct): void {
  initStruct('HSMBareMetal_ECCOperation_init', operationStruct, HSMBareMetal_ECCOperationStruct());
}
