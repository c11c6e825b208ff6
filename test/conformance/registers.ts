// Compares the registers' reset values, and the exported register constants, with TI's register descriptions.
import { createDevice, readReg, SimulatorError } from 'simplelink-ts';
import * as cc27xx from 'simplelink-ts/cc27xx';
import * as driverlib from 'simplelink-ts/driverlib';
import { powerUp } from '../support/fixture';
import { described, describedCC27xx, same } from './register-data';
import { CaseSet, type Suite } from './report';

/** Each block's clock gates. One that has none is read before anything has been powered up. */
const GATES: Record<string, number[]> = {
  GPT: [
    driverlib.PRCM_PERIPH_TIMER0,
    driverlib.PRCM_PERIPH_TIMER1,
    driverlib.PRCM_PERIPH_TIMER2,
    driverlib.PRCM_PERIPH_TIMER3,
  ],
  CRYPTO: [driverlib.PRCM_PERIPH_CRYPTO],
  TRNG: [driverlib.PRCM_PERIPH_TRNG],
  PKA: [driverlib.PRCM_PERIPH_PKA],
  GPIO: [driverlib.PRCM_PERIPH_GPIO],
  PRCM: [],
  IOC: [],
  EVENT: [],
};

/** Null if the register is not modelled. Each read has a new device, so that it does not see the effect of another. */
function firstRead(address: number, gates: number[]) {
  createDevice();
  if (gates.length > 0) powerUp(...gates);
  try {
    return readReg(address);
  } catch (error) {
    if (error instanceof SimulatorError && error.code === 'BUS_FAULT') return null;
    throw error;
  }
}

function resetValues(root: string) {
  const set = new CaseSet('register reset values');
  for (const [block, gates] of Object.entries(GATES)) {
    const { instances, registers } = described(root, block);
    for (const { name, offset, reset, fields } of registers) {
      // Write-only fields read as 0.
      const writeOnly = fields.reduce((bits, { access, mask }) => (access === 'WO' ? bits | mask : bits), 0);
      for (const [instance, base] of Object.entries(instances)) {
        const value = firstRead(base + offset, gates);
        if (value === null) set.skip(`${block} registers that are not modelled`);
        else set.check(`${instance}, ${name}`, () => same('value read', value, (reset & ~writeOnly) >>> 0));
      }
    }
  }
  return set;
}

/** Those of TI's constants that an entry point exports. The `layouts` suite finds any that is ours alone. */
function constants(title: string, entryPoint: object, theirs: Iterable<[string, number]>) {
  const set = new CaseSet(title);
  for (const [name, value] of theirs) {
    if (name in entryPoint) set.check(name, () => same('constant', Reflect.get(entryPoint, name), value));
  }
  return set;
}

export const registers: Suite = (root) => {
  const cc26x2 = [...Object.keys(GATES), 'ints', 'memmap'].flatMap((file) => [...described(root, file).constants]);
  return [
    resetValues(root),
    constants('register constants', driverlib, cc26x2),
    constants('CC27xx register constants', cc27xx, describedCC27xx(root).constants),
  ];
};
