// One case of Mbed TLS's PSA test suites, and the reader of their data files.
import { equal } from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Board_init, createDevice, type Device } from 'simplelink-ts';
import { psa_crypto_init } from 'simplelink-ts/psa';
import { fromHex } from '../../support/fixture';
import { CHIP } from '../../support/chip';
import { evaluate } from './expressions';

export class Skip extends Error {}

export const UNSUPPORTED = 'needs an algorithm or key type that is not supported';
export const EXTENSION = 'uses an Mbed TLS extension';
export const INTERNAL = "tests Mbed TLS's internals";
export const MOCK_DRIVER = "needs Mbed TLS's mock opaque driver";

/** Ends a case that is not for this implementation. The reason is a heading in the report, so keep to a few. */
export function skip(reason: string): never {
  throw new Skip(reason);
}

export class PsaCase {
  private next = 0;

  constructor(
    readonly title: string,
    readonly dependencies: readonly string[],
    readonly fn: string,
    readonly fields: readonly string[],
  ) {}

  /** Whether every argument has been taken. */
  get exhausted() {
    return this.next === this.fields.length;
  }

  /** The next argument as it is written, without its quotes. */
  text() {
    const field = this.fields[this.next++];
    if (field === undefined) throw new Error(`${this.fn} has only ${this.fields.length} arguments`);
    return field.replace(/^"|"$/g, '');
  }

  bytes() {
    return fromHex(this.text());
  }

  /** The next argument as an integer. Statuses and a literal -1 are negative. */
  int(names?: Record<string, unknown>) {
    return evaluate(this.text(), names);
  }
}

/** Runs a case on a fresh device, after `psa_crypto_init`. It must take all of the case's arguments. */
export type Handler = (c: PsaCase) => void;

export function expectStatus(actual: number, expected = 0) {
  equal(actual, expected, `the status is ${actual}, not ${expected}`);
}

export const VOLATILE_SLOTS = 256;

let device: Device;

function boot() {
  Board_init({ KeyStore_config: { volatileSlots: VOLATILE_SLOTS, flashKB: 16 } });
  expectStatus(psa_crypto_init());
}

/** Makes the device for a case, with PSA ready. */
export function start(seed: string) {
  device = createDevice({ chip: CHIP, seed });
  boot();
}

/** Cycles the power of the case's device, and makes PSA ready again. */
export function restart() {
  device.reset();
  boot();
}

export function readCases(path: string) {
  return readFileSync(path, 'utf8')
    .split(/\r?\n\s*\n/)
    .map((block) => block.split(/\r?\n/).filter((line) => line.trim() !== '' && !line.startsWith('#')))
    .filter((lines) => lines.length > 0)
    .map(([title = '', ...rest]) => {
      const dependencies =
        rest
          .find((line) => line.startsWith('depends_on:'))
          ?.split(':')
          .slice(1) ?? [];
      const [fn = '', ...fields] = rest
        .at(-1)!
        .split(/(?<!\\):/)
        .map((field) => field.trim())
        .filter(Boolean);
      return new PsaCase(title, dependencies, fn, fields);
    });
}
