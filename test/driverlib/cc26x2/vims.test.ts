import { createDevice, readReg, ref, type Device } from 'simplelink-ts';
import * as dl from 'simplelink-ts/driverlib';
import { psa_its_get, psa_its_set } from 'simplelink-ts/psa';
import { codesOf, errorOf } from '../../support/fixture';

// The numbers are those of TI's vims.h and hw_vims.h.
const BASE = 0x4003_4000;
const [STAT, CTL] = [BASE, BASE + 4];

let device: Device;
beforeEach(() => {
  device = createDevice();
});

test('the cache is on after each reset, as SetupTrimDevice leaves it', () => {
  dl.VIMSModeSet(BASE, dl.VIMS_MODE_OFF);
  device.reset();
  expect([dl.VIMSModeGet(BASE), readReg(CTL)]).toEqual([1, 0x2000_0005]);
});

test('leaving the cache mode takes 1029 cycles, and no other change starts meanwhile', () => {
  dl.VIMSModeSet(BASE, dl.VIMS_MODE_DISABLED);
  const end = device.cycles - 1 + 1029;
  expect([dl.VIMSModeGet(BASE), readReg(STAT)]).toEqual([4, 0xd]);
  dl.VIMSModeSet(BASE, dl.VIMS_MODE_OFF);
  expect(device.diagnostics[0]?.message).toMatch(/ignored.*VIMSModeSafeSet/);
  device.runFor({ cycles: end - 1 - device.cycles });
  expect([dl.VIMSModeGet(BASE), dl.VIMSModeGet(BASE)]).toEqual([4, 0]);
});

test('VIMSModeSafeSet waits for the last change, and for its own if asked', () => {
  dl.VIMSModeSafeSet(BASE, dl.VIMS_MODE_OFF, false);
  expect(dl.VIMSModeGet(BASE)).toBe(4);
  dl.VIMSModeSafeSet(BASE, dl.VIMS_MODE_ENABLED, false);
  dl.VIMSModeSafeSet(BASE, dl.VIMS_MODE_OFF, true);
  expect([dl.VIMSModeGet(BASE), codesOf(device)]).toEqual([3, []]);
});

test('the line buffers and the configuration have their own bits', () => {
  dl.VIMSLineBufDisable(BASE);
  dl.VIMSConfigure(BASE, true, false);
  expect([readReg(STAT), readReg(CTL)]).toEqual([0x31, 0x2000_0039]);
  dl.VIMSLineBufEnable(BASE);
  expect(readReg(STAT)).toBe(0x1);
});

test('a wrong base or mode fails an ASSERT', () => {
  expect(errorOf(() => dl.VIMSModeGet(0)).code).toBe('ASSERT_FAILED');
  expect(errorOf(() => dl.VIMSModeSet(BASE, dl.VIMS_MODE_CHANGING)).code).toBe('ASSERT_FAILED');
});

test.each([
  ['nothing', false, null, /^$/],
  ['both', true, true, /^$/],
  ['only the line buffers', true, null, /^[^|]*the cache was on[^|]*$/],
  ['only the cache', false, true, /^[^|]*VIMSLineBufDisable[^|]*$/],
  ['both, without waiting', true, false, /^[^|]*still changing/],
])('a flash write after switching off %s', (_, buffers, blocking, told) => {
  if (buffers) dl.VIMSLineBufDisable(BASE);
  if (blocking !== null) dl.VIMSModeSafeSet(BASE, dl.VIMS_MODE_DISABLED, blocking);
  dl.FlashProgram(new Uint8Array(64), 0x20000, 64);
  expect(device.diagnostics.map(({ message }) => message).join('|')).toMatch(told);
});

test('the record store writes with the cache and the line buffers off, and switches them on again', () => {
  const seen = new Set<number>();
  let control = readReg(CTL);
  device.onRegisterWrite((address, value) => {
    if (address === CTL) control = value;
    if (address === dl.FLASH_BASE + dl.FLASH_O_FSM_EXECUTE) seen.add(control & 0x33);
  });
  expect(psa_its_set(1n, 1, Uint8Array.of(7), 0)).toBe(0);
  expect([[...seen], readReg(STAT), codesOf(device)]).toEqual([[0x30], 0x1, []]);
});

test("a user's own model of VIMS takes the place of ours", () => {
  dl.VIMSModeGet(BASE);
  device.attach({ name: 'MINE', base: BASE, registers: { STAT: { offset: 0, reset: 3 }, CTL: { offset: 4 } } });
  expect(dl.VIMSModeGet(BASE)).toBe(3);
  expect([psa_its_set(1n, 1, Uint8Array.of(7), 0), psa_its_get(1n, 0, 1, new Uint8Array(1), ref(0))]).toEqual([0, 0]);
});
