import { checkPrimeSync, createHash, createPublicKey, sign, verify } from 'node:crypto';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createDevice, SHA2_init, SHA2_open, type Device } from 'simplelink-ts';
import { eraseChip, hsmFirmwareInfo, makeHsmFirmware, programHsmFirmware } from 'simplelink-ts/cc27xx';
import { psa_crypto_init, PSA_ERROR_DOES_NOT_EXIST, PSA_SUCCESS } from 'simplelink-ts/psa';
import { hsmFault } from '../../../../drivers/accelerators/cc27xx/hsm-boot';
import { checkImage, HsmFirmware } from '../../../../hal/chips/cc27xx/hsm/firmware';
import { Otp } from '../../../../hal/chips/cc27xx/hsm/otp';
import { machine } from '../../../../hal/core/current';
import { dataOf, get, hexOf, set } from '../../../drivers/storage/records';
import { errorOf } from '../../../support/fixture';
import { atEveryCut, flashImage, overwriteFlash } from '../../../support/flash';
import { nodeRsa } from '../../../support/rsa';

const infoOf = (rollbackId: number, major = 4) => ({ version: [major, 2, 1] as const, rollbackId });
const imageOf = (rollbackId: number, major?: number) => makeHsmFirmware(infoOf(rollbackId, major), dataOf('code', 100));
const FACTORY = { version: [3, 1, 0], rollbackId: 0 };
const [HUK, RECORD] = [dataOf('huk', 32), dataOf('record', 20)];
const SLOT = 0xe9000;
const otp = () => new Otp(machine());

let device: Device;
beforeEach(() => {
  device = createDevice();
});

describe('an image', () => {
  test('has the documented fields, and a signature under the documented key', () => {
    const [p, q] = ['p 58', 'q 113'].map((label) => {
      const bytes = createHash('shake256', { outputLength: 192 })
        .update(`simplelink-ts HSM root key ${label}`)
        .digest();
      bytes[0]! |= 0xc0;
      bytes[191]! |= 1;
      return BigInt(`0x${bytes.toString('hex')}`);
    }) as [bigint, bigint];
    const n = Buffer.from((p * q).toString(16), 'hex').toString('base64url');
    const key = createPublicKey({ key: { kty: 'RSA', n, e: 'AQAB' }, format: 'jwk' });
    expect([checkPrimeSync(p), checkPrimeSync(q), key.asymmetricKeyDetails?.modulusLength]).toEqual([true, true, 3072]);

    const image = makeHsmFirmware(infoOf(0x0102), Uint8Array.of(0xaa, 0xbb));
    expect(hexOf(image.subarray(0, -384))).toBe('89534c48534d4657' + '01000000040201000201000002000000' + 'aabb');
    expect(verify('sha256', image.subarray(0, -384), key, image.subarray(-384))).toBe(true);
  });

  test.each([
    [undefined],
    [{ version: '1.2.3', rollbackId: 0 }],
    [{ version: [1, 2], rollbackId: 0 }],
    [{ version: [1, 256, 0], rollbackId: 0 }],
    [{ version: [1, 0, 0], rollbackId: -1 }],
    [{ version: [1, 0, 0], rollbackID: 1 }],
  ])('cannot be made from %j', (info) => {
    expect(errorOf(() => makeHsmFirmware(info as never)).code).toBe('INVALID_ARGUMENT');
  });

  test('holds up to 46,632 bytes, in either slot', () => {
    for (const id of [1, 0xffffffff]) {
      programHsmFirmware(device, makeHsmFirmware(infoOf(id), dataOf(id, 46_632)));
      expect(hsmFirmwareInfo(device)).toEqual(infoOf(id));
    }
    expect(errorOf(() => makeHsmFirmware(infoOf(1), new Uint8Array(46_633))).code).toBe('INVALID_ARGUMENT');
  });
});

describe('a device', () => {
  test('has firmware by default, with nothing in its flash', () => {
    expect([hsmFault(), hsmFirmwareInfo(device)]).toEqual([null, FACTORY]);
    expect(flashImage().every((byte) => byte === 0xff)).toBe(true);
  });

  test('made with no firmware says so until some is programmed', () => {
    device = createDevice({ hsmFirmware: null });
    expect([hsmFault(), hsmFirmwareInfo(device)]).toEqual([expect.stringMatching(/no firmware.*programHsm/), null]);
    programHsmFirmware(device, imageOf(0));
    expect([hsmFault(), hsmFirmwareInfo(device)]).toEqual([null, infoOf(0)]);
  });

  test('with no firmware fails open and psa_crypto_init, which work once it has some', () => {
    const start = () => {
      SHA2_init();
      return [SHA2_open(0, null) !== null, psa_crypto_init() === PSA_SUCCESS];
    };
    device = createDevice({ hsmFirmware: null });
    expect(start()).toEqual([false, false]);
    expect(device.diagnostics.map(({ message }) => message)).toEqual([
      expect.stringMatching(/^SHA2_open.*no firmware/),
      expect.stringMatching(/^psa_crypto_init.*no firmware/),
    ]);
    programHsmFirmware(device, imageOf(0));
    expect(start()).toEqual([true, true]);
  });

  test('rejects an image with any byte changed, or cut anywhere, and keeps the old one', () => {
    programHsmFirmware(device, imageOf(1));
    const [before, image] = [flashImage(), imageOf(2)];
    for (let at = 0; at < image.length; at++) {
      for (const bad of [image.with(at, image[at]! ^ 1), image.subarray(0, at)]) {
        expect(errorOf(() => programHsmFirmware(device, bad)).code).toBe('INVALID_ARGUMENT');
      }
    }
    expect(Buffer.compare(flashImage(), before)).toBe(0);
  });

  test('rejects an image that another key signed', () => {
    const image = imageOf(1);
    const { privateKey } = nodeRsa(3072);
    image.set(sign('sha256', image.subarray(0, -384), privateKey), image.length - 384);
    expect(errorOf(() => programHsmFirmware(device, image)).message).toMatch(/root key/);
  });

  test('takes an equal rollback id with any version, and a lower one only after a chip erase', () => {
    programHsmFirmware(device, imageOf(5));
    programHsmFirmware(device, imageOf(5, 1));
    expect(errorOf(() => programHsmFirmware(device, imageOf(4, 9))).code).toBe('INVALID_STATE');
    expect(hsmFirmwareInfo(device)).toEqual(infoOf(5, 1));
    eraseChip(device);
    programHsmFirmware(device, imageOf(4));
    expect(hsmFirmwareInfo(device)).toEqual(infoOf(4));
  });

  test('keeps its records through an update, and only its HUK through a chip erase', () => {
    otp().writeHuk(HUK);
    set(1, RECORD);
    programHsmFirmware(device, imageOf(1));
    expect([hsmFault(), get(1)]).toEqual([null, hexOf(RECORD)]);
    eraseChip(device);
    expect([get(1), otp().readHuk()]).toEqual([PSA_ERROR_DOES_NOT_EXIST, HUK]);
    expect(hsmFault()).toMatch(/no firmware/);
  });

  test.each([0, 1, 2])('cut at any step of an update, after %d others, has the old image or the new', (earlier) => {
    for (let id = 1; id <= earlier; id++) programHsmFirmware(device, imageOf(id));
    const [old, image] = [hsmFirmwareInfo(device), imageOf(7)];
    const seen = new Set();
    const update = () => new HsmFirmware(machine().flash).program('test', checkImage('test', 'image', image));
    atEveryCut(update, (finished, cut) => {
      seen.add(hsmFirmwareInfo(cut)?.rollbackId);
      expect(finished ? [infoOf(7)] : [old, infoOf(7)]).toContainEqual(hsmFirmwareInfo(cut));
      programHsmFirmware(cut, imageOf(8));
      expect(hsmFirmwareInfo(cut)).toEqual(infoOf(8));
    });
    expect(seen).toEqual(new Set([earlier, 7]));
  });

  test('will not boot a damaged image, and still holds its rollback id', () => {
    programHsmFirmware(device, imageOf(3));
    overwriteFlash(SLOT + 64 + 30, [0, 0]);
    expect(hsmFault()).toMatch(/damaged.*signature/);
    expect(errorOf(() => programHsmFirmware(device, imageOf(2))).code).toBe('INVALID_STATE');
    programHsmFirmware(device, imageOf(3));
    expect(hsmFault()).toBeNull();
  });

  test('survives damage to one header of a slot, and needs a chip erase after both', () => {
    programHsmFirmware(device, imageOf(3));
    overwriteFlash(SLOT + 12, [0]);
    expect(hsmFirmwareInfo(device)).toEqual(infoOf(3));
    overwriteFlash(SLOT + 24 + 12, [0]);
    expect(hsmFault()).toMatch(/eraseChip/);
    expect(errorOf(() => programHsmFirmware(device, imageOf(3))).code).toBe('INVALID_STATE');
    eraseChip(device);
    programHsmFirmware(device, imageOf(0));
    expect(hsmFault()).toBeNull();
  });

  test('cannot be programmed or erased while it runs, once closed, or if it is another chip', () => {
    const codes = (target: Device) =>
      [() => programHsmFirmware(target, imageOf(1)), () => eraseChip(target)].map((call) => errorOf(call).code);
    device.runMain(() => expect(codes(device)).toEqual(['INVALID_STATE', 'INVALID_STATE']), { ms: 1 });
    expect(hsmFirmwareInfo(device)).toEqual(FACTORY);
    device.close();
    expect(codes(device)).toEqual(['DEVICE_CLOSED', 'DEVICE_CLOSED']);
    expect(codes(createDevice({ chip: 'CC2652R' }))).toEqual(['NOT_SIMULATED', 'NOT_SIMULATED']);
    expect(codes(imageOf(1) as never)).toEqual(['INVALID_ARGUMENT', 'INVALID_ARGUMENT']);
  });
});

describe('the one-time memory', () => {
  test('takes one key only, which outlasts damage to one copy', () => {
    expect([otp().readHuk(), otp().writeHuk(HUK), otp().writeHuk(dataOf('other', 32))]).toEqual([null, true, false]);
    overwriteFlash(0xe8000, [0, 0]);
    expect(otp().readHuk()).toEqual(HUK);
  });

  test('cut while it is written has the whole key, or room for one', () => {
    const other = dataOf('other', 32);
    const check = () => expect(otp().writeHuk(other) ? other : HUK).toEqual(otp().readHuk());
    expect(atEveryCut(() => otp().writeHuk(HUK), check)).toBe(1);
  });
});

describe('with a flash file', () => {
  let folder: string;
  let flash: string;
  const reopen = (options = {}) => {
    device.close();
    return (device = createDevice({ flash, ...options }));
  };
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'flash-test-'));
    flash = join(folder, 'chip.flash');
  });
  afterEach(() => {
    device.close();
    rmSync(folder, { recursive: true });
  });

  test('the image, its rollback id and a chip erase are all kept', () => {
    reopen({ hsmFirmware: imageOf(2) });
    expect(hsmFirmwareInfo(reopen())).toEqual(infoOf(2));
    expect(errorOf(() => reopen({ hsmFirmware: imageOf(1) })).code).toBe('INVALID_STATE');
    eraseChip(reopen());
    expect(hsmFirmwareInfo(reopen())).toBeNull();
  });

  test('null takes away the image, but neither the records nor the rollback id', () => {
    reopen({ hsmFirmware: imageOf(2) });
    set(1, RECORD);
    reopen({ hsmFirmware: null });
    expect([hsmFirmwareInfo(reopen()), get(1)]).toEqual([null, hexOf(RECORD)]);
    expect(errorOf(() => programHsmFirmware(device, imageOf(1))).code).toBe('INVALID_STATE');
  });

  test.each([[null], [imageOf(2)]])('giving the same option again writes nothing (%#)', (hsmFirmware) => {
    reopen({ hsmFirmware });
    const before = readFileSync(flash);
    reopen({ hsmFirmware });
    expect(readFileSync(flash).equals(before)).toBe(true);
  });

  test.each([
    ['a path', { hsmFirmware: 'hsm.bin' }],
    ['false', { hsmFirmware: false }],
    ['other bytes', { hsmFirmware: new Uint8Array(500) }],
    ['null on the CC2652R', { chip: 'CC2652R', hsmFirmware: null }],
  ])('%s is rejected before the file is made', (_, options) => {
    expect(errorOf(() => reopen(options)).code).toBe('INVALID_ARGUMENT');
    expect(existsSync(flash)).toBe(false);
  });

  test('an update that cannot be written fails, and leaves the old image', () => {
    reopen({ hsmFirmware: imageOf(1) });
    rmSync(flash);
    expect(errorOf(() => programHsmFirmware(device, imageOf(2))).code).toBe('FLASH_FILE_UNAVAILABLE');
    expect(hsmFirmwareInfo(device)).toEqual(infoOf(1));
  });
});
