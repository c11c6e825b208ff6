import { ref, type Device } from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { codesOf } from '../../support/fixture';
import { attributes, COPY, EXPORT, HMAC, importKey, OK, start } from './fixture';

const { PSA_KEY_TYPE_AES: AES, PSA_KEY_USAGE_ENCRYPT: ENCRYPT, PSA_KEY_USAGE_SIGN_HASH: SIGN } = psa;
const { PSA_KEY_USAGE_DECRYPT: DECRYPT, PSA_KEY_USAGE_DERIVE: DERIVE, PSA_ALG_CCM: CCM, PSA_ALG_SHA_256: SHA } = psa;
const [ECDSA, HKDF] = [psa.PSA_ALG_ECDSA(SHA), psa.PSA_ALG_HKDF(SHA)];
const X25519 = psa.PSA_KEY_TYPE_ECC_KEY_PAIR(psa.PSA_ECC_FAMILY_MONTGOMERY);
const P256 = psa.PSA_KEY_TYPE_ECC_KEY_PAIR(psa.PSA_ECC_FAMILY_SECP_R1);

let device: Device;
beforeEach(() => {
  device = start();
});

test.each([
  ['AES with ECDSA', AES, SIGN, ECDSA, 'does not take a key of this type'],
  ['AES with HMAC', AES, SIGN, HMAC, 'does not take a key of this type'],
  ['AES with HKDF', AES, DERIVE, HKDF, 'does not take a key of this type'],
  ['X25519 with ECDSA', X25519, SIGN, ECDSA, 'does not take a key of this type'],
  ['CCM to sign', AES, SIGN, CCM, 'needs one of the usage flags PSA_KEY_USAGE_ENCRYPT | PSA_KEY_USAGE_DECRYPT'],
  ['no usage', AES, 0, CCM, 'Add one in psa_set_key_usage_flags'],
  ['no policy', AES, 0, 0, 'its policy is empty'],
  ['HMAC with any hash', psa.PSA_KEY_TYPE_HMAC, SIGN, psa.PSA_ALG_HMAC(psa.PSA_ALG_ANY_HASH), 'only for signatures'],
  ['a MAC that is too long', AES, SIGN, psa.PSA_ALG_TRUNCATED_MAC(psa.PSA_ALG_CMAC, 20), 'cannot be truncated to 20'],
  ['a tag that CCM lacks', AES, ENCRYPT, psa.PSA_ALG_AEAD_WITH_SHORTENED_TAG(CCM, 5), 'CCM has no tag of 5 bytes'],
  ['no algorithm', AES, ENCRYPT, 0, 'Set one with psa_set_key_algorithm'],
])('%s is explained when the key is made', (_, type, usage, alg, cause) => {
  importKey({ type, usage, alg });
  expect(codesOf(device)).toEqual(['HARDWARE_MISUSE']);
  expect(device.diagnostics[0]!.message).toMatch(/^psa_import_key: no operation can use the new key/);
  expect(device.diagnostics[0]!.message).toContain(cause);
});

test.each([
  ['a cipher', AES, ENCRYPT, CCM],
  ['a wildcard', P256, SIGN, psa.PSA_ALG_ECDSA(psa.PSA_ALG_ANY_HASH)],
  ['a key only to export', AES, EXPORT, CCM],
  ['a salt', psa.PSA_KEY_TYPE_RAW_DATA, DERIVE, psa.PSA_ALG_KEY_AGREEMENT(psa.PSA_ALG_ECDH, HKDF)],
  ['AES with SP 800-108', AES, DERIVE, psa.PSA_ALG_SP800_108_COUNTER_CMAC],
  ["TI's policy for HMAC", psa.PSA_KEY_TYPE_HMAC, ENCRYPT | DECRYPT, SHA],
  ["TI's policy for ECDH", X25519, DECRYPT, psa.PSA_ALG_ECDH],
  ["TI's policy for a shared secret", psa.PSA_KEY_TYPE_RAW_DATA, DECRYPT | EXPORT, psa.PSA_ALG_ECDH],
])('%s is not', (_, type, usage, alg) => {
  importKey({ type, usage, alg });
  expect(codesOf(device)).toEqual([]);
});

test('a generated key is explained too, and so is a copy that is left with no algorithm', () => {
  expect(psa.psa_generate_key(attributes({ type: AES, bits: 128, usage: SIGN, alg: ECDSA }), ref(0))).toBe(OK);
  const source = importKey({ type: AES, usage: ENCRYPT | COPY, alg: CCM });
  expect(psa.psa_copy_key(source, attributes({ type: AES, usage: ENCRYPT }), ref(0))).toBe(OK);
  expect(device.diagnostics.map(({ message }) => message.split(':')[0])).toEqual(['psa_generate_key', 'psa_copy_key']);
});

test.each([
  [ECDSA, (key: psa.AnyKeyId) => psa.psa_sign_hash(key, ECDSA, new Uint8Array(32), 32, new Uint8Array(64), 64, ref(0))],
  [HMAC, (key: psa.AnyKeyId) => psa.psa_mac_sign_setup(psa.psa_mac_operation_init(), key, HMAC)],
  [HMAC, (key: psa.AnyKeyId) => psa.psa_aead_encrypt_setup(psa.psa_aead_operation_init(), key, CCM)],
])('a later rejection names the type and the policy (%#)', (alg, use) => {
  use(importKey({ type: AES, usage: SIGN, alg }));
  expect(device.diagnostics[1]!.message).toMatch(
    /usage PSA_KEY_USAGE_SIGN.* algorithm PSA_ALG_.* type is PSA_KEY_TYPE_AES/,
  );
});
