import type { CryptoKey } from '../cryptoutils/CryptoKey';
import type { ECCParams_CurveParams } from '../cryptoutils/ecc/ECCParams';
import { initStruct, makeStruct } from '../framework';

/** The call was {@link ECJPAKE_roundOneGenerateKeys}. */
export const ECJPAKE_OPERATION_TYPE_ROUND_ONE_GENERATE_KEYS = 1;
/** The call was {@link ECJPAKE_generateZKP}. */
export const ECJPAKE_OPERATION_TYPE_GENERATE_ZKP = 2;
/** The call was {@link ECJPAKE_verifyZKP}. */
export const ECJPAKE_OPERATION_TYPE_VERIFY_ZKP = 3;
/** The call was {@link ECJPAKE_roundTwoGenerateKeys}. */
export const ECJPAKE_OPERATION_TYPE_ROUND_TWO_GENERATE_KEYS = 4;
/** The call was {@link ECJPAKE_computeSharedSecret}. */
export const ECJPAKE_OPERATION_TYPE_COMPUTE_SHARED_SECRET = 5;
/** Tells a callback which call has ended. */
export type ECJPAKE_OperationType =
  | typeof ECJPAKE_OPERATION_TYPE_ROUND_ONE_GENERATE_KEYS
  | typeof ECJPAKE_OPERATION_TYPE_GENERATE_ZKP
  | typeof ECJPAKE_OPERATION_TYPE_VERIFY_ZKP
  | typeof ECJPAKE_OPERATION_TYPE_ROUND_TWO_GENERATE_KEYS
  | typeof ECJPAKE_OPERATION_TYPE_COMPUTE_SHARED_SECRET;

/** The arguments of {@link ECJPAKE_roundOneGenerateKeys}. */
export interface ECJPAKE_OperationRoundOneGenerateKeys {
  /** A short Weierstrass curve with a cofactor of 1. Thread uses {@link ECCParams_NISTP256}. */
  curve: ECCParams_CurveParams | null;
  /** A random scalar, x1. */
  myPrivateKey1: CryptoKey | null;
  /** A random scalar, x2. Keep it until the secret is computed. */
  myPrivateKey2: CryptoKey | null;
  /** Gets the point `x1 * G`. */
  myPublicKey1: CryptoKey | null;
  /** Gets the point `x2 * G`. */
  myPublicKey2: CryptoKey | null;
  /** A random scalar, v1, for the proof of x1 alone. */
  myPrivateV1: CryptoKey | null;
  /** A random scalar, v2, for the proof of x2 alone. */
  myPrivateV2: CryptoKey | null;
  /** Gets the point `v1 * G`. */
  myPublicV1: CryptoKey | null;
  /** Gets the point `v2 * G`. */
  myPublicV2: CryptoKey | null;
}

const NO_ROUND_ONE: ECJPAKE_OperationRoundOneGenerateKeys = {
  curve: null,
  myPrivateKey1: null,
  myPrivateKey2: null,
  myPublicKey1: null,
  myPublicKey2: null,
  myPrivateV1: null,
  myPrivateV2: null,
  myPublicV1: null,
  myPublicV2: null,
};

/** Makes an empty operation, with any overrides. */
export function ECJPAKE_OperationRoundOneGenerateKeys(
  overrides?: Partial<ECJPAKE_OperationRoundOneGenerateKeys>,
): ECJPAKE_OperationRoundOneGenerateKeys {
  return makeStruct('ECJPAKE_OperationRoundOneGenerateKeys', NO_ROUND_ONE, overrides);
}

/** Empties an operation. */
export function ECJPAKE_OperationRoundOneGenerateKeys_init(operation: ECJPAKE_OperationRoundOneGenerateKeys): void {
  initStruct('ECJPAKE_OperationRoundOneGenerateKeys_init', operation, NO_ROUND_ONE);
}

/** The arguments of {@link ECJPAKE_generateZKP}. */
export interface ECJPAKE_OperationGenerateZKP {
  /** A short Weierstrass curve with a cofactor of 1. Thread uses {@link ECCParams_NISTP256}. */
  curve: ECCParams_CurveParams | null;
  /** The scalar that you prove you know. */
  myPrivateKey: CryptoKey | null;
  /** The proof's random scalar. Using one twice reveals the private key. */
  myPrivateV: CryptoKey | null;
  /** The challenge, big-endian and of the curve's length: a hash of the generator, V, the public key and the prover's name. */
  hash: Uint8Array | null;
  /** Where the response goes, big-endian and of the curve's length. */
  r: Uint8Array | null;
}

const NO_GENERATE_ZKP: ECJPAKE_OperationGenerateZKP = {
  curve: null,
  myPrivateKey: null,
  myPrivateV: null,
  hash: null,
  r: null,
};

/** Makes an empty operation, with any overrides. */
export function ECJPAKE_OperationGenerateZKP(
  overrides?: Partial<ECJPAKE_OperationGenerateZKP>,
): ECJPAKE_OperationGenerateZKP {
  return makeStruct('ECJPAKE_OperationGenerateZKP', NO_GENERATE_ZKP, overrides);
}

/** Empties an operation. */
export function ECJPAKE_OperationGenerateZKP_init(operation: ECJPAKE_OperationGenerateZKP): void {
  initStruct('ECJPAKE_OperationGenerateZKP_init', operation, NO_GENERATE_ZKP);
}

/** The arguments of {@link ECJPAKE_verifyZKP}. */
export interface ECJPAKE_OperationVerifyZKP {
  /** A short Weierstrass curve with a cofactor of 1. Thread uses {@link ECCParams_NISTP256}. */
  curve: ECCParams_CurveParams | null;
  /** Null in round one, for the curve's own. In round two, `theirNewGenerator`. */
  theirGenerator: CryptoKey | null;
  /** The point whose scalar the peer claims to know. */
  theirPublicKey: CryptoKey | null;
  /** The proof's point, V. */
  theirPublicV: CryptoKey | null;
  /** The challenge, big-endian and of the curve's length: a hash of the generator, V, the public key and the prover's name. */
  hash: Uint8Array | null;
  /** The peer's response, big-endian. Pad a short one with leading zeros to the curve's length. */
  r: Uint8Array | null;
}

const NO_VERIFY_ZKP: ECJPAKE_OperationVerifyZKP = {
  curve: null,
  theirGenerator: null,
  theirPublicKey: null,
  theirPublicV: null,
  hash: null,
  r: null,
};

/** Makes an empty operation, with any overrides. */
export function ECJPAKE_OperationVerifyZKP(
  overrides?: Partial<ECJPAKE_OperationVerifyZKP>,
): ECJPAKE_OperationVerifyZKP {
  return makeStruct('ECJPAKE_OperationVerifyZKP', NO_VERIFY_ZKP, overrides);
}

/** Empties an operation. */
export function ECJPAKE_OperationVerifyZKP_init(operation: ECJPAKE_OperationVerifyZKP): void {
  initStruct('ECJPAKE_OperationVerifyZKP_init', operation, NO_VERIFY_ZKP);
}

/** The arguments of {@link ECJPAKE_roundTwoGenerateKeys}. */
export interface ECJPAKE_OperationRoundTwoGenerateKeys {
  /** A short Weierstrass curve with a cofactor of 1. Thread uses {@link ECCParams_NISTP256}. */
  curve: ECCParams_CurveParams | null;
  /** Round one's x2. */
  myPrivateKey2: CryptoKey | null;
  /** Your first point from round one, X1. */
  myPublicKey1: CryptoKey | null;
  /** Your second, X2. */
  myPublicKey2: CryptoKey | null;
  /** The peer's first point, X3, once its proof has been verified. */
  theirPublicKey1: CryptoKey | null;
  /** The peer's second, X4, likewise. */
  theirPublicKey2: CryptoKey | null;
  /** The password, of 1 to 256 bytes, which is read as a big-endian number. */
  preSharedSecret: CryptoKey | null;
  /** Gets `X1 + X2 + X3`, with which to verify the peer's next proof. */
  theirNewGenerator: CryptoKey | null;
  /** Gets `X1 + X3 + X4`, the generator of your next proof. */
  myNewGenerator: CryptoKey | null;
  /** Gets the scalar x2 times the password. */
  myCombinedPrivateKey: CryptoKey | null;
  /** Gets that scalar times `myNewGenerator`, to send. */
  myCombinedPublicKey: CryptoKey | null;
  /** A fresh random scalar, for this round's proof. */
  myPrivateV: CryptoKey | null;
  /** Gets `myPrivateV` times `myNewGenerator`, to send. */
  myPublicV: CryptoKey | null;
}

const NO_ROUND_TWO: ECJPAKE_OperationRoundTwoGenerateKeys = {
  curve: null,
  myPrivateKey2: null,
  myPublicKey1: null,
  myPublicKey2: null,
  theirPublicKey1: null,
  theirPublicKey2: null,
  preSharedSecret: null,
  theirNewGenerator: null,
  myNewGenerator: null,
  myCombinedPrivateKey: null,
  myCombinedPublicKey: null,
  myPrivateV: null,
  myPublicV: null,
};

/** Makes an empty operation, with any overrides. */
export function ECJPAKE_OperationRoundTwoGenerateKeys(
  overrides?: Partial<ECJPAKE_OperationRoundTwoGenerateKeys>,
): ECJPAKE_OperationRoundTwoGenerateKeys {
  return makeStruct('ECJPAKE_OperationRoundTwoGenerateKeys', NO_ROUND_TWO, overrides);
}

/** Empties an operation. */
export function ECJPAKE_OperationRoundTwoGenerateKeys_init(operation: ECJPAKE_OperationRoundTwoGenerateKeys): void {
  initStruct('ECJPAKE_OperationRoundTwoGenerateKeys_init', operation, NO_ROUND_TWO);
}

/** The arguments of {@link ECJPAKE_computeSharedSecret}. */
export interface ECJPAKE_OperationComputeSharedSecret {
  /** A short Weierstrass curve with a cofactor of 1. Thread uses {@link ECCParams_NISTP256}. */
  curve: ECCParams_CurveParams | null;
  /** The scalar that round two wrote. */
  myCombinedPrivateKey: CryptoKey | null;
  /** The peer's point from round two, once its proof has been verified. */
  theirCombinedPublicKey: CryptoKey | null;
  /** The peer's second point from round one. */
  theirPublicKey2: CryptoKey | null;
  /** Round one's x2. */
  myPrivateKey2: CryptoKey | null;
  /** Gets a point, from which to derive the session key. */
  sharedSecret: CryptoKey | null;
}

const NO_COMPUTE_SHARED_SECRET: ECJPAKE_OperationComputeSharedSecret = {
  curve: null,
  myCombinedPrivateKey: null,
  theirCombinedPublicKey: null,
  theirPublicKey2: null,
  myPrivateKey2: null,
  sharedSecret: null,
};

/** Makes an empty operation, with any overrides. */
export function ECJPAKE_OperationComputeSharedSecret(
  overrides?: Partial<ECJPAKE_OperationComputeSharedSecret>,
): ECJPAKE_OperationComputeSharedSecret {
  return makeStruct('ECJPAKE_OperationComputeSharedSecret', NO_COMPUTE_SHARED_SECRET, overrides);
}

/** Empties an operation. */
export function ECJPAKE_OperationComputeSharedSecret_init(operation: ECJPAKE_OperationComputeSharedSecret): void {
  initStruct('ECJPAKE_OperationComputeSharedSecret_init', operation, NO_COMPUTE_SHARED_SECRET);
}

/** What a callback is given. Every member is the caller's own struct, and the operation type tells which kind it is. */
export interface ECJPAKE_Operation {
  /** The struct of {@link ECJPAKE_roundOneGenerateKeys}. */
  readonly generateRoundOneKeys: ECJPAKE_OperationRoundOneGenerateKeys;
  /** The struct of {@link ECJPAKE_generateZKP}. */
  readonly generateZKP: ECJPAKE_OperationGenerateZKP;
  /** The struct of {@link ECJPAKE_verifyZKP}. */
  readonly verifyZKP: ECJPAKE_OperationVerifyZKP;
  /** The struct of {@link ECJPAKE_roundTwoGenerateKeys}. */
  readonly generateRoundTwoKeys: ECJPAKE_OperationRoundTwoGenerateKeys;
  /** The struct of {@link ECJPAKE_computeSharedSecret}. */
  readonly computeSharedSecret: ECJPAKE_OperationComputeSharedSecret;
}
