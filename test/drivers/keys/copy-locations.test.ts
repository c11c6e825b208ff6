import { createHmac } from 'node:crypto';
import { createDevice, KeyStore_PSA_copyKey, KeyStore_PSA_KeyFileId, ref } from 'simplelink-ts';
import { HSMLPF3_provisionHUK } from 'simplelink-ts/cc27xx';
import * as psa from 'simplelink-ts/psa';
import { exampleElement } from '../../../examples/secure-element';
import { ON_CC27XX } from '../../support/chip';
import { attributes, boot, COPY, EXPORT, importKey, OK, read, secret, SIGNER, type Wanted } from './fixture';

const [LOCAL, ASSET_STORE, FIRST, SECOND] = [0, 1 << 8, 2 << 8, 3 << 8];
const { PSA_ERROR_NOT_PERMITTED: NOT_PERMITTED } = psa;

let slots: Map<bigint, { type: number; data: Uint8Array }>;
let methods: psa.psa_drv_se_key_management_t;

beforeEach(() => {
  createDevice({ seed: 1 });
  const driver = exampleElement((slots = new Map()));
  methods = driver.key_management!;
  psa.psa_register_se_driver(2, driver);
  psa.psa_register_se_driver(3, exampleElement());
  boot();
});

function copy(source: psa.AnyKeyId, wanted: Wanted) {
  const key = ref(0);
  return psa.psa_copy_key(source, attributes({ type: 0, ...wanted }), key) || key.value;
}

test.each([
  ['into an element', LOCAL, FIRST],
  ['out of an element', FIRST, LOCAL],
  ['within an element', FIRST, FIRST],
  ['to another element', FIRST, SECOND],
])('a key is copied %s, and outlives its source', (_, from, to) => {
  const source = importKey({ lifetime: from, usage: COPY | EXPORT });
  expect(copy(source, { lifetime: to | 1, id: 4 })).toBe(4);
  psa.psa_destroy_key(source);
  expect(read(4)).toEqual(secret(0));
});

test('a key that is not exportable may enter an element and be copied in it, but may not leave', () => {
  const allocate = (methods.p_allocate = jest.fn(methods.p_allocate!));
  const inside = copy(importKey({ usage: COPY }), { lifetime: FIRST, usage: COPY });
  expect(allocate.mock.calls[0]![3]).toBe(psa.PSA_KEY_CREATION_COPY);
  expect([copy(inside, { lifetime: LOCAL }), copy(inside, { lifetime: SECOND })]).toEqual([
    NOT_PERMITTED,
    NOT_PERMITTED,
  ]);
  expect(copy(inside, { lifetime: FIRST })).toBeGreaterThan(0);
  expect([...slots.values()].map(({ data }) => [...data])).toEqual([[...secret(0)], [...secret(0)]]);
});

test("an element's missing method or wrong bytes make no key", () => {
  const source = importKey({ lifetime: FIRST, usage: COPY | EXPORT });
  methods.p_export = (_context, _slot, _data, _size, length) => ((length.value = 5), OK);
  expect(copy(source, { id: 4 })).toBe(psa.PSA_ERROR_GENERIC_ERROR);
  delete methods.p_export;
  expect([copy(source, { id: 4 }), read(4)]).toEqual([psa.PSA_ERROR_NOT_SUPPORTED, psa.PSA_ERROR_INVALID_HANDLE]);
});

if (ON_CC27XX) {
  test('a key goes from an element to the asset store, but not back', () => {
    HSMLPF3_provisionHUK();
    const policy = { ...SIGNER, usage: SIGNER.usage | COPY | EXPORT };
    const asset = copy(importKey({ ...policy, lifetime: FIRST }), { ...policy, lifetime: ASSET_STORE });
    const mac = Buffer.alloc(32);
    expect(psa.psa_mac_compute(asset, SIGNER.alg, null, 0, mac, 32, ref(0))).toBe(OK);
    expect(mac).toEqual(createHmac('sha256', secret(0)).digest());
    expect(copy(asset, { ...policy, lifetime: FIRST })).toBe(NOT_PERMITTED);
  });
}

test('KeyStore_PSA_copyKey fills in the id and its owner, or 0', () => {
  const target = KeyStore_PSA_KeyFileId();
  expect(KeyStore_PSA_copyKey(importKey({ usage: COPY | EXPORT }), attributes({ id: 4, owner: 7 }), target)).toBe(OK);
  expect([target, read(target)]).toEqual([{ key_id: 4, owner: 7 }, secret(0)]);
  expect([KeyStore_PSA_copyKey(importKey(), attributes(), target), target.key_id]).toEqual([NOT_PERMITTED, 0]);
});
