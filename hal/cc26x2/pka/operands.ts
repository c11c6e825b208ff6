import { SimulatorError } from '../../core/errors';

/** The registers that say where an operation's numbers are. Pointers and lengths count words. */
export interface Vectors {
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;
  readonly aLength: number;
  readonly bLength: number;
  readonly shift: number;
}

/** A number that an operation leaves in the RAM. */
export interface Output {
  readonly pointer: number;
  readonly length: number;
  readonly value: bigint;
}

/** What an operation does when it finishes. */
export interface Outcome {
  readonly cycles: number;
  /** The number that MSW describes. */
  readonly result?: Output;
  /** The number that DIVMSW describes. */
  readonly remainder?: Output;
  /** A point's y. */
  readonly second?: Output;
  readonly compare?: number;
  /** The completion code, for SHIFT. */
  readonly code?: number;
  /** Why the result is not to be relied on, or why there is none. */
  readonly complaint?: string;
}

export function refuse(reason: string): SimulatorError {
  return new SimulatorError('INVALID_ARGUMENT', `PKA: the operation was not started, as ${reason}.`);
}

/** The accelerator's RAM, as little-endian numbers. */
export class Operands {
  constructor(private readonly words: Uint32Array) {}

  read(name: string, pointer: number, length: number): bigint {
    this.checkRoom(name, pointer, length);
    let value = 0n;
    for (let index = pointer + length - 1; index >= pointer; index--) {
      value = (value << 32n) | BigInt(this.words[index] ?? 0);
    }
    return value;
  }

  /** Plans a result, cut to its length. Nothing is written yet. */
  output(name: string, pointer: number, length: number, value: bigint): Output {
    this.checkRoom(name, pointer, length);
    return { pointer, length, value: BigInt.asUintN(32 * length, value) };
  }

  write({ pointer, length, value }: Output): void {
    for (let index = 0, rest = value; index < length; index++, rest >>= 32n) {
      this.words[pointer + index] = Number(BigInt.asUintN(32, rest));
    }
  }

  private checkRoom(name: string, pointer: number, length: number): void {
    if (length === 0) throw refuse(`${name} has a length of 0`);
    if (pointer % 2 !== 0) throw refuse(`${name} starts at word ${pointer}, and pointers must be even`);
    if (pointer + length > this.words.length) {
      throw refuse(`${name} (${length} words at word ${pointer}) runs past the RAM's ${this.words.length} words`);
    }
  }
}

export function bitLength(value: bigint): number {
  return value === 0n ? 0 : value.toString(2).length;
}
