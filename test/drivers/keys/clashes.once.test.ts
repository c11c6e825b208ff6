import * as sdk from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { errorOf } from '../../support/fixture';

const raw = (overrides: Partial<psa.psa_key_attributes_t>) =>
  psa.psa_key_attributes_t({ id: 5, lifetime: 1, type: psa.PSA_KEY_TYPE_RAW_DATA, usage: 1, ...overrides });

function exported(key: psa.AnyKeyId) {
  const data = new Uint8Array(1);
  return psa.psa_export_key(key, data, 1, sdk.ref(0)) || data[0];
}

let device: sdk.Device;
beforeEach(() => {
  device = sdk.createDevice();
  psa.psa_crypto_init();
  psa.psa_import_key(raw({}), Uint8Array.of(1), 1, sdk.ref(0));
});

test("another owner's new key is not named by the default owner's number", () => {
  const key = sdk.ref<psa.AnyKeyId>(0);
  psa.psa_import_key(raw({ owner: 7 }), Uint8Array.of(2), 1, key);
  expect([key.value, exported(key.value), exported(5)]).toEqual([{ key_id: 5, owner: 7 }, 2, 1]);
});

test('a pre-provisioned key that hides a stored one is reported', () => {
  device.reset();
  sdk.Board_init({ KeyStore_config: { preProvisionedKeys: [{ attributes: raw({}), data: Uint8Array.of(9) }] } });
  psa.psa_crypto_init();
  expect([exported(5), device.diagnostics[0]?.message]).toEqual([9, expect.stringMatching(/hides a stored key/)]);
});

test('a frozen pointer is a named error', () => {
  const call = () => psa.psa_export_key(5, new Uint8Array(1), 1, Object.freeze(sdk.ref(0)));
  expect(errorOf(call).code).toBe('INVALID_ARGUMENT');
});
