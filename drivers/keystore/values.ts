// Types, algorithms, policies and ids. Where TI's two SDKs disagree, the value is PSA's, so the two APIs can be mixed.
import * as psa from '../keys/values';

/** Bytes that are no key, such as a certificate. */
export const KEYSTORE_PSA_KEY_TYPE_RAW_DATA = psa.PSA_KEY_TYPE_RAW_DATA;
/** An HMAC key, of any whole number of bytes. */
export const KEYSTORE_PSA_KEY_TYPE_HMAC = psa.PSA_KEY_TYPE_HMAC;
/** A secret to derive keys from. */
export const KEYSTORE_PSA_KEY_TYPE_DERIVE = psa.PSA_KEY_TYPE_DERIVE;
/** A password to derive keys from. */
export const KEYSTORE_PSA_KEY_TYPE_PASSWORD = psa.PSA_KEY_TYPE_PASSWORD;
/** What a password is checked against. */
export const KEYSTORE_PSA_KEY_TYPE_PASSWORD_HASH = psa.PSA_KEY_TYPE_PASSWORD_HASH;
/** An AES key of 16, 24 or 32 bytes. */
export const KEYSTORE_PSA_KEY_TYPE_AES = psa.PSA_KEY_TYPE_AES;
/** A DES key. The store does not support it. */
export const KEYSTORE_PSA_KEY_TYPE_DES = psa.PSA_KEY_TYPE_DES;
/** A Camellia key. The store does not support it. */
export const KEYSTORE_PSA_KEY_TYPE_CAMELLIA = psa.PSA_KEY_TYPE_CAMELLIA;
/** A ChaCha20 key. The store does not support it. */
export const KEYSTORE_PSA_KEY_TYPE_CHACHA20 = psa.PSA_KEY_TYPE_CHACHA20;
/** An RSA public key, in PKCS #1 DER. */
export const KEYSTORE_PSA_KEY_TYPE_RSA_PUBLIC_KEY = psa.PSA_KEY_TYPE_RSA_PUBLIC_KEY;
/** An RSA private key, in PKCS #1 DER. */
export const KEYSTORE_PSA_KEY_TYPE_RSA_KEY_PAIR = psa.PSA_KEY_TYPE_RSA_KEY_PAIR;
/** A curve's public key, once a `KEYSTORE_PSA_ECC_CURVE_` constant is ORed in. */
export const KEYSTORE_PSA_KEY_TYPE_ECC_PUBLIC_KEY_BASE = psa.PSA_KEY_TYPE_ECC_PUBLIC_KEY_BASE;
/** A curve's private key, once a `KEYSTORE_PSA_ECC_CURVE_` constant is ORed in. */
export const KEYSTORE_PSA_KEY_TYPE_ECC_KEY_PAIR_BASE = psa.PSA_KEY_TYPE_ECC_KEY_PAIR_BASE;
/** An RC4 key. The store does not support it. */
export const KEYSTORE_PSA_KEY_TYPE_ARC4 = 0x4000_0004;

/** SHA-224, to pass to {@link KEYSTORE_PSA_ALG_HMAC}. */
export const KEYSTORE_PSA_ALG_SHA_224 = psa.PSA_ALG_SHA_224;
/** SHA-256, to pass to {@link KEYSTORE_PSA_ALG_HMAC}. */
export const KEYSTORE_PSA_ALG_SHA_256 = psa.PSA_ALG_SHA_256;
/** SHA-384, to pass to {@link KEYSTORE_PSA_ALG_HMAC}. */
export const KEYSTORE_PSA_ALG_SHA_384 = psa.PSA_ALG_SHA_384;
/** SHA-512, to pass to {@link KEYSTORE_PSA_ALG_HMAC}. */
export const KEYSTORE_PSA_ALG_SHA_512 = psa.PSA_ALG_SHA_512;
/** SHA-512/224, to pass to {@link KEYSTORE_PSA_ALG_HMAC}. */
export const KEYSTORE_PSA_ALG_SHA_512_224 = psa.PSA_ALG_SHA_512_224;
/** SHA-512/256, to pass to {@link KEYSTORE_PSA_ALG_HMAC}. */
export const KEYSTORE_PSA_ALG_SHA_512_256 = psa.PSA_ALG_SHA_512_256;
/** Gives the algorithm that is HMAC over a hash. */
export const KEYSTORE_PSA_ALG_HMAC = psa.PSA_ALG_HMAC;
/** CBC-MAC, as the AESCMAC driver computes it. */
export const KEYSTORE_PSA_ALG_CBC_MAC = psa.PSA_ALG_CBC_MAC;
/** CMAC, as the AESCMAC driver computes it. */
export const KEYSTORE_PSA_ALG_CMAC = psa.PSA_ALG_CMAC;
/** The AESCTR driver's mode. */
export const KEYSTORE_PSA_ALG_CTR = psa.PSA_ALG_CTR;
/** The AESECB driver's mode. */
export const KEYSTORE_PSA_ALG_ECB_NO_PADDING = psa.PSA_ALG_ECB_NO_PADDING;
/** The AESCBC driver's mode. */
export const KEYSTORE_PSA_ALG_CBC_NO_PADDING = psa.PSA_ALG_CBC_NO_PADDING;
/** The AESCCM driver's mode. */
export const KEYSTORE_PSA_ALG_CCM = psa.PSA_ALG_CCM;
/** The AESGCM driver's mode. */
export const KEYSTORE_PSA_ALG_GCM = psa.PSA_ALG_GCM;
/** ChaCha20 with Poly1305, which nothing here computes. */
export const KEYSTORE_PSA_ALG_CHACHA20_POLY1305 = psa.PSA_ALG_CHACHA20_POLY1305;
/** The ECDH driver's key agreement. */
export const KEYSTORE_PSA_ALG_ECDH = psa.PSA_ALG_ECDH;
/** The ECDSA driver's signature, of a hash of any kind. */
export const KEYSTORE_PSA_ALG_ECDSA = psa.PSA_ALG_ECDSA_ANY;
/** The EDDSA driver's signature. */
export const KEYSTORE_PSA_ALG_PURE_EDDSA = psa.PSA_ALG_PURE_EDDSA;
/** EC-JPAKE. The ECJPAKE driver here takes only plaintext keys. */
export const KEYSTORE_PSA_ALG_PAKE = 0x0a000100;

/** {@link KeyStore_PSA_exportKey} may read the key out. */
export const KEYSTORE_PSA_KEY_USAGE_EXPORT = psa.PSA_KEY_USAGE_EXPORT;
/** `psa_copy_key` may copy the key. */
export const KEYSTORE_PSA_KEY_USAGE_COPY = psa.PSA_KEY_USAGE_COPY;
/** The key may encrypt. */
export const KEYSTORE_PSA_KEY_USAGE_ENCRYPT = psa.PSA_KEY_USAGE_ENCRYPT;
/** The key may decrypt. */
export const KEYSTORE_PSA_KEY_USAGE_DECRYPT = psa.PSA_KEY_USAGE_DECRYPT;
/** The key may sign a message, or compute its MAC. */
export const KEYSTORE_PSA_KEY_USAGE_SIGN_MESSAGE = psa.PSA_KEY_USAGE_SIGN_MESSAGE;
/** The key may check a message's signature or MAC. */
export const KEYSTORE_PSA_KEY_USAGE_VERIFY_MESSAGE = psa.PSA_KEY_USAGE_VERIFY_MESSAGE;
/** The key may sign a hash, and so a message too. */
export const KEYSTORE_PSA_KEY_USAGE_SIGN_HASH = psa.PSA_KEY_USAGE_SIGN_HASH;
/** The key may check a hash's signature, and so a message's too. */
export const KEYSTORE_PSA_KEY_USAGE_VERIFY_HASH = psa.PSA_KEY_USAGE_VERIFY_HASH;
/** The key may agree on a secret, or derive other keys. */
export const KEYSTORE_PSA_KEY_USAGE_DERIVE = psa.PSA_KEY_USAGE_DERIVE;

/** The key is in RAM, and is lost at a reset. */
export const KEYSTORE_PSA_KEY_LIFETIME_VOLATILE = psa.PSA_KEY_LIFETIME_VOLATILE;
/** The key is in flash until it is destroyed. */
export const KEYSTORE_PSA_KEY_LIFETIME_PERSISTENT = psa.PSA_KEY_LIFETIME_PERSISTENT;
/** The key is lost with the power. */
export const KEYSTORE_PSA_KEY_PERSISTENCE_VOLATILE = psa.PSA_KEY_PERSISTENCE_VOLATILE;
/** The key is kept in flash. */
export const KEYSTORE_PSA_KEY_PERSISTENCE_DEFAULT = psa.PSA_KEY_PERSISTENCE_DEFAULT;
/** The key is only in the CC27xx's HSM, until a reset. */
export const KEYSTORE_PSA_KEY_PERSISTENCE_HSM_ASSET_STORE = psa.PSA_KEY_PERSISTENCE_HSM_ASSET_STORE;
/** The key is from the factory, and cannot be destroyed. */
export const KEYSTORE_PSA_KEY_PERSISTENCE_READ_ONLY = psa.PSA_KEY_PERSISTENCE_READ_ONLY;
/** The store has the key's bytes. */
export const KEYSTORE_PSA_KEY_LOCATION_LOCAL_STORAGE = psa.PSA_KEY_LOCATION_LOCAL_STORAGE;
/** Only the CC27xx's HSM can read the key's bytes. */
export const KEYSTORE_PSA_KEY_LOCATION_HSM_ASSET_STORE = psa.PSA_KEY_LOCATION_HSM_ASSET_STORE;
/** Makes a lifetime of a persistence and a location. */
export const KEYSTORE_PSA_KEY_LIFETIME_FROM_PERSISTENCE_AND_LOCATION =
  psa.PSA_KEY_LIFETIME_FROM_PERSISTENCE_AND_LOCATION;
/** A lifetime's persistence. */
export const KEYSTORE_PSA_KEY_LIFETIME_GET_PERSISTENCE = psa.PSA_KEY_LIFETIME_GET_PERSISTENCE;
/** A lifetime's location. */
export const KEYSTORE_PSA_KEY_LIFETIME_GET_LOCATION = psa.PSA_KEY_LIFETIME_GET_LOCATION;
/** 1 if a lifetime's persistence is volatile, else 0. */
export const KEYSTORE_PSA_KEY_LIFETIME_IS_VOLATILE = psa.PSA_KEY_LIFETIME_IS_VOLATILE;
/** 1 if a lifetime's persistence is read-only, else 0. */
export const KEYSTORE_PSA_KEY_LIFETIME_IS_READ_ONLY = psa.PSA_KEY_LIFETIME_IS_READ_ONLY;

/** The application, which owns every key that names no other owner. */
export const KEYSTORE_PSA_DEFAULT_OWNER = psa.PSA_CRYPTO_KEY_ID_DEFAULT_OWNER;
/** The id of no key. */
export const KEYSTORE_PSA_KEY_ID_NULL = psa.PSA_KEY_ID_NULL;
/** The lowest id of a persistent key. */
export const KEYSTORE_PSA_KEY_ID_USER_MIN = psa.PSA_KEY_ID_USER_MIN;
/** The highest id of a persistent key. */
export const KEYSTORE_PSA_KEY_ID_USER_MAX = psa.PSA_KEY_ID_USER_MAX;
/** The lowest of the ids kept for volatile and pre-provisioned keys. */
export const KEYSTORE_PSA_KEY_ID_VENDOR_MIN = psa.PSA_KEY_ID_VENDOR_MIN;
/** The highest of the ids kept for volatile and pre-provisioned keys. */
export const KEYSTORE_PSA_KEY_ID_VENDOR_MAX = psa.PSA_KEY_ID_VENDOR_MAX;
/** The lowest id of a persistent key that SDK 7.10 takes too. */
export const KEYSTORE_PSA_KEY_ID_PERSISTENT_USER_MIN = 0x41;
/** The highest id of a key that can have a certificate. */
export const KEYSTORE_PSA_KEY_ID_WITH_CERTIFICATE_USER_MAX = 0x1fff_ffff;
/** ORed into a key's id, it gives the id that the key's certificate is kept under. */
export const KEYSTORE_PSA_KEY_ID_CERTIFICATE_BIT = 0x2000_0000;
/** No volatile key has a higher id. */
export const KEYSTORE_PSA_MAX_VOLATILE_KEY_ID = psa.PSA_KEY_ID_VENDOR_MAX;

/** How many pre-provisioned keys TI's flash area holds. A board here may list more. */
export const KEYSTORE_PSA_MAX_PREPROVISIONED_KEYS = 16;
/** The lowest of the ids that only a pre-provisioned key can have. */
export const KEYSTORE_PSA_PRE_PROVISIONED_KEY_ID_MIN = 0x7fff_0000;
/** The highest of the ids that only a pre-provisioned key can have. */
export const KEYSTORE_PSA_PRE_PROVISIONED_KEY_ID_MAX = 0x7fff_efff;
/** The lowest id that SDK 7.10 gives a pre-provisioned certificate. */
export const KEYSTORE_PSA_PRE_PROVISIONED_CERTIFICATE_ID_MIN = 0x2000_0021;
/** The highest id that SDK 7.10 gives a pre-provisioned certificate. */
export const KEYSTORE_PSA_PRE_PROVISIONED_CERTIFICATE_ID_MAX = 0x2000_0040;
/** The id for a board to give its private attestation key. */
export const KEYSTORE_PSA_PRE_PROVISIONED_ATTESTATION_PRI_KEY_ID = 0x3f;
/** The id for a board to give its public attestation key. */
export const KEYSTORE_PSA_PRE_PROVISIONED_ATTESTATION_PUB_KEY_ID = 0x40;
/** The id for a board to give that public key's certificate. */
export const KEYSTORE_PSA_PRE_PROVISIONED_ATTESTATION_CERTIFICATE_ID = 0x2000_0040;
