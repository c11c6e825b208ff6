import { ref } from 'simplelink-ts';
import { HSMLPF3_provisionHUK, HSMLPF3_STATUS_SUCCESS } from 'simplelink-ts/cc27xx';
import * as psa from 'simplelink-ts/psa';
import * as tokens from '../../../../hal/chips/cc27xx/hw/hsm-tokens';
import { submitPolled } from '../../../../drivers/accelerators/cc27xx/hsm-token';
import { OK, start, type Wanted } from '../fixture';

const at = (persistence: number, location = psa.PSA_KEY_LOCATION_HSM_ASSET_STORE) =>
  psa.PSA_KEY_LIFETIME_FROM_PERSISTENCE_AND_LOCATION(persistence, location);

export const BLOB_IN_RAM = { lifetime: at(psa.PSA_KEY_PERSISTENCE_VOLATILE) };
export const BLOB_IN_FLASH = { lifetime: at(psa.PSA_KEY_PERSISTENCE_DEFAULT), id: 7 };
export const RESIDENT = { lifetime: at(psa.PSA_KEY_PERSISTENCE_HSM_ASSET_STORE), id: 8 };
export const IN_HSM: [string, Wanted][] = [
  ['a blob in RAM', BLOB_IN_RAM],
  ['a blob in flash', BLOB_IN_FLASH],
  ['resident', RESIDENT],
];

export const AES = {
  type: psa.PSA_KEY_TYPE_AES,
  alg: psa.PSA_ALG_ECB_NO_PADDING,
  usage: psa.PSA_KEY_USAGE_ENCRYPT | psa.PSA_KEY_USAGE_DECRYPT | psa.PSA_KEY_USAGE_EXPORT | psa.PSA_KEY_USAGE_COPY,
};
export const BLOCK = Uint8Array.from({ length: 16 }, (_, index) => index);

export function provisioned() {
  const device = start();
  expect(HSMLPF3_provisionHUK()).toBe(HSMLPF3_STATUS_SUCCESS);
  return device;
}

/** `BLOCK` under a key, or the status. */
export function encrypt(key: psa.AnyKeyId) {
  const output = new Uint8Array(16);
  const status = psa.psa_cipher_encrypt(key, AES.alg, BLOCK, 16, output, 16, ref(0));
  return status === OK ? output : status;
}

/** How many more assets the HSM will take. */
export function freeAssets() {
  const ids = [];
  for (;;) {
    const { result, values } = submitPolled(tokens.OP_ASSET_CREATE, [1, 0], []);
    if (result !== tokens.HsmResult.SUCCESS) break;
    ids.push(values[0]);
  }
  for (const id of ids) submitPolled(tokens.OP_ASSET_DELETE, [id], []);
  return ids.length;
}
