// Mbed TLS's cases for key derivation, with and without a key agreement.
import { deepEqual, equal, ok } from 'node:assert/strict';
import { ref } from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { toHex } from '../../support/fixture';
import { expectStatus, EXTENSION, skip, type Handler, type PsaCase } from './case';
import { attributesOf, exercise, exported, output } from './exercise';

const {
  PSA_KEY_DERIVATION_INPUT_COST: COST,
  PSA_KEY_DERIVATION_INPUT_INFO: INFO,
  PSA_KEY_DERIVATION_INPUT_LABEL: LABEL,
  PSA_KEY_DERIVATION_INPUT_OTHER_SECRET: OTHER_SECRET,
  PSA_KEY_DERIVATION_INPUT_PASSWORD: PASSWORD,
  PSA_KEY_DERIVATION_INPUT_SALT: SALT,
  PSA_KEY_DERIVATION_INPUT_SECRET: SECRET,
  PSA_KEY_DERIVATION_INPUT_SEED: SEED,
  PSA_KEY_USAGE_DERIVE: DERIVE,
} = psa;
const INPUT_INTEGER = 0x10000;
const EMPTY = new Uint8Array();
const P256_PAIR = psa.PSA_KEY_TYPE_ECC_KEY_PAIR(psa.PSA_ECC_FAMILY_SECP_R1);

function importKey(type: number, alg: number, data: Uint8Array, usage: number = DERIVE) {
  const key = ref(0);
  expectStatus(psa.psa_import_key(psa.psa_key_attributes_t({ type, usage, alg }), data, data.length, key));
  return key.value;
}

const publicPartOf = (key: number) => output((...out) => psa.psa_export_public_key(key, ...out));

/** An operation, with methods that return the status unless they are named for their result. */
class Run {
  readonly operation = psa.psa_key_derivation_operation_init();

  static of(alg: number, capacity?: number) {
    const run = new Run();
    expectStatus(run.setup(alg));
    if (capacity !== undefined) expectStatus(run.limit(capacity));
    return run;
  }

  setup = (alg: number) => psa.psa_key_derivation_setup(this.operation, alg);
  limit = (capacity: number) => psa.psa_key_derivation_set_capacity(this.operation, capacity);
  bytes = (step: number, data: Uint8Array) =>
    psa.psa_key_derivation_input_bytes(this.operation, step, data, data.length);
  integer = (step: number, data: Uint8Array) =>
    psa.psa_key_derivation_input_integer(this.operation, step, BigInt(`0x0${toHex(data)}`) & (2n ** 64n - 1n));
  key = (step: number, key: number) => psa.psa_key_derivation_input_key(this.operation, step, key);
  agree = (step: number, key: number, peer = publicPartOf(key)) =>
    psa.psa_key_derivation_key_agreement(this.operation, step, key, peer, peer.length);
  read = (buffer: Uint8Array) => psa.psa_key_derivation_output_bytes(this.operation, buffer, buffer.length);
  derive = (attributes: Partial<psa.psa_key_attributes_t>, key = ref(0)) =>
    psa.psa_key_derivation_output_key(psa.psa_key_attributes_t(attributes), this.operation, key);
  abort = () => psa.psa_key_derivation_abort(this.operation);

  capacity() {
    const capacity = ref(-1);
    expectStatus(psa.psa_key_derivation_get_capacity(this.operation, capacity));
    return capacity.value;
  }

  output(length: number) {
    const buffer = new Uint8Array(length);
    expectStatus(this.read(buffer));
    return buffer;
  }

  derivedKey(attributes: Partial<psa.psa_key_attributes_t>) {
    const key = ref(0);
    expectStatus(this.derive(attributes, key));
    return key.value;
  }

  /** Reads all that is left, and then a byte too many. */
  drain() {
    for (let left = this.capacity(); left > 0;) {
      left -= this.output(Math.min(left, 32)).length;
      equal(this.capacity(), left);
    }
    expectStatus(this.read(new Uint8Array(1)), psa.PSA_ERROR_INSUFFICIENT_DATA);
  }
}

/** The usual inputs of each algorithm, in order. Null stands for the key. */
function inputsOf(alg: number, first: Uint8Array, second: Uint8Array): [number, Uint8Array | null][] {
  const secret: [number, null] = [SECRET, null];
  if (psa.PSA_ALG_IS_HKDF(alg)) return [[SALT, first], secret, [INFO, second]];
  if (psa.PSA_ALG_IS_HKDF_EXTRACT(alg)) return [[SALT, first], secret];
  if (psa.PSA_ALG_IS_HKDF_EXPAND(alg)) return [secret, [INFO, second]];
  if (alg === psa.PSA_ALG_TLS12_ECJPAKE_TO_PMS) return [[SECRET, first]];
  if (!psa.PSA_ALG_IS_PBKDF2(alg)) return [[SEED, first], secret, [LABEL, second]];
  return [
    [COST, Uint8Array.of(1)],
    [SALT, second],
    [PASSWORD, null],
  ];
}

function standard(alg: number, secret: Uint8Array, first: Uint8Array, second: Uint8Array, capacity?: number) {
  const key = importKey(psa.PSA_KEY_TYPE_DERIVE, alg, secret);
  const run = Run.of(alg);
  for (const [step, data] of inputsOf(alg, first, second)) {
    expectStatus(data === null ? run.key(step, key) : step === COST ? run.integer(step, data) : run.bytes(step, data));
  }
  if (capacity !== undefined) expectStatus(run.limit(capacity));
  return run;
}

const standardArguments = (c: PsaCase) => [c.int(), c.bytes(), c.bytes(), c.bytes()] as const;

/** An agreement that feeds the secret, with empty info if the derivation is HKDF. */
function agreed(c: PsaCase) {
  const [alg, type, data, peer] = [c.int(), c.int(), c.bytes(), c.bytes()];
  const run = Run.of(alg);
  expectStatus(run.agree(SECRET, importKey(type, alg, data), peer));
  if (psa.PSA_ALG_IS_HKDF(psa.PSA_ALG_KEY_AGREEMENT_GET_KDF(alg))) expectStatus(run.bytes(INFO, EMPTY));
  return run;
}

function expectInactive(run: Run) {
  expectStatus(run.read(new Uint8Array(16)), psa.PSA_ERROR_BAD_STATE);
  expectStatus(psa.psa_key_derivation_get_capacity(run.operation, ref(0)), psa.PSA_ERROR_BAD_STATE);
}

export const derivationHandlers: Record<string, Handler> = {
  key_derivation_init() {
    for (const operation of [psa.psa_key_derivation_operation_init(), { ...psa.PSA_KEY_DERIVATION_OPERATION_INIT }]) {
      expectStatus(psa.psa_key_derivation_get_capacity(operation, ref(0)), psa.PSA_ERROR_BAD_STATE);
      expectStatus(psa.psa_key_derivation_abort(operation));
    }
  },

  derive_setup(c) {
    expectStatus(new Run().setup(c.int()), c.int());
  },

  derive_set_capacity(c) {
    const [alg, capacity, status] = [c.int(), c.int({ SIZE_MAX: 0xffffffff }), c.int()];
    if (psa.PSA_ALG_IS_HKDF_EXTRACT(alg) && status !== psa.PSA_SUCCESS && capacity < 2 ** 29) {
      skip("TI's value for HKDF-Extract is also that of SP 800-108");
    }
    expectStatus(Run.of(alg).limit(capacity), status);
  },

  derive_actions_without_setup() {
    const run = new Run();
    expectInactive(run);
    expectStatus(run.abort());
    expectInactive(run);
  },

  derive_over_capacity(c) {
    const run = standard(c.int(), new Uint8Array(22).fill(0x0b), Buffer.from('Input 1'), Buffer.from('Input 2'), 42);
    run.output(42);
    expectStatus(run.read(new Uint8Array(42)), psa.PSA_ERROR_INSUFFICIENT_DATA);
    expectStatus(run.setup(psa.PSA_ALG_HKDF(psa.PSA_ALG_SHA_256)), psa.PSA_ERROR_BAD_STATE);
  },

  derive_input_invalid_cost(c) {
    const { operation } = Run.of(c.int());
    expectStatus(psa.psa_key_derivation_input_integer(operation, COST, c.int()), psa.PSA_ERROR_NOT_SUPPORTED);
  },

  derive_input(c) {
    const alg = c.int();
    const run = alg === psa.PSA_ALG_NONE ? new Run() : Run.of(alg);
    for (let count = 0; count < 3; count++) {
      const [step, type, data, status] = [c.int(), c.int(), c.bytes(), c.int()];
      if (step === 0) continue;
      if (type === psa.PSA_KEY_TYPE_NONE) expectStatus(run.bytes(step, data), status);
      else if (type === INPUT_INTEGER) expectStatus(run.integer(step, data), status);
      else {
        const feed = psa.PSA_KEY_TYPE_IS_KEY_PAIR(type) && step === SECRET ? run.agree : run.key;
        expectStatus(feed(step, importKey(type, alg, data)), status);
      }
    }
    const type = c.int();
    expectStatus(type === psa.PSA_KEY_TYPE_NONE ? run.read(new Uint8Array(1)) : run.derive({ type, bits: 8 }), c.int());
  },

  derive_output(c) {
    const alg = c.int();
    const inputs = Array.from({ length: 4 }, () => [c.int(), c.bytes(), c.int()] as const);
    const [peer, capacity, outputs] = [c.bytes(), c.int(), [c.bytes(), c.bytes()]];
    const [otherMode, secretMode, asKey] = [c.int(), c.int(), c.int()];
    const run = Run.of(alg, capacity);
    const feed = (step: number, data: Uint8Array) => {
      if (step === COST) return run.integer(step, data);
      const mode = step === OTHER_SECRET ? otherMode : step === SECRET || step === PASSWORD ? secretMode : 0;
      if (mode === 0) return run.bytes(step, data);
      if (mode === 2) return run.agree(step, importKey(P256_PAIR, alg, data), peer);
      return run.key(step, importKey(mode === 11 ? psa.PSA_KEY_TYPE_RAW_DATA : psa.PSA_KEY_TYPE_DERIVE, alg, data));
    };
    for (const [step, data, status] of inputs) {
      if (step === 0) continue;
      expectStatus(feed(step, data), status);
      if (status !== psa.PSA_SUCCESS) return;
    }
    equal(run.capacity(), capacity);
    if (asKey) {
      const status = run.derive({ type: psa.PSA_KEY_TYPE_RAW_DATA, bits: 8 * capacity });
      expectStatus(status, secretMode === 1 ? psa.PSA_SUCCESS : psa.PSA_ERROR_NOT_PERMITTED);
      return;
    }
    let left = capacity;
    for (const expected of outputs) {
      const actual = new Uint8Array(expected.length);
      const status = run.read(actual);
      if (left === 0 && expected.length === 0) ok([psa.PSA_SUCCESS, psa.PSA_ERROR_INSUFFICIENT_DATA].includes(status));
      else if (expected.length > left) expectStatus(status, psa.PSA_ERROR_INSUFFICIENT_DATA);
      else {
        expectStatus(status);
        deepEqual(actual, expected);
      }
      left = Math.max(left - expected.length, 0);
      equal(run.capacity(), left);
    }
  },

  derive_full(c) {
    const [inputs, capacity] = [standardArguments(c), c.int()];
    const run = standard(...inputs, capacity);
    equal(run.capacity(), capacity);
    run.drain();
  },

  derive_ecjpake_to_pms(c) {
    const [input, inputStatus, step, capacity, capacityStatus] = [c.bytes(), c.int(), c.int(), c.int(), c.int()];
    const [expected, outputStatus] = [c.bytes(), c.int()];
    const run = Run.of(psa.PSA_ALG_TLS12_ECJPAKE_TO_PMS);
    expectStatus(run.limit(capacity), capacityStatus);
    expectStatus(run.bytes(step, input), inputStatus);
    if (inputStatus !== psa.PSA_SUCCESS) return;
    const actual = new Uint8Array(expected.length);
    expectStatus(run.read(actual), outputStatus);
    if (outputStatus === psa.PSA_SUCCESS) deepEqual(actual, expected);
  },

  derive_key(c) {
    const [inputs, type, bits, status] = [standardArguments(c), c.int(), c.int(), c.int()];
    // Whether the key is large enough to excuse a lack of memory, which never happens here.
    c.int();
    expectStatus(standard(...inputs).derive({ type, bits, usage: psa.PSA_KEY_USAGE_EXPORT }), status);
  },

  derive_key_type(c) {
    const run = standard(...standardArguments(c));
    deepEqual(exported(run.derivedKey({ type: c.int(), bits: c.int(), usage: psa.PSA_KEY_USAGE_EXPORT })), c.bytes());
  },

  derive_key_exercise(c) {
    const [inputs, type, bits, usage, alg] = [standardArguments(c), c.int(), c.int(), c.int(), c.int()];
    const key = standard(...inputs, Math.ceil(bits / 8)).derivedKey({ type, bits, usage, alg });
    deepEqual([attributesOf(key).type, attributesOf(key).bits], [type, bits]);
    exercise(key, usage, alg);
  },

  derive_key_export(c) {
    const [inputs, first, second] = [standardArguments(c), c.int(), c.int()];
    const run = standard(...inputs, first + second);
    const keys = [first, second].map((length) =>
      exported(run.derivedKey({ type: psa.PSA_KEY_TYPE_RAW_DATA, bits: 8 * length, usage: psa.PSA_KEY_USAGE_EXPORT })),
    );
    equal(keys.map(toHex).join(''), toHex(standard(...inputs, first + second).output(first + second)));
  },

  derive_key_custom: () => skip(EXTENSION),

  derive_key_policy(c) {
    const [usage, policy, type, data, alg] = [c.int(), c.int(), c.int(), c.bytes(), c.int()];
    const run = Run.of(alg);
    if (psa.PSA_ALG_IS_TLS12_PRF(alg) || psa.PSA_ALG_IS_TLS12_PSK_TO_MS(alg)) expectStatus(run.bytes(SEED, EMPTY));
    const status = policy === alg && usage & DERIVE ? psa.PSA_SUCCESS : psa.PSA_ERROR_NOT_PERMITTED;
    expectStatus(run.key(SECRET, importKey(type, policy, data, usage)), status);
  },

  agreement_key_policy(c) {
    const [usage, policy, type, data, alg] = [c.int(), c.int(), c.int(), c.bytes(), c.int()];
    expectStatus(Run.of(alg).agree(SECRET, importKey(type, policy, data, usage)), c.int());
  },

  key_agreement_setup(c) {
    const [alg, type, policy, data, peer] = [c.int(), c.int(), c.int(), c.bytes(), c.bytes()];
    const [run, key] = [new Run(), importKey(type, policy, data)];
    // The error may come from either call.
    expectStatus(run.setup(alg) || run.agree(SECRET, key, peer), c.int());
  },

  key_agreement_capacity(c) {
    const run = agreed(c);
    equal(run.capacity(), c.int());
    run.drain();
  },

  key_agreement_output(c) {
    const run = agreed(c);
    for (const expected of [c.bytes(), c.bytes()]) deepEqual(run.output(expected.length), expected);
  },
};
