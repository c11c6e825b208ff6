// The structs of the older calls, in which the caller and not the handle keeps the state of a hash.
import { initStruct, makeStruct } from '../framework';

/** Selects SHA-224 in an operation struct. */
export const SHA2_HASH_SIZE_224 = 0;
/** Selects SHA-256 in an operation struct. */
export const SHA2_HASH_SIZE_256 = 1;
/** Selects SHA-384 in an operation struct. */
export const SHA2_HASH_SIZE_384 = 2;
/** Selects SHA-512 in an operation struct. */
export const SHA2_HASH_SIZE_512 = 3;
/** A member of the SHA-2 family. It applies to one call, and leaves the handle's hash type alone. */
export type SHA2_HashSize =
  typeof SHA2_HASH_SIZE_224 | typeof SHA2_HASH_SIZE_256 | typeof SHA2_HASH_SIZE_384 | typeof SHA2_HASH_SIZE_512;

/** The call was {@link SHA2_startHash} or {@link SHA2_setupHmac}. */
export const SHA2_OPERATION_TYPE_START_HASH = 1;
/** The call was {@link SHA2_processHash} or {@link SHA2_addData}. */
export const SHA2_OPERATION_TYPE_PROCESS_HASH = 2;
/** The call was {@link SHA2_finishHash}, {@link SHA2_finalize} or {@link SHA2_finalizeHmac}. */
export const SHA2_OPERATION_TYPE_FINISH_HASH = 3;
/** The call was {@link SHA2_oneStepHash}, {@link SHA2_hashData} or {@link SHA2_hmac}. */
export const SHA2_OPERATION_TYPE_ONE_STEP_HASH = 4;
/** Tells a callback which call has ended. */
export type SHA2_OperationType =
  | typeof SHA2_OPERATION_TYPE_START_HASH
  | typeof SHA2_OPERATION_TYPE_PROCESS_HASH
  | typeof SHA2_OPERATION_TYPE_FINISH_HASH
  | typeof SHA2_OPERATION_TYPE_ONE_STEP_HASH;

const NO_ONE_STEP: SHA2_OperationOneStepHash = { hashSize: 0, totalLength: 0, message: null, digest: null };
const NO_BLOCKS: SHA2_OperationStartHash = { hashSize: 0, length: 0, message: null, intermediateDigest: null };
const NO_FINISH: SHA2_OperationFinishHash = {
  hashSize: 0,
  segmentLength: 0,
  totalLength: 0,
  message: null,
  intermediateDigest: null,
  finalDigest: null,
};

/** A whole message, for {@link SHA2_oneStepHash}. */
export interface SHA2_OperationOneStepHash {
  /** The algorithm. An empty struct has {@link SHA2_HASH_SIZE_224}. */
  hashSize: SHA2_HashSize;
  /** How many bytes: any number, 0 included. */
  totalLength: number;
  /** The message. */
  message: Uint8Array | null;
  /** Where the digest goes. */
  digest: Uint8Array | null;
}

/** Makes an empty operation, with any overrides. */
export function SHA2_OperationOneStepHash(overrides?: Partial<SHA2_OperationOneStepHash>): SHA2_OperationOneStepHash {
  return makeStruct('SHA2_OperationOneStepHash', NO_ONE_STEP, overrides);
}

/** Empties an operation. */
export function SHA2_OperationOneStepHash_init(operation: SHA2_OperationOneStepHash): void {
  initStruct('SHA2_OperationOneStepHash_init', operation, NO_ONE_STEP);
}

/** The first blocks of a message, for {@link SHA2_startHash}. */
export interface SHA2_OperationStartHash {
  /** The algorithm. An empty struct has {@link SHA2_HASH_SIZE_224}. */
  hashSize: SHA2_HashSize;
  /** How many bytes: whole blocks of 64, or of 128 for SHA-384 and SHA-512, and not 0. */
  length: number;
  /** The blocks. */
  message: Uint8Array | null;
  /** Where the state goes: 32 bytes for SHA-224 and SHA-256, and 64 for SHA-384 and SHA-512. */
  intermediateDigest: Uint8Array | null;
}

/** Makes an empty operation, with any overrides. */
export function SHA2_OperationStartHash(overrides?: Partial<SHA2_OperationStartHash>): SHA2_OperationStartHash {
  return makeStruct('SHA2_OperationStartHash', NO_BLOCKS, overrides);
}

/** Empties an operation. */
export function SHA2_OperationStartHash_init(operation: SHA2_OperationStartHash): void {
  initStruct('SHA2_OperationStartHash_init', operation, NO_BLOCKS);
}

/** Further blocks of a message, for {@link SHA2_processHash}. */
export interface SHA2_OperationProcessHash {
  /** The algorithm that the hash was started with. */
  hashSize: SHA2_HashSize;
  /** How many bytes: whole blocks of 64, or of 128 for SHA-384 and SHA-512, and not 0. */
  length: number;
  /** The blocks. */
  message: Uint8Array | null;
  /** The state from the call before, which is replaced. */
  intermediateDigest: Uint8Array | null;
}

/** Makes an empty operation, with any overrides. */
export function SHA2_OperationProcessHash(overrides?: Partial<SHA2_OperationProcessHash>): SHA2_OperationProcessHash {
  return makeStruct('SHA2_OperationProcessHash', NO_BLOCKS, overrides);
}

/** Empties an operation. */
export function SHA2_OperationProcessHash_init(operation: SHA2_OperationProcessHash): void {
  initStruct('SHA2_OperationProcessHash_init', operation, NO_BLOCKS);
}

/** The end of a message, for {@link SHA2_finishHash}. */
export interface SHA2_OperationFinishHash {
  /** The algorithm that the hash was started with. */
  hashSize: SHA2_HashSize;
  /** How many bytes are left: any number, 0 included. */
  segmentLength: number;
  /** The length of the whole message, these bytes included. */
  totalLength: number;
  /** The bytes that are left. */
  message: Uint8Array | null;
  /** The state from the call before. */
  intermediateDigest: Uint8Array | null;
  /** Where the digest goes. It may be `intermediateDigest` itself. */
  finalDigest: Uint8Array | null;
}

/** Makes an empty operation, with any overrides. */
export function SHA2_OperationFinishHash(overrides?: Partial<SHA2_OperationFinishHash>): SHA2_OperationFinishHash {
  return makeStruct('SHA2_OperationFinishHash', NO_FINISH, overrides);
}

/** Empties an operation. */
export function SHA2_OperationFinishHash_init(operation: SHA2_OperationFinishHash): void {
  initStruct('SHA2_OperationFinishHash_init', operation, NO_FINISH);
}

/**
 * What a callback is given. Every member is the caller's own struct, and the operation type tells which kind it is.
 * After a call that takes no struct, every member is null.
 */
export interface SHA2_Operation {
  /** The struct of {@link SHA2_startHash}. */
  readonly startHash: SHA2_OperationStartHash | null;
  /** The struct of {@link SHA2_processHash}. */
  readonly processHash: SHA2_OperationProcessHash | null;
  /** The struct of {@link SHA2_finishHash}. */
  readonly finishHash: SHA2_OperationFinishHash | null;
  /** The struct of {@link SHA2_oneStepHash}. */
  readonly oneStepHash: SHA2_OperationOneStepHash | null;
}
