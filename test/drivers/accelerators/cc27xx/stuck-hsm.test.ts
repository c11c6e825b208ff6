import * as sdk from 'simplelink-ts';
import * as cc from 'simplelink-ts/cc27xx';
import * as psa from 'simplelink-ts/psa';
import { pattern } from '../../../support/crypto';
import { errorOf } from '../../../support/fixture';
import { bootHsm, MBSTA, OUT_FULL } from '../../../hal/faults/cc27xx/mailbox';

let device: sdk.Device;
beforeEach(() => (device = sdk.createDevice()));
const stick = () => device.inject({ kind: 'stuckEngine', engine: 'HSM' });

test("a token of PSA's asset store times out, and the next one works", () => {
  psa.psa_crypto_init();
  cc.HSMLPF3_provisionHUK();
  const lifetime = psa.PSA_KEY_LIFETIME_FROM_PERSISTENCE_AND_LOCATION(
    psa.PSA_KEY_PERSISTENCE_VOLATILE,
    psa.PSA_KEY_LOCATION_HSM_ASSET_STORE,
  );
  const policy = { usage: psa.PSA_KEY_USAGE_ENCRYPT, alg: psa.PSA_ALG_CTR };
  const attributes = psa.psa_key_attributes_t({ type: psa.PSA_KEY_TYPE_AES, lifetime, ...policy });
  const importKey = () => psa.psa_import_key(attributes, pattern(16), 16, sdk.ref(0));
  stick();
  expect([importKey(), importKey()]).toEqual([psa.PSA_ERROR_HARDWARE_FAILURE, psa.PSA_SUCCESS]);
});

test("the HUK's token has no timeout, as in TI's driver", () => {
  cc.HSMLPF3_init();
  stick();
  expect(errorOf(() => cc.HSMLPF3_provisionHUK()).code).toBe('DEADLOCK');
});

test('a wait for a reply that has been taken says so', () => {
  bootHsm(device);
  expect(errorOf(() => sdk.busyUntil(() => sdk.readReg(MBSTA) & OUT_FULL)).message).toMatch(/MB1OUT was cleared/);
});
