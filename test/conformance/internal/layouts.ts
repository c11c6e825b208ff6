// Compares the declared register layouts, and the constants made from them, with TI's register descriptions.
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import * as cc27xx from 'simplelink-ts/cc27xx';
import * as driverlib from 'simplelink-ts/driverlib';
import * as crypto from '../../../hal/chips/cc26x2/hw/crypto.generated';
import * as event from '../../../hal/chips/cc26x2/hw/event.generated';
import * as gpio from '../../../hal/chips/cc26x2/hw/gpio.generated';
import * as gpt from '../../../hal/chips/cc26x2/hw/gpt.generated';
import * as ints from '../../../hal/chips/cc26x2/hw/ints.generated';
import * as ioc from '../../../hal/chips/cc26x2/hw/ioc.generated';
import * as memmap from '../../../hal/chips/cc26x2/hw/memmap.generated';
import * as pka from '../../../hal/chips/cc26x2/hw/pka.generated';
import * as prcm from '../../../hal/chips/cc26x2/hw/prcm.generated';
import * as trng from '../../../hal/chips/cc26x2/hw/trng.generated';
import { CRYPTO_LAYOUT } from '../../../hal/chips/cc26x2/layout/crypto';
import { EVENT_LAYOUT } from '../../../hal/chips/cc26x2/layout/event';
import { GPIO_LAYOUT } from '../../../hal/chips/cc26x2/layout/gpio';
import { GPT_LAYOUT } from '../../../hal/chips/cc26x2/layout/gpt';
import { IOC_LAYOUT } from '../../../hal/chips/cc26x2/layout/ioc';
import { PKA_LAYOUT } from '../../../hal/chips/cc26x2/layout/pka';
import { PRCM_LAYOUT } from '../../../hal/chips/cc26x2/layout/prcm';
import { TRNG_LAYOUT } from '../../../hal/chips/cc26x2/layout/trng';
import { fieldsOf, type BlockLayout } from '../../../hal/core/bus/registers';
import { described, describedCC27xx, same } from '../register-data';
import { CaseSet, type Suite } from '../report';

/** The size of the RAM comes from another header. */
const pkaRegisters = Object.fromEntries(Object.entries(pka).filter(([name]) => !name.startsWith('PKA_RAM_')));

const LAYOUTS: Record<string, BlockLayout> = {
  GPT: GPT_LAYOUT,
  CRYPTO: CRYPTO_LAYOUT,
  TRNG: TRNG_LAYOUT,
  PKA: PKA_LAYOUT,
  GPIO: GPIO_LAYOUT,
  PRCM: PRCM_LAYOUT,
  IOC: IOC_LAYOUT,
  EVENT: EVENT_LAYOUT,
};

const CONSTANTS = {
  GPT: gpt,
  CRYPTO: crypto,
  TRNG: trng,
  PKA: pkaRegisters,
  GPIO: gpio,
  PRCM: prcm,
  IOC: ioc,
  EVENT: event,
  ints,
  memmap,
};

function offsetsAndFields(root: string, set: CaseSet) {
  for (const [block, layout] of Object.entries(LAYOUTS)) {
    const { registers } = described(root, block);
    for (const [name, ours] of Object.entries(layout)) {
      const theirs = registers.find((register) => register.name === `${block}_O_${name}`);
      set.check(`${block}.${name}`, () => {
        same('offset', ours.offset, theirs?.offset);
        same('stored reset value', ours.reset ?? 0, theirs?.reset);
        const fields = ours.fields === undefined ? [] : fieldsOf(name, ours);
        const masks = new Map(fields.map(([field, { mask }]) => [`${block}_${name}_${field}`, mask]));
        const expected = new Map(theirs?.fields.map((field) => [field.name, field.mask]));
        for (const field of new Set([...masks.keys(), ...expected.keys()])) {
          same(`mask of ${field}`, masks.get(field), expected.get(field));
        }
      });
    }
  }
}

/** The generated constants that the `registers` suite does not see, as they are not exported or not TI's. */
function otherConstants(root: string, set: CaseSet) {
  for (const [file, ours] of Object.entries(CONSTANTS)) {
    const theirs = described(root, file).constants;
    for (const name of Object.keys(ours)) {
      if (!theirs.has(name)) set.failures.push(`${name}: TI has no such constant`);
      else if (!(name in driverlib)) set.failures.push(`${name}: it is not exported`);
    }
  }

  const { registers, constants: theirs } = describedCC27xx(root);
  const blockOf = (name: string) => name.slice(0, name.indexOf('_'));
  const blocks = new Set(registers.map(({ name }) => blockOf(name)));
  const folder = join(__dirname, '../../../hal/chips/cc27xx/hw');
  const modelled = new Set<string>();
  for (const file of readdirSync(folder).filter((name) => name.endsWith('.generated.ts'))) {
    for (const [name, value] of Object.entries(createRequire(__filename)(join(folder, file)) as object)) {
      modelled.add(name);
      if (name in cc27xx && theirs.has(name)) continue;
      if (/^(ints|memmap)\./.test(file) || blocks.has(blockOf(name))) {
        set.check(name, () => same('constant', value, theirs.get(name)));
      } else if (name.includes('_O_')) set.skip(`${blockOf(name)} registers, which the data does not describe`);
    }
  }
  for (const { name } of registers)
    if (!modelled.has(name)) set.skip(`${blockOf(name)} registers that are not modelled`);
}

export const layouts: Suite = (root) => {
  const set = new CaseSet('register offsets and fields');
  offsetsAndFields(root, set);
  otherConstants(root, set);
  return [set];
};
