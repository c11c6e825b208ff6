// When TRNG was in beta, ECDH had one format of key: little-endian, with no prefix. Here that is the default.
import * as current from '../ECDH';
import { initStruct, makeStruct } from '../framework';

export * from '../ECDH';

const format = { keyMaterialEndianness: current.ECDH_LITTLE_ENDIAN_KEY } as const;
const NO_GENERATION = current.ECDH_OperationGeneratePublicKey(format);
const NO_AGREEMENT = current.ECDH_OperationComputeSharedSecret(format);

/** The keys of {@link ECDH_generatePublicKey}. */
export type ECDH_OperationGeneratePublicKey = current.ECDH_OperationGeneratePublicKey;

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
export type ECDH_OperationComputeSharedSecret = current.ECDH_OperationComputeSharedSecret;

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
