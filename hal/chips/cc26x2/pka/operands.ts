import type { Block } from '../../../core/bus/block';
import { RetentionCheck } from '../../../core/diagnostics/retention';
import { SimulatorError } from '../../../core/errors';
import type { WordMemory } from '../../../core/bus/memory';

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
  readonly warning?: string;
}

export function reject(reason: string): SimulatorError {
  return new SimulatorError('INVALID_ARGUMENT', `PKA: the operation was not started, as ${reason}.`);
}

/** The accelerator's RAM, as little-endian numbers. */
export class Operands {
  /** Whether an operation is in progress, so that the words that it reads and writes must be left alone. */
  busy = false;
  private readonly words: Uint32Array;
  /** Marks those words. */
  private readonly claimed: Uint8Array;
  /** Marks the words that lost their value with the power, until they get another. */
  private readonly erased: Uint8Array;
  private readonly retention: RetentionCheck;

  constructor(
    private readonly block: Block,
    memory: WordMemory,
  ) {
    this.words = memory.words;
    this.claimed = new Uint8Array(this.words.length);
    this.erased = new Uint8Array(this.words.length);
    this.retention = new RetentionCheck(block, 'a number in the RAM', 'Write the operands again');
    memory.watcher = (index, write) => this.watch(index, write);
    block.onReset(() => this.losePower());
  }

  /** Gets ready for an operation's `read` and `output` calls. */
  begin(): void {
    this.claimed.fill(0);
  }

  wipe(): void {
    this.words.fill(0);
    this.erased.fill(0);
  }

  read(name: string, pointer: number, length: number): bigint {
    this.claim(name, pointer, length);
    if (this.retention.erased && this.erased.subarray(pointer, pointer + length).includes(1)) this.retention.use();
    let value = 0n;
    for (let index = pointer + length - 1; index >= pointer; index--) {
      value = (value << 32n) | BigInt(this.words[index] ?? 0);
    }
    return value;
  }

  /** Plans a result, cut to its length. Nothing is written yet. */
  output(name: string, pointer: number, length: number, value: bigint): Output {
    this.claim(name, pointer, length);
    return { pointer, length, value: BigInt.asUintN(32 * length, value) };
  }

  write({ pointer, length, value }: Output): void {
    for (let index = 0, rest = value; index < length; index++, rest >>= 32n) {
      this.words[pointer + index] = Number(BigInt.asUintN(32, rest));
      this.erased[pointer + index] = 0;
    }
  }

  private watch(index: number, write: boolean): void {
    if (!write) {
      if (this.erased[index] === 1) this.retention.use();
      return;
    }
    this.erased[index] = 0;
    if (!this.busy || this.claimed[index] === 0) return;
    // Once is enough for a whole number.
    this.claimed.fill(0);
    this.block.diagnose(
      'ENGINE_BUSY',
      `word ${index} of the RAM was written while an operation was using it, which corrupts the result on the chip. Wait until FUNCTION.RUN is clear.`,
    );
  }

  private losePower(): void {
    const { words, erased, retention } = this;
    const held = words.some((word) => word !== 0);
    if (!retention.erased) erased.fill(0);
    retention.lose(held);
    if (!held) return;
    words.forEach((word, index) => {
      if (word !== 0) erased[index] = 1;
    });
    words.fill(0);
  }

  private claim(name: string, pointer: number, length: number): void {
    if (length === 0) throw reject(`${name} has a length of 0`);
    if (pointer % 2 !== 0) throw reject(`${name} starts at word ${pointer}, and pointers must be even`);
    if (pointer + length > this.words.length) {
      throw reject(`${name} (${length} words at word ${pointer}) runs past the RAM's ${this.words.length} words`);
    }
    this.claimed.fill(1, pointer, pointer + length);
  }
}

export function bitLength(value: bigint): number {
  return value === 0n ? 0 : value.toString(2).length;
}
