// Compares the modelled registers, and the constants made from them, with TI's register descriptions.
import { ok } from 'node:assert';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createDevice, readReg } from 'simplelink-ts';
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

function load(root: string, name: string): unknown {
  return JSON.parse(readFileSync(join(root, 'reference', 'registers', 'cc26x2', `${name}.json`), 'utf8'));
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
  return [resets, layouts, constants];
};
