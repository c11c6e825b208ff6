// What the parts of the CRYPTO block share.
import type { Block, Register } from '../../../core/bus/block';
import { setWordAt, wordAt } from '../../../core/bytes';
import type { CRYPTO_REGISTERS } from '../layout/crypto';

export type CryptoBlock = Block<keyof typeof CRYPTO_REGISTERS>;

export const NO_BYTES: Uint8Array = new Uint8Array(0);

/** Something that ALGSEL can connect to the DMA channels. The sequencer moves the bytes and keeps the time. */
export interface DmaTarget {
  /** What it does with a transfer, for instruments. */
  readonly work: string;
  /** Whether it is an engine that works on the data. */
  readonly computes?: boolean;
  /** The cycles from the end of the input to the result. */
  readonly finishCycles: number;
  /** What it has for channel 1. It takes no input until this has gone. */
  readonly output: Uint8Array;
  /** Whether it has had all the input of its operation. */
  readonly complete: boolean;
  /** Reports a mistake in its set-up, as channel 0 starts. */
  inspect?(): void;
  /** Why it cannot take input, and the fix; null if it can. */
  stallReason(): string | null;
  /** The cycles from the start of channel 0 to the first block. */
  setUpCycles(): number;
  /** How many bytes it takes in one step, of those that are available, when channel 1 has this much room. */
  chunkSize(offered: number, room: number): number;
  cyclesFor(length: number): number;
  /** Processes a step's input, and keeps no reference to it. */
  consume(input: Uint8Array, room: number): void;
  /** Learns that channel 1 has taken the first `length` bytes of the output. */
  delivered(length: number): void;
  /** Ends a complete operation. */
  finish(): void;
  /** Drops an operation that has lost its channels. */
  abandon?(): void;
}

/** What an engine knows of the sequencer. */
export interface DmaControl {
  /** Whether a step of a transfer to or from the target is in progress. */
  serving(target: DmaTarget): boolean;
  /** Takes the next step, if one has become possible. */
  resume(): void;
}

/** A row of registers that holds a byte string, little-endian. */
export class ByteRegisters {
  readonly words: readonly Register[];

  constructor(block: CryptoBlock, names: readonly string[]) {
    this.words = names.map((name) => block.registers[name as keyof typeof CRYPTO_REGISTERS]);
  }

  read(bytes = new Uint8Array(4 * this.words.length)): Uint8Array {
    const { words } = this;
    for (let index = 0; index < words.length; index++) setWordAt(bytes, 4 * index, (words[index] as Register).value);
    return bytes;
  }

  /** Stores the bytes from `start` on, and zeros where they run out. */
  write(bytes: Uint8Array, start = 0): void {
    const { words } = this;
    for (let index = 0; index < words.length; index++) {
      const at = start + 4 * index;
      (words[index] as Register).value = at < bytes.length ? wordAt(bytes, at) : 0;
    }
  }
}

/** The names of a row of registers: `prefix` with 0, 1 and so on. */
export function numbered(prefix: string, count: number): readonly string[] {
  return Array.from({ length: count }, (_, index) => `${prefix}${index}`);
}

/** Reports a read of a result that the engine is still working on. */
export function reportEarlyRead(register: Register, engine: string): void {
  register.block.diagnose(
    'ENGINE_BUSY',
    `${register.rules.name} was read while the ${engine} was busy, so it gave an old value. Wait for the result first.`,
  );
}

/** Undoes a write that a working engine cannot take, and reports it. */
export function rejectWrite(register: Register, previous: number, engine: string): void {
  register.value = previous;
  register.block.diagnose(
    'ENGINE_BUSY',
    `${register.rules.name} was written while the ${engine} was busy, and the write was ignored. Wait for the result first.`,
  );
}
