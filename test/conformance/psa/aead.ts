import { equal } from 'node:assert/strict';
import * as psa from 'simplelink-ts/psa';
import { expectStatus, type Handler, type PsaCase } from './case';
import {
  aead,
  bytesOf,
  chunkings,
  CRYPT,
  expectBytes,
  expectLastFails,
  expectResult,
  importKey,
  join,
  NONE,
  sized,
} from './symmetric-calls';

const { PSA_ERROR_BAD_STATE: BAD_STATE, PSA_KEY_USAGE_ENCRYPT: ENCRYPT, PSA_KEY_USAGE_DECRYPT: DECRYPT } = psa;
const LENGTHS_BEFORE_NONCE = 1;
const LENGTHS_AFTER_NONCE = 2;

function aeadKey(c: PsaCase, usage: number) {
  const [type, data, alg] = [c.int(), c.bytes(), c.int()];
  return [importKey(type, data, alg, usage), alg] as const;
}

function setUp(encrypts: boolean, key: number, alg: number) {
  const operation = psa.psa_aead_operation_init();
  expectStatus(aead.setup(encrypts)(operation, key, alg));
  return operation;
}

const isCcm = (alg: number) => psa.PSA_ALG_AEAD_WITH_DEFAULT_LENGTH_TAG(alg) === psa.PSA_ALG_CCM;

const multipart =
  (encrypts: boolean): Handler =>
  (c) => {
    const [key, alg] = aeadKey(c, encrypts ? ENCRYPT : DECRYPT);
    const [nonce, ad, given, setsLengths, expected] = [c.bytes(), c.bytes(), c.bytes(), c.int(), c.bytes()];
    const input = encrypts ? given : given.subarray(0, -psa.PSA_ALG_AEAD_GET_TAG_LENGTH(alg));
    const run = (size: number, adChunks: Uint8Array[], chunks: Uint8Array[]) => {
      const operation = setUp(encrypts, key, alg);
      const setLengths = () => expectStatus(psa.psa_aead_set_lengths(operation, ad.length, input.length));
      if (setsLengths && size % 2 === 0) setLengths();
      expectStatus(psa.psa_aead_set_nonce(operation, ...sized(nonce)));
      if (setsLengths && size % 2 === 1) setLengths();
      for (const chunk of adChunks) expectStatus(psa.psa_aead_update_ad(operation, ...sized(chunk)));
      const outputs = chunks.map((chunk) => bytesOf(aead.update(operation, chunk)));
      const last = encrypts ? aead.finish(operation) : aead.verify(operation, given.subarray(input.length));
      expectBytes(join(...outputs, bytesOf(last)), expected);
    };
    for (const { size, chunks } of chunkings(ad)) run(size, chunks, [input]);
    for (const { size, chunks } of chunkings(input)) run(size, [ad], chunks);
  };

export const aeadHandlers: Record<string, Handler> = {
  aead_key_policy(c) {
    const [usage, policy, type, data] = [c.int(), c.int(), c.int(), c.bytes()];
    const [nonce, tag, alg, status] = [new Uint8Array(c.int()), new Uint8Array(c.int()), c.int(), c.int()];
    const key = importKey(type, data, policy, usage);
    const statusOf = (flag: number) => (usage & flag ? status : psa.PSA_ERROR_NOT_PERMITTED);
    expectStatus(aead.encrypt(key, alg, nonce, NONE, NONE).status, statusOf(ENCRYPT));
    expectStatus(psa.psa_aead_encrypt_setup(psa.psa_aead_operation_init(), key, alg), statusOf(ENCRYPT));
    expectStatus(aead.decrypt(key, alg, nonce, NONE, tag).status, statusOf(DECRYPT) || psa.PSA_ERROR_INVALID_SIGNATURE);
    expectStatus(psa.psa_aead_decrypt_setup(psa.psa_aead_operation_init(), key, alg), statusOf(DECRYPT));
  },
  aead_encrypt_decrypt(c) {
    const [[key, alg], nonce, ad, input, status] = [aeadKey(c, CRYPT), c.bytes(), c.bytes(), c.bytes(), c.int()];
    const sealed = aead.encrypt(key, alg, nonce, ad, input);
    expectStatus(sealed.status, status);
    if (status === psa.PSA_SUCCESS) expectResult(aead.decrypt(key, alg, nonce, ad, sealed.bytes), input);
  },
  aead_encrypt: (c) => expectResult(aead.encrypt(...aeadKey(c, ENCRYPT), c.bytes(), c.bytes(), c.bytes()), c.bytes()),
  aead_decrypt: (c) =>
    expectResult(aead.decrypt(...aeadKey(c, DECRYPT), c.bytes(), c.bytes(), c.bytes()), c.bytes(), c.int()),
  aead_multipart_encrypt: multipart(true),
  aead_multipart_decrypt: multipart(false),
  aead_multipart_setup(c) {
    const [[key, alg], status] = [aeadKey(c, CRYPT), c.int()];
    for (const encrypts of [true, false])
      expectStatus(aead.setup(encrypts)(psa.psa_aead_operation_init(), key, alg), status);
  },
  aead_multipart_generate_nonce(c) {
    const operation = setUp(true, ...aeadKey(c, ENCRYPT));
    const nonce = aead.generateNonce(operation, c.int());
    const [length, ad, input, status] = [c.int(), c.bytes(), c.bytes(), c.int()];
    expectStatus(nonce.status, status);
    equal(nonce.bytes.length, length);
    if (status !== psa.PSA_SUCCESS) return;
    expectStatus(psa.psa_aead_set_lengths(operation, ad.length, input.length));
    expectStatus(psa.psa_aead_update_ad(operation, ...sized(ad)));
    bytesOf(aead.update(operation, input));
    bytesOf(aead.finish(operation));
  },
  aead_multipart_set_nonce(c) {
    const [[key, alg], length, method, ad, input, status] = [
      aeadKey(c, ENCRYPT),
      c.int(),
      c.int(),
      c.bytes(),
      c.bytes(),
      c.int(),
    ];
    const operation = setUp(true, key, alg);
    const setLengths = () => expectStatus(psa.psa_aead_set_lengths(operation, ad.length, input.length));
    if (method === LENGTHS_BEFORE_NONCE) setLengths();
    const nonce = length === 0 ? null : Uint8Array.from({ length: Math.abs(length) }, (_, index) => index);
    expectStatus(psa.psa_aead_set_nonce(operation, nonce, Math.max(length, 0)), status);
    if (status !== psa.PSA_SUCCESS) return;
    if (method === LENGTHS_AFTER_NONCE) setLengths();
    const afterwards = isCcm(alg) && method === 0 ? BAD_STATE : psa.PSA_SUCCESS;
    expectStatus(psa.psa_aead_update_ad(operation, ...sized(ad)), afterwards);
    expectStatus(aead.update(operation, input).status, afterwards);
    expectStatus(aead.finish(operation).status, afterwards);
  },
  aead_multipart_update_buffer_test(c) {
    const [[key, alg], size, nonce, ad, input, status] = [
      aeadKey(c, ENCRYPT),
      c.int(),
      c.bytes(),
      c.bytes(),
      c.bytes(),
      c.int(),
    ];
    const operation = aead.begin(true, key, alg, nonce, ad, input.length);
    expectStatus(aead.update(operation, input, size).status, status);
    expectStatus(aead.finish(operation).status, status && BAD_STATE);
  },
  aead_multipart_finish_buffer_test(c) {
    const [[key, alg], size, tagSize, nonce, ad, input] = [
      aeadKey(c, ENCRYPT),
      c.int(),
      c.int(),
      c.bytes(),
      c.bytes(),
      c.bytes(),
    ];
    const operation = aead.begin(true, key, alg, nonce, ad, input.length);
    bytesOf(aead.update(operation, input));
    expectStatus(aead.finish(operation, size, tagSize).status, c.int());
  },
  aead_multipart_verify(c) {
    const [[key, alg], nonce, ad, input, tag] = [aeadKey(c, DECRYPT), c.bytes(), c.bytes(), c.bytes(), c.bytes()];
    const [usesTag, setupStatus, status] = [c.int(), c.int(), c.int()];
    expectStatus(psa.psa_aead_decrypt_setup(psa.psa_aead_operation_init(), key, alg), setupStatus);
    if (setupStatus !== psa.PSA_SUCCESS) return;
    const operation = aead.begin(false, key, alg, nonce, ad, input.length);
    bytesOf(aead.update(operation, input));
    expectStatus(aead.verify(operation, usesTag ? tag : null).status, status);
  },
  aead_multipart_state_test(c) {
    const [[key, alg], nonce, ad, input] = [aeadKey(c, CRYPT), c.bytes(), c.bytes(), c.bytes()];
    const operation = psa.psa_aead_operation_init();
    const lengths = (extraAd: number, extra: number) => () =>
      psa.psa_aead_set_lengths(operation, ad.length + extraAd, input.length + extra);
    const steps = {
      setup: () => psa.psa_aead_encrypt_setup(operation, key, alg),
      decryptSetup: () => psa.psa_aead_decrypt_setup(operation, key, alg),
      nonce: () => psa.psa_aead_set_nonce(operation, ...sized(nonce)),
      generate: () => aead.generateNonce(operation).status,
      lengths: lengths(0, 0),
      lessAd: lengths(-1, 0),
      moreAd: lengths(1, 0),
      lessInput: lengths(0, -1),
      moreInput: lengths(0, 1),
      ad: () => psa.psa_aead_update_ad(operation, ...sized(ad)),
      update: () => aead.update(operation, input).status,
      finish: () => aead.finish(operation).status,
      verify: () => aead.verify(operation, new Uint8Array(16)).status,
      abort: () => psa.psa_aead_abort(operation),
    };
    const each = (start: string, lasts: string) => lasts.split(' ').map((last) => `${start} ${last}`);
    expectLastFails(steps, BAD_STATE, [
      ...each('abort', 'nonce generate lengths ad update finish verify'),
      ...each('setup', 'setup decryptSetup ad update finish'),
      ...each('decryptSetup', 'setup decryptSetup generate verify'),
      ...each('setup nonce', 'nonce generate'),
      ...each('setup generate', 'nonce generate'),
      ...each('setup lengths', 'lengths ad update'),
      ...each('setup nonce lengths ad update', 'lengths ad verify'),
      ...each('setup lengths generate ad update finish', 'ad update finish'),
      'decryptSetup nonce lengths ad update finish',
      ...(isCcm(alg)
        ? each('setup nonce', 'ad update finish')
        : ['setup nonce ad lengths', 'setup nonce update lengths', 'setup nonce update ad']),
    ]);
    expectLastFails(steps, psa.PSA_ERROR_INVALID_ARGUMENT, [
      ...each('setup nonce lengths', 'update finish'),
      ...each('setup nonce lengths ad', 'ad finish'),
      ...['setup nonce lessAd ad', 'setup nonce moreAd ad update', 'setup nonce lengths ad update update'],
      ...[
        'setup nonce lessInput ad update',
        'setup nonce moreInput ad update finish',
        'decryptSetup nonce lengths ad verify',
      ],
    ]);
  },
};
