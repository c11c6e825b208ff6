import { makeStruct } from '../../framework';
import type {
  psa_drv_se_asymmetric_t,
  psa_drv_se_init_t,
  psa_drv_se_key_derivation_t,
  psa_drv_se_key_management_t,
} from './methods';
import type { psa_drv_se_aead_t, psa_drv_se_cipher_t, psa_drv_se_mac_t } from './symmetric-methods';

/** The version of the driver interface. */
export const PSA_DRV_SE_HAL_VERSION = 5;

/**
 * The driver of a secure element. A call that needs a method which is missing gives {@link PSA_ERROR_NOT_SUPPORTED}.
 * A method may make PSA calls of its own, but not to create or destroy keys in its own element.
 */
export interface psa_drv_se_t {
  /** Must be {@link PSA_DRV_SE_HAL_VERSION}. */
  hal_version: number;
  /** How many bytes the library keeps in flash for the driver, at most 2,048. A later driver may ask for more. */
  persistent_data_size?: number;
  /** May be missing, if there is nothing to start. */
  p_init?: psa_drv_se_init_t | null;
  /** Creates, destroys and exports keys. */
  key_management?: Readonly<psa_drv_se_key_management_t> | null;
  /** Never called. */
  mac?: Readonly<psa_drv_se_mac_t> | null;
  /** Never called. */
  cipher?: Readonly<psa_drv_se_cipher_t> | null;
  /** Never called. */
  aead?: Readonly<psa_drv_se_aead_t> | null;
  /** Signs and verifies. */
  asymmetric?: Readonly<psa_drv_se_asymmetric_t> | null;
  /** Derives, and agrees on secrets. */
  derivation?: Readonly<psa_drv_se_key_derivation_t> | null;
}

/** Makes a driver of the current version, with no methods but the overrides. */
export function psa_drv_se_t(overrides?: Partial<psa_drv_se_t>): psa_drv_se_t {
  const defaults = {
    hal_version: PSA_DRV_SE_HAL_VERSION,
    persistent_data_size: 0,
    p_init: null,
    key_management: null,
    mac: null,
    cipher: null,
    aead: null,
    asymmetric: null,
    derivation: null,
  };
  return makeStruct<psa_drv_se_t>('psa_drv_se_t', defaults, overrides);
}
