// What the driver of a secure element provides, for the calls that reach one.
import type { Ref } from '../../../hal/core/ref';
import { makeStruct } from '../../framework';
import type { psa_key_attributes_t } from '../../keys/attributes';
import type { psa_algorithm_t, psa_key_location_t, psa_status_t } from '../../keys/values';

/** A place for a key inside an element. What the numbers mean is up to its driver. */
export type psa_key_slot_number_t = bigint;

/** The key's bytes are handed to `p_import`, as they are for a key that was derived outside the element. */
export const PSA_KEY_CREATION_IMPORT = 0;
/** The element makes the key at random. */
export const PSA_KEY_CREATION_GENERATE = 1;
/** The element derives the key from one of its own. */
export const PSA_KEY_CREATION_DERIVE = 2;
/** The key is a copy of another, whose bytes `p_import` gets. */
export const PSA_KEY_CREATION_COPY = 3;
/** The key is in its slot already: see {@link mbedtls_psa_register_se_key}. */
export const PSA_KEY_CREATION_REGISTER = 4;

/** How a key is coming about, so that a driver can keep some slots for keys that have never been outside. */
export type psa_key_creation_method_t =
  | typeof PSA_KEY_CREATION_IMPORT
  | typeof PSA_KEY_CREATION_GENERATE
  | typeof PSA_KEY_CREATION_DERIVE
  | typeof PSA_KEY_CREATION_COPY
  | typeof PSA_KEY_CREATION_REGISTER;

/** What the library keeps for a driver. */
export interface psa_drv_se_context_t {
  /** The driver's bytes in flash, zeros at first. Only methods that get them as a parameter may change them. */
  readonly persistent_data: Uint8Array;
  /** How many there are. */
  readonly persistent_data_size: number;
  /** For the driver's own use until the next reset; 0 at first. */
  transient_data: number;
}

/** Makes a context, with which a test can call a driver's methods itself. */
export function psa_drv_se_context_t(overrides?: Partial<psa_drv_se_context_t>): psa_drv_se_context_t {
  const defaults = { persistent_data: new Uint8Array(), persistent_data_size: 0, transient_data: 0 };
  return makeStruct<psa_drv_se_context_t>('psa_drv_se_context_t', defaults, overrides);
}

/** Starts the element, during {@link psa_crypto_init}, which fails if this does. Keys cannot be used yet. */
export type psa_drv_se_init_t = (
  drv_context: psa_drv_se_context_t,
  persistent_data: Uint8Array,
  location: psa_key_location_t,
) => psa_status_t;

/** Chooses a free slot for a new key. Its changes to the persistent data are kept only if the key is created. */
export type psa_drv_se_allocate_key_t = (
  drv_context: psa_drv_se_context_t,
  persistent_data: Uint8Array,
  attributes: Readonly<psa_key_attributes_t>,
  method: psa_key_creation_method_t,
  key_slot: Ref<psa_key_slot_number_t>,
) => psa_status_t;

/**
 * Accepts or rejects the slot that the application has named. It should reject one that another key has. Its changes
 * to the persistent data are kept only if the key is created.
 */
export type psa_drv_se_validate_slot_number_t = (
  drv_context: psa_drv_se_context_t,
  persistent_data: Uint8Array,
  attributes: Readonly<psa_key_attributes_t>,
  method: psa_key_creation_method_t,
  key_slot: psa_key_slot_number_t,
) => psa_status_t;

/** Puts a key, in its export form, into a slot, and reports the key's size in `bits`. */
export type psa_drv_se_import_key_t = (
  drv_context: psa_drv_se_context_t,
  key_slot: psa_key_slot_number_t,
  attributes: Readonly<psa_key_attributes_t>,
  data: Uint8Array,
  data_length: number,
  bits: Ref<number>,
) => psa_status_t;

/** Makes a random key in a slot. `pubkey` is always null, as the library keeps no public keys for an element. */
export type psa_drv_se_generate_key_t = (
  drv_context: psa_drv_se_context_t,
  key_slot: psa_key_slot_number_t,
  attributes: Readonly<psa_key_attributes_t>,
  pubkey: Uint8Array | null,
  pubkey_size: number,
  pubkey_length: Ref<number>,
) => psa_status_t;

/**
 * Wipes and frees a slot. It also clears up after a power cut, during {@link psa_crypto_init}, so it must free a slot
 * that turns out to be empty.
 */
export type psa_drv_se_destroy_key_t = (
  drv_context: psa_drv_se_context_t,
  persistent_data: Uint8Array,
  key_slot: psa_key_slot_number_t,
) => psa_status_t;

/** Reads out a key, or its public part. The policy has been checked. */
export type psa_drv_se_export_key_t = (
  drv_context: psa_drv_se_context_t,
  key: psa_key_slot_number_t,
  p_data: Uint8Array,
  data_size: number,
  p_data_length: Ref<number>,
) => psa_status_t;

/** An element's methods for the life of its keys. */
export interface psa_drv_se_key_management_t {
  /** For a key whose attributes name no slot. */
  p_allocate?: psa_drv_se_allocate_key_t | null;
  /** For a key whose attributes name a slot, as a registered one does. */
  p_validate_slot_number?: psa_drv_se_validate_slot_number_t | null;
  /** For {@link psa_import_key}. */
  p_import?: psa_drv_se_import_key_t | null;
  /** For {@link psa_generate_key}. */
  p_generate?: psa_drv_se_generate_key_t | null;
  /** For {@link psa_destroy_key}, which forgets the key even if this fails or is missing. */
  p_destroy?: psa_drv_se_destroy_key_t | null;
  /** For {@link psa_export_key}. */
  p_export?: psa_drv_se_export_key_t | null;
  /** For {@link psa_export_public_key}. */
  p_export_public?: psa_drv_se_export_key_t | null;
}

/** Makes a table with no methods but the overrides. */
export function psa_drv_se_key_management_t(overrides?: psa_drv_se_key_management_t): psa_drv_se_key_management_t {
  return makeStruct<psa_drv_se_key_management_t>(
    'psa_drv_se_key_management_t',
    {
      p_allocate: null,
      p_validate_slot_number: null,
      p_import: null,
      p_generate: null,
      p_destroy: null,
      p_export: null,
      p_export_public: null,
    },
    overrides,
  );
}

/** Signs a hash. The policy has been checked. */
export type psa_drv_se_asymmetric_sign_t = (
  drv_context: psa_drv_se_context_t,
  key_slot: psa_key_slot_number_t,
  alg: psa_algorithm_t,
  p_hash: Uint8Array,
  hash_length: number,
  p_signature: Uint8Array,
  signature_size: number,
  p_signature_length: Ref<number>,
) => psa_status_t;

/** Checks a hash's signature, and returns {@link PSA_ERROR_INVALID_SIGNATURE} for a wrong one. */
export type psa_drv_se_asymmetric_verify_t = (
  drv_context: psa_drv_se_context_t,
  key_slot: psa_key_slot_number_t,
  alg: psa_algorithm_t,
  p_hash: Uint8Array,
  hash_length: number,
  p_signature: Uint8Array,
  signature_length: number,
) => psa_status_t;

/** Encrypts with a public key. */
export type psa_drv_se_asymmetric_encrypt_t = (
  drv_context: psa_drv_se_context_t,
  key_slot: psa_key_slot_number_t,
  alg: psa_algorithm_t,
  p_input: Uint8Array,
  input_length: number,
  p_salt: Uint8Array,
  salt_length: number,
  p_output: Uint8Array,
  output_size: number,
  p_output_length: Ref<number>,
) => psa_status_t;

/** Decrypts with a private key. */
export type psa_drv_se_asymmetric_decrypt_t = (
  drv_context: psa_drv_se_context_t,
  key_slot: psa_key_slot_number_t,
  alg: psa_algorithm_t,
  p_input: Uint8Array,
  input_length: number,
  p_salt: Uint8Array,
  salt_length: number,
  p_output: Uint8Array,
  output_size: number,
  p_output_length: Ref<number>,
) => psa_status_t;

/** An element's public-key methods. */
export interface psa_drv_se_asymmetric_t {
  /** For signing a hash, or a message that the library has hashed. */
  p_sign?: psa_drv_se_asymmetric_sign_t | null;
  /** For verifying likewise. */
  p_verify?: psa_drv_se_asymmetric_verify_t | null;
  /** Never called. */
  p_encrypt?: psa_drv_se_asymmetric_encrypt_t | null;
  /** Never called. */
  p_decrypt?: psa_drv_se_asymmetric_decrypt_t | null;
}

/** Makes a table with no methods but the overrides. */
export function psa_drv_se_asymmetric_t(overrides?: psa_drv_se_asymmetric_t): psa_drv_se_asymmetric_t {
  return makeStruct<psa_drv_se_asymmetric_t>(
    'psa_drv_se_asymmetric_t',
    { p_sign: null, p_verify: null, p_encrypt: null, p_decrypt: null },
    overrides,
  );
}

/**
 * Begins a derivation or key agreement whose secret, password or private key is in a slot. `kdf_alg` is the
 * operation's whole algorithm.
 */
export type psa_drv_se_key_derivation_setup_t = (
  drv_context: psa_drv_se_context_t,
  op_context: Uint8Array,
  kdf_alg: psa_algorithm_t,
  source_key: psa_key_slot_number_t,
) => psa_status_t;

/**
 * Takes one of the other inputs, in the application's order. The id is its `PSA_KEY_DERIVATION_INPUT_` step. A peer's
 * public key has the step of the secret, and an integer is 8 bytes, big-endian.
 */
export type psa_drv_se_key_derivation_collateral_t = (
  op_context: Uint8Array,
  collateral_id: number,
  p_collateral: Uint8Array,
  collateral_size: number,
) => psa_status_t;

/** Ends a derivation by putting the output in a slot. The new key's attributes came when the slot was chosen. */
export type psa_drv_se_key_derivation_derive_t = (
  op_context: Uint8Array,
  dest_key: psa_key_slot_number_t,
) => psa_status_t;

/** Ends a derivation by reading out `output_size` bytes. With fewer, the application gets no output. */
export type psa_drv_se_key_derivation_export_t = (
  op_context: Uint8Array,
  p_output: Uint8Array,
  output_size: number,
  p_output_length: Ref<number>,
) => psa_status_t;

/** An element's methods for key derivation and agreement. */
export interface psa_drv_se_key_derivation_t {
  /** The size of the `op_context` that each operation gets, filled with zeros. */
  context_size?: number;
  /** For the call that gives the element's key as the secret. */
  p_setup?: psa_drv_se_key_derivation_setup_t | null;
  /** For every other input, even one that came before the secret. */
  p_collateral?: psa_drv_se_key_derivation_collateral_t | null;
  /** For {@link psa_key_derivation_output_key}, if the new key is in the same element. */
  p_derive?: psa_drv_se_key_derivation_derive_t | null;
  /** For any other output, and for verifying one. */
  p_export?: psa_drv_se_key_derivation_export_t | null;
}

/** Makes a table with no methods but the overrides. */
export function psa_drv_se_key_derivation_t(overrides?: psa_drv_se_key_derivation_t): psa_drv_se_key_derivation_t {
  return makeStruct<psa_drv_se_key_derivation_t>(
    'psa_drv_se_key_derivation_t',
    { context_size: 0, p_setup: null, p_collateral: null, p_derive: null, p_export: null },
    overrides,
  );
}
