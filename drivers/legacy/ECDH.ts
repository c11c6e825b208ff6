// When TRNG was in beta, ECDH had one format of key: little-endian, with no prefix. Here that is the default.
import * as today from '../ECDH';
import { initStruct, makeStruct } from '../framework';

export * from '../ECDH';

const format = { keyMaterialEndianness: today.ECDH_LITTLE_ENDIAN_KEY } as const;
const NO_GENERATION = today.ECDH_OperationGeneratePublicKey(format);
const NO_AGREEMENT = today.ECDH_OperationComputeSharedSecret(format);

/** The keys of {@link ECDH_generatePublicKey}. */
export type ECDH_OperationGeneratePublicKey = today.ECDH_OperationGeneratePublicKey;

/** Makes an empty operation for little-endian keys, with any overrides. */
export function ECDH_OperationGeneratePublicKey(
  overrides?: Partial<ECDH_OperationGeneratePublicKey>,
): ECDH_OperationGeneratePublicKey {
  return makeStruct('ECDH_OperationGeneratePublicKey', NO_GENERATION, overrides);
}

/** Empties an operation, and sets it for little-endian keys. */
export function ECDH_OperationGeneratePublicKey_init(operation: ECDH_OperationGeneratePublicKey): void {
  initStruct('ECDH_OperationGeneratePublicKey_init', operation, NO_GENERATION);
}

/** The keys of {@link ECDH_computeSharedSecret}. */
export type ECDH_OperationComputeSharedSecret = today.ECDH_OperationComputeSharedSecret;

/** Makes an empty operation for little-endian keys, with any overrides. */
export function ECDH_OperationComputeSharedSecret(
  overrides?: Partial<ECDH_OperationComputeSharedSecret>,
): ECDH_OperationComputeSharedSecret {
  return makeStruct('ECDH_OperationComputeSharedSecret', NO_AGREEMENT, overrides);
}

/** Empties an operation, and sets it for little-endian keys. */
export function ECDH_OperationComputeSharedSecret_init(operation: ECDH_OperationComputeSharedSecret): void {
  initStruct('ECDH_OperationComputeSharedSecret_init', operation, NO_AGREEMENT);
}
