import * as psa from 'simplelink-ts/psa';
import { fromHex } from '../../support/fixture';
import { expectStatus, type Handler, type PsaCase } from './case';
import {
  bytesOf,
  chunkings,
  expectLastFails,
  expectResult,
  forgeries,
  hash,
  importKey,
  mac,
  NONE,
  SIGN_VERIFY,
  sized,
} from './symmetric-calls';

const {
  PSA_ALG_SHA_256: SHA_256,
  PSA_ERROR_BAD_STATE: BAD_STATE,
  PSA_ERROR_BUFFER_TOO_SMALL: TOO_SMALL,
  PSA_ERROR_INVALID_SIGNATURE: MISMATCH,
} = psa;
const HMAC = psa.PSA_ALG_HMAC(SHA_256);
const EMPTY_DIGEST = fromHex('e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855');

const hashCase = (c: PsaCase) => [c.int(), c.bytes(), c.bytes()] as const;

/** Operations that were never set up, have finished, and were aborted. */
function inactiveHashes() {
  const [finished, aborted] = [hash.begin(SHA_256), hash.begin(SHA_256)];
  bytesOf(hash.finish(finished));
  expectStatus(psa.psa_hash_abort(aborted));
  return [psa.psa_hash_operation_init(), finished, aborted];
}

export const hashHandlers: Record<string, Handler> = {
  hash_operation_init() {
    for (const operation of [psa.psa_hash_operation_init(), { ...psa.PSA_HASH_OPERATION_INIT }]) {
      expectStatus(psa.psa_hash_update(operation, null, 0), BAD_STATE);
      expectStatus(psa.psa_hash_abort(operation));
    }
  },
  hash_setup(c) {
    const [alg, status, operation] = [c.int(), c.int(), psa.psa_hash_operation_init()];
    expectStatus(hash.compute(alg, NONE).status, status);
    expectStatus(psa.psa_hash_setup(operation, alg), status);
    expectStatus(psa.psa_hash_abort(operation));
    expectStatus(psa.psa_hash_setup(operation, SHA_256));
  },
  hash_bad_order() {
    const operation = psa.psa_hash_operation_init();
    const steps = {
      setup: () => psa.psa_hash_setup(operation, SHA_256),
      update: () => psa.psa_hash_update(operation, null, 0),
      finish: () => hash.finish(operation).status,
      verify: () => psa.psa_hash_verify(operation, ...sized(EMPTY_DIGEST)),
      abort: () => psa.psa_hash_abort(operation),
    };
    const afterEnd = ['', 'setup finish ', 'setup verify ', 'setup abort '].flatMap((start) =>
      ['update', 'finish', 'verify'].map((last) => start + last),
    );
    expectLastFails(steps, BAD_STATE, ['setup setup', ...afterEnd]);
  },
  hash_verify_bad_args() {
    for (const forged of forgeries(EMPTY_DIGEST)) {
      const operation = hash.begin(SHA_256);
      expectStatus(psa.psa_hash_verify(operation, ...sized(forged)), MISMATCH);
      expectStatus(psa.psa_hash_update(operation, null, 0), BAD_STATE);
    }
  },
  hash_finish_bad_args: () => expectStatus(hash.finish(hash.begin(SHA_256), 31).status, TOO_SMALL),
  hash_compute_fail: (c) => expectStatus(hash.compute(c.int(), c.bytes(), c.int()).status, c.int()),
  hash_compare_fail: (c) =>
    expectStatus(psa.psa_hash_compare(c.int(), ...sized(c.bytes()), ...sized(c.bytes())), c.int()),
  hash_compute_compare(c) {
    const [alg, input, digest] = hashCase(c);
    for (const size of [digest.length, 65]) expectResult(hash.compute(alg, input, size), digest);
    expectStatus(psa.psa_hash_compare(alg, ...sized(input), ...sized(digest)));
    for (const forged of forgeries(digest)) {
      expectStatus(psa.psa_hash_compare(alg, ...sized(input), ...sized(forged)), MISMATCH);
      expectStatus(psa.psa_hash_verify(hash.begin(alg, input), ...sized(forged)), MISMATCH);
    }
  },
  hash_clone_source_state() {
    const source = hash.begin(SHA_256);
    expectStatus(psa.psa_hash_clone(source, hash.begin(SHA_256)), BAD_STATE);
    for (const target of inactiveHashes()) {
      expectStatus(psa.psa_hash_clone(source, target));
      expectResult(hash.finish(target), EMPTY_DIGEST);
    }
  },
  hash_clone_target_state() {
    const target = psa.psa_hash_operation_init();
    expectStatus(psa.psa_hash_clone(hash.begin(SHA_256), target));
    expectResult(hash.finish(target), EMPTY_DIGEST);
    for (const source of inactiveHashes()) expectStatus(psa.psa_hash_clone(source, target), BAD_STATE);
  },
  hash_finish(c) {
    const [alg, input, digest] = hashCase(c);
    expectResult(hash.finish(hash.begin(alg, input)), digest);
  },
  hash_verify(c) {
    const [alg, input, digest] = hashCase(c);
    expectStatus(psa.psa_hash_verify(hash.begin(alg, input), ...sized(digest)));
  },
  hash_multi_part(c) {
    const [alg, input, digest] = hashCase(c);
    for (let split = 0; split <= input.length; split++) {
      const [original, clone] = [hash.begin(alg, input.subarray(0, split)), psa.psa_hash_operation_init()];
      expectStatus(psa.psa_hash_clone(original, clone));
      for (const operation of [original, clone]) {
        expectStatus(psa.psa_hash_update(operation, ...sized(input.subarray(split))));
        expectResult(hash.finish(operation), digest);
      }
    }
  },
  hmac(c) {
    const [alg, input, expected] = [psa.PSA_ALG_HMAC(c.int()), new TextEncoder().encode(c.text()), c.bytes()];
    const key = importKey(psa.PSA_KEY_TYPE_HMAC, new Uint8Array(32).fill(0xaa), alg, SIGN_VERIFY);
    expectResult(mac.compute(key, alg, input), expected);
    expectResult(mac.finish(mac.begin(true, key, alg, input)), expected);
    expectStatus(psa.psa_mac_verify(key, alg, ...sized(input), ...sized(expected)));
  },
};

function macKey(c: PsaCase, usage: number) {
  const [type, data, alg] = [c.int(), c.bytes(), c.int()];
  return [importKey(type, data, alg, usage), alg] as const;
}

const hmacKey = () => importKey(psa.PSA_KEY_TYPE_HMAC, new Uint8Array(32).fill(0xaa), HMAC, SIGN_VERIFY);

export const macHandlers: Record<string, Handler> = {
  mac_operation_init() {
    for (const operation of [psa.psa_mac_operation_init(), { ...psa.PSA_MAC_OPERATION_INIT }]) {
      expectStatus(psa.psa_mac_update(operation, null, 0), BAD_STATE);
      expectStatus(psa.psa_mac_abort(operation));
    }
  },
  mac_setup(c) {
    const operation = psa.psa_mac_operation_init();
    const status = psa.psa_mac_sign_setup(operation, ...macKey(c, psa.PSA_KEY_USAGE_SIGN_HASH));
    expectStatus(status, c.int());
    if (status === psa.PSA_SUCCESS) expectStatus(psa.psa_mac_abort(operation));
    expectStatus(psa.psa_mac_sign_setup(operation, hmacKey(), HMAC));
  },
  mac_bad_order() {
    const [key, operation] = [hmacKey(), psa.psa_mac_operation_init()];
    const tag = bytesOf(mac.compute(key, HMAC, NONE));
    const steps = {
      setup: () => psa.psa_mac_sign_setup(operation, key, HMAC),
      verifySetup: () => psa.psa_mac_verify_setup(operation, key, HMAC),
      update: () => psa.psa_mac_update(operation, null, 0),
      sign: () => mac.finish(operation).status,
      verify: () => psa.psa_mac_verify_finish(operation, ...sized(tag)),
      abort: () => psa.psa_mac_abort(operation),
    };
    const afterEnd = ['', 'setup update sign ', 'verifySetup update verify '].flatMap((start) =>
      ['update', 'sign', 'verify'].map((last) => start + last),
    );
    expectLastFails(steps, BAD_STATE, ['setup setup', 'setup update verify', 'verifySetup update sign', ...afterEnd]);
  },
  mac_key_policy(c) {
    const [usage, policy, type, data, alg, signs, verifies] = [
      c.int(),
      c.int(),
      c.int(),
      c.bytes(),
      c.int(),
      c.int(),
      c.int(),
    ];
    const [key, input, operation] = [
      importKey(type, data, policy, usage),
      new Uint8Array(128),
      psa.psa_mac_operation_init(),
    ];
    const signed = mac.compute(key, alg, input);
    expectStatus(signed.status, signs);
    expectStatus(psa.psa_mac_sign_setup(operation, key, alg), signs);
    if (signs === psa.PSA_SUCCESS) {
      expectStatus(psa.psa_mac_update(operation, ...sized(input)));
      expectResult(mac.finish(operation), signed.bytes);
    }
    const verdict = signs !== psa.PSA_SUCCESS && verifies === psa.PSA_SUCCESS ? MISMATCH : verifies;
    expectStatus(psa.psa_mac_verify(key, alg, ...sized(input), ...sized(signed.bytes)), verdict);
    expectStatus(psa.psa_mac_verify_setup(operation, key, alg), verifies);
    if (verifies !== psa.PSA_SUCCESS) return;
    expectStatus(psa.psa_mac_update(operation, ...sized(input)));
    expectStatus(psa.psa_mac_verify_finish(operation, ...sized(signed.bytes)), verdict);
  },
  mac_sign(c) {
    const [[key, alg], input, tag] = [macKey(c, psa.PSA_KEY_USAGE_SIGN_HASH), c.bytes(), c.bytes()];
    for (const size of [0, 1, tag.length - 1, tag.length, tag.length + 1]) {
      const status = size < tag.length ? TOO_SMALL : psa.PSA_SUCCESS;
      expectResult(mac.compute(key, alg, input, size), tag, status);
      expectResult(mac.finish(mac.begin(true, key, alg, input), size), tag, status);
    }
  },
  mac_verify(c) {
    const [[key, alg], input, tag] = [macKey(c, psa.PSA_KEY_USAGE_VERIFY_HASH), c.bytes(), c.bytes()];
    for (const given of [tag, ...forgeries(tag)]) {
      const status = given === tag ? psa.PSA_SUCCESS : MISMATCH;
      expectStatus(psa.psa_mac_verify(key, alg, ...sized(input), ...sized(given)), status);
      expectStatus(psa.psa_mac_verify_finish(mac.begin(false, key, alg, input), ...sized(given)), status);
    }
  },
  mac_sign_verify_multi(c) {
    const [type, data, alg, input, verifies, tag] = [c.int(), c.bytes(), c.int(), c.bytes(), c.int(), c.bytes()];
    const key = importKey(type, data, alg, verifies ? psa.PSA_KEY_USAGE_VERIFY_HASH : psa.PSA_KEY_USAGE_SIGN_HASH);
    for (const { chunks } of chunkings(input)) {
      const operation = mac.begin(!verifies, key, alg, ...chunks);
      if (verifies) expectStatus(psa.psa_mac_verify_finish(operation, ...sized(tag)));
      else expectResult(mac.finish(operation), tag);
    }
  },
};
