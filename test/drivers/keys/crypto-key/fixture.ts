import * as sdk from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { ON_CC27XX } from '../../../support/chip';
import { CALLBACK } from '../../../support/crypto';
import { withoutCurveType } from '../../../support/ecc';

export type Attributes = Partial<psa.psa_key_attributes_t>;
export const persistent = (id: number) => ({ id, lifetime: psa.PSA_KEY_LIFETIME_PERSISTENT });
export const RAW = { type: psa.PSA_KEY_TYPE_RAW_DATA, usage: psa.PSA_KEY_USAGE_EXPORT };

const fileId = (key_id: number) => ({ key_id, owner: sdk.KEYSTORE_PSA_DEFAULT_OWNER });

export function keyWithId(id: number, length: number) {
  const key = sdk.CryptoKey();
  (ON_CC27XX ? sdk.KeyStore_PSA_initKeyHSM : sdk.KeyStore_PSA_initKey)(key, fileId(id), length);
  return key;
}

/** Imports a key, and points a CryptoKey at it. */
export function stored(bytes: Uint8Array, attributes: Attributes, length = bytes.length) {
  const id = { value: 0 };
  expect(psa.psa_import_key(psa.psa_key_attributes_t(attributes), bytes, bytes.length, id)).toBe(0);
  return keyWithId(psa.MBEDTLS_SVC_KEY_ID_GET_KEY_ID(id.value), length);
}

export function blank(length: number, attributes: Attributes | null, id = 0) {
  const key = sdk.CryptoKey();
  sdk.KeyStore_PSA_initBlankKey(key, fileId(id), length, attributes && psa.psa_key_attributes_t(attributes));
  return key;
}

export function exported(key: sdk.CryptoKey) {
  const [bytes, length] = [new Uint8Array(200), { value: 0 }];
  expect(key.encoding & ~sdk.CRYPTOKEY_HSM).toBe(sdk.CryptoKey_KEYSTORE);
  expect(psa.psa_export_key(key.u.keyStore.keyID, bytes, bytes.length, length)).toBe(0);
  return bytes.slice(0, length.value);
}

export function destroy(key: sdk.CryptoKey) {
  expect(psa.psa_destroy_key(key.u.keyStore.keyID)).toBe(0);
  return key;
}

/** A fresh device with its key store and drivers ready. */
export class Fixture {
  readonly device = sdk.createDevice({ seed: 1 });
  readonly statuses: number[] = [];
  readonly params;

  constructor(returnBehavior: sdk.AES_ReturnBehavior, initStore = true) {
    this.params = { returnBehavior, callbackFxn: (_: unknown, status: number) => void this.statuses.push(status) };
    const ciphers = [sdk.AESECB_init, sdk.AESCBC_init, sdk.AESCTR_init, sdk.AESCCM_init, sdk.AESGCM_init];
    const others = [sdk.AESCMAC_init, sdk.SHA2_init, sdk.ECDH_init, sdk.ECDSA_init, sdk.EDDSA_init];
    for (const init of [...ciphers, ...others]) init();
    if (initStore) sdk.KeyStore_PSA_init();
  }

  /** The final status of a call, whatever the return behaviour. */
  outcome(returned: number) {
    const callsBack = this.params.returnBehavior === CALLBACK && returned === 0;
    if (callsBack) this.device.runUntil(() => this.statuses.length > 0, { seconds: 60 });
    const seen = this.statuses.splice(0);
    expect(seen).toHaveLength(Number(callsBack));
    return seen[0] ?? returned;
  }

  /** Without what was said of a key's policy when the key was made. */
  get failures() {
    return this.said.filter((message) => !message.includes('no operation can use the new key'));
  }

  get said() {
    return withoutCurveType(this.device).map(({ message }) => message);
  }
}
