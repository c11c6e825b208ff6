import { format } from 'node:util';
import { GET_KEY_ID, KeyStore_PSA_destroyKey, KeyStore_PSA_KeyFileId, ref } from 'simplelink-ts';
import * as beta from 'simplelink-ts/legacy';
import * as psa from 'simplelink-ts/psa';
import { errorOf } from '../../support/fixture';
import { attributes, attributesOf, importKey, OK, read, secret, start } from './fixture';

const OWNED = { key_id: 9, owner: 5 };
let id: number;

beforeEach(() => {
  start();
  importKey({ id: 9 }, secret(1));
  id = psa.psa_get_key_id(attributesOf(importKey({ id: 9, owner: 5 }, secret(2))));
});

function viaMacro() {
  const fileId = KeyStore_PSA_KeyFileId();
  GET_KEY_ID(fileId, id);
  return fileId;
}

test.each([
  ['psa_destroy_key', () => psa.psa_destroy_key(id)],
  ['a KeyStore_PSA_KeyFileId', () => KeyStore_PSA_destroyKey(KeyStore_PSA_KeyFileId({ key_id: id }))],
  ['GET_KEY_ID', () => KeyStore_PSA_destroyKey(viaMacro())],
  ['the member of other attributes', () => psa.psa_destroy_key(psa.psa_get_key_id(attributes({ id })))],
  ['its number and owner', () => psa.psa_destroy_key(psa.mbedtls_svc_key_id_make(5, id))],
])("psa_get_key_id's result keeps its owner through %s", (_, destroy) => {
  expect([destroy(), read(OWNED), read(9)]).toEqual([OK, psa.PSA_ERROR_INVALID_HANDLE, secret(1)]);
});

test('it keeps its owner through psa_set_key_id, psa_open_key and the macros', () => {
  const [other, handle] = [psa.psa_key_attributes_init(), ref<psa.AnyKeyId>(0)];
  psa.psa_set_key_id(other, id);
  psa.psa_open_key(id, handle);
  expect([other.id, other.owner, handle.value]).toEqual([9, 5, OWNED]);
  expect([psa.MBEDTLS_SVC_KEY_ID_GET_KEY_ID(id), psa.MBEDTLS_SVC_KEY_ID_GET_OWNER_ID(id)]).toEqual([9, 5]);
  expect([psa.mbedtls_svc_key_id_equal(id, OWNED), psa.mbedtls_svc_key_id_equal(id, 9)]).toEqual([1, 0]);
});

test('it still serves as a number', () => {
  expect([id + 1, id < 10, Uint32Array.of(id)[0], id.toString(16), JSON.stringify(id)]).toEqual([
    10,
    true,
    9,
    '9',
    '9',
  ]);
  expect(format('%d', id) + format(id) + String(id)).toBe('999');
  expect(psa.psa_get_key_id(attributesOf(OWNED))).toBe(id);
  expect(psa.psa_its_set(id, 0, null, 0)).toBe(OK);
  expect(psa.psa_its_remove(9)).toBe(OK);
  // A pointer that held it gets the default owner's next id as a number.
  const handle = ref(id);
  psa.psa_open_key(9, handle);
  expect(handle.value).toBe(9);
});

test("the default owner's id, and no id, are plain numbers", () => {
  expect([psa.psa_get_key_id(attributesOf(9)), psa.psa_get_key_id(attributes({ owner: 5 }))]).toStrictEqual([9, 0]);
});

test("beta 2, which has no owners, does not take it for the default owner's key", () => {
  for (const call of [() => beta.psa_open_key(1, id, ref(0)), () => beta.psa_destroy_key(id)]) {
    expect(errorOf(call).message).toContain('key 0x9 of owner 5');
  }
  expect(read(9)).toEqual(secret(1));
});
