// Replays recorded call sequences, and compares what driverlib writes and returns with what TI's C does.
import { ok } from 'node:assert';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createDevice } from 'simplelink-ts';
import * as driverlib from 'simplelink-ts/driverlib';
import { fromHex, powerUp } from '../support/bench';
import { CaseSet, type Suite } from './report';

type Argument = number | boolean | null | { bytes?: string; words?: number[]; outBytes?: number; outWords?: number };
/** A null value stands for any. */
type Write = [address: number, value: number | null];

interface Step {
  fn: string;
  args: Argument[];
  writes: Write[];
  returns?: number | boolean;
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
};

/** The recordings leave out the processor's own registers, which start here. */
const SYSTEM_REGISTERS = 0xe000_0000;

function toValue(argument: Argument) {
  if (argument === null || typeof argument !== 'object') return argument;
  if (argument.bytes !== undefined) return fromHex(argument.bytes);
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
  const writes: Write[] = [];
  device.onRegisterWrite((address, value) => {
    if (address < SYSTEM_REGISTERS) writes.push([address, value]);
  });

  for (const [index, { fn, args, writes: expected, returns, ...unchecked }] of steps.entries()) {
    const where = `step ${index + 1}, ${fn}`;
    // A claim that is not understood must not pass for one that holds.
    ok(Object.keys(unchecked).length === 0, `${where}: there is no rule for ${Object.keys(unchecked).join(', ')}`);
    const call = (driverlib as Record<string, unknown>)[fn];
    ok(typeof call === 'function', `${where}: it is not exported`);

    const result: unknown = call(...args.map(toValue));
    const seen = writes
      .splice(0)
      .map(([address, value], at): Write => [address, expected[at]?.[1] === null ? null : value]);
    ok(show(seen) === show(expected), `${where}: wrote ${show(seen)}, not ${show(expected)}`);
    if (returns !== undefined) ok(result === returns, `${where}: returned ${String(result)}, not ${returns}`);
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
  for (const { module } of cases) if (!(module in MODULES)) sets.at(-1)?.skip(`the ${module} module is not ported`);
  return sets;
};
