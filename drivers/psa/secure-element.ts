import { checkCallback, checkLength, checkMembers, checkRef, checkStruct, checkU32 } from '../../hal/core/arguments';
import type { Ref } from '../../hal/core/ref';
import type { psa_key_attributes_t } from '../keys/attributes';
import { library, psaCall, requireInit } from '../keys/call';
import { checkAttributes, writable } from '../keys/checks';
import { badState, invalid, statusError, unsupported } from '../keys/errors';
import { locations } from '../keys/locations';
import { keyStore } from '../keys/store';
import * as psa from '../keys/values';
import type { psa_key_location_t, psa_status_t } from '../keys/values';
import { PSA_DRV_SE_HAL_VERSION, psa_drv_se_t } from './se/driver';
import { Element } from './se/element';
import { MAX_DATA_BYTES } from './se/journal';
import {
  psa_drv_se_asymmetric_t,
  psa_drv_se_key_derivation_t,
  psa_drv_se_key_management_t,
  type psa_key_slot_number_t,
} from './se/methods';
import { psa_drv_se_aead_t, psa_drv_se_cipher_t, psa_drv_se_mac_t } from './se/symmetric-methods';
import { checkU64 } from './u64';

export * from './se/driver';
export * from './se/methods';
export * from './se/symmetric-methods';

/** A location is the upper 24 bits of a lifetime. */
const MAX_LOCATION = 0xffffff;

const TABLES = [
  ['key_management', psa_drv_se_key_management_t],
  ['mac', psa_drv_se_mac_t],
  ['cipher', psa_drv_se_cipher_t],
  ['aead', psa_drv_se_aead_t],
  ['asymmetric', psa_drv_se_asymmetric_t],
  ['derivation', psa_drv_se_key_derivation_t],
] as const;

/** Finds what a C compiler would: a misspelt member, or a method that is no function. */
function checkDriver(fn: string, driver: Readonly<psa_drv_se_t>): void {
  checkMembers(fn, checkStruct(fn, 'methods', driver), Object.keys(psa_drv_se_t()));
  checkLength(fn, 'persistent_data_size', driver.persistent_data_size ?? 0);
  checkCallback(fn, 'p_init', driver.p_init);
  for (const [name, blank] of TABLES) {
    const table = checkStruct(fn, name, driver[name] ?? {});
    checkMembers(fn, table, Object.keys(blank()));
    for (const [member, value] of Object.entries<unknown>(table)) {
      if (member === 'context_size') checkLength(fn, `${name}.${member}`, value ?? 0);
      else checkCallback(fn, `${name}.${member}`, value);
    }
  }
}

/**
 * Makes a driver responsible for the keys whose lifetime has this location. Call it before {@link psa_crypto_init},
 * after every reset. Whenever the power fails, the driver's persistent data agrees with the keys that exist at the
 * next start, which also destroys what volatile keys have left in the element.
 * @param location - From 1 to 0xffffff. On the CC2745R10, 1 is the HSM's.
 * @param methods - The driver, which is used in place and not copied.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_BAD_STATE} after {@link psa_crypto_init};
 * {@link PSA_ERROR_ALREADY_EXISTS} if the location is taken; {@link PSA_ERROR_INVALID_ARGUMENT} for location 0;
 * {@link PSA_ERROR_NOT_SUPPORTED} for another `hal_version`, too large a location or too much persistent data.
 */
export function psa_register_se_driver(location: psa_key_location_t, methods: Readonly<psa_drv_se_t>): psa_status_t {
  const fn = 'psa_register_se_driver';
  const number = checkU32(fn, 'location', location);
  checkDriver(fn, methods);
  return psaCall(fn, () => {
    if (methods.hal_version !== PSA_DRV_SE_HAL_VERSION) throw unsupported('hal_version must be PSA_DRV_SE_HAL_VERSION');
    if (number === psa.PSA_KEY_LOCATION_LOCAL_STORAGE) {
      throw invalid('location 0 is the key store itself');
    }
    if (number > MAX_LOCATION) throw unsupported('a location has 24 bits');
    if ((methods.persistent_data_size ?? 0) > MAX_DATA_BYTES) {
      throw unsupported(`persistent_data_size may be ${MAX_DATA_BYTES} at most`);
    }
    if (locations().has(number)) throw statusError(psa.PSA_ERROR_ALREADY_EXISTS, `location ${number} has a driver`);
    if (library().initialized) throw badState('register drivers before psa_crypto_init');
    locations().set(number, new Element(number, methods));
  });
}

/**
 * Asks for a new key to go into this slot of its element, which the driver's `p_validate_slot_number` must accept.
 * @param slot_number - Any unsigned 64-bit number. Above 2^53 - 1 it must be a bigint.
 */
export function psa_set_key_slot_number(
  attributes: psa_key_attributes_t,
  slot_number: psa_key_slot_number_t | number,
): void {
  const fn = 'psa_set_key_slot_number';
  writable(fn, attributes).slotNumber = checkU64(fn, 'slot_number', slot_number);
}

/** Leaves the choice of a slot to the driver again. */
export function psa_clear_key_slot_number(attributes: psa_key_attributes_t): void {
  writable('psa_clear_key_slot_number', attributes).slotNumber = null;
}

/**
 * Reads the slot number.
 * @param slot_number - Gets it; untouched on failure.
 * @returns {@link PSA_SUCCESS}; {@link PSA_ERROR_INVALID_ARGUMENT} if the attributes have none, as a local key's do
 * not.
 */
export function psa_get_key_slot_number(
  attributes: Readonly<psa_key_attributes_t>,
  slot_number: Ref<psa_key_slot_number_t>,
): psa_status_t {
  const fn = 'psa_get_key_slot_number';
  const { slotNumber } = checkAttributes(fn, attributes);
  checkRef(fn, 'slot_number', slot_number);
  if (slotNumber === null) return psa.PSA_ERROR_INVALID_ARGUMENT;
  slot_number.value = slotNumber;
  return psa.PSA_SUCCESS;
}

/**
 * Gives an id and a policy to a key that is in an element already, such as one from the factory.
 * @param attributes - A persistent lifetime in the element, an id, the slot number, and the key's type and size.
 * @returns What {@link psa_import_key} does; {@link PSA_ERROR_INVALID_ARGUMENT} for a volatile or local lifetime, or
 * with no slot number; {@link PSA_ERROR_NOT_SUPPORTED} if the type or size is missing, or the driver has no
 * `p_validate_slot_number`; or that method's error.
 */
export function mbedtls_psa_register_se_key(attributes: Readonly<psa_key_attributes_t>): psa_status_t {
  const fn = 'mbedtls_psa_register_se_key';
  const wanted = checkAttributes(fn, attributes);
  return psaCall(fn, () => {
    requireInit();
    if (wanted.type === psa.PSA_KEY_TYPE_NONE || wanted.bits === 0) {
      throw unsupported('the type and size cannot be read from the element. Set them both');
    }
    if (psa.PSA_KEY_LIFETIME_IS_VOLATILE(wanted.lifetime)) {
      throw invalid("the key must be persistent, as a volatile key's id is not returned");
    }
    if (wanted.slotNumber === null) {
      throw invalid('no slot is named. Call psa_set_key_slot_number');
    }
    keyStore().create(wanted, { kind: 'register' });
  });
}
