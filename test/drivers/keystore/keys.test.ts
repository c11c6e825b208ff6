import { createECDH, createHmac } from 'node:crypto';
import * as ti from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { codesOf, errorOf, toHex } from '../../support/fixture';
import { flashHolds, flashImage, overwriteFlash } from '../../support/flash';
import { aes, bytesOf, idOf, put, read, restart, start } from './fixture';

const { KEYSTORE_PSA_STATUS_SUCCESS: OK, KEYSTORE_PSA_STATUS_INVALID_KEY_ID: NO_KEY } = ti;
const KEY = bytesOf('key');

let device: ti.Device;
beforeEach(() => {
  device = start();
});

describe('attributes and ids', () => {
  test('each getter gives what its setter took, until a reset of the attributes', () => {
    const attributes = { ...ti.KEYSTORE_PSA_KEY_ATTRIBUTES_INIT };
    const all = () => [
      ti.KeyStore_PSA_getKeyId(attributes),
      ti.KeyStore_PSA_getKeyLifetime(attributes),
      ti.KeyStore_PSA_getKeyUsageFlags(attributes),
      ti.KeyStore_PSA_getKeyAlgorithm(attributes),
      ti.KeyStore_PSA_getKeyType(attributes),
      ti.KeyStore_PSA_getKeyBits(attributes),
    ];
    ti.KeyStore_PSA_setKeyId(attributes, idOf(70, 5));
    ti.KeyStore_PSA_setKeyUsageFlags(attributes, ti.KEYSTORE_PSA_KEY_USAGE_DECRYPT);
    ti.KeyStore_PSA_setKeyAlgorithm(attributes, ti.KEYSTORE_PSA_ALG_GCM);
    ti.KeyStore_PSA_setKeyType(attributes, ti.KEYSTORE_PSA_KEY_TYPE_AES);
    ti.KeyStore_PSA_setKeyBits(attributes, 192);
    expect(all()).toEqual([idOf(70, 5), 1, 0x200, 0x5500200, 0x2400, 192]);
    ti.KeyStore_PSA_setKeyLifetime(attributes, ti.KEYSTORE_PSA_KEY_LIFETIME_VOLATILE);
    expect(all().slice(0, 2)).toEqual([idOf(0, 5), 0]);
    ti.KeyStore_PSA_resetKeyAttributes(attributes);
    expect(all()).toEqual([idOf(0), 0, 0, 0, 0, 0]);
  });

  test('GET_KEY_ID fills an id for the default owner, and SET_KEY_ID reads its number', () => {
    const [id, number] = [idOf(1, 9), ti.ref(0)];
    ti.GET_KEY_ID(id, 77);
    ti.SET_KEY_ID(number, id);
    expect([id, number.value]).toEqual([{ key_id: 77, owner: -1 }, 77]);
  });

  test.each([
    [ti.KeyStore_PSA_initKey, ti.CryptoKey_KEYSTORE],
    [ti.KeyStore_PSA_initBlankKey, ti.CryptoKey_BLANK_KEYSTORE],
  ])('%p fills a CryptoKey, and leaves an earlier copy of it alone', (init, encoding) => {
    const [key, attributes] = [ti.CryptoKey(), aes()];
    const copy = { ...key };
    expect(init(key, idOf(70), 16, attributes)).toBe(ti.CryptoKey_STATUS_SUCCESS);
    expect(key).toMatchObject({ encoding, u: { keyStore: { keyID: 70, keyLength: 16 } } });
    expect(key.u.keyStore.keyAttributes).toBe(attributes);
    expect([copy, codesOf(device)]).toEqual([ti.CryptoKey(), []]);
  });

  test("a CryptoKey for another owner's key warns that the owner is lost", () => {
    ti.KeyStore_PSA_initKey(ti.CryptoKey(), idOf(70, 5), 16);
    expect(codesOf(device)).toEqual(['VALUE_TRUNCATED']);
  });
});

describe('keys', () => {
  test.each([0, 70])('a key of id %i is imported, described, purged, exported and destroyed in silence', (number) => {
    const { status, id } = put(aes({ id: number }), KEY);
    const attributes = ti.KeyStore_PSA_KeyAttributes();
    expect([status, ti.KeyStore_PSA_getKeyAttributes(id, attributes)]).toEqual([OK, OK]);
    expect(attributes).toEqual({ ...aes({ id: number }), id: id.key_id, bits: 128 });
    expect([ti.KeyStore_PSA_purgeKey(id), read(id), flashHolds(KEY)]).toEqual([OK, toHex(KEY), number !== 0]);
    expect([ti.KeyStore_PSA_destroyKey(id), flashHolds(KEY)]).toEqual([OK, false]);
    expect(ti.KeyStore_PSA_getKeyAttributes(id, attributes)).toBe(NO_KEY);
    expect([attributes, device.diagnostics]).toEqual([ti.KEYSTORE_PSA_KEY_ATTRIBUTES_INIT, []]);
  });

  test('older firmware gives a persistent id only in the last argument, which a failure leaves alone', () => {
    const attributes = ti.KeyStore_PSA_key_attributes_t(aes({ lifetime: ti.KEYSTORE_PSA_KEY_LIFETIME_PERSISTENT }));
    const id = ti.KeyStore_PSA_key_file_id_t();
    id.key_id = ti.KEYSTORE_PSA_KEY_ID_PERSISTENT_USER_MIN;
    expect(ti.KeyStore_PSA_importKey(attributes, KEY, 16, id)).toBe(OK);
    expect(ti.KeyStore_PSA_importKey(attributes, bytesOf(2), 16, id)).toBe(ti.KEYSTORE_PSA_STATUS_ALREADY_EXISTS);
    expect([id, attributes.id, read(idOf(65))]).toEqual([idOf(65), 0, toHex(KEY)]);
  });

  test("the attributes' id comes before the last argument's", () => {
    const id = idOf(80);
    ti.KeyStore_PSA_importKey(aes({ id: 70 }), KEY, 16, id);
    expect([id, read(idOf(80))]).toEqual([idOf(70), NO_KEY]);
  });

  test('a failed volatile import leaves no stale id', () => {
    const { id } = put(aes());
    expect(ti.KeyStore_PSA_importKey(aes(), KEY, 15, id)).toBe(ti.KEYSTORE_PSA_STATUS_INVALID_ARGUMENT);
    expect(id.key_id).toBe(0);
  });

  test.each([
    ['no data', aes(), 0, ti.KEYSTORE_PSA_STATUS_INVALID_ARGUMENT],
    ['a size that is not the data’s', aes({ bits: 256 }), 16, ti.KEYSTORE_PSA_STATUS_INVALID_ARGUMENT],
    ['no id anywhere', aes({ lifetime: 1 }), 16, ti.KEYSTORE_PSA_STATUS_INVALID_ARGUMENT],
    ['a vendor’s id', aes({ id: ti.KEYSTORE_PSA_KEY_ID_VENDOR_MIN }), 16, ti.KEYSTORE_PSA_STATUS_INVALID_ARGUMENT],
    ['no type', aes({ type: 0 }), 16, ti.KEYSTORE_PSA_STATUS_NOT_SUPPORTED],
  ])('an import with %s is rejected, with the reason', (_, attributes, length, status) => {
    expect(put(attributes, KEY.subarray(0, length)).status).toBe(status);
    expect(device.diagnostics).toMatchObject([{ message: expect.stringMatching(/^KeyStore_PSA_importKey /) }]);
  });

  test.each([
    ti.KEYSTORE_PSA_KEY_TYPE_ARC4,
    ti.KEYSTORE_PSA_KEY_TYPE_DES,
    ti.KEYSTORE_PSA_KEY_TYPE_ECC_KEY_PAIR_BASE | ti.KEYSTRORE_ECC_CURVE_BRAINPOOL_P256R1,
  ])('the type %i can be named, but not imported', (type) => {
    const attributes = aes();
    ti.KeyStore_PSA_setKeyType(attributes, type);
    expect(put(attributes, bytesOf(1, 32)).status).toBe(ti.KEYSTORE_PSA_STATUS_NOT_SUPPORTED);
  });

  test.each([
    ['prime256v1', ti.KEYSTORE_PSA_ECC_CURVE_SECP256R1, 32],
    ['secp384r1', ti.KEYSTORE_PSA_ECC_CURVE_SECP384R1, 48],
    ['brainpoolP256r1', ti.KEYSTORE_ECC_CURVE_BRAINPOOL_P256R1, 32],
  ])('a %s pair that cannot be exported still gives its public key', (name, curve, length) => {
    const secret = bytesOf(name, length).fill(1, 0, 1);
    const reference = createECDH(name);
    reference.setPrivateKey(secret);
    const type = ti.KEYSTORE_PSA_KEY_TYPE_ECC_KEY_PAIR_BASE | curve;
    const { id } = put(aes({ type, alg: ti.KEYSTORE_PSA_ALG_ECDH, usage: ti.KEYSTORE_PSA_KEY_USAGE_DERIVE }), secret);
    expect(read(id, ti.KeyStore_PSA_exportPublicKey)).toBe(reference.getPublicKey('hex'));
    expect(read(id)).toBe(ti.KEYSTORE_PSA_STATUS_NOT_PERMITTED);
  });

  test('an export needs room, and a public one needs a public part', () => {
    const { id } = put(aes());
    expect(read(id, ti.KeyStore_PSA_exportKey, 15)).toBe(ti.KEYSTORE_PSA_STATUS_BUFFER_TOO_SMALL);
    expect(read(id, ti.KeyStore_PSA_exportPublicKey)).toBe(ti.KEYSTORE_PSA_STATUS_INVALID_ARGUMENT);
  });

  test.each([
    [ti.KEYSTORE_PSA_ALG_CCM, ti.KEYSTORE_PSA_KEY_USAGE_ENCRYPT, toHex(KEY)],
    [0, ti.KEYSTORE_PSA_KEY_USAGE_ENCRYPT, toHex(KEY)],
    [ti.KEYSTORE_PSA_ALG_GCM, ti.KEYSTORE_PSA_KEY_USAGE_ENCRYPT, ti.KEYSTORE_PSA_STATUS_NOT_PERMITTED],
    [ti.KEYSTORE_PSA_ALG_CCM, ti.KEYSTORE_PSA_KEY_USAGE_DECRYPT, ti.KEYSTORE_PSA_STATUS_NOT_PERMITTED],
  ])('KeyStore_PSA_getKey checks the algorithm %i and the use %i', (alg, usage, expected) => {
    const { id } = put(aes({ usage: ti.KEYSTORE_PSA_KEY_USAGE_ENCRYPT }), KEY);
    expect(read(id, (...args) => ti.KeyStore_PSA_getKey(...args, alg, usage))).toBe(expected);
  });

  test("an owner cannot see, purge or destroy another's key; and destroying key 0 does nothing", () => {
    put(aes({ id: 70, owner: 5 }), KEY);
    const id = idOf(70);
    expect([read(id), ti.KeyStore_PSA_purgeKey(id), ti.KeyStore_PSA_destroyKey(id)]).toEqual([NO_KEY, NO_KEY, NO_KEY]);
    expect([ti.KeyStore_PSA_destroyKey(idOf(0)), read(idOf(70, 5))]).toEqual([OK, toHex(KEY)]);
  });

  test('a reset needs a new init, and only persistent keys survive it', () => {
    const [volatile, persistent] = [put(aes()).id, put(aes({ id: 70 }), KEY).id];
    device.reset();
    expect(read(persistent)).toBe(ti.KEYSTORE_PSA_STATUS_BAD_STATE);
    expect(device.diagnostics.at(-1)!.message).toContain('KeyStore_PSA_init');
    ti.KeyStore_PSA_init();
    expect([read(volatile), ti.KeyStore_PSA_init(), read(persistent)]).toEqual([NO_KEY, OK, toHex(KEY)]);
  });

  test.each([
    [ti.KEYSTORE_PSA_PRE_PROVISIONED_KEY_ID_MIN, ti.KEYSTORE_PSA_STATUS_NOT_SUPPORTED],
    [ti.KEYSTORE_PSA_PRE_PROVISIONED_ATTESTATION_PRI_KEY_ID, ti.KEYSTORE_PSA_STATUS_NOT_PERMITTED],
  ])('the pre-provisioned key %i cannot be destroyed', (id, status) => {
    start({ preProvisionedKeys: [{ attributes: aes({ id }), data: KEY }] });
    expect([ti.KeyStore_PSA_destroyKey(idOf(id)), read(idOf(id))]).toEqual([status, toHex(KEY)]);
  });
});

describe('with the psa_ calls', () => {
  test('PSA computes with, and destroys, a key that KeyStore imported', () => {
    const alg = ti.KEYSTORE_PSA_ALG_HMAC(ti.KEYSTORE_PSA_ALG_SHA_256);
    const usage = ti.KEYSTORE_PSA_KEY_USAGE_SIGN_HASH | ti.KEYSTORE_PSA_KEY_USAGE_EXPORT;
    const { id } = put(aes({ type: ti.KEYSTORE_PSA_KEY_TYPE_HMAC, alg, usage }), KEY);
    const mac = new Uint8Array(32);
    expect(psa.psa_mac_compute(id.key_id, alg, KEY, 16, mac, 32, ti.ref(0))).toBe(OK);
    expect(toHex(mac)).toBe(createHmac('sha256', KEY).update(KEY).digest('hex'));
    expect([psa.psa_destroy_key(id), read(id)]).toEqual([OK, NO_KEY]);
  });

  test('KeyStore exports, and destroys, a key that PSA imported, with only psa_crypto_init called', () => {
    ti.createDevice();
    psa.psa_crypto_init();
    const key = ti.ref(0);
    psa.psa_import_key(aes(), KEY, 16, key);
    expect([read(idOf(key.value)), ti.KeyStore_PSA_destroyKey(idOf(key.value))]).toEqual([toHex(KEY), OK]);
    expect(psa.psa_purge_key(key.value)).toBe(psa.PSA_ERROR_INVALID_HANDLE);
  });
});

describe('limits', () => {
  test('volatile slots run out, for both APIs, until a key is destroyed', () => {
    start({ volatileSlots: 2 });
    psa.psa_import_key(aes(), KEY, 16, ti.ref(0));
    const { status, id } = put(aes());
    expect([status, put(aes()).status]).toEqual([OK, ti.KEYSTORE_PSA_STATUS_INSUFFICIENT_MEMORY]);
    expect([put(aes({ id: 70 })).status, ti.KeyStore_PSA_destroyKey(id), put(aes()).status]).toEqual([OK, OK, OK]);
  });

  test.each([
    [4, 10],
    [8, 23],
    [16, 35],
  ] as const)('%i kB of flash hold %i keys', (flashKB, count) => {
    const board = start({ flashKB });
    const ids = Array.from({ length: count }, (_, index) => 65 + index);
    expect(ids.map((id) => put(aes({ id })).status)).toEqual(ids.map(() => OK));
    board.reset();
    ti.Board_init({ KeyStore_config: { flashKB } });
    ti.KeyStore_PSA_init();
    expect(put(aes({ id: 200 })).status).toBe(ti.KEYSTORE_PSA_STATUS_INSUFFICIENT_STORAGE);
    expect(ids.map((id) => read(idOf(id)))).toEqual(ids.map((id) => toHex(bytesOf(id))));
    expect([ti.KeyStore_PSA_destroyKey(idOf(65)), put(aes({ id: 200 })).status]).toEqual([OK, OK]);
  });

  /** Damages these keys in flash, so that only those with a copy in RAM can still be read. */
  function cachedOf(ids: number[]) {
    const image = Buffer.from(flashImage());
    for (const id of ids) overwriteFlash(image.indexOf(bytesOf(id)), new Uint8Array(16));
    return ids.filter((id) => read(idOf(id)) === toHex(bytesOf(id)));
  }

  test('the cache holds the three keys last used', () => {
    for (const id of [1, 2, 3]) put(aes({ id }));
    read(idOf(1));
    put(aes({ id: 4 }));
    expect(cachedOf([1, 2, 3, 4])).toEqual([1, 3, 4]);
  });

  test('the cache prefers keys that ask for it, and a purge drops even those', () => {
    const usage = ti.KEYSTORE_PSA_KEY_USAGE_EXPORT | psa.PSA_KEY_USAGE_CACHE;
    for (const id of [1, 2]) put(aes({ id, usage }));
    for (const id of [3, 4, 5]) put(aes({ id }));
    ti.KeyStore_PSA_purgeKey(idOf(2));
    expect(cachedOf([1, 2, 3, 4, 5])).toEqual([1, 5]);
  });

  test('a damaged key is reported as such, and can be destroyed', () => {
    put(aes({ id: 70 }));
    overwriteFlash(Buffer.from(flashImage()).indexOf(bytesOf(70)), new Uint8Array(16));
    restart(device);
    expect([read(idOf(70)), ti.KeyStore_PSA_destroyKey(idOf(70))]).toEqual([psa.PSA_ERROR_DATA_CORRUPT, OK]);
    expect(put(aes({ id: 70 })).status).toBe(OK);
  });
});

describe("JavaScript's mistakes", () => {
  const bad = (value: unknown) => value as never;
  const out = new Uint8Array(16);
  test.each<[keyof typeof ti, () => unknown[], string?]>([
    ['KeyStore_PSA_importKey', () => [aes({ id: 70 }), [...KEY], 16, idOf(0)]],
    ['KeyStore_PSA_importKey', () => [aes({ id: 70 }), KEY, NaN, idOf(0)]],
    ['KeyStore_PSA_importKey', () => [aes({ id: 70 }), KEY, 32, idOf(0)], 'BUFFER_TOO_SHORT'],
    ['KeyStore_PSA_importKey', () => [aes({ id: 70 }), KEY, 16, ti.ref(idOf(0))]],
    ['KeyStore_PSA_importKey', () => [aes({ id: 70 }), KEY, 16, Object.freeze(idOf(0))]],
    ['KeyStore_PSA_importKey', () => [{}, KEY, 16, idOf(70)]],
    ['KeyStore_PSA_importCertificate', () => [aes({ id: 70 }), KEY, 16, idOf(70)]],
    ['KeyStore_PSA_exportKey', () => [70, out, 16, ti.ref(0)]],
    ['KeyStore_PSA_exportPublicKey', () => [idOf(70), out, 16, 0]],
    ['KeyStore_PSA_exportCertificate', () => [idOf(70), out, 17, ti.ref(0)], 'BUFFER_TOO_SHORT'],
    ['KeyStore_PSA_getKey', () => [idOf(70), out, 16, ti.ref(0)]],
    ['KeyStore_PSA_getKeyAttributes', () => [idOf(70), ti.KEYSTORE_PSA_KEY_ATTRIBUTES_INIT]],
    ['KeyStore_PSA_destroyKey', () => [idOf(1.5)]],
    ['KeyStore_PSA_destroyCertificate', () => [null]],
    ['KeyStore_PSA_purgeKey', () => []],
    ['KeyStore_PSA_setKeyType', () => [ti.KEYSTORE_PSA_KEY_ATTRIBUTES_INIT, 0x2400]],
    ['KeyStore_PSA_setKeyType', () => [aes(), 0x12400]],
    ['KeyStore_PSA_setKeyBits', () => [aes(), -8]],
    ['KeyStore_PSA_setKeyUsageFlags', () => [aes(), undefined]],
    ['KeyStore_PSA_initKey', () => [KEY, idOf(70), 16]],
    ['KeyStore_PSA_initBlankKey', () => [ti.CryptoKey(), idOf(70), 16, {}]],
    ['GET_KEY_ID', () => [70, idOf(0)]],
    ['SET_KEY_ID', () => [0, idOf(70)]],
  ])('%s throws under its own name, and stores nothing (case %#)', (...[fn, args, code = 'INVALID_ARGUMENT']) => {
    const error = errorOf(() => Reflect.apply(bad(ti[fn]), null, args()));
    expect([error.code, error.message.split(':')[0]]).toEqual([code, fn]);
    expect(put(aes({ id: 70 })).status).toBe(OK);
  });
});
