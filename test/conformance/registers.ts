// Compares the modelled registers, and the constants made from them, with TI's register descriptions.
import { ok } from 'node:assert';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { createDevice, readReg } from 'simplelink-ts';
import * as cc27xx from 'simplelink-ts/cc27xx';
import * as driverlib from 'simplelink-ts/driverlib';
import * as crypto from '../../hal/cc26x2/hw/crypto.generated';
import * as event from '../../hal/cc26x2/hw/event.generated';
import * as gpio from '../../hal/cc26x2/hw/gpio.generated';
import * as gpt from '../../hal/cc26x2/hw/gpt.generated';
import * as ints from '../../hal/cc26x2/hw/ints.generated';
import * as ioc from '../../hal/cc26x2/hw/ioc.generated';
import * as memmap from '../../hal/cc26x2/hw/memmap.generated';
import * as pka from '../../hal/cc26x2/hw/pka.generated';
import * as prcm from '../../hal/cc26x2/hw/prcm.generated';
import * as trng from '../../hal/cc26x2/hw/trng.generated';
import { CRYPTO_LAYOUT } from '../../hal/cc26x2/layout/crypto';
import { EVENT_LAYOUT } from '../../hal/cc26x2/layout/event';
import { GPIO_LAYOUT } from '../../hal/cc26x2/layout/gpio';
import { GPT_LAYOUT } from '../../hal/cc26x2/layout/gpt';
import { IOC_LAYOUT } from '../../hal/cc26x2/layout/ioc';
import { PKA_LAYOUT } from '../../hal/cc26x2/layout/pka';
import { PRCM_LAYOUT } from '../../hal/cc26x2/layout/prcm';
import { TRNG_LAYOUT } from '../../hal/cc26x2/layout/trng';
import { fieldsOf, type BlockLayout } from '../../hal/core/registers';
import { powerUp } from '../support/bench';
import { CaseSet, type Suite } from './report';

interface Field {
  name: string;
  mask: number;
  shift: number;
  access: string;
  values?: Record<string, number>;
}

interface Register {
  name: string;
  offset: number;
  reset: number;
  fields: Field[];
}

interface Description {
  instances: Record<string, number>;
  registers: Register[];
}

/** The size of the RAM comes from another header. */
const pkaRegisters = Object.fromEntries(Object.entries(pka).filter(([name]) => !name.startsWith('PKA_RAM_')));

/** Each block's layout and constants. One that has no clock gate is read before anything has been powered up. */
const BLOCKS: Record<string, { layout: BlockLayout; constants: object; gates?: number[] }> = {
  GPT: {
    layout: GPT_LAYOUT,
    constants: gpt,
    gates: [
      driverlib.PRCM_PERIPH_TIMER0,
      driverlib.PRCM_PERIPH_TIMER1,
      driverlib.PRCM_PERIPH_TIMER2,
      driverlib.PRCM_PERIPH_TIMER3,
    ],
  },
  CRYPTO: { layout: CRYPTO_LAYOUT, constants: crypto, gates: [driverlib.PRCM_PERIPH_CRYPTO] },
  TRNG: { layout: TRNG_LAYOUT, constants: trng, gates: [driverlib.PRCM_PERIPH_TRNG] },
  PKA: { layout: PKA_LAYOUT, constants: pkaRegisters, gates: [driverlib.PRCM_PERIPH_PKA] },
  GPIO: { layout: GPIO_LAYOUT, constants: gpio, gates: [driverlib.PRCM_PERIPH_GPIO] },
  PRCM: { layout: PRCM_LAYOUT, constants: prcm },
  IOC: { layout: IOC_LAYOUT, constants: ioc },
  EVENT: { layout: EVENT_LAYOUT, constants: event },
};

/** TI's header puts this at bit 32, outside the word. Its driverlib uses bit 3, and so do we. */
const CORRECTIONS: Record<string, Partial<Field>> = { CRYPTO_ALGSEL_HASH_SHA_512: { mask: 8, shift: 3 } };

function load(root: string, name: string, family = 'cc26x2'): unknown {
  return JSON.parse(readFileSync(join(root, 'reference', 'registers', family, `${name}.json`), 'utf8'));
}

function same(what: string, actual: unknown, expected: number | undefined) {
  ok(expected !== undefined, `TI has no such ${what}`);
  const shown = typeof actual === 'number' ? `0x${actual.toString(16)}` : String(actual);
  ok(actual === expected, `the ${what} is ${shown}, not 0x${expected.toString(16)}`);
}

/** Every constant that TI's header makes of a register. */
function* constantsOf({ name, offset, fields }: Register): Generator<[string, number]> {
  yield [name, offset];
  for (const { name: field, mask, shift, values = {} } of fields) {
    const width = mask.toString(2).length - shift;
    yield [`${field}_M`, mask];
    yield [`${field}_S`, shift];
    if (width > 1) yield [`${field}_W`, width];
    else yield* Object.entries({ [field]: mask, [`${field}_BITN`]: shift });
    yield* Object.entries(values);
  }
}

function checkConstants(set: CaseSet, ours: object, theirs: Map<string, number>) {
  for (const name of Object.keys(ours)) {
    set.check(name, () => same('constant', (driverlib as Record<string, unknown>)[name], theirs.get(name)));
  }
}

/**
 * Checks every constant that is generated from a CC27xx layout, and so its offsets and fields. TI's descriptions of
 * this chip have no reset values.
 */
function cc27xxConstants(root: string): CaseSet {
  const set = new CaseSet('CC27xx register constants');
  const theirs = new Map<string, number>();
  const offsets: string[] = [];
  for (const file of readdirSync(join(root, 'reference', 'registers', 'cc27xx'))) {
    const listing = load(root, file.replace('.json', ''), 'cc27xx') as Partial<Description> & {
      constants?: { name: string; value: number }[];
    };
    for (const { name, value } of listing.constants ?? []) theirs.set(name, value);
    for (const register of listing.registers ?? []) {
      offsets.push(register.name);
      for (const [name, value] of constantsOf(register)) theirs.set(name, value);
    }
  }

  const blockOf = (name: string) => name.slice(0, name.indexOf('_'));
  const described = new Set(offsets.map(blockOf));
  const folder = join(__dirname, '..', '..', 'hal', 'cc27xx', 'hw');
  const modelled = new Set<string>();
  for (const file of readdirSync(folder).filter((name) => name.endsWith('.generated.ts'))) {
    for (const [name, value] of Object.entries(createRequire(__filename)(join(folder, file)) as object)) {
      modelled.add(name);
      if (/^(ints|memmap)\./.test(file) || described.has(blockOf(name))) {
        set.check(name, () => same('constant', (cc27xx as Record<string, unknown>)[name] ?? value, theirs.get(name)));
      } else if (name.includes('_O_')) set.skip(`${blockOf(name)} registers, which the data does not describe`);
    }
  }
  for (const name of offsets) if (!modelled.has(name)) set.skip(`${blockOf(name)} registers that are not modelled`);
  return set;
}

export const registers: Suite = (root) => {
  const resets = new CaseSet('register reset values');
  const layouts = new CaseSet('register offsets and fields');
  const constants = new CaseSet('register constants');

  for (const [block, { layout, constants: exported, gates }] of Object.entries(BLOCKS)) {
    const { instances, registers: described } = load(root, block) as Description;
    for (const field of described.flatMap(({ fields }) => fields)) Object.assign(field, CORRECTIONS[field.name]);
    checkConstants(constants, exported, new Map(described.flatMap((register) => [...constantsOf(register)])));
    for (const { name } of described) {
      if (!(name.replace(`${block}_O_`, '') in layout)) resets.skip(`${block} registers that are not modelled`);
    }

    for (const [name, ours] of Object.entries(layout)) {
      const theirs = described.find((register) => register.name === `${block}_O_${name}`);
      layouts.check(`${block}.${name}`, () => {
        same('offset', ours.offset, theirs?.offset);
        same('stored reset value', ours.reset ?? 0, theirs?.reset);
        const fields = ours.fields === undefined ? [] : fieldsOf(name, ours);
        const masks = new Map(fields.map(([field, { mask }]) => [`${block}_${name}_${field}`, mask]));
        const expected = new Map(theirs?.fields.map((field) => [field.name, field.mask]));
        for (const field of new Set([...masks.keys(), ...expected.keys()])) {
          same(`mask of ${field}`, masks.get(field), expected.get(field));
        }
      });
      if (theirs === undefined) continue;

      // Write-only fields read as 0. A fresh device for each, so that no read sees the effect of another.
      const writeOnly = theirs.fields.reduce((bits, { access, mask }) => (access === 'WO' ? bits | mask : bits), 0);
      for (const [instance, base] of Object.entries(instances)) {
        resets.check(`${instance}.${name}`, () => {
          createDevice();
          if (gates) powerUp(...gates);
          same('value read', readReg(base + theirs.offset), (theirs.reset & ~writeOnly) >>> 0);
        });
      }
    }
  }

  for (const [file, exported] of Object.entries({ ints, memmap })) {
    const listed = (load(root, file) as { constants: { name: string; value: number }[] }).constants;
    checkConstants(constants, exported, new Map(listed.map(({ name, value }) => [name, value])));
  }
  return [resets, layouts, constants, cc27xxConstants(root)];
};
