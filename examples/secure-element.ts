// A driver for a secure element, and firmware that signs and derives with keys that never leave it.
import { ref, type Ref } from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { hex, type Example, type Print } from './example';

export const ELEMENT_LOCATION = 2;
const ELEMENT_SLOTS = 4;

const { PSA_SUCCESS, PSA_KEY_DERIVATION_INPUT_SECRET: SECRET } = psa;
const ROOM = psa.PSA_EXPORT_KEY_PAIR_MAX_SIZE;
const ANY_USE =
  psa.PSA_KEY_USAGE_EXPORT | psa.PSA_KEY_USAGE_SIGN_HASH | psa.PSA_KEY_USAGE_VERIFY_HASH | psa.PSA_KEY_USAGE_DERIVE;

interface Slot {
  readonly type: number;
  readonly data: Uint8Array;
}

interface Derivation {
  readonly alg: number;
  readonly source: bigint;
  readonly collateral: [step: number, data: Uint8Array][];
}

/**
 * A chip with four slots that can sign, and derive with HKDF. Its memory is its own, so it survives a reset of the
 * device. A real driver would talk to it over I2C; this one borrows volatile PSA keys to do the chip's sums.
 */
export function exampleElement(slots = new Map<bigint, Slot>()): psa.psa_drv_se_t {
  const derivations = new WeakMap<Uint8Array, Derivation>();
  /** The key that the slot chosen last is for, which `p_derive` is not told. */
  let expected: Readonly<psa.psa_key_attributes_t> = psa.PSA_KEY_ATTRIBUTES_INIT;

  function withKey(slot: Slot | undefined, alg: number, use: (key: number) => number): number {
    if (slot === undefined) return psa.PSA_ERROR_DOES_NOT_EXIST;
    const key = ref(0);
    const attributes = psa.psa_key_attributes_t({ type: slot.type, usage: ANY_USE, alg });
    const status = psa.psa_import_key(attributes, slot.data, slot.data.length, key) || use(key.value);
    psa.psa_destroy_key(key.value);
    return status;
  }

  function store(slot: bigint, type: number, key: number, bits: Ref<number>): number {
    const [data, length, attributes] = [new Uint8Array(ROOM), ref(0), psa.psa_key_attributes_init()];
    const status = psa.psa_export_key(key, data, ROOM, length) || psa.psa_get_key_attributes(key, attributes);
    if (status === PSA_SUCCESS) slots.set(slot, { type, data: data.slice(0, length.value) });
    bits.value = psa.psa_get_key_bits(attributes);
    return status;
  }

  /** Fills a slot with the volatile key that `make` creates. */
  function fill(
    slot: bigint,
    { type, bits }: Readonly<psa.psa_key_attributes_t>,
    make: (attributes: psa.psa_key_attributes_t, key: Ref<number>) => number,
  ): number {
    const key = ref(0);
    const attributes = psa.psa_key_attributes_t({ type, bits, usage: psa.PSA_KEY_USAGE_EXPORT });
    const status = make(attributes, key) || store(slot, type, key.value, ref(0));
    psa.psa_destroy_key(key.value);
    return status;
  }

  /** The persistent data is a byte for each slot, which is 1 if the slot has a key. */
  function claim(taken: Uint8Array, attributes: Readonly<psa.psa_key_attributes_t>, slot: bigint): number {
    if (slot >= ELEMENT_SLOTS) return psa.PSA_ERROR_INVALID_ARGUMENT;
    if (taken[Number(slot)]) return psa.PSA_ERROR_ALREADY_EXISTS;
    taken[Number(slot)] = 1;
    expected = attributes;
    return PSA_SUCCESS;
  }

  function derive(context: Uint8Array, finish: (operation: psa.psa_key_derivation_operation_t) => number): number {
    const derivation = derivations.get(context);
    if (derivation === undefined) return psa.PSA_ERROR_BAD_STATE;
    return withKey(slots.get(derivation.source), derivation.alg, (key) => {
      const operation = psa.psa_key_derivation_operation_init();
      let status = psa.psa_key_derivation_setup(operation, derivation.alg);
      for (const [step, data] of derivation.collateral) {
        status ||= psa.psa_key_derivation_input_bytes(operation, step, data, data.length);
      }
      status ||= psa.psa_key_derivation_input_key(operation, SECRET, key) || finish(operation);
      psa.psa_key_derivation_abort(operation);
      return status;
    });
  }

  return {
    hal_version: psa.PSA_DRV_SE_HAL_VERSION,
    persistent_data_size: ELEMENT_SLOTS,
    key_management: {
      p_allocate(_context, taken, attributes, _method, slot) {
        if (!taken.includes(0)) return psa.PSA_ERROR_INSUFFICIENT_STORAGE;
        slot.value = BigInt(taken.indexOf(0));
        return claim(taken, attributes, slot.value);
      },
      p_validate_slot_number(_context, taken, attributes, method, slot) {
        if (method === psa.PSA_KEY_CREATION_REGISTER && !slots.has(slot)) return psa.PSA_ERROR_DOES_NOT_EXIST;
        return claim(taken, attributes, slot);
      },
      p_import: (_context, slot, { type }, data, _length, bits) =>
        withKey({ type, data }, psa.PSA_ALG_NONE, (key) => store(slot, type, key, bits)),
      p_generate: (_context, slot, attributes) => fill(slot, attributes, psa.psa_generate_key),
      p_destroy(_context, taken, slot) {
        slots.delete(slot);
        taken[Number(slot)] = 0;
        return PSA_SUCCESS;
      },
      p_export: (_context, slot, ...output) =>
        withKey(slots.get(slot), psa.PSA_ALG_NONE, (key) => psa.psa_export_key(key, ...output)),
      p_export_public: (_context, slot, ...output) =>
        withKey(slots.get(slot), psa.PSA_ALG_NONE, (key) => psa.psa_export_public_key(key, ...output)),
    },
    asymmetric: {
      p_sign: (_context, slot, alg, ...rest) =>
        withKey(slots.get(slot), alg, (key) => psa.psa_sign_hash(key, alg, ...rest)),
      p_verify: (_context, slot, alg, ...rest) =>
        withKey(slots.get(slot), alg, (key) => psa.psa_verify_hash(key, alg, ...rest)),
    },
    derivation: {
      p_setup(_context, operation, alg, source) {
        if (!psa.PSA_ALG_IS_HKDF(alg)) return psa.PSA_ERROR_NOT_SUPPORTED;
        derivations.set(operation, { alg, source, collateral: [] });
        return PSA_SUCCESS;
      },
      p_collateral(operation, step, data) {
        derivations.get(operation)?.collateral.push([step, data]);
        return PSA_SUCCESS;
      },
      p_derive: (context, slot) =>
        derive(context, (operation) =>
          fill(slot, expected, (attributes, key) => psa.psa_key_derivation_output_key(attributes, operation, key)),
        ),
      p_export(context, output, size, length) {
        length.value = size;
        return derive(context, (operation) => psa.psa_key_derivation_output_bytes(operation, output, size));
      },
    },
  };
}

function check(status: psa.psa_status_t): void {
  if (status !== PSA_SUCCESS) throw new Error(`A PSA call returned ${status}.`);
}

function inElement(id: number, type: number, usage: number, alg: number): psa.psa_key_attributes_t {
  const attributes = psa.psa_key_attributes_init();
  const lifetime = psa.PSA_KEY_LIFETIME_FROM_PERSISTENCE_AND_LOCATION(
    psa.PSA_KEY_PERSISTENCE_DEFAULT,
    ELEMENT_LOCATION,
  );
  psa.psa_set_key_id(attributes, id);
  psa.psa_set_key_lifetime(attributes, lifetime);
  psa.psa_set_key_type(attributes, type);
  psa.psa_set_key_usage_flags(attributes, usage);
  psa.psa_set_key_algorithm(attributes, alg);
  return attributes;
}

function slotOf(key: number): bigint {
  const [attributes, slot] = [psa.psa_key_attributes_init(), ref(0n)];
  check(psa.psa_get_key_attributes(key, attributes));
  check(psa.psa_get_key_slot_number(attributes, slot));
  return slot.value;
}

function signWithIdentity(print: Print): void {
  const ecdsa = psa.PSA_ALG_ECDSA(psa.PSA_ALG_SHA_256);
  const type = psa.PSA_KEY_TYPE_ECC_KEY_PAIR(psa.PSA_ECC_FAMILY_SECP_R1);
  const attributes = inElement(1, type, psa.PSA_KEY_USAGE_SIGN_HASH | psa.PSA_KEY_USAGE_VERIFY_HASH, ecdsa);
  psa.psa_set_key_bits(attributes, 256);
  const identity = ref(0);
  check(psa.psa_generate_key(attributes, identity));
  print(`The identity key is in slot ${slotOf(identity.value)}`);

  const message = Uint8Array.of(21, 5);
  const [signature, length] = [new Uint8Array(64), ref(0)];
  check(psa.psa_sign_message(identity.value, ecdsa, message, message.length, signature, signature.length, length));
  check(psa.psa_verify_message(identity.value, ecdsa, message, message.length, signature, length.value));
  print(`The element made and verified a signature of ${length.value} bytes`);
}

/** The inputs are those of RFC 5869's third case. */
function deriveSessionKey(print: Print): void {
  const hkdf = psa.PSA_ALG_HKDF(psa.PSA_ALG_SHA_256);
  const attributes = inElement(2, psa.PSA_KEY_TYPE_DERIVE, psa.PSA_KEY_USAGE_DERIVE, hkdf);
  psa.psa_set_key_slot_number(attributes, 3);
  const [secret, master] = [new Uint8Array(22).fill(0x0b), ref(0)];
  check(psa.psa_import_key(attributes, secret, secret.length, master));
  print(`The master secret is in slot ${slotOf(master.value)}`);

  const [operation, session] = [psa.psa_key_derivation_operation_init(), new Uint8Array(16)];
  check(psa.psa_key_derivation_setup(operation, hkdf));
  check(psa.psa_key_derivation_input_key(operation, SECRET, master.value));
  check(psa.psa_key_derivation_input_bytes(operation, psa.PSA_KEY_DERIVATION_INPUT_INFO, null, 0));
  check(psa.psa_key_derivation_output_bytes(operation, session, session.length));
  check(psa.psa_key_derivation_abort(operation));
  print(`The element derived ${hex(session)}`);
}

function mainThread(print: Print): void {
  check(psa.psa_register_se_driver(ELEMENT_LOCATION, exampleElement()));
  check(psa.psa_crypto_init());
  signWithIdentity(print);
  deriveSessionKey(print);
}

export const secureElement: Example = {
  summary: 'Signs and derives with keys in a secure element, through a driver of its own',
  mainThread,
  limit: { seconds: 5 },
};
