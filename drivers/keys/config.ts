import type { psa_key_attributes_t } from './attributes';

/** A key that is on the chip from the factory. Firmware can use it, but not destroy it or take its id. */
export interface KeyStore_PreProvisionedKey {
  /** Its id, owner, type and policy. Its lifetime is made read-only. */
  readonly attributes: Readonly<psa_key_attributes_t>;
  /** Its bytes, as for an import. */
  readonly data: Uint8Array;
}

/** A board's key store, as SysConfig would size it. It is read by the call that initialises the store. */
export interface KeyStore_Config {
  /** How many volatile keys can exist at once. Default: 64. */
  readonly volatileSlots?: number;
  /** The flash for persistent keys: 4, 8 or 16 kB, which hold 10, 23 or 35. Default: 8. */
  readonly flashKB?: 4 | 8 | 16;
  /** Default: none. */
  readonly preProvisionedKeys?: readonly KeyStore_PreProvisionedKey[];
}
