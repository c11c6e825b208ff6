// What the portable SHA2 driver asks of a chip.
import { checkEnum } from '../../hal/core/arguments';
import { SimulatorError } from '../../hal/core/errors';
import type { CryptoKey } from '../cryptoutils/CryptoKey';
import type { HsmKey } from '../cryptoutils/encodings';
import type { Accelerator, Steps } from '../framework';
import type { SHA2_HashType } from './types';

/** The sizes of one member of the family. */
export interface Algorithm {
  readonly type: SHA2_HashType;
  readonly blockBytes: number;
  readonly digestBytes: number;
  /** The two truncated members need more than a digest to resume from. */
  readonly stateBytes: number;
}

const ALGORITHMS = [
  { type: 0, blockBytes: 64, digestBytes: 28, stateBytes: 32 },
  { type: 1, blockBytes: 64, digestBytes: 32, stateBytes: 32 },
  { type: 2, blockBytes: 128, digestBytes: 48, stateBytes: 64 },
  { type: 3, blockBytes: 128, digestBytes: 64, stateBytes: 64 },
] as const satisfies readonly Algorithm[];
const TYPES = ALGORITHMS.map(({ type }) => type);
export const SHA512: Algorithm = ALGORITHMS[3];

/** Checks a member of the enum called `type`: `SHA2_HashType` or `SHA2_HashSize`, which have the same values. */
export function checkAlgorithm(fn: string, name: string, value: unknown, type: string): Algorithm {
  return ALGORITHMS[checkEnum(fn, name, value, type, TYPES)];
}

/** A hash that has taken in whole blocks only. */
export class Hash {
  /** The state, laid out as a digest is. It is meaningless while `length` is 0. */
  readonly bytes = new Uint8Array(64);
  /** How many bytes it has taken in. */
  length = 0;

  constructor(public algorithm: Algorithm) {}

  clear(): void {
    this.bytes.fill(0);
    this.length = 0;
  }
}

/** Thrown by a step that the accelerator rejects. */
export class HashFailure extends SimulatorError {
  constructor(readonly reason: string) {
    super('INVALID_STATE', `A hash could not be computed, as ${reason}.`);
  }
}

/** The work on one message. */
export interface HashSteps {
  /** Takes in one or more whole blocks. */
  absorb(hash: Hash, blocks: Uint8Array): Steps;
  /** Takes in the rest of the message, of any length, and writes the digest. `hash` cannot be used again. */
  finish(fn: string, hash: Hash, rest: Uint8Array, digest: Uint8Array): Steps;
}

export interface HashBackEnd extends HashSteps {
  /** The current device's accelerator. */
  readonly accelerator: () => Accelerator;
  /** The steps that make an HMAC of a message, on a chip that does the padding itself. `hash` starts empty. */
  hmac?(key: HsmKey): HashSteps;
  /** Reports an HMAC key that works here, and that TI's driver cannot use. */
  warnOfKey?(fn: string, key: CryptoKey): void;
  /** Likewise for the number of bytes that one call gives the accelerator. */
  warnOfLength?(fn: string, length: number): void;
  /** Does no work, but ends as work does, so that a callback still comes from the interrupt. */
  signal(): Steps;
}
