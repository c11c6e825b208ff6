import type { CryptoKey } from '../cryptoutils/CryptoKey';
import type { ECCParams_CurveParams } from '../cryptoutils/ecc/ECCParams';
import { initStruct, makeStruct } from '../framework';

/** The call was {@link EDDSA_generatePublicKey}. */
export const EDDSA_OPERATION_TYPE_GENERATE_PUBLIC_KEY = 1;
/** The call was {@link EDDSA_sign}. */
export const EDDSA_OPERATION_TYPE_SIGN = 2;
/** The call was {@link EDDSA_verify}. */
export const EDDSA_OPERATION_TYPE_VERIFY = 3;
/** Tells a callback which call has ended. */
export type EDDSA_OperationType =
  | typeof EDDSA_OPERATION_TYPE_GENERATE_PUBLIC_KEY
  | typeof EDDSA_OPERATION_TYPE_SIGN
  | typeof EDDSA_OPERATION_TYPE_VERIFY;

/** The arguments of {@link EDDSA_generatePublicKey}. */
export interface EDDSA_OperationGeneratePublicKey {
  /** Must be {@link ECCParams_Ed25519} on the CC2652R. The CC27xx does not need it. */
  curve: ECCParams_CurveParams | null;
  /** 32 random bytes: RFC 8032's private key, which some libraries call the seed. */
  myPrivateKey: CryptoKey | null;
  /** A blank key of 32 bytes, which gets the encoded point. */
  myPublicKey: CryptoKey | null;
}

const NO_GENERATE_PUBLIC_KEY: EDDSA_OperationGeneratePublicKey = { curve: null, myPrivateKey: null, myPublicKey: null };

/** Makes an empty operation, with any overrides. */
export function EDDSA_OperationGeneratePublicKey(
  overrides?: Partial<EDDSA_OperationGeneratePublicKey>,
): EDDSA_OperationGeneratePublicKey {
  return makeStruct('EDDSA_OperationGeneratePublicKey', NO_GENERATE_PUBLIC_KEY, overrides);
}

/** Empties an operation. */
export function EDDSA_OperationGeneratePublicKey_init(operation: EDDSA_OperationGeneratePublicKey): void {
  initStruct('EDDSA_OperationGeneratePublicKey_init', operation, NO_GENERATE_PUBLIC_KEY);
}

/** The arguments of {@link EDDSA_sign}. */
export interface EDDSA_OperationSign {
  /** Must be {@link ECCParams_Ed25519} on the CC2652R. The CC27xx does not need it. */
  curve: ECCParams_CurveParams | null;
  /** 32 random bytes: RFC 8032's private key, which some libraries call the seed. */
  myPrivateKey: CryptoKey | null;
  /** The private key's own public key. Signing one message under two different ones reveals the private key. */
  myPublicKey: CryptoKey | null;
  /** The message itself: despite the name, do not hash it first. It may be null if the length is 0. */
  preHashedMessage: Uint8Array | null;
  /** How many bytes: any number, 0 included. */
  preHashedMessageLength: number;
  /** Where the signature's first 32 bytes go. */
  R: Uint8Array | null;
  /** Where its last 32 bytes go. */
  S: Uint8Array | null;
}

const NO_SIGN: EDDSA_OperationSign = {
  curve: null,
  myPrivateKey: null,
  myPublicKey: null,
  preHashedMessage: null,
  preHashedMessageLength: 0,
  R: null,
  S: null,
};

/** Makes an empty operation, with any overrides. */
export function EDDSA_OperationSign(overrides?: Partial<EDDSA_OperationSign>): EDDSA_OperationSign {
  return makeStruct('EDDSA_OperationSign', NO_SIGN, overrides);
}

/** Empties an operation. */
export function EDDSA_OperationSign_init(operation: EDDSA_OperationSign): void {
  initStruct('EDDSA_OperationSign_init', operation, NO_SIGN);
}

/** The arguments of {@link EDDSA_verify}. */
export interface EDDSA_OperationVerify {
  /** Must be {@link ECCParams_Ed25519} on the CC2652R. The CC27xx does not need it. */
  curve: ECCParams_CurveParams | null;
  /** The signer's 32 bytes, in RFC 8032's encoding. */
  theirPublicKey: CryptoKey | null;
  /** The message itself: despite the name, do not hash it first. It may be null if the length is 0. */
  preHashedMessage: Uint8Array | null;
  /** How many bytes: any number, 0 included. */
  preHashedMessageLength: number;
  /** The signature's first 32 bytes. */
  R: Uint8Array | null;
  /** Its last 32 bytes. */
  S: Uint8Array | null;
}

const NO_VERIFY: EDDSA_OperationVerify = {
  curve: null,
  theirPublicKey: null,
  preHashedMessage: null,
  preHashedMessageLength: 0,
  R: null,
  S: null,
};

/** Makes an empty operation, with any overrides. */
export function EDDSA_OperationVerify(overrides?: Partial<EDDSA_OperationVerify>): EDDSA_OperationVerify {
  return makeStruct('EDDSA_OperationVerify', NO_VERIFY, overrides);
}

/** Empties an operation. */
export function EDDSA_OperationVerify_init(operation: EDDSA_OperationVerify): void {
  initStruct('EDDSA_OperationVerify_init', operation, NO_VERIFY);
}

/** What a callback is given. Every member is the caller's own struct, and the operation type tells which kind it is. */
export interface EDDSA_Operation {
  /** The struct of {@link EDDSA_generatePublicKey}. */
  readonly generatePublicKey: EDDSA_OperationGeneratePublicKey;
  /** The struct of {@link EDDSA_sign}. */
  readonly sign: EDDSA_OperationSign;
  /** The struct of {@link EDDSA_verify}. */
  readonly verify: EDDSA_OperationVerify;
}
