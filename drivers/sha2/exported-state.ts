// The older calls, in which the caller keeps a hash's state. They do not change the handle's own message.
import { checkBytes, checkLength, checkStruct } from '../../hal/core/arguments';
import { exactBytes } from '../cryptoutils/checks';
import { callFailed, type MayBlock, type Steps } from '../framework';
import type { Member } from '../monitors/buffers';
import { checkAlgorithm, Hash } from './back-end';
import { reporting, type Hasher } from './hasher';
import {
  SHA2_OPERATION_TYPE_FINISH_HASH as FINISH,
  SHA2_OPERATION_TYPE_ONE_STEP_HASH as ONE_STEP,
  SHA2_OPERATION_TYPE_PROCESS_HASH as PROCESS,
  SHA2_OPERATION_TYPE_START_HASH as START,
  type SHA2_OperationFinishHash,
  type SHA2_OperationOneStepHash,
  type SHA2_OperationStartHash,
  type SHA2_OperationType,
} from './operations';
import { SHA2_STATUS_ERROR } from './types';

function newHash(fn: string, operation: { readonly hashSize: number }): Hash {
  const { hashSize } = checkStruct(fn, 'operation', operation);
  return new Hash(checkAlgorithm(fn, 'operation.hashSize', hashSize, 'SHA2_HashSize'));
}

/** Exactly the bytes of the caller's state. */
function checkState(fn: string, { algorithm }: Hash, intermediateDigest: unknown): Uint8Array {
  const name = 'operation.intermediateDigest (the whole state, which is longer than a SHA-224 or SHA-384 digest)';
  return exactBytes(fn, name, intermediateDigest, algorithm.stateBytes);
}

/** Rejects a split that is not on a block boundary, where no state could hold the bytes left over. */
function rejectSplit(fn: string, { algorithm }: Hash, name: string, length: number): number | null {
  if (length > 0 && length % algorithm.blockBytes === 0) return null;
  const reason = `${name} is ${length}, and must be one or more whole blocks of ${algorithm.blockBytes} bytes (a block is longer than a digest)`;
  return callFailed(fn, SHA2_STATUS_ERROR, reason);
}

function run(
  fn: string,
  hasher: Hasher,
  operation: object,
  type: SHA2_OperationType,
  members: () => Member[],
  steps: Steps,
): MayBlock<number> {
  return hasher.submit(fn, members, {
    ...reporting(fn, steps),
    callBack: (status) => hasher.callback(status, operation, type),
  });
}

function* absorbInto(state: Uint8Array, hasher: Hasher, hash: Hash, blocks: Uint8Array): Steps {
  yield* hasher.backEnd.absorb(hash, blocks);
  state.set(hash.bytes.subarray(0, state.length));
}

/** Starts a hash, or goes on with one if `resume` is set. */
export function hashBlocks(
  fn: string,
  hasher: Hasher,
  operation: SHA2_OperationStartHash,
  resume: boolean,
): MayBlock<number> {
  const hash = newHash(fn, operation);
  const length = checkLength(fn, 'operation.length', operation.length);
  const blocks = exactBytes(fn, 'operation.message', operation.message, length);
  const state = checkState(fn, hash, operation.intermediateDigest);
  if (resume) {
    hash.bytes.set(state);
    // The true length is not known here, and matters only to the padding.
    hash.length = hash.algorithm.blockBytes;
  }
  const members = (): Member[] => [
    ['operation.message', blocks, 'read'],
    ['operation.intermediateDigest', state, 'written'],
  ];
  return (
    rejectSplit(fn, hash, 'operation.length', length) ??
    run(fn, hasher, operation, resume ? PROCESS : START, members, absorbInto(state, hasher, hash, blocks))
  );
}

export function finishHash(fn: string, hasher: Hasher, operation: SHA2_OperationFinishHash): MayBlock<number> {
  const hash = newHash(fn, operation);
  const length = checkLength(fn, 'operation.segmentLength', operation.segmentLength);
  hash.length = checkLength(fn, 'operation.totalLength', operation.totalLength) - length;
  hash.bytes.set(checkState(fn, hash, operation.intermediateDigest));
  const rest = exactBytes(fn, 'operation.message', operation.message, length);
  const digest = checkBytes(fn, 'operation.finalDigest', operation.finalDigest, hash.algorithm.digestBytes);
  const members = (): Member[] => [
    ['operation.message', rest, 'read'],
    ['operation.finalDigest', digest.subarray(0, hash.algorithm.digestBytes), 'written'],
  ];
  return (
    rejectSplit(fn, hash, 'totalLength less segmentLength', hash.length) ??
    run(fn, hasher, operation, FINISH, members, hasher.backEnd.finish(fn, hash, rest, digest))
  );
}

export function oneStepHash(fn: string, hasher: Hasher, operation: SHA2_OperationOneStepHash): MayBlock<number> {
  const hash = newHash(fn, operation);
  const length = checkLength(fn, 'operation.totalLength', operation.totalLength);
  const message = exactBytes(fn, 'operation.message', operation.message, length);
  const digest = checkBytes(fn, 'operation.digest', operation.digest, hash.algorithm.digestBytes);
  const members = (): Member[] => [
    ['operation.message', message, 'read'],
    ['operation.digest', digest.subarray(0, hash.algorithm.digestBytes), 'written'],
  ];
  return run(fn, hasher, operation, ONE_STEP, members, hasher.backEnd.finish(fn, hash, message, digest));
}
