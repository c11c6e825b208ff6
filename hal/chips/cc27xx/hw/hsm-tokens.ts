// The HSM's tokens, which both its model and its drivers know. docs/hsm.md describes them.

/** Where the opcode or result sits in the first word of a token or reply. */
export const TOKEN_CODE_S = 24;
/** Where the number of buffers sits in a token's first word. The lowest byte counts the parameters or values. */
export const TOKEN_BUFFERS_S = 8;

/** The result codes. Those of failures have the top bit set. */
export const HsmResult = {
  SUCCESS: 0x00,
  INVALID_TOKEN: 0x81,
  INVALID_PARAMETER: 0x82,
  INVALID_KEY_SIZE: 0x83,
  INVALID_LENGTH: 0x84,
  INVALID_LOCATION: 0x85,
  ACCESS_ERROR: 0x86,
  ALREADY_PROVISIONED: 0x87,
  INVALID_ASSET: 0x88,
  FULL: 0x89,
  INVALID_ADDRESS: 0x8a,
  VERIFY_ERROR: 0x8b,
  UNWRAP_ERROR: 0x8c,
  INVALID_STATE: 0x8d,
  NO_FIRMWARE: 0x8e,
  ABORTED: 0x8f,
  NO_HUK: 0x90,
  NOISE_ALARM: 0x91,
  PANIC: 0x9f,
} as const;

// 0x00 to 0x0f: system
export const OP_BOOT = 0x00;
export const OP_SYSTEM_INFO = 0x01;

// 0x10 to 0x1f: hash, HMAC and random
export const OP_HASH = 0x10;
export const OP_HMAC = 0x11;
export const OP_RANDOM = 0x12;
/** The sources of `OP_RANDOM`, and the most that one token gives. */
export const RANDOM_DRBG = 0;
export const RANDOM_RAW = 1;
export const RANDOM_MAX_BYTES = 0x10000;
export const OP_RESEED = 0x13;

// 0x20 to 0x2f: AES ciphers and MACs
export const OP_AES_CIPHER = 0x20;
export const OP_AES_MAC = 0x21;
export const HsmCipherMode = { ECB: 0, CBC: 1, CTR: 2 } as const;

// 0x30 to 0x3f: AEAD
export const OP_AES_CCM = 0x30;
export const OP_AES_GCM = 0x31;
/** The flags of those two. */
export const AEAD_ENCRYPT = 1;
export const AEAD_LAST = 2;

// 0x40 to 0x4f: public key
export const OP_ECC_MULTIPLY = 0x40;
export const OP_ECC_ADD = 0x41;
export const OP_ECC_CHECK_POINT = 0x42;
export const OP_ECC_SCALARS = 0x43;
export const OP_ECDSA_SIGN = 0x44;
export const OP_ECDSA_VERIFY = 0x45;
export const OP_EDDSA_PUBLIC_KEY = 0x46;
export const OP_EDDSA_SIGN = 0x47;
export const OP_EDDSA_VERIFY = 0x48;
export const OP_EDDSA_CHECK_KEY = 0x49;
export const OP_RSA_PUBLIC = 0x4a;
export const OP_RSA_PRIVATE = 0x4b;
export const OP_RSA_PUBLIC_KEY = 0x4c;
export const OP_DH = 0x4d;
/** The results of a public-key service. A reply's first value is an index into this list. */
export const PK_RESULTS = [
  'valid',
  'mismatch',
  'zero',
  'infinity',
  'notBelowOrder',
  'rNotBelowOrder',
  'sNotBelowOrder',
  'notBelowPrime',
  'offCurve',
  'smallOrder',
] as const;
export type HsmPkResult = (typeof PK_RESULTS)[number];
/** What OP_ECC_SCALARS can do. Its parameter is the index of one. */
export const SCALAR_OPERATIONS = ['compare', 'reduce', 'subtract', 'multiply'] as const;
export const RSA_MAX_PRIVATE_BITS = 3072;
export const RSA_MAX_PUBLIC_BITS = 4096;

// 0x50 to 0x5f: assets
export const OP_ASSET_CREATE = 0x50;
export const OP_ASSET_LOAD = 0x51;
export const OP_ASSET_GENERATE = 0x52;
export const OP_ASSET_GENERATE_RSA = 0x53;
export const OP_ASSET_COPY = 0x54;
export const OP_ASSET_WRAP = 0x55;
export const OP_ASSET_UNWRAP = 0x56;
export const OP_ASSET_DELETE = 0x57;
export const OP_ASSET_INFO = 0x58;
export const OP_ASSET_READ_PUBLIC = 0x59;
export const OP_ASSET_SEARCH = 0x5a;
export const OP_PROVISION_HUK = 0x5b;
export const OP_ASSET_DERIVE = 0x5c;
/** The bit of an asset's policy that lets the host read it. The other bits are the host's own. */
export const ASSET_POLICY_PUBLIC = 0x8000_0000;
/** The only static asset. */
export const HUK_ASSET_NUMBER = 97;
