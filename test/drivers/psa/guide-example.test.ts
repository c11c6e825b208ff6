// The PSA example of TI's HSM programming guide. A chip with no HSM has no unique key to provision.
import { createPublicKey, verify } from 'node:crypto';
import { createDevice, ref } from 'simplelink-ts';
import { HSMLPF3_provisionHUK, HSMLPF3_STATUS_SUCCESS } from 'simplelink-ts/cc27xx';
import {
  PSA_ALG_ECDSA,
  PSA_ALG_SHA_256,
  psa_crypto_init,
  PSA_ECC_FAMILY_SECP_R1,
  psa_export_public_key,
  psa_generate_key,
  psa_import_key,
  PSA_KEY_ATTRIBUTES_INIT,
  PSA_KEY_EXPORT_ECC_PUBLIC_KEY_MAX_SIZE,
  PSA_KEY_ID_USER_MIN,
  PSA_KEY_TYPE_ECC_KEY_PAIR,
  PSA_KEY_TYPE_ECC_PUBLIC_KEY,
  PSA_KEY_USAGE_SIGN_HASH,
  PSA_KEY_USAGE_VERIFY_HASH,
  psa_set_key_algorithm,
  psa_set_key_bits,
  psa_set_key_type,
  psa_set_key_usage_flags,
  psa_sign_message,
  PSA_SIGN_OUTPUT_SIZE,
  PSA_SUCCESS,
  psa_verify_message,
} from 'simplelink-ts/psa';
import { ON_CC27XX } from '../../support/chip';

const KEY_BITS = 256;
const KEY_TYPE = PSA_KEY_TYPE_ECC_KEY_PAIR(PSA_ECC_FAMILY_SECP_R1);
const KEY_ALG = PSA_ALG_ECDSA(PSA_ALG_SHA_256);

const message = Uint8Array.of(0x01, 0x02, 0x03, 0x04, 0x05, 0x06);

test("the guide's example signs and verifies a message, and OpenSSL accepts its signature", () => {
  const device = createDevice({ seed: 1 });

  let status = psa_crypto_init();
  expect(status).toBe(PSA_SUCCESS);

  if (ON_CC27XX) {
    const ret = HSMLPF3_provisionHUK();
    expect(ret).toBe(HSMLPF3_STATUS_SUCCESS);
  }

  const key_id = ref(0);
  const public_key = new Uint8Array(PSA_KEY_EXPORT_ECC_PUBLIC_KEY_MAX_SIZE(KEY_BITS));
  const public_key_length = ref(0);
  const attributes = { ...PSA_KEY_ATTRIBUTES_INIT };
  psa_set_key_usage_flags(attributes, PSA_KEY_USAGE_SIGN_HASH);
  psa_set_key_algorithm(attributes, KEY_ALG);
  psa_set_key_type(attributes, KEY_TYPE);
  psa_set_key_bits(attributes, KEY_BITS);
  status = psa_generate_key(attributes, key_id);
  expect(status).toBe(PSA_SUCCESS);
  status = psa_export_public_key(key_id.value, public_key, public_key.length, public_key_length);
  expect(status).toBe(PSA_SUCCESS);

  const signature = new Uint8Array(PSA_SIGN_OUTPUT_SIZE(KEY_TYPE, KEY_BITS, KEY_ALG));
  const signature_length = ref(0);
  status = psa_sign_message(
    key_id.value,
    KEY_ALG,
    message,
    6,
    signature,
    PSA_SIGN_OUTPUT_SIZE(KEY_TYPE, KEY_BITS, KEY_ALG),
    signature_length,
  );
  expect(status).toBe(PSA_SUCCESS);

  const p_key_id = ref(PSA_KEY_ID_USER_MIN + 1);
  const p_attributes = { ...PSA_KEY_ATTRIBUTES_INIT };
  psa_set_key_usage_flags(p_attributes, PSA_KEY_USAGE_VERIFY_HASH);
  psa_set_key_algorithm(p_attributes, KEY_ALG);
  psa_set_key_type(p_attributes, PSA_KEY_TYPE_ECC_PUBLIC_KEY(PSA_ECC_FAMILY_SECP_R1));
  psa_set_key_bits(p_attributes, KEY_BITS);
  status = psa_import_key(p_attributes, public_key, public_key_length.value, p_key_id);
  expect(status).toBe(PSA_SUCCESS);

  status = psa_verify_message(p_key_id.value, KEY_ALG, message, 6, signature, signature_length.value);
  expect(status).toBe(PSA_SUCCESS);

  const [x, y] = [1, 33].map((at) => Buffer.from(public_key.subarray(at, at + 32)).toString('base64url'));
  const key = createPublicKey({ format: 'jwk', key: { kty: 'EC', crv: 'P-256', x, y } });
  expect(verify('sha256', message, { key, dsaEncoding: 'ieee-p1363' }, signature)).toBe(true);
  expect(device.diagnostics).toEqual([]);
});
