import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { crc32 } from 'node:zlib';
import { createDevice, readFlash, type Device } from 'simplelink-ts';
import { FLASH_WRITE_PROTECT, FlashProgram, FlashProtectionGet } from 'simplelink-ts/driverlib';
import { FlashProtectionSave, FlashProtectionSet } from 'simplelink-ts/driverlib';
import { PSA_ERROR_STORAGE_FAILURE } from 'simplelink-ts/psa';
import { dataOf, get, hexOf, set } from '../../drivers/storage/records';
import { errorOf, toHex } from '../../support/fixture';
import { bundled } from '../../support/program';

let folder: string;
let path: string;
let devices: Device[];

function open(flash = path) {
  devices.push(createDevice({ flash }));
  return devices.at(-1)!;
}

beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'flash-test-'));
  path = join(folder, 'chip.flash');
  devices = [];
});

afterEach(() => {
  for (const device of devices) device.close();
  fs.rmSync(folder, { recursive: true });
});

test('a new file is private, has the documented header and an erased flash, and is all that closing leaves', () => {
  open().close();
  const file = fs.readFileSync(path);
  expect(toHex(file.subarray(0, 24))).toBe('89534c464c415348' + '01000000' + '00000000' + '00800500' + '00200000');
  expect(file.toString('latin1', 24, 60)).toBe('CC2652R'.padEnd(36, '\0'));
  expect(file.readUInt32LE(60)).toBe(crc32(file.subarray(0, 60)));
  expect(file.subarray(64).equals(Buffer.alloc(352 * 1024, 0xff))).toBe(true);
  expect(fs.statSync(path).mode & 0o777).toBe(0o600);
  expect(fs.readdirSync(folder)).toEqual(['chip.flash']);
});

test('what is programmed is in the file when the call returns, and in the next device', () => {
  const device = open();
  FlashProgram(Uint8Array.of(1, 2, 3), 0x2001, 3);
  expect(toHex(fs.readFileSync(path).subarray(64 + 0x2000, 64 + 0x2005))).toBe('ff010203ff');
  FlashProtectionSet(0x2000, FLASH_WRITE_PROTECT);
  FlashProtectionSave(0x2000);
  device.close();
  open();
  expect(toHex(readFlash(0x2001, 3))).toBe('010203');
  expect(FlashProtectionGet(0x2000)).toBe(FLASH_WRITE_PROTECT);
});

test('a write that the disk rejects fails its call, and the old record remains', () => {
  const device = open();
  set(1, dataOf('old', 40));
  const write = jest.spyOn(fs, 'writeSync').mockImplementation(() => {
    throw Object.assign(new Error('full'), { code: 'ENOSPC' });
  });
  const status = set(1, dataOf('new', 40));
  write.mockRestore();
  expect(status).toBe(PSA_ERROR_STORAGE_FAILURE);
  expect(device.diagnostics[0]?.message).toMatch(/ENOSPC/);
  expect(get(1)).toBe(hexOf(dataOf('old', 40)));
});

const edited = (at: number, text: string) => (file: Buffer) => {
  file.write(text, at, 'latin1');
  file.writeUInt32LE(crc32(file.subarray(0, 60)), 60);
  return file;
};

test.each<[string, (file: Buffer) => Buffer, RegExp]>([
  ['an empty file', () => Buffer.alloc(0), /is empty/],
  ['a foreign file', () => Buffer.from('Dear diary'), /not a flash file/],
  ['a file cut in its magic number', (file) => file.subarray(0, 5), /truncated/],
  ['a file cut in its header', (file) => file.subarray(0, 40), /truncated/],
  ['a file one byte short', (file) => file.subarray(0, -1), /truncated/],
  ['a file one byte long', (file) => Buffer.concat([file, Buffer.of(0)]), /too long/],
  ['a newer file', (file) => file.fill(2, 8, 9).subarray(0, 12), /newer format version 2/],
  ["another chip's file", edited(24, 'CC2745R10'), /another chip, the CC2745R10/],
  ['a file with other sectors', edited(21, '\x08'), /does not describe/],
  ['a damaged header', (file) => file.fill(1, 30, 31), /damaged header/],
])('%s is rejected and left untouched', (_, spoil, message) => {
  open().close();
  const spoilt = spoil(fs.readFileSync(path));
  fs.writeFileSync(path, spoilt);
  const current = createDevice();
  expect(errorOf(open)).toMatchObject({ code: 'FLASH_FILE_INVALID', message: expect.stringMatching(message) });
  expect(fs.readFileSync(path).equals(spoilt)).toBe(true);
  expect(fs.readdirSync(folder)).toEqual(['chip.flash']);
  readFlash(0, 4);
  expect(current.cycles).toBe(1);
});

test('a path that cannot hold a file is rejected with its reason', () => {
  fs.writeFileSync(path, '');
  fs.symlinkSync(join(folder, 'nothing'), join(folder, 'dangling'));
  for (const [bad, message] of [
    [folder, /a directory/],
    [join(folder, 'missing', 'chip.flash'), /does not exist/],
    [join(path, 'chip.flash'), /does not exist/],
    [join(folder, 'dangling'), /does not exist/],
  ] as const) {
    const error = errorOf(() => open(bad));
    expect(error).toMatchObject({ code: 'FLASH_FILE_UNAVAILABLE', message: expect.stringMatching(message) });
  }
  expect(fs.readdirSync(folder).sort()).toEqual(['chip.flash', 'dangling']);
});

// Permissions do not bind root.
(process.getuid?.() === 0 ? test.skip : test)('a read-only file is rejected', () => {
  open().close();
  fs.chmodSync(path, 0o400);
  expect(errorOf(open)).toMatchObject({ code: 'FLASH_FILE_UNAVAILABLE', message: expect.stringMatching(/writable/) });
});

test.each([null, '', 7, true, 'a\0b'])('%p is not a path', (flash) => {
  expect(errorOf(() => open(flash as never)).code).toBe('INVALID_ARGUMENT');
});

test('a bad option makes no file', () => {
  expect(errorOf(() => createDevice({ flash: path, maxWaitEvents: 0 })).code).toBe('INVALID_ARGUMENT');
  expect(fs.readdirSync(folder)).toEqual([]);
});

test('a file in use is rejected by any name until it is closed, but a copy is not', () => {
  const first = open();
  const other = join(folder, 'other');
  fs.mkdirSync(other);
  fs.symlinkSync(path, join(other, 'soft'));
  fs.linkSync(path, join(other, 'hard'));
  first.reset();
  for (const name of [path, relative('.', path), `${other}/../chip.flash`, join(other, 'soft'), join(other, 'hard')]) {
    expect(errorOf(() => open(name)).code).toBe('FLASH_FILE_IN_USE');
  }
  fs.copyFileSync(path, join(folder, 'copy'));
  open(join(folder, 'copy'));
  first.close();
  open(join(other, 'hard'));
});

test('another copy of the library sees the lock', () => {
  open();
  jest.isolateModules(() => {
    const library = jest.requireActual<{ createDevice: typeof createDevice }>('simplelink-ts');
    expect(library.createDevice).not.toBe(createDevice);
    expect(() => library.createDevice({ flash: path })).toThrow(/in use by a device in this process/);
  });
});

describe('a process that is killed', () => {
  const program = bundled(join(__dirname, 'flash-writer.ts'));
  const writer = (...more: string[]) => [program(), path, ...more];
  const written = (turn: number) => hexOf(dataOf(turn, 3000));

  test('as a call returns has lost nothing, and leaves no lock', () => {
    expect(spawnSync(process.execPath, writer('50')).signal).toBe('SIGKILL');
    const device = open();
    expect([1, 2, 3, 4].map(get)).toEqual([48, 49, 50, 47].map(written));
    device.close();
    expect(fs.readdirSync(folder)).toEqual(['chip.flash']);
  });

  test('at any moment holds the file until then, and has lost nothing that it had acknowledged', async () => {
    const child = spawn(process.execPath, writer(), { stdio: ['ignore', 'pipe', 'inherit'] });
    const closed = once(child, 'close');
    let output = '';
    child.stdout.on('data', (chunk: Buffer) => (output += chunk.toString()));
    try {
      while (!output.includes('\n40\n') && child.exitCode === null) {
        await Promise.race([once(child.stdout, 'data'), closed]);
      }
      const message = expect.stringContaining(`process ${child.pid}`);
      expect(errorOf(open)).toMatchObject({ code: 'FLASH_FILE_IN_USE', message });
    } finally {
      child.kill('SIGKILL');
      await closed;
    }
    open();
    const last = Number(output.trim().split('\n').at(-1));
    for (const turn of [last - 2, last - 1, last]) expect(get(1 + (turn % 4))).toBe(written(turn));
    expect([last - 3, last + 1].map(written)).toContain(get(1 + ((last + 1) % 4)));
  });
});
