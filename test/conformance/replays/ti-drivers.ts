// Makes recorded driver calls, and compares statuses, callbacks and buffers with what TI's C drivers gave for them.
import { createHash } from 'node:crypto';
import * as sdk from 'simplelink-ts';
import { fromHex, toHex } from '../../support/fixture';
import { CaseSet, type Suite } from '../report';
import { callExport, eachStep, expectSame, readRecords } from './records';

/** A string is the name of a variable or of an export, or `@` and the name of a callback. */
type Operand = string | number | boolean | null;

type Step =
  | [kind: 'bytes', name: string, hex: string]
  | [kind: 'ramp', name: string, length: number, first: number]
  | [kind: 'zeros' | 'noise', name: string, length: number]
  | [kind: 'key' | 'blank', name: string, buffer: string]
  | [kind: 'struct', name: string, type: string, members: Record<string, Operand>]
  | [kind: 'open', name: string, fn: string, ...args: Operand[]]
  | [kind: 'call', fn: string, ...args: Operand[]]
  | [kind: 'settle', us: number];

interface Sequence {
  id: string;
  /** Each is a `Step`, followed by `{ want }` if its result was recorded. */
  steps: unknown[][];
}

/** The record has a digest in place of a longer buffer. */
const LONGEST_IN_HEX = 140;

function asRecorded(bytes: Uint8Array) {
  if (bytes.length <= LONGEST_IN_HEX) return toHex(bytes);
  return `sha256:${toHex(createHash('sha256').update(bytes).digest().subarray(0, 16))}`;
}

/** The firmware of one sequence. */
class Program {
  // The seed that the records were made with.
  readonly device = sdk.createDevice({ seed: 1 });
  private readonly variables = new Map<string, unknown>();
  /** The buffers, and the keys' encodings, as they were last reported. */
  private readonly reported = new Map<string, string | number>();
  private readonly callbacks: unknown[][] = [];

  run(step: Step): unknown {
    switch (step[0]) {
      case 'bytes':
        return this.watch(step[1], fromHex(step[2]));
      case 'ramp': {
        const [, name, length, first] = step;
        const ramp = new Uint8Array(length).map((_, at) => first + at * 7 + Math.floor(at / 256));
        return this.watch(name, ramp);
      }
      case 'zeros':
        return this.watch(step[1], new Uint8Array(step[2]));
      case 'noise':
        return this.variables.set(step[1], new Uint8Array(step[2]));
      case 'key':
      case 'blank': {
        const [key, material] = [sdk.CryptoKey(), this.valueOf(step[2]) as Uint8Array];
        const init = step[0] === 'key' ? sdk.CryptoKeyPlaintext_initKey : sdk.CryptoKeyPlaintext_initBlankKey;
        init(key, material, material.length);
        return this.watch(step[1], key);
      }
      case 'struct': {
        const members = Object.entries(step[3]).map(([member, operand]) => [member, this.valueOf(operand)]);
        return this.variables.set(step[1], callExport(sdk, step[2], Object.fromEntries(members)));
      }
      case 'open': {
        const [, name, ...call] = step;
        const handle = this.run(['call', ...call]);
        if (handle === null) return false;
        this.variables.set(name, handle);
        return true;
      }
      case 'call': {
        const [, fn, ...args] = step;
        return callExport(sdk, fn, ...args.map((operand) => this.valueOf(operand)));
      }
      case 'settle':
        this.device.runFor({ us: step[1] });
        return { callbacks: this.callbacks.splice(0), changed: this.changes() };
      default:
        throw new Error('there is no rule for this kind of step');
    }
  }

  private valueOf(operand: Operand): unknown {
    if (typeof operand !== 'string') return operand;
    if (operand.startsWith('@')) return this.callback(operand.slice(1));
    const value: unknown = this.variables.get(operand) ?? Reflect.get(sdk, operand);
    if (value === undefined) throw new Error(`${operand} is neither a variable nor an export`);
    return value;
  }

  /** The record has each callback's status, and its fourth argument too if its name ends in `+`. */
  private callback(name: string) {
    return (...[, status, , fourth]: unknown[]) => {
      this.callbacks.push([name, status, ...(name.endsWith('+') && fourth !== undefined ? [fourth] : [])]);
    };
  }

  private watch(name: string, value: Uint8Array | sdk.CryptoKey) {
    this.variables.set(name, value);
    this.reported.set(name, this.stateOf(name));
    return value;
  }

  private stateOf(name: string) {
    const value = this.variables.get(name) as Uint8Array | sdk.CryptoKey;
    return value instanceof Uint8Array ? asRecorded(value) : value.encoding;
  }

  private changes() {
    const states = [...this.reported.keys()].map((name) => [name, this.stateOf(name)] as const);
    const changed = states.filter(([name, state]) => state !== this.reported.get(name));
    for (const [name, state] of changed) this.reported.set(name, state);
    return Object.fromEntries(changed);
  }
}

function replay({ steps }: Sequence) {
  const program = new Program();
  eachStep(
    steps,
    (step) => step.filter((part) => typeof part === 'string').join(' '),
    (step) => {
      const last = step.at(-1);
      if (typeof last !== 'object' || last === null || !('want' in last)) program.run(step as Step);
      else expectSame('the result', program.run(step.slice(0, -1) as Step), last.want);
    },
  );
  program.device.close();
}

export const tiDriverCalls: Suite = (root) => {
  const sets = new Map<string, CaseSet>();
  for (const sequence of readRecords<Sequence>(root, 'driver-calls.jsonl')) {
    const driver = sequence.id.replace(/-\d+$/, '');
    if (!sets.has(driver)) sets.set(driver, new CaseSet(`TI's ${driver}`));
    sets.get(driver)!.check(sequence.id, () => replay(sequence));
  }
  return [...sets.values()];
};
