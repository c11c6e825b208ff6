// A well-formed key or algorithm that we lack is NOT_SUPPORTED, so that firmware can tell it from its own mistake.
import { ref } from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { fromHex } from '../../support/fixture';
import { importKey, start, tryImport } from '../keys/fixture';

const {
  PSA_ERROR_NOT_SUPPORTED: NOT_SUPPORTED,
  PSA_KEY_TYPE_ECC_KEY_PAIR: pair,
  PSA_KEY_TYPE_ECC_PUBLIC_KEY: point,
} = psa;
const ones = (length: number) => new Uint8Array(length).fill(1);

beforeEach(() => void start());

test.each([
  ['Ed448', pair(psa.PSA_ECC_FAMILY_TWISTED_EDWARDS), ones(57)],
  ["Ed448's public key", point(psa.PSA_ECC_FAMILY_TWISTED_EDWARDS), ones(57)],
  ['X448', pair(psa.PSA_ECC_FAMILY_MONTGOMERY), ones(56)],
  ['P-192', pair(psa.PSA_ECC_FAMILY_SECP_R1), ones(24)],
  ['brainpoolP320r1', pair(psa.PSA_ECC_FAMILY_BRAINPOOL_P_R1), ones(40)],
  ['secp256k1', pair(psa.PSA_ECC_FAMILY_SECP_K1), ones(32)],
  ['ffdhe4096', psa.PSA_KEY_TYPE_DH_KEY_PAIR(psa.PSA_DH_FAMILY_RFC7919), ones(512)],
  ['ChaCha20', psa.PSA_KEY_TYPE_CHACHA20, ones(32)],
  // RFC 8017, A.1.2, with the primes 5, 11 and 17
  [
    'RSA with three primes',
    psa.PSA_KEY_TYPE_RSA_KEY_PAIR,
    fromHex('3029 020101 020203a7 020103 02011b 020105 02010b 020103 020107 020101 300b 3009 020111 02010b 02010d'),
  ],
])('the key %s', (_, type, data) => {
  expect(tryImport({ type }, data)).toBe(NOT_SUPPORTED);
});

test('an Edwards key of 56 bytes is malformed', () => {
  expect(tryImport({ type: pair(psa.PSA_ECC_FAMILY_TWISTED_EDWARDS) }, ones(56))).toBe(psa.PSA_ERROR_INVALID_ARGUMENT);
});

type Use = (key: psa.AnyKeyId, alg: number) => number;
const output = () => [new Uint8Array(256), 256, ref(0)] as const;

test.each<[string, number, Use]>([
  ['DSA, on a hash', 0x06000409, (key, alg) => psa.psa_sign_hash(key, alg, ones(32), 32, ...output())],
  ['DSA, on a message', 0x06000409, (key, alg) => psa.psa_verify_message(key, alg, ones(4), 4, ones(64), 64)],
  ["a vendor's MAC", 0x83400100, (key, alg) => psa.psa_mac_compute(key, alg, ones(4), 4, ...output())],
  [
    "a vendor's encryption",
    0x87000500,
    (key, alg) => psa.psa_asymmetric_encrypt(key, alg, ones(4), 4, null, 0, ...output()),
  ],
])('the algorithm %s', (_, alg, use) => {
  const usage = psa.PSA_KEY_USAGE_SIGN_HASH | psa.PSA_KEY_USAGE_VERIFY_HASH | psa.PSA_KEY_USAGE_ENCRYPT;
  expect(use(importKey({ type: pair(psa.PSA_ECC_FAMILY_SECP_R1), usage, alg }), alg)).toBe(NOT_SUPPORTED);
});
