import { HWREG, HWREGB, HWREGBITW, HWREGH, readReg, writeReg } from 'simplelink-ts';
import * as pm from 'simplelink-ts/pokemon-mini';
import { codesOf, errorOf } from '../../../support/fixture';
import { mini, peek, poke } from './fixture';

test('each address is a register of its own, and an access takes one cycle of 4 MHz', () => {
  const device = mini();
  poke(pm.TMR1_PRE_H, 0x1a5);
  expect([pm.TMR1_PRE_L, pm.TMR1_PRE_H, pm.TMR1_PVT_L].map(peek)).toEqual([0xff, 0xa5, 0]);
  expect(device.micros).toBe(1);
});

test('HWREGH is two bytes in one cycle, low first, at any address', () => {
  const device = mini();
  const writes: number[][] = [];
  device.onRegisterWrite((address, value) => writes.push([address, value, device.cycles]));
  HWREGH(0x2033).value = 0x10a5;
  expect(writes).toEqual([
    [0x2033, 0xa5, 0],
    [0x2034, 0x10, 0],
  ]);
  expect([HWREGH(0x2033).value, device.cycles]).toEqual([0x10a5, 2]);
});

test('a pair whose second byte is missing writes nothing', () => {
  mini();
  expect(errorOf(() => (HWREGH(pm.TMR3_OSC).value = 1)).code).toBe('BUS_FAULT');
  expect(peek(pm.TMR3_OSC)).toBe(0);
});

test.each([
  ['readReg', () => readReg(pm.TMR1_CTRL)],
  ['writeReg', () => writeReg(pm.TMR1_CTRL, 0)],
  ['HWREG', () => HWREG(pm.TMR1_CTRL).value],
  ['HWREGBITW', () => (HWREGBITW(pm.TMR1_CTRL, 2).value = 1)],
])('%s says to use HWREGB', (_, access) => {
  mini();
  expect(errorOf(access)).toMatchObject({ code: 'NOT_SIMULATED', message: expect.stringContaining('HWREGB') });
});

test('a count cannot be written, and bits that do not exist read as 0', () => {
  const device = mini();
  poke(pm.TMR1_CNT_L, 5);
  poke(pm.TMR2_OSC, 0xff);
  expect([peek(pm.TMR1_CNT_L), peek(pm.TMR2_OSC), ...codesOf(device)]).toEqual([0, 3, 'READ_ONLY_WRITE']);
});

test("a user's peripheral has byte registers too", () => {
  const device = mini();
  const audio = device.attach({ name: 'AUD', base: 0x2070, registers: { CTRL: { offset: 0 }, VOL: { offset: 1 } } });
  HWREGB(0x2071).value = 3;
  expect([audio.registers.CTRL.value, audio.registers.VOL.value]).toEqual([0, 3]);
  for (const wide of [{ reset: 0x100 }, { fields: { F: 0x180 } }]) {
    const attach = () => device.attach({ name: 'X', base: 0x2081, registers: { R: { offset: 0, ...wide } } });
    expect(errorOf(attach).message).toMatch(/a byte on this chip/);
  }
});
