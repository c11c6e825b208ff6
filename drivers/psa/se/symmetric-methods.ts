// The symmetric methods of an element's driver. They are declared so that a driver ports whole, but are never called.
import type { Ref } from '../../../hal/core/ref';
import { makeStruct } from '../../framework';
import type { psa_algorithm_t, psa_status_t } from '../../keys/values';
import type { psa_drv_se_context_t, psa_key_slot_number_t } from './methods';

/** The direction of a cipher that decrypts. */
export const PSA_CRYPTO_DRIVER_DECRYPT = 0;
/** The direction of a cipher that encrypts. */
export const PSA_CRYPTO_DRIVER_ENCRYPT = 1;

/** A cipher's direction. */
export type psa_encrypt_or_decrypt_t = typeof PSA_CRYPTO_DRIVER_DECRYPT | typeof PSA_CRYPTO_DRIVER_ENCRYPT;

/** Begins a MAC. */
export type psa_drv_se_mac_setup_t = (
  drv_context: psa_drv_se_context_t,
  op_context: Uint8Array,
  key_slot: psa_key_slot_number_t,
  algorithm: psa_algorithm_t,
) => psa_status_t;

/** Takes part of the message. */
export type psa_drv_se_mac_update_t = (
  op_context: Uint8Array,
  p_input: Uint8Array,
  input_length: number,
) => psa_status_t;

/** Gives the MAC. */
export type psa_drv_se_mac_finish_t = (
  op_context: Uint8Array,
  p_mac: Uint8Array,
  mac_size: number,
  p_mac_length: Ref<number>,
) => psa_status_t;

/** Checks the MAC. */
export type psa_drv_se_mac_finish_verify_t = (
  op_context: Uint8Array,
  p_mac: Uint8Array,
  mac_length: number,
) => psa_status_t;

/** Abandons a MAC. */
export type psa_drv_se_mac_abort_t = (op_context: Uint8Array) => psa_status_t;

/** Gives a whole message's MAC. */
export type psa_drv_se_mac_generate_t = (
  drv_context: psa_drv_se_context_t,
  p_input: Uint8Array,
  input_length: number,
  key_slot: psa_key_slot_number_t,
  alg: psa_algorithm_t,
  p_mac: Uint8Array,
  mac_size: number,
  p_mac_length: Ref<number>,
) => psa_status_t;

/** Checks a whole message's MAC. */
export type psa_drv_se_mac_verify_t = (
  drv_context: psa_drv_se_context_t,
  p_input: Uint8Array,
  input_length: number,
  key_slot: psa_key_slot_number_t,
  alg: psa_algorithm_t,
  p_mac: Uint8Array,
  mac_length: number,
) => psa_status_t;

/** MAC methods. The library does not call them: such a use gives {@link PSA_ERROR_NOT_SUPPORTED}. */
export interface psa_drv_se_mac_t {
  /** The size of the `op_context` that each operation gets, filled with zeros. */
  context_size?: number;
  /** Begins a MAC. */
  p_setup?: psa_drv_se_mac_setup_t | null;
  /** Takes part of the message. */
  p_update?: psa_drv_se_mac_update_t | null;
  /** Gives the MAC. */
  p_finish?: psa_drv_se_mac_finish_t | null;
  /** Checks the MAC. */
  p_finish_verify?: psa_drv_se_mac_finish_verify_t | null;
  /** Abandons a MAC. */
  p_abort?: psa_drv_se_mac_abort_t | null;
  /** Gives a whole message's MAC. */
  p_mac?: psa_drv_se_mac_generate_t | null;
  /** Checks a whole message's MAC. */
  p_mac_verify?: psa_drv_se_mac_verify_t | null;
}

/** Makes a table with no methods but the overrides. */
export function psa_drv_se_mac_t(overrides?: psa_drv_se_mac_t): psa_drv_se_mac_t {
  return makeStruct<psa_drv_se_mac_t>(
    'psa_drv_se_mac_t',
    {
      context_size: 0,
      p_setup: null,
      p_update: null,
      p_finish: null,
      p_finish_verify: null,
      p_abort: null,
      p_mac: null,
      p_mac_verify: null,
    },
    overrides,
  );
}

/** Begins a cipher operation. */
export type psa_drv_se_cipher_setup_t = (
  drv_context: psa_drv_se_context_t,
  op_context: Uint8Array,
  key_slot: psa_key_slot_number_t,
  algorithm: psa_algorithm_t,
  direction: psa_encrypt_or_decrypt_t,
) => psa_status_t;

/** Takes the IV. */
export type psa_drv_se_cipher_set_iv_t = (op_context: Uint8Array, p_iv: Uint8Array, iv_length: number) => psa_status_t;

/** Transforms part of the message. */
export type psa_drv_se_cipher_update_t = (
  op_context: Uint8Array,
  p_input: Uint8Array,
  input_size: number,
  p_output: Uint8Array,
  output_size: number,
  p_output_length: Ref<number>,
) => psa_status_t;

/** Gives the last of the output. */
export type psa_drv_se_cipher_finish_t = (
  op_context: Uint8Array,
  p_output: Uint8Array,
  output_size: number,
  p_output_length: Ref<number>,
) => psa_status_t;

/** Abandons a cipher operation. */
export type psa_drv_se_cipher_abort_t = (op_context: Uint8Array) => psa_status_t;

/** Transforms blocks with no chaining. */
export type psa_drv_se_cipher_ecb_t = (
  drv_context: psa_drv_se_context_t,
  key_slot: psa_key_slot_number_t,
  algorithm: psa_algorithm_t,
  direction: psa_encrypt_or_decrypt_t,
  p_input: Uint8Array,
  input_size: number,
  p_output: Uint8Array,
  output_size: number,
) => psa_status_t;

/** Cipher methods. The library does not call them: such a use gives {@link PSA_ERROR_NOT_SUPPORTED}. */
export interface psa_drv_se_cipher_t {
  /** The size of the `op_context` that each operation gets, filled with zeros. */
  context_size?: number;
  /** Begins a cipher operation. */
  p_setup?: psa_drv_se_cipher_setup_t | null;
  /** Takes the IV. */
  p_set_iv?: psa_drv_se_cipher_set_iv_t | null;
  /** Transforms part of the message. */
  p_update?: psa_drv_se_cipher_update_t | null;
  /** Gives the last of the output. */
  p_finish?: psa_drv_se_cipher_finish_t | null;
  /** Abandons a cipher operation. */
  p_abort?: psa_drv_se_cipher_abort_t | null;
  /** Transforms blocks with no chaining. */
  p_ecb?: psa_drv_se_cipher_ecb_t | null;
}

/** Makes a table with no methods but the overrides. */
export function psa_drv_se_cipher_t(overrides?: psa_drv_se_cipher_t): psa_drv_se_cipher_t {
  return makeStruct<psa_drv_se_cipher_t>(
    'psa_drv_se_cipher_t',
    { context_size: 0, p_setup: null, p_set_iv: null, p_update: null, p_finish: null, p_abort: null, p_ecb: null },
    overrides,
  );
}

/** Encrypts a message and appends its tag. */
export type psa_drv_se_aead_encrypt_t = (
  drv_context: psa_drv_se_context_t,
  key_slot: psa_key_slot_number_t,
  algorithm: psa_algorithm_t,
  p_nonce: Uint8Array,
  nonce_length: number,
  p_additional_data: Uint8Array,
  additional_data_length: number,
  p_plaintext: Uint8Array,
  plaintext_length: number,
  p_ciphertext: Uint8Array,
  ciphertext_size: number,
  p_ciphertext_length: Ref<number>,
) => psa_status_t;

/** Checks a message's tag and decrypts it. */
export type psa_drv_se_aead_decrypt_t = (
  drv_context: psa_drv_se_context_t,
  key_slot: psa_key_slot_number_t,
  algorithm: psa_algorithm_t,
  p_nonce: Uint8Array,
  nonce_length: number,
  p_additional_data: Uint8Array,
  additional_data_length: number,
  p_ciphertext: Uint8Array,
  ciphertext_length: number,
  p_plaintext: Uint8Array,
  plaintext_size: number,
  p_plaintext_length: Ref<number>,
) => psa_status_t;

/** AEAD methods. The library does not call them: such a use gives {@link PSA_ERROR_NOT_SUPPORTED}. */
export interface psa_drv_se_aead_t {
  /** Encrypts a message and appends its tag. */
  p_encrypt?: psa_drv_se_aead_encrypt_t | null;
  /** Checks a message's tag and decrypts it. */
  p_decrypt?: psa_drv_se_aead_decrypt_t | null;
}

/** Makes a table with no methods but the overrides. */
export function psa_drv_se_aead_t(overrides?: psa_drv_se_aead_t): psa_drv_se_aead_t {
  return makeStruct<psa_drv_se_aead_t>('psa_drv_se_aead_t', { p_encrypt: null, p_decrypt: null }, overrides);
}
