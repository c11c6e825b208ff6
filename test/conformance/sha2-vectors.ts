// The SHA-2 and HMAC vectors through the driver. Each message goes in whole, and again in two parts.
import {
  SHA2_addData,
  SHA2_finalize,
  SHA2_finalizeHmac,
  SHA2_hashData,
  SHA2_hmac,
  SHA2_open,
  SHA2_Params,
  SHA2_setupHmac,
  type SHA2_Handle,
} from 'simplelink-ts';
import { aesKey } from '../support/aes-keys';
import { HASHES, type Caller } from '../support/crypto';
import { runThroughDrivers } from './driver-cases';
import { expectBytes, readVectors, type VectorCase } from './nist-files';
import type { Suite } from './report';

const MONTE_ROUNDS = 1000;

/** Opens the algorithm that the case's section names by its digest size, or else its file by name. */
function open(vector: VectorCase, caller: Caller) {
  const hash = HASHES.find(({ name, size }) =>
    vector.has('L') ? vector.number('L') === size : vector.file.includes(name),
  );
  if (hash === undefined) throw new Error('the algorithm is not named');
  return { handle: SHA2_open(0, SHA2_Params({ ...caller.params, hashType: hash.hashType }))!, size: hash.size };
}

function addInParts(handle: SHA2_Handle, caller: Caller, message: Uint8Array) {
  const cut = Math.floor(message.length / 3);
  for (const part of [message.subarray(0, cut), message.subarray(cut)]) {
    caller.complete(() => SHA2_addData(handle, part, part.length));
  }
}

function runMessage(vector: VectorCase, caller: Caller) {
  const { handle, size } = open(vector, caller);
  const message = vector.bytes('Msg').subarray(0, vector.number('Len') / 8);
  const [whole, parted] = [new Uint8Array(size), new Uint8Array(size)];
  caller.complete(() => SHA2_hashData(handle, message, message.length, whole));
  expectBytes('the one-step digest', whole, vector.bytes('MD'));
  addInParts(handle, caller, message);
  caller.complete(() => SHA2_finalize(handle, parted));
  expectBytes('the segmented digest', parted, vector.bytes('MD'));
}

function runMonte(vector: VectorCase, caller: Caller, seed: Uint8Array) {
  const { handle, size } = open(vector, caller);
  // The last three digests, and room for the next.
  const window = Uint8Array.of(...seed, ...seed, ...seed, ...seed);
  const next = window.subarray(3 * size);
  for (let round = 0; round < MONTE_ROUNDS; round++) {
    caller.complete(() => SHA2_hashData(handle, window, 3 * size, next));
    window.copyWithin(0, size);
  }
  expectBytes('the last digest', next, vector.bytes('MD'));
}

function runHmac(vector: VectorCase, caller: Caller) {
  const { handle, size } = open(vector, caller);
  const [key, message] = [aesKey(vector.bytes('Key'), true), vector.bytes('Msg')];
  const expected = vector.bytes(vector.has('Mac') ? 'Mac' : 'MD');
  const length = vector.has('Tlen') ? vector.number('Tlen') : size;
  const [whole, parted] = [new Uint8Array(size), new Uint8Array(size)];
  caller.complete(() => SHA2_hmac(handle, key, message, message.length, whole));
  expectBytes('the one-step HMAC', whole.subarray(0, length), expected);
  caller.complete(() => SHA2_setupHmac(handle, key));
  addInParts(handle, caller, message);
  caller.complete(() => SHA2_finalizeHmac(handle, parted));
  expectBytes('the segmented HMAC', parted.subarray(0, length), expected);
}

export const sha2Vectors: Suite = (root) => {
  const groups = readVectors(root, 'sha2');
  // A Monte case starts from the group before it: the file's seed, or the last case's digest.
  const seedOf = (vector: VectorCase) => {
    const before = groups[groups.indexOf(vector) - 1]!;
    return before.bytes(before.has('Seed') ? 'Seed' : 'MD');
  };
  return [
    runThroughDrivers(
      'sha2',
      groups.filter((group) => !group.has('Seed')),
      (vector, caller) => (vector.has('Msg') ? runMessage(vector, caller) : runMonte(vector, caller, seedOf(vector))),
    ),
    runThroughDrivers('hmac', readVectors(root, 'hmac'), runHmac),
  ];
};
