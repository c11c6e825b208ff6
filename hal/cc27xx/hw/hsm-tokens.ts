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
  PANIC: 0x9f,
} as const;

// 0x00 to 0x0f: system
export const OP_BOOT = 0x00;
export const OP_SYSTEM_INFO = 0x01;

// 0x10 to 0x1f: hash, HMAC and random

// 0x20 to 0x2f: AES ciphers and MACs

// 0x30 to 0x3f: AEAD

// 0x40 to 0x4f: public key

// 0x50 to 0x5f: assets
