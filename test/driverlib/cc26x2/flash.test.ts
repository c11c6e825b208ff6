import { createDevice, HWREGB, HWREGH, readFlash, readReg, writeReg, type Device } from 'simplelink-ts';
import * as lib from 'simplelink-ts/driverlib';
import { codesOf, errorOf, fromHex, toHex } from '../../support/fixture';

const program = (address: number, text: string) => lib.FlashProgram(fromHex(text), address, text.length / 2);
const read = (address: number, length: number) => toHex(readFlash(address, length));

let device: Device;
beforeEach(() => {
  device = createDevice();
});

function microsOf(action: () => unknown) {
  const start = device.micros;
  action();
  return device.micros - start;
}

test('the flash has 352 KB in sectors of 8 KB, and starts erased', () => {
  expect([lib.FlashSizeGet(), lib.FlashSectorSizeGet()]).toEqual([352 * 1024, 8192]);
  expect(readReg(352 * 1024 - 4)).toBe(0xffffffff);
  expect(errorOf(() => readReg(352 * 1024)).code).toBe('BUS_FAULT');
  expect(errorOf(() => readFlash(352 * 1024 - 1, 2)).code).toBe('BUS_FAULT');
});

test('bytes programmed across a sector boundary can be read at any width, after a reset too', () => {
  expect(program(0x1ffd, '0102030405')).toBe(lib.FAPI_STATUS_SUCCESS);
  device.reset();
  expect(read(0x1ffc, 7)).toBe('ff0102030405ff');
  expect([readReg(0x1ffc), HWREGH(0x2000).value, HWREGB(0x1ffe).value]).toEqual([0x030201ff, 0x0504, 2]);
  expect(device.diagnostics).toEqual([]);
  createDevice();
  expect(read(0x1ffd, 1)).toBe('ff');
});

test('bits only go from 1 to 0, and asking for more gives a diagnostic', () => {
  program(0x2000, 'f0f0');
  program(0x2000, '30ff');
  expect(device.diagnostics).toEqual([]);
  expect(program(0x2000, '1f')).toBe(lib.FAPI_STATUS_SUCCESS);
  expect(read(0x2000, 2)).toBe('10f0');
  expect(codesOf(device)).toEqual(['HARDWARE_MISUSE']);
});

test('a plain write faults', () => {
  expect(errorOf(() => writeReg(0x100, 0)).message).toMatch(/FlashProgram/);
  expect(read(0x100, 4)).toBe('ffffffff');
});

test('an erase takes 10 ms and clears one sector, and a word takes 21.6 us', () => {
  const perWord = microsOf(() => lib.FlashProgram(new Uint8Array(8200), 0x1ffc, 8200)) / 2050;
  expect(perWord).toBeCloseTo(21.6, 0);
  expect(microsOf(() => lib.FlashSectorErase(0x2000)) / 1000).toBeCloseTo(10, 2);
  expect(read(0x1fff, 8194)).toBe(`00${'ff'.repeat(8192)}00`);
});

test('a reset in the middle of an erase leaves it half done', () => {
  program(0, '0000');
  expect(device.runMain(() => lib.FlashSectorErase(0), { ms: 5.5 })).toBe(false);
  expect(lib.FlashCheckFsmForReady()).toBe(lib.FAPI_STATUS_FSM_BUSY);
  device.reset();
  expect(lib.FlashCheckFsmForReady()).toBe(lib.FAPI_STATUS_FSM_READY);
  expect(['0000', 'ffff']).not.toContain(read(0, 2));
});

test.each([0x2000, 0x42000])('protection of the sector at %i lasts until a reset, or beyond once saved', (sector) => {
  lib.FlashProtectionSet(sector, lib.FLASH_WRITE_PROTECT);
  lib.FlashProtectionSet(sector, lib.FLASH_NO_PROTECT);
  expect([program(sector, '00'), lib.FlashSectorErase(sector)]).toEqual([4, 4]);
  expect(lib.FlashCheckFsmForError()).toBe(lib.FAPI_STATUS_FSM_ERROR);
  expect([program(sector - 1, '00'), read(sector - 1, 2)]).toEqual([lib.FAPI_STATUS_SUCCESS, '00ff']);
  device.reset();
  expect(lib.FlashProtectionGet(sector)).toBe(lib.FLASH_NO_PROTECT);

  lib.FlashProtectionSet(sector, lib.FLASH_WRITE_PROTECT);
  expect(lib.FlashProtectionSave(sector)).toBe(lib.FAPI_STATUS_SUCCESS);
  device.reset();
  expect(lib.FlashProtectionGet(sector)).toBe(lib.FLASH_WRITE_PROTECT);
  lib.FlashSectorErase(0x56000);
  expect(read(0x56000 + lib.CCFG_O_BL_CONFIG, 20)).toBe('ffffffc5ffffffffc5ffffffc5c5c5ffc5c5c5ff');
  device.reset();
  expect(lib.FlashProtectionGet(sector)).toBe(lib.FLASH_NO_PROTECT);
});

test.each([
  ['an erase inside a sector', () => lib.FlashSectorErase(4)],
  ['an erase past the end', () => lib.FlashSectorErase(0x58000)],
  ['a write that passes the end', () => program(0x57fff, '0000')],
])('%s fails its ASSERT, or with those off gives a status', (_, call) => {
  expect(errorOf(call).code).toBe('ASSERT_FAILED');
  createDevice({ driverlibDebug: false });
  expect(call()).toBe(lib.FAPI_STATUS_INCORRECT_DATABUFFER_LENGTH);
  expect(read(0x57fff, 1)).toBe('ff');
});

test('a bad buffer is rejected', () => {
  expect(errorOf(() => lib.FlashProgram(new Uint8Array(1), 0, 2)).code).toBe('BUFFER_TOO_SHORT');
  expect(errorOf(() => lib.FlashProgram([0] as never, 0, 1)).code).toBe('INVALID_ARGUMENT');
});

test('the end of a command sets a flag, and interrupts while that is enabled', () => {
  const handler = jest.fn(() => lib.FlashIntClear(lib.FLASH_INT_FSM_DONE));
  lib.FlashIntRegister(handler);
  lib.FlashIntEnable(lib.FLASH_INT_FSM_DONE);
  lib.FlashSectorErase(0);
  expect(lib.FlashIntStatus()).toBe(0);
  lib.FlashIntDisable(lib.FLASH_INT_FSM_DONE);
  lib.FlashSectorErase(0);
  expect(lib.FlashIntStatus()).toBe(lib.FLASH_INT_FSM_DONE);
  expect(handler).toHaveBeenCalledTimes(1);
});

test('the power mode reads back as it was set', () => {
  expect(lib.FlashPowerModeGet()).toBe(lib.FLASH_PWR_ACTIVE_MODE);
  for (const mode of [lib.FLASH_PWR_DEEP_STDBY_MODE, lib.FLASH_PWR_OFF_MODE, lib.FLASH_PWR_ACTIVE_MODE]) {
    lib.FlashPowerModeSet(mode, 20, 20);
    expect(lib.FlashPowerModeGet()).toBe(mode);
  }
});

test('the state machine ignores commands while it is locked', () => {
  writeReg(lib.FLASH_BASE + lib.FLASH_O_FSM_CMD, lib.FAPI_ERASE_SECTOR);
  expect(readReg(lib.FLASH_BASE + lib.FLASH_O_FSM_CMD)).toBe(0);
  expect(codesOf(device)).toEqual(['HARDWARE_MISUSE']);
});
