// Replays recorded call sequences, and compares what driverlib writes and returns with what TI's C does.
import { ok } from 'node:assert';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createDevice, readReg, ref, type Ref } from 'simplelink-ts';
import * as driverlib from 'simplelink-ts/driverlib';
import { fromHex, powerUp, toHex } from '../support/fixture';
import { CaseSet, type Suite } from './report';

type Argument =
  number | boolean | null | { bytes?: string; words?: number[]; outBytes?: number; outWords?: number; ref?: number };
/** A null value stands for any. */
type Write = [address: number, value: number | null];

interface Step {
  fn: string;
  args: Argument[];
  writes: Write[];
  returns?: number | boolean;
  /** What the pointer arguments hold afterwards. */
  refs?: number[];
  /** How the PKA's RAM begins afterwards. */
  pkaRam?: string;
}

interface Case {
  name: string;
  module: string;
  steps: Step[];
}

const { PRCM_PERIPH_TIMER0, PRCM_PERIPH_TIMER1, PRCM_PERIPH_TIMER2, PRCM_PERIPH_TIMER3 } = driverlib;

/** The modules that are replayed, and the blocks that each needs. */
const MODULES: Record<string, number[]> = {
  timer: [PRCM_PERIPH_TIMER0, PRCM_PERIPH_TIMER1, PRCM_PERIPH_TIMER2, PRCM_PERIPH_TIMER3],
  aes: [driverlib.PRCM_PERIPH_CRYPTO],
  sha2: [driverlib.PRCM_PERIPH_CRYPTO],
  trng: [driverlib.PRCM_PERIPH_TRNG],
  pka: [driverlib.PRCM_PERIPH_PKA],
};

const { PKA_RAM_BASE, PKA_RAM_TOT_BYTE_SIZE } = driverlib;

/** The recordings leave out the processor's own registers, and the PKA's RAM. */
const isRecorded = (address: number) =>
  address < 0xe000_0000 && (address < PKA_RAM_BASE || address >= PKA_RAM_BASE + PKA_RAM_TOT_BYTE_SIZE);

function readPkaRam(bytes: number) {
  const words = Uint32Array.from({ length: Math.ceil(bytes / 4) }, (_, index) => readReg(PKA_RAM_BASE + 4 * index));
  return toHex(new Uint8Array(words.buffer, 0, bytes));
}

function toValue(argument: Argument) {
  if (argument === null || typeof argument !== 'object') return argument;
  if (argument.bytes !== undefined) return fromHex(argument.bytes);
  if (argument.ref !== undefined) return ref(argument.ref);
  if (argument.words !== undefined) return Uint32Array.from(argument.words);
  if (argument.outBytes !== undefined) return new Uint8Array(argument.outBytes);
  if (argument.outWords !== undefined) return new Uint32Array(argument.outWords);
  throw new Error(`there is no rule for the argument ${JSON.stringify(argument)}`);
}

const show = (writes: Write[]) =>
  writes.map(([address, value]) => `${address.toString(16)}=${value?.toString(16) ?? 'any'}`).join(' ');

function replay({ steps }: Case, blocks: number[]) {
  const device = createDevice({ seed: 0 });
  powerUp(...blocks);
  driverlib.IntMasterDisable();
  // The PKA is busy for a moment after its reset.
  device.runFor({ us: 1 });
  const writes: Write[] = [];
  device.onRegisterWrite((address, value) => {
    if (isRecorded(address)) writes.push([address, value]);
  });

  for (const [index, { fn, args, writes: expected, returns, refs, pkaRam, ...unchecked }] of steps.entries()) {
    const where = `step ${index + 1}, ${fn}`;
    // A claim that is not understood must not pass for one that holds.
    ok(Object.keys(unchecked).length === 0, `${where}: there is no rule for ${Object.keys(unchecked).join(', ')}`);
    const call = (driverlib as Record<string, unknown>)[fn];
    ok(typeof call === 'function', `${where}: it is not exported`);

    const values = args.map(toValue);
    const result: unknown = call(...values);
    const seen = writes
      .splice(0)
      .map(([address, value], at): Write => [address, expected[at]?.[1] === null ? null : value]);
    ok(show(seen) === show(expected), `${where}: wrote ${show(seen)}, not ${show(expected)}`);
    if (returns !== undefined) ok(result === returns, `${where}: returned ${String(result)}, not ${returns}`);
    const pointers = values.filter(
      (value): value is Ref<number> => typeof value === 'object' && value !== null && 'value' in value,
    );
    const held = pointers.map(({ value }) => value).join();
    if (refs !== undefined) ok(held === refs.join(), `${where}: its pointers hold ${held}, not ${refs.join()}`);
    if (pkaRam !== undefined) ok(readPkaRam(pkaRam.length / 2) === pkaRam, `${where}: the PKA's RAM differs`);
  }
}

export const driverlibWrites: Suite = (root) => {
  const lines = readFileSync(join(root, 'reference', 'driverlib-writes.jsonl'), 'utf8')
    .trim()
    .split('\n');
  const cases = lines.map((line) => JSON.parse(line) as Case);
  const sets = Object.entries(MODULES).map(([module, blocks]) => {
    const set = new CaseSet(`driverlib ${module}`);
    for (const item of cases) if (item.module === module) set.check(item.name, () => replay(item, blocks));
    return set;
  });
  for (const { module } of cases)
    if (!(module in MODULES)) throw new Error(`There is no rule for the ${module} module.`);
  return sets;
};
