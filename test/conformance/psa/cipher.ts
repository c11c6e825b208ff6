import { equal, notEqual } from 'node:assert/strict';
import { createDevice } from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { CHIP } from '../../support/chip';
import { expectStatus, type Handler, type PsaCase } from './case';
import {
  bytesOf,
  cipher,
  CRYPT,
  expectBytes,
  expectLastFails,
  expectResult,
  importKey,
  join,
  NONE,
  sized,
} from './symmetric-calls';

const {
  PSA_ERROR_BAD_STATE: BAD_STATE,
  PSA_KEY_TYPE_AES: AES,
  PSA_KEY_USAGE_ENCRYPT: ENCRYPT,
  PSA_KEY_USAGE_DECRYPT: DECRYPT,
} = psa;

function cipherKey(c: PsaCase, usage: number) {
  const [alg, type, data] = [c.int(), c.int(), c.bytes()];
  // The cases with no key are about calls that come before psa_crypto_init.
  if (data.length === 0) createDevice({ chip: CHIP });
  return [data.length === 0 ? psa.PSA_KEY_ID_NULL : importKey(type, data, alg, usage), alg] as const;
}

/** The first status of a multi-part operation that is not success. */
function multipartStatus(encrypts: boolean, key: number, alg: number, iv: Uint8Array, input: Uint8Array) {
  const operation = psa.psa_cipher_operation_init();
  return (
    cipher.setup(encrypts)(operation, key, alg) ||
    (iv.length > 0 ? psa.psa_cipher_set_iv(operation, ...sized(iv)) : psa.PSA_SUCCESS) ||
    cipher.update(operation, input).status ||
    cipher.finish(operation).status
  );
}

const multipart =
  (encrypts: boolean): Handler =>
  (c) => {
    const operation = cipher.begin(encrypts, ...cipherKey(c, encrypts ? ENCRYPT : DECRYPT), c.bytes());
    const [input, split, firstLength, secondLength, expected, status] = [
      c.bytes(),
      c.int(),
      c.int(),
      c.int(),
      c.bytes(),
      c.int(),
    ];
    const first = bytesOf(cipher.update(operation, input.subarray(0, split)));
    equal(first.length, firstLength);
    const second = split < input.length ? bytesOf(cipher.update(operation, input.subarray(split))) : null;
    if (second) equal(second.length, secondLength);
    const last = cipher.finish(operation);
    expectResult({ ...last, bytes: join(first, second ?? NONE, last.bytes) }, expected, status);
  };

export const cipherHandlers: Record<string, Handler> = {
  cipher_operation_init() {
    for (const operation of [psa.psa_cipher_operation_init(), { ...psa.PSA_CIPHER_OPERATION_INIT }]) {
      expectStatus(cipher.update(operation, new Uint8Array(1)).status, BAD_STATE);
      expectStatus(psa.psa_cipher_abort(operation));
    }
  },
  cipher_setup(c) {
    const [type, data, alg, status, operation] = [
      c.int(),
      c.bytes(),
      c.int(),
      c.int(),
      psa.psa_cipher_operation_init(),
    ];
    expectStatus(psa.psa_cipher_encrypt_setup(operation, importKey(type, data, alg, ENCRYPT), alg), status);
    if (status === psa.PSA_SUCCESS) expectStatus(psa.psa_cipher_abort(operation));
    const key = importKey(AES, new Uint8Array(16), psa.PSA_ALG_CTR, ENCRYPT);
    expectStatus(psa.psa_cipher_encrypt_setup(operation, key, psa.PSA_ALG_CTR));
  },
  cipher_bad_order() {
    const [alg, block, operation] = [psa.PSA_ALG_CBC_PKCS7, new Uint8Array(16), psa.psa_cipher_operation_init()];
    const key = importKey(AES, block, alg, CRYPT);
    const steps = {
      setup: () => psa.psa_cipher_encrypt_setup(operation, key, alg),
      decryptSetup: () => psa.psa_cipher_decrypt_setup(operation, key, alg),
      generate: () => cipher.generateIv(operation).status,
      iv: () => psa.psa_cipher_set_iv(operation, ...sized(block)),
      update: () => cipher.update(operation, block).status,
      finish: () => cipher.finish(operation).status,
      abort: () => psa.psa_cipher_abort(operation),
    };
    expectLastFails(steps, BAD_STATE, [
      ...['setup setup', 'decryptSetup decryptSetup', 'generate', 'iv', 'update', 'finish', 'decryptSetup generate'],
      ...['setup generate generate', 'setup iv generate', 'setup iv iv', 'setup generate iv'],
      ...['setup update', 'setup finish', 'setup iv finish update', 'setup iv finish finish'],
    ]);
  },
  cipher_bad_key(c) {
    const [key, alg] = cipherKey(c, ENCRYPT);
    notEqual(cipher.encrypt(key, alg, new Uint8Array(16)).status, psa.PSA_SUCCESS);
    notEqual(psa.psa_cipher_encrypt_setup(psa.psa_cipher_operation_init(), key, alg), psa.PSA_SUCCESS);
  },
  cipher_key_policy(c) {
    const [usage, policy, type, data, alg] = [c.int(), c.int(), c.int(), c.bytes(), c.int()];
    const key = importKey(type, data, policy, usage);
    for (const encrypts of [true, false]) {
      const status =
        policy === alg && usage & (encrypts ? ENCRYPT : DECRYPT) ? psa.PSA_SUCCESS : psa.PSA_ERROR_NOT_PERMITTED;
      expectStatus((encrypts ? cipher.encrypt : cipher.decrypt)(key, alg, new Uint8Array(32)).status, status);
      expectStatus(cipher.setup(encrypts)(psa.psa_cipher_operation_init(), key, alg), status);
    }
  },
  cipher_encrypt_fail(c) {
    const [[key, alg], input, status] = [cipherKey(c, ENCRYPT), c.bytes(), c.int()];
    expectStatus(cipher.encrypt(key, alg, input).status, status);
    expectStatus(multipartStatus(true, key, alg, new Uint8Array(psa.PSA_CIPHER_IV_LENGTH(AES, alg)), input), status);
  },
  cipher_decrypt_fail(c) {
    const [[key, alg], iv, input, status] = [cipherKey(c, DECRYPT), c.bytes(), c.bytes(), c.int()];
    expectStatus(cipher.decrypt(key, alg, join(iv, input)).status, status);
    expectStatus(multipartStatus(false, key, alg, iv, input), status);
  },
  cipher_encrypt_validate_iv_length(c) {
    const operation = cipher.begin(true, ...cipherKey(c, ENCRYPT));
    const [input, length, status] = [c.bytes(), c.int(), c.int()];
    expectStatus(psa.psa_cipher_set_iv(operation, new Uint8Array(length), length), status);
    expectStatus(cipher.update(operation, input).status, status && BAD_STATE);
  },
  cipher_alg_without_iv(c) {
    const [[key, alg], plaintext, ciphertext] = [cipherKey(c, CRYPT), c.bytes(), c.bytes()];
    for (const encrypts of [true, false]) {
      const [input, output] = encrypts ? [plaintext, ciphertext] : [ciphertext, plaintext];
      expectStatus(psa.psa_cipher_set_iv(cipher.begin(encrypts, key, alg), new Uint8Array(1), 1), BAD_STATE);
      expectStatus(cipher.generateIv(cipher.begin(encrypts, key, alg)).status, BAD_STATE);
      expectBytes(cipher.run(cipher.begin(encrypts, key, alg), input), output);
      expectResult((encrypts ? cipher.encrypt : cipher.decrypt)(key, alg, input), output);
    }
  },
  cipher_encrypt_validation(c) {
    const [[key, alg], input] = [cipherKey(c, ENCRYPT), c.bytes()];
    const output = bytesOf(cipher.encrypt(key, alg, input));
    const iv = output.subarray(0, psa.PSA_CIPHER_IV_LENGTH(AES, alg));
    expectBytes(cipher.run(cipher.begin(true, key, alg, iv), input), output.subarray(iv.length));
  },
  cipher_encrypt_multipart: multipart(true),
  cipher_decrypt_multipart: multipart(false),
  cipher_decrypt: (c) => expectResult(cipher.decrypt(...cipherKey(c, DECRYPT), join(c.bytes(), c.bytes())), c.bytes()),
  cipher_verify_output(c) {
    const [[key, alg], input] = [cipherKey(c, CRYPT), c.bytes()];
    expectResult(cipher.decrypt(key, alg, bytesOf(cipher.encrypt(key, alg, input))), input);
  },
  cipher_verify_output_multipart(c) {
    const [[key, alg], input, split] = [cipherKey(c, CRYPT), c.bytes(), c.int()];
    const halves = (bytes: Uint8Array) => [bytes.subarray(0, split), bytes.subarray(split)];
    const encryption = cipher.begin(true, key, alg);
    const iv = alg === psa.PSA_ALG_ECB_NO_PADDING ? NONE : bytesOf(cipher.generateIv(encryption));
    const ciphertext = cipher.run(encryption, ...halves(input));
    expectBytes(cipher.run(cipher.begin(false, key, alg, iv), ...halves(ciphertext)), input);
  },
};
