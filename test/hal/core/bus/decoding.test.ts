// The bus remembers which register an address led to. None of that may show.
import fc from 'fast-check';
import { createDevice, readReg, writeReg } from 'simplelink-ts';
import * as dl from 'simplelink-ts/driverlib';
import { errorOf, powerUp } from '../../../support/fixture';

const BASE = 0x5000_0000;

test('thousands of registers, used in any order, each keep their own value', () => {
  const COUNT = 3000;
  const registers = Object.fromEntries(Array.from({ length: COUNT }, (_, n) => [`R${n}`, { offset: 4 * n }]));
  const accesses = fc.array(fc.nat(COUNT - 1), { minLength: 300, maxLength: 600 });
  fc.assert(
    fc.property(accesses, (indices) => {
      createDevice().attach({ name: 'WIDE', base: BASE, registers });
      const last = new Map(indices.map((index, turn) => [index, turn + 1]));
      indices.forEach((index, turn) => writeReg(BASE + 4 * index, turn + 1));
      expect(indices.map((index) => readReg(BASE + 4 * index))).toEqual(indices.map((index) => last.get(index)));
    }),
    { numRuns: 10 },
  );
});

test('a register that has been used faults once its clock stops, and so does an address inside it', () => {
  createDevice();
  powerUp(dl.PRCM_PERIPH_TIMER0);
  const address = dl.GPT0_BASE + dl.GPT_O_TAILR;
  writeReg(address, readReg(address));
  expect(errorOf(() => readReg(address + 1)).code).toBe('BUS_FAULT');
  dl.PRCMPowerDomainOff(dl.PRCM_DOMAIN_PERIPH);
  expect([errorOf(() => readReg(address)).code, errorOf(() => writeReg(address, 1)).code]).toEqual([
    'UNCLOCKED_ACCESS',
    'UNCLOCKED_ACCESS',
  ]);
});

test("a RAM's first word is still its own after another has been used", () => {
  createDevice();
  powerUp(dl.PRCM_PERIPH_PKA);
  for (const word of [0, 1, 0, 1]) writeReg(dl.PKA_RAM_BASE + 4 * word, 10 + word);
  expect([0, 1, 0].map((word) => readReg(dl.PKA_RAM_BASE + 4 * word))).toEqual([10, 11, 10]);
});

test('a block may lie in the gaps of another, but not on its registers', () => {
  const device = createDevice();
  device.attach({ name: 'OUTER', base: BASE, registers: { A: { offset: 0, reset: 1 }, C: { offset: 8, reset: 3 } } });
  device.attach({ name: 'INNER', base: BASE + 4, registers: { B: { offset: 0, reset: 2 } } });
  expect([0, 4, 8].map((offset) => readReg(BASE + offset))).toEqual([1, 2, 3]);
  const clash = () => device.attach({ name: 'LATE', base: BASE - 4, registers: { D: { offset: 12 } } });
  expect(errorOf(clash).message).toMatch(/LATE\.D .* overlaps OUTER\.C/);
});

test('two devices do not share what they have decoded', () => {
  const devices = [1, 2].map((reset) => {
    const device = createDevice();
    device.attach({ name: 'OWN', base: BASE, registers: { ID: { offset: 0, reset } } });
    return device;
  });
  expect([...devices, ...devices].map((device) => device.use(() => readReg(BASE)))).toEqual([1, 2, 1, 2]);
});
