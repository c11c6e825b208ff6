// Beta 2's values and the current ones, in both directions. The key store holds only the current ones.
import * as current from '../../keys/values';
import * as beta from './values';

const STATUSES: ReadonlyMap<number, number> = new Map([
  [current.PSA_SUCCESS, beta.PSA_SUCCESS],
  [current.PSA_ERROR_NOT_SUPPORTED, beta.PSA_ERROR_NOT_SUPPORTED],
  [current.PSA_ERROR_NOT_PERMITTED, beta.PSA_ERROR_NOT_PERMITTED],
  [current.PSA_ERROR_BUFFER_TOO_SMALL, beta.PSA_ERROR_BUFFER_TOO_SMALL],
  [current.PSA_ERROR_OCCUPIED_SLOT, beta.PSA_ERROR_OCCUPIED_SLOT],
  [current.PSA_ERROR_EMPTY_SLOT, beta.PSA_ERROR_EMPTY_SLOT],
  [current.PSA_ERROR_BAD_STATE, beta.PSA_ERROR_BAD_STATE],
  [current.PSA_ERROR_INVALID_ARGUMENT, beta.PSA_ERROR_INVALID_ARGUMENT],
  [current.PSA_ERROR_INSUFFICIENT_MEMORY, beta.PSA_ERROR_INSUFFICIENT_MEMORY],
  [current.PSA_ERROR_INSUFFICIENT_STORAGE, beta.PSA_ERROR_INSUFFICIENT_STORAGE],
  [current.PSA_ERROR_COMMUNICATION_FAILURE, beta.PSA_ERROR_COMMUNICATION_FAILURE],
  [current.PSA_ERROR_STORAGE_FAILURE, beta.PSA_ERROR_STORAGE_FAILURE],
  [current.PSA_ERROR_HARDWARE_FAILURE, beta.PSA_ERROR_HARDWARE_FAILURE],
  [current.PSA_ERROR_TAMPERING_DETECTED, beta.PSA_ERROR_TAMPERING_DETECTED],
  [current.PSA_ERROR_INSUFFICIENT_ENTROPY, beta.PSA_ERROR_INSUFFICIENT_ENTROPY],
  [current.PSA_ERROR_INVALID_SIGNATURE, beta.PSA_ERROR_INVALID_SIGNATURE],
  [current.PSA_ERROR_INVALID_PADDING, beta.PSA_ERROR_INVALID_PADDING],
  [current.PSA_ERROR_INSUFFICIENT_CAPACITY, beta.PSA_ERROR_INSUFFICIENT_CAPACITY],
  [current.PSA_ERROR_INVALID_HANDLE, beta.PSA_ERROR_INVALID_HANDLE],
  // Beta 2 has no words for these, so each becomes the nearest.
  [current.PSA_ERROR_DATA_CORRUPT, beta.PSA_ERROR_STORAGE_FAILURE],
  [current.PSA_ERROR_DATA_INVALID, beta.PSA_ERROR_STORAGE_FAILURE],
  [current.PSA_ERROR_KEY_IN_USE, beta.PSA_ERROR_BAD_STATE],
  [current.PSA_ERROR_HUK_NOT_PROVISIONED, beta.PSA_ERROR_HARDWARE_FAILURE],
  [current.PSA_ERROR_ASSET_STORE_FULL, beta.PSA_ERROR_INSUFFICIENT_MEMORY],
]);

export function betaStatus(status: number): number {
  return STATUSES.get(status) ?? beta.PSA_ERROR_UNKNOWN_ERROR;
}

type Pair = readonly [beta: number, current: number];

const USAGES: readonly Pair[] = [
  [beta.PSA_KEY_USAGE_EXPORT, current.PSA_KEY_USAGE_EXPORT],
  [beta.PSA_KEY_USAGE_ENCRYPT, current.PSA_KEY_USAGE_ENCRYPT],
  [beta.PSA_KEY_USAGE_DECRYPT, current.PSA_KEY_USAGE_DECRYPT],
  [beta.PSA_KEY_USAGE_SIGN, current.PSA_KEY_USAGE_SIGN_HASH | current.PSA_KEY_USAGE_SIGN_MESSAGE],
  [beta.PSA_KEY_USAGE_VERIFY, current.PSA_KEY_USAGE_VERIFY_HASH | current.PSA_KEY_USAGE_VERIFY_MESSAGE],
  [beta.PSA_KEY_USAGE_DERIVE, current.PSA_KEY_USAGE_DERIVE],
];

export const BETA_USAGE = USAGES.reduce((all, [flag]) => all | flag, 0);

/** In beta 2 every key may be copied. */
export function currentUsage(usage: number): number {
  return USAGES.reduce<number>((all, [old, now]) => (usage & old ? all | now : all), current.PSA_KEY_USAGE_COPY);
}

export function betaUsage(usage: number): number {
  return USAGES.reduce((all, [old, now]) => (usage & now ? all | old : all), 0);
}

/** Algorithms that differ only in a hash, which is the low byte in both generations, or in the length of a tag. */
interface Family {
  readonly bases: Pair;
  readonly hashMask: number;
  readonly lengthMask: number;
}

const LENGTH_MASK = 0x3f;
const LENGTH_OFFSETS: Pair = [beta.PSA_MAC_TRUNCATION_OFFSET, current.PSA_MAC_TRUNCATION_OFFSET];

// The current header has no names for these. A policy may hold them, and no call computes them.
const [GMAC, DSA_BASE, DETERMINISTIC_DSA_BASE] = [0x3c00300, 0x6000400, 0x6000500];

const plain = (...bases: Pair): Family => ({ bases, hashMask: 0, lengthMask: 0 });
const hashed = (...bases: Pair): Family => ({ bases, hashMask: beta.PSA_ALG_HASH_MASK, lengthMask: 0 });
const tagged = (family: Family): Family => ({ ...family, lengthMask: LENGTH_MASK });

const DERIVATIONS = [
  hashed(beta.PSA_ALG_HKDF_BASE, current.PSA_ALG_HKDF_BASE),
  hashed(beta.PSA_ALG_TLS12_PRF_BASE, current.PSA_ALG_TLS12_PRF_BASE),
  hashed(beta.PSA_ALG_TLS12_PSK_TO_MS_BASE, current.PSA_ALG_TLS12_PSK_TO_MS_BASE),
];

const agreements = (old: number, now: number): Family[] => [
  plain(old, now),
  ...DERIVATIONS.map(({ bases }) => hashed(old | bases[0], now | bases[1])),
];

const FAMILIES: readonly Family[] = [
  plain(0, current.PSA_ALG_NONE),
  hashed(beta.PSA_ALG_CATEGORY_HASH, current.PSA_ALG_CATEGORY_HASH),
  tagged(hashed(beta.PSA_ALG_HMAC_BASE, current.PSA_ALG_HMAC_BASE)),
  tagged(plain(beta.PSA_ALG_CBC_MAC, current.PSA_ALG_CBC_MAC)),
  tagged(plain(beta.PSA_ALG_CMAC, current.PSA_ALG_CMAC)),
  tagged(plain(beta.PSA_ALG_GMAC, GMAC)),
  plain(beta.PSA_ALG_CTR, current.PSA_ALG_CTR),
  plain(beta.PSA_ALG_CFB, current.PSA_ALG_CFB),
  plain(beta.PSA_ALG_OFB, current.PSA_ALG_OFB),
  plain(beta.PSA_ALG_XTS, current.PSA_ALG_XTS),
  plain(beta.PSA_ALG_CBC_NO_PADDING, current.PSA_ALG_CBC_NO_PADDING),
  plain(beta.PSA_ALG_CBC_PKCS7, current.PSA_ALG_CBC_PKCS7),
  tagged(plain(beta.PSA_ALG_CCM, current.PSA_ALG_CCM)),
  tagged(plain(beta.PSA_ALG_GCM, current.PSA_ALG_GCM)),
  hashed(beta.PSA_ALG_RSA_PKCS1V15_SIGN_BASE, current.PSA_ALG_RSA_PKCS1V15_SIGN_BASE),
  hashed(beta.PSA_ALG_RSA_PSS_BASE, current.PSA_ALG_RSA_PSS_BASE),
  hashed(beta.PSA_ALG_RSA_OAEP_BASE, current.PSA_ALG_RSA_OAEP_BASE),
  hashed(beta.PSA_ALG_ECDSA_BASE, current.PSA_ALG_ECDSA_BASE),
  hashed(beta.PSA_ALG_DETERMINISTIC_ECDSA_BASE, current.PSA_ALG_DETERMINISTIC_ECDSA_BASE),
  hashed(beta.PSA_ALG_DSA_BASE, DSA_BASE),
  hashed(beta.PSA_ALG_DETERMINISTIC_DSA_BASE, DETERMINISTIC_DSA_BASE),
  plain(beta.PSA_ALG_RSA_PKCS1V15_CRYPT, current.PSA_ALG_RSA_PKCS1V15_CRYPT),
  ...DERIVATIONS,
  ...agreements(beta.PSA_ALG_ECDH, current.PSA_ALG_ECDH),
  ...agreements(beta.PSA_ALG_FFDH, current.PSA_ALG_FFDH),
];

const [BETA, CURRENT] = [0, 1] as const;

function convertAlg(alg: number, from: 0 | 1, to: 0 | 1): number | null {
  for (const { bases, hashMask, lengthMask } of FAMILIES) {
    if ((alg ^ bases[from]) & ~(hashMask | (lengthMask << LENGTH_OFFSETS[from]))) continue;
    const length = (alg >>> LENGTH_OFFSETS[from]) & lengthMask;
    return (bases[to] & ~(lengthMask << LENGTH_OFFSETS[to])) | (length << LENGTH_OFFSETS[to]) | (alg & hashMask);
  }
  return null;
}

/** Null for a value that is no algorithm. */
export function currentAlg(alg: number): number | null {
  return alg & beta.PSA_ALG_VENDOR_FLAG ? alg & ~beta.PSA_ALG_VENDOR_FLAG : convertAlg(alg, BETA, CURRENT);
}

/** What came after beta 2 is given as a vendor's algorithm, so that a key's policy can be passed back. */
export function betaAlg(alg: number): number {
  return convertAlg(alg, CURRENT, BETA) ?? (alg | beta.PSA_ALG_VENDOR_FLAG) >>> 0;
}

/** The current type, with the size that a beta type implies; 0 if it implies none. */
export interface SizedType {
  readonly type: number;
  readonly bits: number;
}

const unsized = (old: number, type: number): [number, SizedType] => [old, { type, bits: 0 }];
const onCurve = (curve: number, family: number, bits: number): [number, SizedType][] => [
  [beta.PSA_KEY_TYPE_ECC_KEYPAIR(curve), { type: current.PSA_KEY_TYPE_ECC_KEY_PAIR(family), bits }],
  [beta.PSA_KEY_TYPE_ECC_PUBLIC_KEY(curve), { type: current.PSA_KEY_TYPE_ECC_PUBLIC_KEY(family), bits }],
];

const TYPES: ReadonlyMap<number, SizedType> = new Map([
  unsized(beta.PSA_KEY_TYPE_RAW_DATA, current.PSA_KEY_TYPE_RAW_DATA),
  unsized(beta.PSA_KEY_TYPE_HMAC, current.PSA_KEY_TYPE_HMAC),
  unsized(beta.PSA_KEY_TYPE_DERIVE, current.PSA_KEY_TYPE_DERIVE),
  unsized(beta.PSA_KEY_TYPE_AES, current.PSA_KEY_TYPE_AES),
  unsized(beta.PSA_KEY_TYPE_RSA_PUBLIC_KEY, current.PSA_KEY_TYPE_RSA_PUBLIC_KEY),
  unsized(beta.PSA_KEY_TYPE_RSA_KEYPAIR, current.PSA_KEY_TYPE_RSA_KEY_PAIR),
  unsized(beta.PSA_KEY_TYPE_DH_PUBLIC_KEY, current.PSA_KEY_TYPE_DH_PUBLIC_KEY(current.PSA_DH_FAMILY_RFC7919)),
  unsized(beta.PSA_KEY_TYPE_DH_KEYPAIR, current.PSA_KEY_TYPE_DH_KEY_PAIR(current.PSA_DH_FAMILY_RFC7919)),
  ...onCurve(beta.PSA_ECC_CURVE_SECP224R1, current.PSA_ECC_FAMILY_SECP_R1, 224),
  ...onCurve(beta.PSA_ECC_CURVE_SECP256R1, current.PSA_ECC_FAMILY_SECP_R1, 256),
  ...onCurve(beta.PSA_ECC_CURVE_SECP384R1, current.PSA_ECC_FAMILY_SECP_R1, 384),
  ...onCurve(beta.PSA_ECC_CURVE_SECP521R1, current.PSA_ECC_FAMILY_SECP_R1, 521),
  ...onCurve(beta.PSA_ECC_CURVE_BRAINPOOL_P256R1, current.PSA_ECC_FAMILY_BRAINPOOL_P_R1, 256),
  ...onCurve(beta.PSA_ECC_CURVE_BRAINPOOL_P384R1, current.PSA_ECC_FAMILY_BRAINPOOL_P_R1, 384),
  ...onCurve(beta.PSA_ECC_CURVE_BRAINPOOL_P512R1, current.PSA_ECC_FAMILY_BRAINPOOL_P_R1, 512),
  ...onCurve(beta.PSA_ECC_CURVE_CURVE25519, current.PSA_ECC_FAMILY_MONTGOMERY, 255),
]);

/** Null for a type that the store cannot hold. */
export function currentType(type: number): SizedType | null {
  const isLater = type >>> 16 === beta.PSA_KEY_TYPE_VENDOR_FLAG >>> 16;
  return isLater ? { type: type & 0xffff, bits: 0 } : (TYPES.get(type) ?? null);
}

/** What came after beta 2 is given as a vendor's type. */
export function betaType({ type, bits }: SizedType): number {
  for (const [old, now] of TYPES) {
    if (now.type === type && (now.bits === bits || now.bits === 0)) return old;
  }
  return (type | beta.PSA_KEY_TYPE_VENDOR_FLAG) >>> 0;
}
