import * as crypto from 'node:crypto';
import * as beta from 'simplelink-ts/legacy';
import { ref } from 'simplelink-ts/legacy';
import { fromHex, toHex } from '../../support/fixture';
import { boot, exported, handleFrom, imported, informationOf, outputOf, room, sized, slot } from './fixture';

const {
  PSA_ALG_SHA_256: SHA256,
  PSA_KEY_TYPE_AES: AES,
  PSA_KEY_USAGE_DERIVE: DERIVE,
  PSA_KEY_USAGE_EXPORT: EXPORT,
} = beta;
const { PSA_KDF_STEP_SALT: SALT, PSA_KDF_STEP_SECRET: SECRET, PSA_KDF_STEP_INFO: INFO } = beta;
const CRYPT = beta.PSA_KEY_USAGE_ENCRYPT | beta.PSA_KEY_USAGE_DECRYPT;
const SIGNING = beta.PSA_KEY_USAGE_SIGN | beta.PSA_KEY_USAGE_VERIFY;
const SECP256K1 = 22;
const HKDF = beta.PSA_ALG_HKDF(SHA256);
const [KEY, IV, MESSAGE] = [Buffer.from('sixteen byte key'), Buffer.alloc(16, 9), Buffer.alloc(48, 'message')];
const HASH = crypto.createHash('sha256').update(MESSAGE).digest();
const succeed = (...statuses: number[]) => expect(statuses).toEqual(statuses.map(() => 0));
const publicPart = (key: number) => outputOf((...out) => beta.psa_export_public_key(key, ...out));

let device: beta.Device;
beforeEach(() => {
  device = boot();
});

test.each([224, 256, 384, 512] as const)('SHA-%i is computed and checked, whole and in parts', (bits) => {
  const [alg, digest] = [beta[`PSA_ALG_SHA_${bits}`], crypto.createHash(`sha${bits}`).update(MESSAGE).digest()];
  const [first, twin] = [beta.psa_hash_operation_init(), { ...beta.PSA_HASH_OPERATION_INIT }];
  expect(outputOf((...out) => beta.psa_hash_compute(alg, ...sized(MESSAGE), ...out))).toEqual(digest);
  succeed(
    beta.psa_hash_setup(first, alg),
    beta.psa_hash_update(first, ...sized(MESSAGE)),
    beta.psa_hash_clone(first, twin),
  );
  expect(outputOf((...out) => beta.psa_hash_finish(first, ...out))).toEqual(digest);
  succeed(beta.psa_hash_verify(twin, ...sized(digest)), beta.psa_hash_abort(twin));
  expect([beta.PSA_HASH_SIZE(alg), device.diagnostics]).toEqual([bits / 8, []]);
  expect(beta.psa_hash_compare(alg, MESSAGE, 1, ...sized(digest))).toBe(16);
  expect([beta.psa_hash_update(first, null, 0), beta.psa_hash_compute(alg, null, 0, ...room(4))]).toEqual([7, 4]);
});

test.each([
  [
    'HMAC',
    beta.PSA_KEY_TYPE_HMAC,
    beta.PSA_ALG_HMAC(SHA256),
    KEY,
    MESSAGE,
    crypto.createHmac('sha256', KEY).update(MESSAGE).digest('hex'),
  ],
  [
    'a truncated HMAC',
    beta.PSA_KEY_TYPE_HMAC,
    beta.PSA_ALG_TRUNCATED_MAC(beta.PSA_ALG_HMAC(SHA256), 10),
    KEY,
    MESSAGE,
    crypto.createHmac('sha256', KEY).update(MESSAGE).digest('hex').slice(0, 20),
  ],
  [
    "RFC 4493's CMAC",
    AES,
    beta.PSA_ALG_CMAC,
    fromHex('2b7e151628aed2a6abf7158809cf4f3c'),
    fromHex('6bc1bee22e409f96e93d7e117393172a'),
    '070a16b46b4d4144f79bdd9dd04a287c',
  ],
])('%s is computed and checked, whole and in parts', (_, type, alg, secret, message, hex) => {
  const [key, mac, operation] = [imported(type, secret, SIGNING, alg), fromHex(hex), beta.psa_mac_operation_init()];
  expect(toHex(outputOf((...out) => beta.psa_mac_compute(key, alg, ...sized(message), ...out)))).toBe(hex);
  succeed(beta.psa_mac_sign_setup(operation, key, alg), beta.psa_mac_update(operation, ...sized(message)));
  expect(toHex(outputOf((...out) => beta.psa_mac_sign_finish(operation, ...out)))).toBe(hex);
  succeed(beta.psa_mac_verify_setup(operation, key, alg), beta.psa_mac_update(operation, ...sized(message)));
  succeed(
    beta.psa_mac_verify_finish(operation, ...sized(mac)),
    beta.psa_mac_verify(key, alg, ...sized(message), ...sized(mac)),
  );
  expect([beta.psa_mac_verify(key, alg, message, 1, ...sized(mac)), beta.PSA_MAC_FINAL_SIZE(type, 128, alg)]).toEqual([
    16,
    mac.length,
  ]);
});

test.each([
  ['PSA_ALG_CTR', 'aes-128-ctr', false],
  ['PSA_ALG_CBC_NO_PADDING', 'aes-128-cbc', false],
  ['PSA_ALG_CBC_PKCS7', 'aes-128-cbc', true],
] as const)('%s encrypts and decrypts, whole and in parts', (name, mode, padded) => {
  const [alg, operation] = [beta[name], beta.psa_cipher_operation_init()];
  const key = imported(AES, KEY, CRYPT, alg);
  const oracle = (iv: Uint8Array) => {
    const cipher = crypto.createCipheriv(mode, KEY, iv).setAutoPadding(padded);
    return Buffer.concat([cipher.update(MESSAGE), cipher.final()]);
  };
  const rest = (input: Uint8Array) =>
    Buffer.concat([
      outputOf((...out) => beta.psa_cipher_update(operation, ...sized(input), ...out)),
      outputOf((...out) => beta.psa_cipher_finish(operation, ...out)),
    ]);

  const whole = outputOf((...out) => beta.psa_cipher_encrypt(key, alg, ...sized(MESSAGE), ...out));
  expect(whole.subarray(16)).toEqual(oracle(whole.subarray(0, 16)));
  expect(outputOf((...out) => beta.psa_cipher_decrypt(key, alg, ...sized(whole), ...out))).toEqual(MESSAGE);
  succeed(beta.psa_cipher_encrypt_setup(operation, key, alg));
  const iv = outputOf((...out) => beta.psa_cipher_generate_iv(operation, ...out));
  expect(rest(MESSAGE)).toEqual(oracle(iv));
  succeed(beta.psa_cipher_decrypt_setup(operation, key, alg), beta.psa_cipher_set_iv(operation, ...sized(IV)));
  expect([rest(oracle(IV)), beta.psa_cipher_abort(operation), device.diagnostics]).toEqual([MESSAGE, 0, []]);
});

test.each([
  ['gcm', 16, beta.PSA_ALG_GCM],
  ['ccm', 16, beta.PSA_ALG_CCM],
  ['ccm', 8, beta.PSA_ALG_AEAD_WITH_TAG_LENGTH(beta.PSA_ALG_CCM, 8)],
])('%s with a tag of %i bytes seals and opens, whole and in parts', (mode, authTagLength, alg) => {
  const [key, operation] = [imported(AES, KEY, CRYPT, alg), beta.psa_aead_operation_init()];
  const oracle = (nonce: Uint8Array) => {
    const cipher = crypto.createCipheriv(`aes-128-${mode}` as 'aes-128-ccm', KEY, nonce, { authTagLength });
    cipher.setAAD(IV, { plaintextLength: MESSAGE.length });
    return Buffer.concat([cipher.update(MESSAGE), cipher.final(), cipher.getAuthTag()]);
  };
  const payload = (input: Uint8Array) => {
    succeed(beta.psa_aead_update_ad(operation, ...sized(IV)));
    return outputOf((...out) => beta.psa_aead_update(operation, input, MESSAGE.length, ...out));
  };
  const nonce = IV.subarray(0, 12);
  const [sealed, header] = [oracle(nonce), [key, alg, ...sized(nonce), ...sized(IV)] as const];

  expect(outputOf((...out) => beta.psa_aead_encrypt(...header, ...sized(MESSAGE), ...out))).toEqual(sealed);
  expect(outputOf((...out) => beta.psa_aead_decrypt(...header, ...sized(sealed), ...out))).toEqual(MESSAGE);
  expect([beta.PSA_AEAD_ENCRYPT_OUTPUT_SIZE(alg, 48), beta.PSA_AEAD_DECRYPT_OUTPUT_SIZE(alg, sealed.length)]).toEqual([
    sealed.length,
    48,
  ]);

  succeed(beta.psa_aead_encrypt_setup(operation, key, alg), beta.psa_aead_set_lengths(operation, 16, 48));
  const drawn = outputOf((...out) => beta.psa_aead_generate_nonce(operation, ...out));
  const parts = [payload(MESSAGE), outputOf((...out) => beta.psa_aead_finish(operation, null, 0, ref(0), ...out))];
  expect(Buffer.concat(parts)).toEqual(oracle(drawn));

  for (const [tag, status] of [
    [sealed.subarray(48), 0],
    [Buffer.alloc(authTagLength), 16],
  ] as const) {
    succeed(beta.psa_aead_decrypt_setup(operation, key, alg), beta.psa_aead_set_lengths(operation, 16, 48));
    succeed(beta.psa_aead_set_nonce(operation, ...sized(nonce)));
    expect([payload(sealed), beta.psa_aead_verify(operation, ...sized(tag))]).toEqual([MESSAGE, status]);
  }
  succeed(beta.psa_aead_abort(operation));
});

describe('an elliptic key', () => {
  test.each([
    ['SECP224R1', 'secp224r1', 224],
    ['SECP256R1', 'prime256v1', 256],
    ['SECP384R1', 'secp384r1', 384],
    ['SECP521R1', 'secp521r1', 521],
    ['BRAINPOOL_P256R1', 'brainpoolP256r1', 256],
    ['BRAINPOOL_P384R1', 'brainpoolP384r1', 384],
    ['BRAINPOOL_P512R1', 'brainpoolP512r1', 512],
  ] as const)('is generated on %s, and keeps its curve in its type', (curve, name, bits) => {
    const [type, key] = [beta.PSA_KEY_TYPE_ECC_KEYPAIR(beta[`PSA_ECC_CURVE_${curve}`]), slot(EXPORT, 0)];
    succeed(beta.psa_generate_key(key, type, bits, null, 0));
    const oracle = crypto.createECDH(name);
    oracle.setPrivateKey(exported(key));
    expect([informationOf(key), publicPart(key)]).toEqual([[0, type, bits], oracle.getPublicKey()]);
    const publicType = beta.PSA_KEY_TYPE_PUBLIC_KEY_OF_KEYPAIR(type);
    expect(informationOf(imported(publicType, oracle.getPublicKey(), 0, 0))).toEqual([0, publicType, bits]);
  });

  test('must have the size of its curve, which must be a supported one', () => {
    const [key, pair] = [slot(0, 0), beta.PSA_KEY_TYPE_ECC_KEYPAIR];
    expect([
      beta.psa_import_key(key, pair(beta.PSA_ECC_CURVE_SECP256R1), Buffer.alloc(48, 1), 48),
      beta.psa_generate_key(key, pair(beta.PSA_ECC_CURVE_SECP256R1), 384, null, 0),
      beta.psa_import_key(key, pair(SECP256K1), Buffer.alloc(32, 1), 32),
    ]).toEqual([8, 8, 2]);
    expect(device.diagnostics[0]!.message).toMatch("the type's curve has 256 bits");
  });

  test("signs RFC 6979's sample under a wildcard policy, and verifies it", () => {
    const secret = fromHex('c9afa9d845ba75166b5c215767b1d6934e50c3db36e89b127b8a622b120f6721');
    const [type, ecdsa] = [
      beta.PSA_KEY_TYPE_ECC_KEYPAIR(beta.PSA_ECC_CURVE_SECP256R1),
      beta.PSA_ALG_DETERMINISTIC_ECDSA,
    ];
    const [key, hash] = [
      imported(type, secret, SIGNING, ecdsa(beta.PSA_ALG_ANY_HASH)),
      crypto.hash('sha256', 'sample', 'buffer'),
    ];
    const signature = outputOf((...out) => beta.psa_asymmetric_sign(key, ecdsa(SHA256), ...sized(hash), ...out));
    expect(toHex(signature)).toBe(
      'efd48b2aacb6a8fd1140dd9cd45e81d69d2c877b56aaf991c34d0ea84eaf3716' +
        'f7cb1c942d657c41d436c7a1b6e29f65f3e900dbb9aff4064dc4ab2f843acda8',
    );
    expect(
      [hash, HASH].map((signed) =>
        beta.psa_asymmetric_verify(key, ecdsa(SHA256), ...sized(signed), ...sized(signature)),
      ),
    ).toEqual([0, 16]);
  });

  test("agrees RFC 7748's secret on Curve25519", () => {
    const secret = fromHex('77076d0a7318a57d3c16c17251b26645df4c2f87ebc0992ab177fba51db92c2a');
    const peer = fromHex('de9edb7d7b7dc1b4d35b61c2ece435373f8343c85b78674dadfc7e146f882b4f');
    const key = imported(
      beta.PSA_KEY_TYPE_ECC_KEYPAIR(beta.PSA_ECC_CURVE_CURVE25519),
      secret,
      DERIVE,
      beta.PSA_ALG_ECDH,
    );
    const shared = outputOf((...out) =>
      beta.psa_key_agreement_raw_shared_secret(beta.PSA_ALG_ECDH, key, ...sized(peer), ...out),
    );
    expect(toHex(shared)).toBe('4a5d9d5ba4ce2de1728e3bf480350f25e07e21c947d19e3376f09b3c1e161742');
  });
});

describe('an RSA key', () => {
  const { privateKey } = crypto.generateKeyPairSync('rsa', { modulusLength: 1024 });
  const rsaKey = (usage: number, alg: number) =>
    imported(beta.PSA_KEY_TYPE_RSA_KEYPAIR, privateKey.export({ type: 'pkcs1', format: 'der' }), usage, alg);

  test.each([
    ['PSA_ALG_RSA_PKCS1V15_SIGN', crypto.constants.RSA_PKCS1_PADDING],
    ['PSA_ALG_RSA_PSS', crypto.constants.RSA_PKCS1_PSS_PADDING],
  ] as const)('signs with %s', (name, padding) => {
    const alg = beta[name](SHA256);
    const signature = outputOf((...out) => beta.psa_asymmetric_sign(rsaKey(SIGNING, alg), alg, ...sized(HASH), ...out));
    expect(crypto.verify('sha256', MESSAGE, { key: privateKey, padding }, signature)).toBe(true);
  });

  test('encrypts and decrypts with OAEP, and gives 17 for the wrong label', () => {
    const alg = beta.PSA_ALG_RSA_OAEP(SHA256);
    const [key, options] = [rsaKey(CRYPT, alg), { key: privateKey, oaepHash: 'sha256', oaepLabel: IV }];
    const ours = outputOf((...out) => beta.psa_asymmetric_encrypt(key, alg, ...sized(MESSAGE), ...sized(IV), ...out));
    expect(crypto.privateDecrypt(options, ours)).toEqual(MESSAGE);
    const theirs = sized(crypto.publicEncrypt(options, MESSAGE));
    expect(outputOf((...out) => beta.psa_asymmetric_decrypt(key, alg, ...theirs, ...sized(IV), ...out))).toEqual(
      MESSAGE,
    );
    expect(beta.psa_asymmetric_decrypt(key, alg, ...theirs, null, 0, ...room())).toBe(17);
  });

  test('is generated only with the default exponent, and no other type takes extra parameters', () => {
    const [key, type, extra] = [slot(0, 0), beta.PSA_KEY_TYPE_RSA_KEYPAIR, beta.psa_generate_key_extra_rsa()];
    expect([
      beta.psa_generate_key(key, type, 1024, { e: 3 }, 4),
      beta.psa_generate_key(key, type, 1024, extra, 0),
      beta.psa_generate_key(key, type, 1024, null, 4),
      beta.psa_generate_key(key, AES, 128, extra, 4),
      beta.psa_generate_key(key, beta.PSA_KEY_TYPE_DH_KEYPAIR, 2048, ...sized(IV)),
      beta.psa_generate_key(key, type, 1024, extra, 4),
    ]).toEqual([2, 8, 8, 8, 2, 0]);
    const made = crypto.createPublicKey({ key: publicPart(key), type: 'pkcs1', format: 'der' });
    expect(made.asymmetricKeyDetails).toEqual({ modulusLength: 1024, publicExponent: 65537n });
  });
});

test("a Diffie-Hellman key is in RFC 7919's group, and takes no other", () => {
  const [type, empty] = [beta.PSA_KEY_TYPE_DH_KEYPAIR, slot(0, 0)];
  const numberOf = (value: bigint) => fromHex(value.toString(16).padStart(512, '0'));
  const key = imported(type, numberOf(5n), DERIVE, beta.PSA_ALG_FFDH);
  const shared = outputOf((...out) =>
    beta.psa_key_agreement_raw_shared_secret(beta.PSA_ALG_FFDH, key, ...sized(numberOf(4n)), ...out),
  );
  expect([toHex(shared), informationOf(key)]).toEqual([toHex(numberOf(4n ** 5n)), [0, type, 2048]]);
  expect([
    beta.psa_set_key_domain_parameters(empty, type, ...sized(IV)),
    beta.psa_get_key_domain_parameters(key, ...room()),
  ]).toEqual([2, 2]);
  expect(outputOf((...out) => beta.psa_get_key_domain_parameters(imported(AES, KEY, 0, 0), ...out))).toHaveLength(0);
});

describe('a generator', () => {
  const expected = (secret: Uint8Array, length: number) =>
    Buffer.from(crypto.hkdfSync('sha256', secret, IV, MESSAGE, length));
  const capacityOf = (generator: beta.psa_crypto_generator_t) =>
    handleFrom((out) => beta.psa_get_generator_capacity(generator, out));
  function read(generator: beta.psa_crypto_generator_t, length: number) {
    const output = Buffer.alloc(length);
    succeed(beta.psa_generator_read(generator, ...sized(output)));
    return output;
  }
  function start(alg: number, key = imported(beta.PSA_KEY_TYPE_DERIVE, KEY, DERIVE, alg), last: number = INFO) {
    const generator = { ...beta.PSA_CRYPTO_GENERATOR_INIT };
    succeed(
      beta.psa_key_derivation_setup(generator, alg),
      beta.psa_key_derivation_input_bytes(generator, SALT, ...sized(IV)),
      beta.psa_key_derivation_input_key(generator, SECRET, key),
      beta.psa_key_derivation_input_bytes(generator, last, ...sized(MESSAGE)),
    );
    return generator;
  }

  test('gives HKDF as bytes and then as a persistent key', () => {
    const [generator, key] = [start(HKDF), slot(EXPORT, 0, 7)];
    const first = read(generator, 10);
    succeed(beta.psa_generator_import_key(key, AES, 256, generator));
    expect([Buffer.concat([first, exported(key)]), informationOf(key)]).toEqual([expected(KEY, 42), [0, AES, 256]]);
    expect([capacityOf(generator), device.diagnostics]).toEqual([255 * 32 - 42, []]);
  });

  test('has a capacity that only falls, and that a read too long uses up', () => {
    const generator = start(HKDF);
    expect(
      [20, 21, beta.PSA_GENERATOR_UNBRIDLED_CAPACITY].map((capacity) =>
        beta.psa_set_generator_capacity(generator, capacity),
      ),
    ).toEqual([0, 8, 0]);
    expect([
      capacityOf(generator),
      beta.psa_generator_read(generator, new Uint8Array(21), 21),
      capacityOf(generator),
    ]).toEqual([20, 18, 0]);
  });

  test('is empty before it is set up, after it is aborted, and once its key is closed', () => {
    const key = imported(beta.PSA_KEY_TYPE_DERIVE, KEY, DERIVE, HKDF, 7);
    const [aborted, orphan] = [start(HKDF), start(HKDF, key)];
    succeed(beta.psa_generator_abort(aborted), beta.psa_generator_abort(aborted), beta.psa_close_key(key));
    for (const generator of [beta.psa_crypto_generator_t(), aborted, orphan]) {
      expect([capacityOf(generator), beta.psa_generator_read(generator, null, 0)]).toEqual([0, 18]);
    }
  });

  test('takes no secret as bytes, and makes no key pair', () => {
    const [generator, pair] = [start(HKDF), beta.PSA_KEY_TYPE_ECC_KEYPAIR(beta.PSA_ECC_CURVE_SECP256R1)];
    expect(beta.psa_key_derivation_input_bytes(generator, SECRET, ...sized(KEY))).toBe(8);
    expect(beta.psa_generator_import_key(slot(0, 0), pair, 256, generator)).toBe(8);
    expect(read(generator, 8)).toEqual(expected(KEY, 8));
  });

  test("takes TLS 1.2's seed as its salt", () => {
    const hmac = (...parts: Uint8Array[]) => crypto.createHmac('sha256', KEY).update(Buffer.concat(parts)).digest();
    const generator = start(beta.PSA_ALG_TLS12_PRF(SHA256), undefined, beta.PSA_KDF_STEP_LABEL);
    expect(read(generator, 32)).toEqual(hmac(hmac(MESSAGE, IV), MESSAGE, IV));
  });

  test('takes its secret from a key agreement', () => {
    const [alg, peer] = [beta.PSA_ALG_KEY_AGREEMENT(beta.PSA_ALG_ECDH, HKDF), crypto.createECDH('prime256v1')];
    const key = imported(beta.PSA_KEY_TYPE_ECC_KEYPAIR(beta.PSA_ECC_CURVE_SECP256R1), HASH, DERIVE, alg);
    const generator = beta.psa_crypto_generator_init();
    succeed(
      beta.psa_key_derivation_setup(generator, alg),
      beta.psa_key_derivation_input_bytes(generator, SALT, ...sized(IV)),
      beta.psa_key_agreement(generator, SECRET, key, ...sized(peer.generateKeys())),
      beta.psa_key_derivation_input_bytes(generator, INFO, ...sized(MESSAGE)),
    );
    expect(read(generator, 40)).toEqual(expected(peer.computeSecret(publicPart(key)), 40));
  });
});

test('random bytes need psa_crypto_init, and differ from call to call', () => {
  const [first, second] = [new Uint8Array(16), new Uint8Array(16)];
  succeed(beta.psa_generate_random(...sized(first)), beta.psa_generate_random(...sized(second)));
  expect(first).not.toEqual(second);
  device.reset();
  expect([beta.psa_generate_random(...sized(first)), beta.psa_allocate_key(ref(0))]).toEqual([7, 7]);
});
