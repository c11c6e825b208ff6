// The sample stands for users' files. Never make it again: a new format gets a new sample beside this one.
import { createCipheriv } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { createDevice, readFlash, ref, type Device } from 'simplelink-ts';
import { hsmFirmwareInfo, HSMLPF3_provisionHUK, makeHsmFirmware, programHsmFirmware } from 'simplelink-ts/cc27xx';
import * as psa from 'simplelink-ts/psa';
import { dataOf, get, hexOf } from '../../../drivers/storage/records';
import { errorOf } from '../../../support/fixture';

const SAMPLE = gunzipSync(readFileSync(join(__dirname, 'sample-v1.flash.gz')));
const BLOCK = dataOf('block', 16);

let folder: string;
let flash: string;
let device: Device;

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'flash-test-'));
  flash = join(folder, 'sample.flash');
  writeFileSync(flash, SAMPLE);
  device = createDevice({ flash });
});

afterEach(() => {
  device.close();
  rmSync(folder, { recursive: true });
});

function expectKeyToWork(id: number) {
  const output = new Uint8Array(16);
  expect(psa.psa_crypto_init()).toBe(psa.PSA_SUCCESS);
  expect(psa.psa_cipher_encrypt(id, psa.PSA_ALG_ECB_NO_PADDING, BLOCK, 16, output, 16, ref(0))).toBe(psa.PSA_SUCCESS);
  expect(hexOf(output)).toBe(hexOf(createCipheriv('aes-256-ecb', dataOf(`key ${id}`, 32), null).update(BLOCK)));
}

test("the sample's firmware, record and raw bytes read back, and that changes nothing", () => {
  expect(hsmFirmwareInfo(device)).toEqual({ version: [3, 2, 7], rollbackId: 2 });
  expect([get(1), readFlash(0x2003, 10)]).toEqual([hexOf(dataOf('record', 21)), dataOf('raw', 10)]);
  expect(HSMLPF3_provisionHUK()).toBe(0);
  expect(readFileSync(flash).equals(SAMPLE)).toBe(true);
});

test.each([
  ['plain key', 1, true],
  ['key blob', 2, false],
])("the sample's %s works", (_, id, inTheClear) => {
  expectKeyToWork(id);
  expect(SAMPLE.includes(Buffer.from(dataOf(`key ${id}`, 32)))).toBe(inTheClear);
});

test('the sample rejects older firmware, and its blob outlasts newer', () => {
  const program = (rollbackId: number) =>
    programHsmFirmware(device, makeHsmFirmware({ version: [4, 0, 0], rollbackId }));
  expect(errorOf(() => program(1)).code).toBe('INVALID_STATE');
  program(3);
  expectKeyToWork(2);
});

test('a CC2652R rejects the sample', () => {
  device.close();
  expect(errorOf(() => createDevice({ chip: 'CC2652R', flash })).message).toMatch(/another chip, the CC2745R10/);
});
