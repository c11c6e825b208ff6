import { createDevice, HWREG, HWREGB, readFlash, readReg, writeReg, type Device } from 'simplelink-ts';
import * as c from 'simplelink-ts/cc27xx';
import { errorOf } from '../../support/fixture';
import { flashImage, overwriteFlash } from '../../support/flash';

const RESERVED = 0xe8000;
const DATA = Uint8Array.from({ length: 40 }, (_, index) => index + 1);
const erased = (length: number) => new Uint8Array(length).fill(0xff);
const isBlank = () => Buffer.compare(flashImage(), erased(0x100000)) === 0;

let device: Device;
beforeEach(() => {
  device = createDevice();
});

test('the flash has 1 MB in sectors of 2 KB, of which the last 96 KB are protected', () => {
  expect([c.FlashGetSize(), c.FlashGetSectorSize(), c.HSM_FW_SIZE]).toEqual([1024 * 1024, 2048, 96 * 1024]);
  expect([0, RESERVED - 1, RESERVED, 0xfffff, 0x100000].map(c.FlashGetProtection)).toEqual([0, 0, 1, 1, 5]);
});

test('bytes programmed across a sector boundary survive a reset, and an erase clears one sector', () => {
  expect(c.FlashProgram(DATA, 0x7ed, 40)).toBe(c.FAPI_STATUS_SUCCESS);
  device.reset();
  expect(readFlash(0x7ed, 40)).toEqual(DATA);
  expect(c.FlashEraseSector(0x800)).toBe(c.FAPI_STATUS_SUCCESS);
  expect([...readFlash(0x7ed, 40)]).toEqual([...DATA.subarray(0, 19), ...erased(21)]);
  expect(device.diagnostics).toEqual([]);
});

test('bits only go from 1 to 0, and asking for more gives a diagnostic', () => {
  c.FlashProgram(Uint8Array.of(0x3c), 0x805, 1);
  c.FlashProgram(Uint8Array.of(0x0f), 0x805, 1);
  expect(HWREGB(0x805).value).toBe(0x0c);
  expect(device.diagnostics[0]?.message).toMatch(/FlashEraseSector first/);
});

test.each([
  ['a word', () => HWREG(RESERVED).value],
  ['the last byte', () => HWREGB(0xfffff).value],
  ['a copy that runs into it', () => readFlash(RESERVED - 4, 5)],
])("reading %s of the HSM's flash faults", (_, read) => {
  expect(errorOf(read)).toMatchObject({ code: 'BUS_FAULT', message: expect.stringMatching(/reserved for the HSM/) });
  expect(readFlash(RESERVED - 4, 4)).toEqual(erased(4));
});

test.each([
  ['a write', () => c.FlashProgram(DATA, RESERVED, 40)],
  ['a write that runs into it', () => c.FlashProgram(DATA, RESERVED - 39, 40)],
  ['an erase', () => c.FlashEraseSector(0xff800)],
])("%s fails on the HSM's flash and changes nothing, whatever VIMS is told", (_, change) => {
  writeReg(c.VIMS_BASE + c.VIMS_O_WEPRB1, 0xffffffff);
  expect(change()).toBe(c.FAPI_STATUS_FSM_ERROR);
  expect(readReg(c.FLASH_BASE + c.FLASH_O_STATCMD)).toBe(c.FLASH_STATCMD_CMDDONE | c.FLASH_STATCMD_FAILWEPROT);
  expect(device.diagnostics.map(({ message }) => message)).toEqual([expect.stringMatching(/reserved for the HSM/)]);
  expect(isBlank()).toBe(true);
});

test("a bank erase spares the other bank, protected sectors and the HSM's flash", () => {
  const places = [0x7ffff, 0x80000, 0x84000, RESERVED - 1, RESERVED, 0xfffff];
  for (const address of places) overwriteFlash(address, [0]);
  writeReg(c.VIMS_BASE + c.VIMS_O_WEPRB1, 0xfffffffd);
  expect(c.FlashEraseBank(1)).toBe(c.FAPI_STATUS_SUCCESS);
  const image = flashImage();
  expect(places.map((address) => image[address])).toEqual([0, 0xff, 0, 0xff, 0, 0]);
});

test.each([
  [c.VIMS_O_WEPRA, 3, 0x1800, 0x2000],
  [c.VIMS_O_WEPRB0, 4, 0x10000, 0x14000],
  [c.VIMS_O_WEPRB1, 0, 0x80000, 0x84000],
])('at offset %d of VIMS, bit %d protects from %d to %d until a reset', (offset, bit, start, end) => {
  writeReg(c.VIMS_BASE + offset, ~(1 << bit) >>> 0);
  const erases = [start - 0x800, start, end - 0x800, end].map(c.FlashEraseSector);
  expect(erases).toEqual([0, c.FAPI_STATUS_FSM_ERROR, c.FAPI_STATUS_FSM_ERROR, 0]);
  device.reset();
  expect(c.FlashEraseSector(start)).toBe(c.FAPI_STATUS_SUCCESS);
});

test('a reset in the middle of an erase leaves it half done', () => {
  c.FlashProgram(new Uint8Array(1), 0, 1);
  device.runMain(() => c.FlashEraseSector(0), { ms: 5.5 });
  expect(c.FlashCheckFsmForReady()).toBe(c.FAPI_STATUS_FSM_BUSY);
  device.reset();
  expect(HWREGB(0).value).toBe(0x0f);
});

test.each([
  ['an erase inside a sector', () => c.FlashEraseSector(4)],
  ['an erase past the end', () => c.FlashEraseSector(0x100000)],
  ['a third bank', () => c.FlashEraseBank(2)],
  ['a write past the end', () => c.FlashProgram(DATA, 0xffffffff, 40)],
])('%s gives a status and a diagnostic', (_, call) => {
  expect(call()).toBe(c.FAPI_STATUS_INCORRECT_DATABUFFER_LENGTH);
  expect(device.diagnostics).toHaveLength(1);
});

test('a short buffer and another chip are rejected', () => {
  expect(errorOf(() => c.FlashProgram(DATA, 0, 41)).code).toBe('BUFFER_TOO_SHORT');
  createDevice({ chip: 'CC2652R' });
  expect(errorOf(() => c.FlashEraseSector(0)).message).toMatch(/CC2745R10.*CC2652R/);
});
