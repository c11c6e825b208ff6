// The constants of TI's HSMBareMetal.h.

/** The call succeeded. */
export const HSMBAREMETAL_STATUS_SUCCESS = 0;
/** The HSM rejected the work, or a tag or signature is wrong. A diagnostic says which. */
export const HSMBAREMETAL_STATUS_ERROR = -1;
/** `HSMBareMetal_init` has not succeeded yet. */
export const HSMBAREMETAL_STATUS_HSM_NOT_INITIALIZED = -2;
/** The HSM has had a fatal fault. The simulated one never does. */
export const HSMBAREMETAL_STATUS_HW_ERROR = -3;
/** What `HSMBareMetal_checkHSMStatus` gives when all is well. */
export const HSMBAREMETAL_STATUS_HSM_ALREADY_INITIALIZED = -4;
/** `HSMBareMetal_MACOperation` was given a MAC that does not match. */
export const HSMBAREMETAL_STATUS_INVALID_MAC = -5;
/** A mode or length is not one that the operation takes. */
export const HSMBAREMETAL_STATUS_INVALID_INPUT_PARAMETERS = -6;
/** That noise source is in use already. */
export const HSMBAREMETAL_STATUS_NRBG_ALREADY_IN_MODE = -7;
/** The private key does not have the curve's length. */
export const HSMBAREMETAL_STATUS_INVALID_PRIVATE_KEY_SIZE = -8;
/** The public key is not as long as 0x04, X and Y. */
export const HSMBAREMETAL_STATUS_INVALID_PUBLIC_KEY_SIZE = -9;
/** The public key does not start with 0x04. */
export const HSMBAREMETAL_STATUS_INVALID_PUBLIC_KEY_OCTET_VALUE = -10;
/** The shared secret has none of its three lengths. */
export const HSMBAREMETAL_STATUS_INVALID_SHARED_SECRET_KEY_SIZE = -11;
/** The device has its hardware unique key, which stays as it was. */
export const HSMBAREMETAL_STATUS_HUK_ALREADY_PROVISIONED = -12;
/** The module has no segmented hashes, and no curve keys in the asset store. */
export const HSMBAREMETAL_STATUS_FEATURE_NOT_SUPPORTED = -13;

/** A timeout without end. No call takes a timeout. */
export const HSMBareMetal_WAIT_FOREVER = -1;
/** Names the hardware unique key to `HSMBareMetal_searchStaticAsset`. */
export const HSMBAREMETAL_HUK_ASSET_NUMBER = 97;
/** The bytes in an AES block. */
export const HSMBAREMETAL_AES_BLOCK_SIZE = 16;

/** The deterministic generator, which suits keys. */
export const ENTROPY_TYPE_DRBG = 0;
/** Raw noise from the CRNG. */
export const ENTROPY_TYPE_CRNG = 0x7264;
/** Raw noise from the TRNG. */
export const ENTROPY_TYPE_TRNG = 0x5244;
/** Where random bytes come from. */
export type HSMBareMetal_entropyType = typeof ENTROPY_TYPE_DRBG | typeof ENTROPY_TYPE_CRNG | typeof ENTROPY_TYPE_TRNG;

/** The CRNG, as after a reset. */
export const NRBG_TYPE_CRNG = 1;
/** The TRNG. */
export const NRBG_TYPE_TRNG = 0;
/** Which noise source seeds the DRBG. */
export type HSMBareMetal_NRBGMode = typeof NRBG_TYPE_CRNG | typeof NRBG_TYPE_TRNG;

/** A key for `HSMBareMetal_AESOperation`. */
export const HSMBareMetal_OPERATION_ALGO_AES = 1;
/** A key for `HSMBareMetal_MACOperation`. */
export const HSMBareMetal_OPERATION_ALGO_MAC = 2;
/** A hash has no key, so this is rejected. */
export const HSMBareMetal_OPERATION_ALGO_HASH = 3;
/** A curve key, which this module cannot put in the asset store. */
export const HSMBareMetal_OPERATION_ALGO_ECC = 4;
/** What an asset is for. */
export type HSMBareMetal_operationAlgorithm =
  | typeof HSMBareMetal_OPERATION_ALGO_AES
  | typeof HSMBareMetal_OPERATION_ALGO_MAC
  | typeof HSMBareMetal_OPERATION_ALGO_HASH
  | typeof HSMBareMetal_OPERATION_ALGO_ECC;

/** Encrypt, or make a MAC. */
export const HSMBareMetal_OPERATION_DIR_ENC_GEN = 1;
/** Decrypt, or check a MAC. */
export const HSMBareMetal_OPERATION_DIR_DEC_VRFY = 2;
/** Which way an operation goes. */
export type HSMBareMetal_operationDirection =
  typeof HSMBareMetal_OPERATION_DIR_ENC_GEN | typeof HSMBareMetal_OPERATION_DIR_DEC_VRFY;

/** ECB, on whole blocks. */
export const HSMBareMetal_AES_MODE_ECB = 0;
/** CBC, on whole blocks, with an `iv` of 16 bytes. */
export const HSMBareMetal_AES_MODE_CBC = 1;
/** CTR, whose first counter is `iv`, padded with zeros. */
export const HSMBareMetal_AES_MODE_CTR = 2;
/** CCM, with a `nonce` of 7 to 13 bytes. */
export const HSMBareMetal_AES_MODE_CCM = 5;
/** GCM, with an `iv` of 12 bytes. */
export const HSMBareMetal_AES_MODE_GCM = 7;
/** A mode of AES. */
export type HSMBareMetal_AESOperationMode =
  | typeof HSMBareMetal_AES_MODE_ECB
  | typeof HSMBareMetal_AES_MODE_CBC
  | typeof HSMBareMetal_AES_MODE_CTR
  | typeof HSMBareMetal_AES_MODE_CCM
  | typeof HSMBareMetal_AES_MODE_GCM;

/** HMAC with SHA-224, of up to 28 bytes. */
export const HSMBareMetal_MAC_MODE_HMAC_224 = 2;
/** HMAC with SHA-256, of up to 32 bytes. */
export const HSMBareMetal_MAC_MODE_HMAC_256 = 3;
/** HMAC with SHA-384, of up to 48 bytes. */
export const HSMBareMetal_MAC_MODE_HMAC_384 = 4;
/** HMAC with SHA-512, of up to 64 bytes. */
export const HSMBareMetal_MAC_MODE_HMAC_512 = 5;
/** AES-CMAC, of up to 16 bytes. */
export const HSMBareMetal_MAC_MODE_CMAC = 8;
/** AES-CBC-MAC, of up to 16 bytes. The input is padded with zeros. */
export const HSMBareMetal_MAC_MODE_CBC_MAC = 9;
/** A MAC algorithm. */
export type HSMBareMetal_MACOperationMode =
  | typeof HSMBareMetal_MAC_MODE_HMAC_224
  | typeof HSMBareMetal_MAC_MODE_HMAC_256
  | typeof HSMBareMetal_MAC_MODE_HMAC_384
  | typeof HSMBareMetal_MAC_MODE_HMAC_512
  | typeof HSMBareMetal_MAC_MODE_CMAC
  | typeof HSMBareMetal_MAC_MODE_CBC_MAC;

/** SHA-224, whose digest has 28 bytes. */
export const HSMBareMetal_HASH_MODE_SHA2_224 = 2;
/** SHA-256, whose digest has 32 bytes. */
export const HSMBareMetal_HASH_MODE_SHA2_256 = 3;
/** SHA-384, whose digest has 48 bytes. */
export const HSMBareMetal_HASH_MODE_SHA2_384 = 4;
/** SHA-512, whose digest has 64 bytes. */
export const HSMBareMetal_HASH_MODE_SHA2_512 = 5;
/** A hash algorithm. */
export type HSMBareMetal_HASHOperationMode =
  | typeof HSMBareMetal_HASH_MODE_SHA2_224
  | typeof HSMBareMetal_HASH_MODE_SHA2_256
  | typeof HSMBareMetal_HASH_MODE_SHA2_384
  | typeof HSMBareMetal_HASH_MODE_SHA2_512;

/** The whole message. */
export const HSMBareMetal_HASH_TYPE_INIT_TO_FINAL = 0;
/** The last segment. Not supported. */
export const HSMBareMetal_HASH_TYPE_CONT_TO_FINAL = 1;
/** The first segment. Not supported. */
export const HSMBareMetal_HASH_TYPE_INIT_TO_CONT = 2;
/** A middle segment. Not supported. */
export const HSMBareMetal_HASH_TYPE_CONT_TO_CONT = 3;
/** Which part of a message is hashed. */
export type HSMBareMetal_HASHOperationType =
  | typeof HSMBareMetal_HASH_TYPE_INIT_TO_FINAL
  | typeof HSMBareMetal_HASH_TYPE_CONT_TO_FINAL
  | typeof HSMBareMetal_HASH_TYPE_INIT_TO_CONT
  | typeof HSMBareMetal_HASH_TYPE_CONT_TO_CONT;

/** NIST P-224. */
export const HSMBareMetal_PK_CURVE_TYPE_SEC_P_224_R1 = 1;
/** NIST P-256. */
export const HSMBareMetal_PK_CURVE_TYPE_SEC_P_256_R1 = 2;
/** NIST P-384. */
export const HSMBareMetal_PK_CURVE_TYPE_SEC_P_384_R1 = 3;
/** NIST P-521. */
export const HSMBareMetal_PK_CURVE_TYPE_SEC_P_521_R1 = 4;
/** brainpoolP256r1. */
export const HSMBareMetal_PK_CURVE_TYPE_BRP_P_256_R1 = 5;
/** brainpoolP384r1. */
export const HSMBareMetal_PK_CURVE_TYPE_BRP_P_384_R1 = 6;
/** brainpoolP512r1. */
export const HSMBareMetal_PK_CURVE_TYPE_BRP_P_512_R1 = 7;
/** Curve25519, for ECDH only. */
export const HSMBareMetal_PK_CURVE_TYPE_25519 = 8;
/** A curve. */
export type HSMBareMetal_ECCOperationCurveType =
  | typeof HSMBareMetal_PK_CURVE_TYPE_SEC_P_224_R1
  | typeof HSMBareMetal_PK_CURVE_TYPE_SEC_P_256_R1
  | typeof HSMBareMetal_PK_CURVE_TYPE_SEC_P_384_R1
  | typeof HSMBareMetal_PK_CURVE_TYPE_SEC_P_521_R1
  | typeof HSMBareMetal_PK_CURVE_TYPE_BRP_P_256_R1
  | typeof HSMBareMetal_PK_CURVE_TYPE_BRP_P_384_R1
  | typeof HSMBareMetal_PK_CURVE_TYPE_BRP_P_512_R1
  | typeof HSMBareMetal_PK_CURVE_TYPE_25519;

/** A curve whose numbers take 28 bytes. */
export const HSMBareMetal_PK_CURVE_LENGTH_224 = 224;
/** A curve whose numbers take 32 bytes. */
export const HSMBareMetal_PK_CURVE_LENGTH_255 = 255;
/** A curve whose numbers take 32 bytes. */
export const HSMBareMetal_PK_CURVE_LENGTH_256 = 256;
/** A curve whose numbers take 48 bytes. */
export const HSMBareMetal_PK_CURVE_LENGTH_384 = 384;
/** A curve whose numbers take 64 bytes. */
export const HSMBareMetal_PK_CURVE_LENGTH_512 = 512;
/** A curve whose numbers take 66 bytes. */
export const HSMBareMetal_PK_CURVE_LENGTH_521 = 521;
/** The bits in a curve's prime. */
export type HSMBareMetal_ECCOperationCurveLength =
  | typeof HSMBareMetal_PK_CURVE_LENGTH_224
  | typeof HSMBareMetal_PK_CURVE_LENGTH_255
  | typeof HSMBareMetal_PK_CURVE_LENGTH_256
  | typeof HSMBareMetal_PK_CURVE_LENGTH_384
  | typeof HSMBareMetal_PK_CURVE_LENGTH_512
  | typeof HSMBareMetal_PK_CURVE_LENGTH_521;

/** For curves of 224 bits. */
export const HSMBareMetal_PK_DIGEST_LENGTH_224 = 224;
/** For curves of 256 bits. */
export const HSMBareMetal_PK_DIGEST_LENGTH_256 = 256;
/** For curves of 384 bits. */
export const HSMBareMetal_PK_DIGEST_LENGTH_384 = 384;
/** For curves of 512 and 521 bits. */
export const HSMBareMetal_PK_DIGEST_LENGTH_512 = 512;
/** The bits of `hashDigest` that ECDSA reads. */
export type HSMBareMetal_ECCOperationDigestLength =
  | typeof HSMBareMetal_PK_DIGEST_LENGTH_224
  | typeof HSMBareMetal_PK_DIGEST_LENGTH_256
  | typeof HSMBareMetal_PK_DIGEST_LENGTH_384
  | typeof HSMBareMetal_PK_DIGEST_LENGTH_512;

/** Calculate `publicKey` from `privateKey`. */
export const HSMBareMetal_PK_MODE_ECDH_GEN_PUB_KEY = 1;
/** Calculate `sharedSecret` from `privateKey` and the peer's `publicKey`. */
export const HSMBareMetal_PK_MODE_ECDH_GEN_SHRD_SCRT = 2;
/** Sign `hashDigest` with `privateKey`. */
export const HSMBareMetal_PK_MODE_ECDSA_SIGN = 3;
/** Check the signature of `hashDigest` against `publicKey`. */
export const HSMBareMetal_PK_MODE_ECDSA_VERIFY = 4;
/** What to do on a curve. */
export type HSMBareMetal_ECCOperationMode =
  | typeof HSMBareMetal_PK_MODE_ECDH_GEN_PUB_KEY
  | typeof HSMBareMetal_PK_MODE_ECDH_GEN_SHRD_SCRT
  | typeof HSMBareMetal_PK_MODE_ECDSA_SIGN
  | typeof HSMBareMetal_PK_MODE_ECDSA_VERIFY;

/** In the caller's memory. */
export const HSMBareMetal_KEY_INPUT_PLAINTEXT = 0;
/** In the HSM's asset store. */
export const HSMBareMetal_KEY_INPUT_ASSETSTORE = 1;
/** Where a key is. */
export type HSMBareMetal_KeyInput = typeof HSMBareMetal_KEY_INPUT_PLAINTEXT | typeof HSMBareMetal_KEY_INPUT_ASSETSTORE;

/** From its bytes, or generated. */
export const HSMBareMetal_ASSET_OPERATION_TYPE_LOAD_PLAINTEXT = 0;
/** From blobs that this device made. */
export const HSMBareMetal_ASSET_OPERATION_TYPE_LOAD_IMPORT_KEY_BLOB = 1;
/** From its bytes, or generated, and blobs of it are written too. */
export const HSMBareMetal_ASSET_OPERATION_TYPE_LOAD_EXPORT_KEY_BLOB = 2;
/** How a key enters the asset store. */
export type HSMBareMetal_AssetOperationType =
  | typeof HSMBareMetal_ASSET_OPERATION_TYPE_LOAD_PLAINTEXT
  | typeof HSMBareMetal_ASSET_OPERATION_TYPE_LOAD_IMPORT_KEY_BLOB
  | typeof HSMBareMetal_ASSET_OPERATION_TYPE_LOAD_EXPORT_KEY_BLOB;
