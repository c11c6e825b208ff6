// Mbed TLS's count of the keys in RAM, with which a test finds keys that were not destroyed.
import { initStruct, makeStruct } from '../framework';
import type { Key } from '../keys/key';
import { keyStore } from '../keys/store';
import * as psa from '../keys/values';

/** What {@link mbedtls_psa_get_stats} gives. Pre-provisioned keys are not counted. */
export interface mbedtls_psa_stats_t {
  /** The volatile keys, in any location. */
  volatile_slots: number;
  /** The other keys that are in RAM, in any location. */
  persistent_slots: number;
  /** Those of both kinds that are in a secure element or the HSM's asset store. */
  external_slots: number;
  /** The slots from {@link psa_allocate_key} or {@link psa_create_key} that have no key yet. */
  half_filled_slots: number;
  /** Always 0, as in Mbed TLS. */
  cache_slots: number;
  /** The volatile slots that are free. */
  empty_slots: number;
  /** The keys that an operation is using. */
  locked_slots: number;
  /** The highest id among the `persistent_slots`. */
  max_open_internal_key_id: psa.psa_key_id_t;
  /** The highest id among the `external_slots`. */
  max_open_external_key_id: psa.psa_key_id_t;
}

const highestId = (keys: Key[]): number => keys.reduce((highest, key) => Math.max(highest, key.id.key_id), 0);

function statsOf(keys: Key[], reserved: number, free: number): mbedtls_psa_stats_t {
  const persistent = keys.filter(({ attributes }) => !psa.PSA_KEY_LIFETIME_IS_VOLATILE(attributes.lifetime));
  const external = keys.filter(({ attributes }) => psa.PSA_KEY_LIFETIME_GET_LOCATION(attributes.lifetime) !== 0);
  return {
    volatile_slots: keys.length - persistent.length,
    persistent_slots: persistent.length,
    external_slots: external.length,
    half_filled_slots: reserved,
    cache_slots: 0,
    empty_slots: free,
    locked_slots: keys.filter((key) => key.held).length,
    max_open_internal_key_id: highestId(persistent),
    max_open_external_key_id: highestId(external),
  };
}

/** Makes statistics of zeros, with any overrides. */
export function mbedtls_psa_stats_t(overrides?: Partial<mbedtls_psa_stats_t>): mbedtls_psa_stats_t {
  return makeStruct('mbedtls_psa_stats_t', statsOf([], 0, 0), overrides);
}

/**
 * Counts the keys in RAM. All counts are 0 before {@link psa_crypto_init}.
 * @param stats - Gets the counts.
 */
export function mbedtls_psa_get_stats(stats: mbedtls_psa_stats_t): void {
  const { keys, reserved, free } = keyStore().occupancy;
  initStruct('mbedtls_psa_get_stats', stats, statsOf(keys, reserved, free));
}
