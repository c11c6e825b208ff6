// Short forms of the symmetric calls, which take their lengths from their buffers.
import { equal, ok } from 'node:assert/strict';
import { ref, type Ref } from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { toHex } from '../../support/fixture';
import { expectStatus } from './case';

export const NONE = new Uint8Array();
export const CRYPT = psa.PSA_KEY_USAGE_ENCRYPT | psa.PSA_KEY_USAGE_DECRYPT;
export const SIGN_VERIFY = psa.PSA_KEY_USAGE_SIGN_HASH | psa.PSA_KEY_USAGE_VERIFY_HASH;

export const join = (...parts: Uint8Array[]) => new Uint8Array(Buffer.concat(parts));
/** A pointer and its length. */
export const sized = (bytes: Uint8Array) => [bytes, bytes.length] as const;

export function importKey(type: number, data: Uint8Array, alg: number, usage: number) {
  const key = ref(0);
  expectStatus(psa.psa_import_key(psa.psa_key_attributes_t({ type, alg, usage }), ...sized(data), key));
  return key.value;
}

export interface Result {
  readonly status: number;
  readonly bytes: Uint8Array;
}

/** Makes a call whose last arguments are a buffer, its size and the pointer to its length. */
export function into(size: number, call: (...output: [Uint8Array, number, Ref<number>]) => number): Result {
  const [buffer, length] = [new Uint8Array(size), ref(0xdead)];
  const status = call(buffer, size, length);
  ok(length.value <= (status === psa.PSA_SUCCESS ? size : 0), `the length is ${length.value} after status ${status}`);
  return { status, bytes: buffer.subarray(0, length.value) };
}

/** The output of a call that must have succeeded. */
export function bytesOf({ status, bytes }: Result) {
  expectStatus(status);
  return bytes;
}

export function expectBytes(actual: Uint8Array, expected: Uint8Array) {
  equal(toHex(actual), toHex(expected));
}

export function expectResult({ status, bytes }: Result, expected: Uint8Array, expectedStatus = 0) {
  expectStatus(status, expectedStatus);
  if (status === psa.PSA_SUCCESS) expectBytes(bytes, expected);
}

/** Every way to cut data into chunks of one size, with and without empty chunks between. */
export function* chunkings(data: Uint8Array) {
  for (let size = 1; size <= Math.max(data.length, 1); size++) {
    const count = Math.ceil(data.length / size);
    const chunks = Array.from({ length: count }, (_, index) => data.subarray(index * size, (index + 1) * size));
    yield { size, chunks };
    yield { size, chunks: [NONE, ...chunks.flatMap((chunk) => [chunk, NONE])] };
  }
}

/** A digest or tag a byte short, a byte long, and with each byte changed. */
export function forgeries(tag: Uint8Array) {
  const changed = Array.from(tag, (_, place) => tag.map((byte, index) => (index === place ? byte ^ 1 : byte)));
  return [tag.subarray(0, -1), join(tag, new Uint8Array(1)), ...changed];
}

/**
 * Runs scripts such as 'setup update finish', each on the same struct. Every step must succeed but the last, which
 * must give `status` and leave the operation inactive.
 */
export function expectLastFails(steps: Record<string, () => number>, status: number, scripts: string[]) {
  for (const script of scripts) {
    const names = script.split(' ');
    const statuses = names.map((name) => steps[name]!());
    equal(statuses.join(), [...names.slice(1).fill('0'), status].join(), `"${script}" gave ${statuses.join()}`);
    expectStatus(steps.setup!());
    expectStatus(steps.abort!());
  }
}

type Hash = psa.psa_hash_operation_t;
export const hash = {
  compute: (alg: number, input: Uint8Array, size = 64) =>
    into(size, (...out) => psa.psa_hash_compute(alg, ...sized(input), ...out)),
  begin(alg: number, ...chunks: Uint8Array[]) {
    const operation = psa.psa_hash_operation_init();
    expectStatus(psa.psa_hash_setup(operation, alg));
    for (const chunk of chunks) expectStatus(psa.psa_hash_update(operation, ...sized(chunk)));
    return operation;
  },
  finish: (operation: Hash, size = 64) => into(size, (...out) => psa.psa_hash_finish(operation, ...out)),
};

type Mac = psa.psa_mac_operation_t;
export const mac = {
  compute: (key: number, alg: number, input: Uint8Array, size = 64) =>
    into(size, (...out) => psa.psa_mac_compute(key, alg, ...sized(input), ...out)),
  begin(signs: boolean, key: number, alg: number, ...chunks: Uint8Array[]) {
    const operation = psa.psa_mac_operation_init();
    expectStatus((signs ? psa.psa_mac_sign_setup : psa.psa_mac_verify_setup)(operation, key, alg));
    for (const chunk of chunks) expectStatus(psa.psa_mac_update(operation, ...sized(chunk)));
    return operation;
  },
  finish: (operation: Mac, size = 64) => into(size, (...out) => psa.psa_mac_sign_finish(operation, ...out)),
};

const AES = psa.PSA_KEY_TYPE_AES;

type Cipher = psa.psa_cipher_operation_t;
export const cipher = {
  encrypt: (key: number, alg: number, input: Uint8Array) =>
    into(psa.PSA_CIPHER_ENCRYPT_OUTPUT_SIZE(AES, alg, input.length), (...out) =>
      psa.psa_cipher_encrypt(key, alg, ...sized(input), ...out),
    ),
  decrypt: (key: number, alg: number, input: Uint8Array) =>
    into(psa.PSA_CIPHER_DECRYPT_OUTPUT_SIZE(AES, alg, input.length), (...out) =>
      psa.psa_cipher_decrypt(key, alg, ...sized(input), ...out),
    ),
  setup: (encrypts: boolean) => (encrypts ? psa.psa_cipher_encrypt_setup : psa.psa_cipher_decrypt_setup),
  begin(encrypts: boolean, key: number, alg: number, iv: Uint8Array = NONE) {
    const operation = psa.psa_cipher_operation_init();
    expectStatus(cipher.setup(encrypts)(operation, key, alg));
    if (iv.length > 0) expectStatus(psa.psa_cipher_set_iv(operation, ...sized(iv)));
    return operation;
  },
  generateIv: (operation: Cipher) => into(16, (...out) => psa.psa_cipher_generate_iv(operation, ...out)),
  update: (operation: Cipher, input: Uint8Array) =>
    into(psa.PSA_CIPHER_UPDATE_OUTPUT_MAX_SIZE(input.length), (...out) =>
      psa.psa_cipher_update(operation, ...sized(input), ...out),
    ),
  finish: (operation: Cipher) => into(16, (...out) => psa.psa_cipher_finish(operation, ...out)),
  /** Gives all the output of the chunks and of the finish. */
  run: (operation: Cipher, ...chunks: Uint8Array[]): Uint8Array =>
    join(...chunks.map((chunk) => bytesOf(cipher.update(operation, chunk))), bytesOf(cipher.finish(operation))),
};

type Aead = psa.psa_aead_operation_t;
export const aead = {
  encrypt: (key: number, alg: number, nonce: Uint8Array, ad: Uint8Array, input: Uint8Array) =>
    into(input.length + psa.PSA_ALG_AEAD_GET_TAG_LENGTH(alg), (...out) =>
      psa.psa_aead_encrypt(key, alg, ...sized(nonce), ...sized(ad), ...sized(input), ...out),
    ),
  decrypt: (key: number, alg: number, nonce: Uint8Array, ad: Uint8Array, input: Uint8Array) =>
    into(psa.PSA_AEAD_DECRYPT_OUTPUT_SIZE(AES, alg, input.length), (...out) =>
      psa.psa_aead_decrypt(key, alg, ...sized(nonce), ...sized(ad), ...sized(input), ...out),
    ),
  setup: (encrypts: boolean) => (encrypts ? psa.psa_aead_encrypt_setup : psa.psa_aead_decrypt_setup),
  /** Takes an operation as far as its payload. */
  begin(encrypts: boolean, key: number, alg: number, nonce: Uint8Array, ad: Uint8Array, length: number) {
    const operation = psa.psa_aead_operation_init();
    expectStatus(aead.setup(encrypts)(operation, key, alg));
    expectStatus(psa.psa_aead_set_nonce(operation, ...sized(nonce)));
    expectStatus(psa.psa_aead_set_lengths(operation, ad.length, length));
    expectStatus(psa.psa_aead_update_ad(operation, ...sized(ad)));
    return operation;
  },
  generateNonce: (operation: Aead, size = 13) => into(size, (...out) => psa.psa_aead_generate_nonce(operation, ...out)),
  update: (operation: Aead, input: Uint8Array, size = input.length) =>
    into(size, (...out) => psa.psa_aead_update(operation, ...sized(input), ...out)),
  /** Gives any last ciphertext and then the tag. */
  finish: (operation: Aead, size = 16, tagSize = 16): Result => {
    const [last, length] = [new Uint8Array(size), ref(0xdead)];
    const { status, bytes } = into(tagSize, (...out) => psa.psa_aead_finish(operation, last, size, length, ...out));
    return { status, bytes: join(last.subarray(0, length.value), bytes) };
  },
  verify: (operation: Aead, tag: Uint8Array | null) =>
    into(16, (...out) => psa.psa_aead_verify(operation, ...out, tag, tag?.length ?? 0)),
};
