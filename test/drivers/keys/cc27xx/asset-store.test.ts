import { createCipheriv, createDecipheriv, createECDH, createHmac, createPublicKey, verify } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createDevice, ref } from 'simplelink-ts';
import { HSMLPF3_provisionHUK } from 'simplelink-ts/cc27xx';
import * as psa from 'simplelink-ts/psa';
import { readRecord, writeRecord } from '../../../../drivers/storage/store';
import { Otp } from '../../../../hal/chips/cc27xx/hsm/otp';
import { machine } from '../../../../hal/core/current';
import * as fixture from '../fixture';
import {
  attributes,
  attributesOf,
  boot,
  importKey,
  inRam,
  OK,
  read,
  restart,
  secret,
  start,
  tryImport,
} from '../fixture';
import { AES, BLOB_IN_FLASH, BLOB_IN_RAM, BLOCK, encrypt, freeAssets, IN_HSM, provisioned, RESIDENT } from './fixture';

const KEY = secret(1);
const ecb = (key: Uint8Array) => Uint8Array.from(createCipheriv('aes-256-ecb', key, null).update(BLOCK));
const holds = (haystack: Uint8Array, needle: Uint8Array) => Buffer.from(haystack).includes(Buffer.from(needle));
const record = (id: number) => readRecord('keys', BigInt(id) | (BigInt(attributes().owner >>> 0) << 32n)) as Uint8Array;
const plant = (id: number, bytes: Uint8Array) =>
  expect(writeRecord('keys', BigInt(id) | (BigInt(attributes().owner >>> 0) << 32n), bytes)).toBe(OK);

function generate(wanted: fixture.Wanted) {
  const key = ref(0);
  expect(psa.psa_generate_key(attributes(wanted), key)).toBe(OK);
  return key.value;
}

function publicKey(key: psa.AnyKeyId) {
  const [buffer, length] = [Buffer.alloc(600), ref(0)];
  expect(psa.psa_export_public_key(key, buffer, buffer.length, length)).toBe(OK);
  return buffer.subarray(0, length.value);
}

describe('the six pairs of location and persistence', () => {
  test.each([
    ['local and volatile', { lifetime: psa.PSA_KEY_LIFETIME_VOLATILE }, false, true],
    ['local and persistent', { lifetime: psa.PSA_KEY_LIFETIME_PERSISTENT, id: 7 }, true, true],
    ['a blob in RAM', BLOB_IN_RAM, false, false],
    ['a blob in flash', BLOB_IN_FLASH, true, false],
    ['resident', RESIDENT, false, false],
  ])('a key that is %s works, and lasts and exports as documented', (_, place: fixture.Wanted, lasts, exports) => {
    const device = provisioned();
    const key = importKey({ ...AES, ...place }, KEY);
    if (place.id) expect(key.key_id).toBe(place.id);
    else expect(key.key_id).toBeGreaterThanOrEqual(psa.PSA_KEY_ID_VENDOR_MIN);
    expect(attributesOf(key)).toMatchObject({ ...AES, ...place, bits: 256 });
    expect(psa.psa_purge_key(key)).toBe(OK);
    expect(encrypt(key)).toEqual(ecb(KEY));
    expect(device.diagnostics).toEqual([]);
    expect(read(key)).toEqual(exports ? KEY : psa.PSA_ERROR_NOT_PERMITTED);
    expect(holds(inRam(key), KEY)).toBe(exports);
    restart(device);
    expect(encrypt(key)).toEqual(lasts ? ecb(KEY) : psa.PSA_ERROR_INVALID_HANDLE);
  });

  test("local storage with the asset store's persistence is rejected", () => {
    provisioned();
    const lifetime = psa.PSA_KEY_PERSISTENCE_HSM_ASSET_STORE;
    expect(tryImport({ ...AES, lifetime, id: 7 }, KEY)).toBe(psa.PSA_ERROR_NOT_SUPPORTED);
  });

  test.each(IN_HSM)('a key that is %s has an id only if it is not volatile', (_, place) => {
    provisioned();
    expect(tryImport({ ...AES, ...place, id: place.id ? 0 : 5 }, KEY)).toBe(psa.PSA_ERROR_INVALID_ARGUMENT);
  });

  test.each([
    [RESIDENT, BLOB_IN_FLASH],
    [BLOB_IN_FLASH, RESIDENT],
    [RESIDENT, RESIDENT],
  ])('resident and persistent keys share one range of ids', (first, second) => {
    provisioned();
    importKey({ ...first, id: 3 });
    expect(tryImport({ ...second, id: 3 })).toBe(psa.PSA_ERROR_ALREADY_EXISTS);
  });

  test('a resident key is quicker to use than a blob', () => {
    provisioned();
    const [blob, resident] = [BLOB_IN_RAM, RESIDENT].map((place) => {
      const key = importKey({ ...AES, ...place }, KEY);
      const before = machine().clock.now;
      encrypt(key);
      return machine().clock.now - before;
    });
    expect(resident).toBeLessThan(blob);
  });
});

describe('blobs', () => {
  test('they need the HUK, and a resident key does not', () => {
    const device = start();
    const room = freeAssets();
    expect(tryImport(BLOB_IN_RAM)).toBe(psa.PSA_ERROR_HUK_NOT_PROVISIONED);
    expect(tryImport(BLOB_IN_FLASH)).toBe(psa.PSA_ERROR_HUK_NOT_PROVISIONED);
    expect(device.diagnostics[0].message).toMatch(/HSMLPF3_provisionHUK/);
    expect(freeAssets()).toBe(room);
    expect(tryImport(RESIDENT)).toBe(OK);
  });

  test("the whole flash image holds no 8 bytes of an asset-store key, and a local key's are found", () => {
    const folder = mkdtempSync(join(tmpdir(), 'assets-'));
    const flash = join(folder, 'node.flash');
    try {
      let device = createDevice({ flash });
      boot();
      HSMLPF3_provisionHUK();
      for (const [, place] of IN_HSM) expect(encrypt(importKey({ ...AES, ...place }, KEY))).toEqual(ecb(KEY));
      importKey({ ...AES, id: 20 }, secret(2));
      device.close();

      const image = readFileSync(flash);
      expect(image.length).toBeGreaterThanOrEqual(1024 * 1024);
      expect(holds(image, secret(2))).toBe(true);
      for (const form of [KEY, KEY.toReversed()]) {
        for (let at = 0; at <= 24; at++) expect(holds(image, form.subarray(at, at + 8))).toBe(false);
      }

      device = createDevice({ flash });
      boot();
      expect(encrypt(BLOB_IN_FLASH.id)).toEqual(ecb(KEY));
      device.close();
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

  test.each([1, 16, 21])('that of a key of %i bytes is in the documented format', (length) => {
    provisioned();
    const { owner } = importKey(BLOB_IN_FLASH, secret(3, length));
    const bytes = record(7);
    const uid = Buffer.alloc(8);
    uid.writeUInt32LE(7);
    uid.writeInt32LE(owner, 4);
    const wrapping = createHmac('sha256', new Otp(machine()).readHuk()!)
      .update('simplelink-ts key blob')
      .update(Uint8Array.of(1, 0, 0, 0, 0))
      .update(bytes.subarray(0, 20))
      .update(uid)
      .digest();
    const wrapped = bytes.subarray(21, 29 + 8 * Math.ceil(length / 8));
    const key = createDecipheriv('id-aes256-wrap-pad', wrapping, Buffer.from('a65959a6', 'hex')).update(wrapped);
    expect([bytes.length, bytes[20]]).toEqual([20 + length + 16, 1]);
    expect(Uint8Array.from(key)).toEqual(secret(3, length));
  });

  test.each([
    ['a HUK of its own', true, psa.PSA_ERROR_DATA_CORRUPT],
    ['no HUK', false, psa.PSA_ERROR_HUK_NOT_PROVISIONED],
  ])('one is useless on another device with %s, and can be destroyed there', (_, provision, status) => {
    createDevice();
    boot();
    HSMLPF3_provisionHUK();
    importKey({ ...AES, ...BLOB_IN_FLASH }, KEY);
    const stolen = record(7);
    createDevice();
    boot();
    if (provision) HSMLPF3_provisionHUK();
    const room = freeAssets();
    plant(7, stolen);
    expect(encrypt(7)).toBe(status);
    expect(psa.psa_destroy_key(7)).toBe(OK);
    expect(freeAssets()).toBe(room);
  });

  test('a change to its usage, its id or any of its bytes makes one useless', () => {
    provisioned();
    importKey({ ...AES, ...BLOB_IN_FLASH }, KEY);
    const good = record(7);
    plant(9, good);
    expect(encrypt(9)).toBe(psa.PSA_ERROR_DATA_CORRUPT);
    for (const at of [12, ...Array.from({ length: good.length - 20 }, (_, index) => 20 + index)]) {
      psa.psa_purge_key(7);
      plant(7, good.with(at, good[at] ^ 2));
      expect(encrypt(7)).toBe(at === 20 ? psa.PSA_ERROR_DATA_INVALID : psa.PSA_ERROR_DATA_CORRUPT);
    }
  });
});

describe('room', () => {
  test('resident keys fill the store, destroying one frees its asset, and a reset frees all', () => {
    const device = provisioned();
    const blob = importKey({ ...AES, ...BLOB_IN_RAM }, KEY);
    for (const id of fixture.upTo(32)) importKey({ ...RESIDENT, id });
    expect(tryImport({ ...RESIDENT, id: 33 })).toBe(psa.PSA_ERROR_ASSET_STORE_FULL);
    expect(encrypt(blob)).toBe(psa.PSA_ERROR_ASSET_STORE_FULL);
    expect(psa.psa_destroy_key(5)).toBe(OK);
    expect(encrypt(blob)).toEqual(ecb(KEY));
    expect(tryImport({ ...RESIDENT, id: 33 })).toBe(OK);
    restart(device);
    expect(freeAssets()).toBe(32);
  });

  test('its bytes are finite too', () => {
    provisioned();
    for (const id of [1, 2]) importKey({ ...RESIDENT, id }, secret(id, 4096));
    expect(tryImport({ ...RESIDENT, id: 3 }, secret(3, 1))).toBe(psa.PSA_ERROR_ASSET_STORE_FULL);
  });

  test('a blob takes room only while an operation uses it', () => {
    provisioned();
    const key = importKey({ ...fixture.SIGNER, ...BLOB_IN_FLASH }, KEY);
    expect(freeAssets()).toBe(32);
    const operation = fixture.beginMac(key);
    for (const id of [1, 2, 3, 4]) importKey({ ...BLOB_IN_FLASH, id });
    const mac = new Uint8Array(32);
    expect(psa.psa_mac_update(operation, secret(4, 200), 200)).toBe(OK);
    expect(psa.psa_mac_sign_finish(operation, mac, 32, ref(0))).toBe(OK);
    expect(mac).toEqual(Uint8Array.from(createHmac('sha256', KEY).update(secret(4, 200)).digest()));
    expect(freeAssets()).toBe(32);
  });

  test('a key that the flash has no room for leaves no asset', () => {
    provisioned();
    expect(tryImport(BLOB_IN_FLASH, secret(1, 8100))).toBe(psa.PSA_ERROR_INSUFFICIENT_STORAGE);
    expect(freeAssets()).toBe(32);
  });
});

describe.each(IN_HSM)('a key that is %s', (_, place) => {
  test('is generated at random, and copies to every other persistence but to no other location', () => {
    const device = provisioned();
    const key = generate({ ...AES, ...place, bits: 256 });
    const copy = ref(0);
    for (const [, target] of IN_HSM) {
      const wanted = attributes({ ...AES, ...target, id: target.id ? target.id + 10 : 0 });
      expect(psa.psa_copy_key(key, wanted, copy)).toBe(OK);
      expect(encrypt(copy.value)).toEqual(encrypt(key));
    }
    expect(encrypt(generate({ ...AES, ...BLOB_IN_RAM, bits: 256 }))).not.toEqual(encrypt(key));
    expect(device.diagnostics.map(({ code }) => code)).toEqual(
      place === RESIDENT ? Array(3).fill('SDK_DIFFERENCE') : [],
    );
    expect(psa.psa_copy_key(key, attributes(AES), copy)).toBe(psa.PSA_ERROR_NOT_PERMITTED);
  });

  test('signs, and its exported public key verifies in OpenSSL and in the asset store', () => {
    const device = provisioned();
    const alg = psa.PSA_ALG_ECDSA(psa.PSA_ALG_SHA_256);
    const type = psa.PSA_KEY_TYPE_ECC_KEY_PAIR(psa.PSA_ECC_FAMILY_SECP_R1);
    const key = generate({ ...place, type, bits: 256, alg, usage: psa.PSA_KEY_USAGE_SIGN_HASH });
    const signature = new Uint8Array(64);
    expect(psa.psa_sign_message(key, alg, BLOCK, 16, signature, 64, ref(0))).toBe(OK);
    const point = publicKey(key);
    const [x, y] = [1, 33].map((at) => point.subarray(at, at + 32).toString('base64url'));
    const theirs = createPublicKey({ format: 'jwk', key: { kty: 'EC', crv: 'P-256', x, y } });
    expect(verify('sha256', BLOCK, { key: theirs, dsaEncoding: 'ieee-p1363' }, signature)).toBe(true);

    const publicType = psa.PSA_KEY_TYPE_PUBLIC_KEY_OF_KEY_PAIR(type);
    const wanted = { ...place, id: place.id ? 30 : 0, type: publicType, alg, usage: psa.PSA_KEY_USAGE_VERIFY_HASH };
    const verifier = importKey(wanted, point);
    expect(psa.psa_verify_message(verifier, alg, BLOCK, 16, signature, 64)).toBe(OK);
    expect(read(verifier)).toEqual(Uint8Array.from(point));
    expect(device.diagnostics).toEqual([]);
  });

  test('agrees a secret with OpenSSL', () => {
    provisioned();
    const type = psa.PSA_KEY_TYPE_ECC_KEY_PAIR(psa.PSA_ECC_FAMILY_SECP_R1);
    const key = generate({ ...place, type, bits: 521, alg: psa.PSA_ALG_ECDH, usage: psa.PSA_KEY_USAGE_DERIVE });
    const peer = createECDH('secp521r1');
    const [theirs, shared] = [peer.generateKeys(), Buffer.alloc(66)];
    expect(psa.psa_raw_key_agreement(psa.PSA_ALG_ECDH, key, theirs, theirs.length, shared, 66, ref(0))).toBe(OK);
    expect(shared).toEqual(peer.computeSecret(publicKey(key)));
  });
});

describe('other types of key', () => {
  const RSA = psa.PSA_KEY_TYPE_RSA_KEY_PAIR;
  const ecc = psa.PSA_KEY_TYPE_ECC_KEY_PAIR;
  const DH = psa.PSA_KEY_TYPE_DH_KEY_PAIR(psa.PSA_DH_FAMILY_RFC7919);

  test.each([
    ['RSA', RSA, 1024, psa.PSA_ALG_RSA_PKCS1V15_SIGN(psa.PSA_ALG_SHA_256)],
    ['Ed25519', ecc(psa.PSA_ECC_FAMILY_TWISTED_EDWARDS), 255, psa.PSA_ALG_PURE_EDDSA],
  ])("an %s key's signature verifies in OpenSSL", (_, type, bits, alg) => {
    provisioned();
    const key = generate({ ...BLOB_IN_FLASH, type, bits, alg, usage: psa.PSA_KEY_USAGE_SIGN_MESSAGE });
    const [signature, length] = [new Uint8Array(128), ref(0)];
    expect(psa.psa_sign_message(key, alg, BLOCK, 16, signature, 128, length)).toBe(OK);
    const theirs =
      type === RSA
        ? createPublicKey({ key: publicKey(key), format: 'der', type: 'pkcs1' })
        : createPublicKey({
            format: 'jwk',
            key: { kty: 'OKP', crv: 'Ed25519', x: publicKey(key).toString('base64url') },
          });
    expect(verify(type === RSA ? 'sha256' : null, BLOCK, theirs, signature.subarray(0, length.value))).toBe(true);
  });

  test.each([
    ['X25519', ecc(psa.PSA_ECC_FAMILY_MONTGOMERY), 255, psa.PSA_ALG_ECDH],
    ['DH', DH, 2048, psa.PSA_ALG_FFDH],
  ])('a %s key agrees with a local one', (_, type, bits, alg) => {
    provisioned();
    const keys = [BLOB_IN_RAM, {}].map((place) =>
      generate({ ...place, type, bits, alg, usage: psa.PSA_KEY_USAGE_DERIVE }),
    );
    const [mine, theirs] = keys.map((key, index) => {
      const [peer, shared] = [publicKey(keys[1 - index]), new Uint8Array(256)];
      expect(psa.psa_raw_key_agreement(alg, key, peer, peer.length, shared, 256, ref(0))).toBe(OK);
      return shared;
    });
    expect(mine).toEqual(theirs);
  });

  test.each([
    [psa.PSA_KEY_TYPE_AES, 136, psa.PSA_ERROR_INVALID_ARGUMENT],
    [psa.PSA_KEY_TYPE_NONE, 128, psa.PSA_ERROR_NOT_SUPPORTED],
    [ecc(psa.PSA_ECC_FAMILY_SECP_R1), 192, psa.PSA_ERROR_NOT_SUPPORTED],
    [RSA, 4096, psa.PSA_ERROR_NOT_SUPPORTED],
    [DH, 1024, psa.PSA_ERROR_NOT_SUPPORTED],
  ])('the type %i cannot be generated with %i bits, and leaves no asset', (type, bits, status) => {
    provisioned();
    expect(psa.psa_generate_key(attributes({ ...RESIDENT, type, bits }), ref(0))).toBe(status);
    expect(freeAssets()).toBe(32);
  });
});

test("a secure element cannot have the asset store's location", () => {
  createDevice();
  const driver = psa.psa_drv_se_t({ hal_version: psa.PSA_DRV_SE_HAL_VERSION });
  expect(psa.psa_register_se_driver(psa.PSA_KEY_LOCATION_HSM_ASSET_STORE, driver)).toBe(psa.PSA_ERROR_ALREADY_EXISTS);
});
