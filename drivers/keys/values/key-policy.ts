import { macro, predicate } from './macro';

/** How long a key lasts and where it is kept: a persistence and a location. */
export type psa_key_lifetime_t = number;

/** How long a key lasts. */
export type psa_key_persistence_t = number;

/** Where a key is kept. */
export type psa_key_location_t = number;

/** A key's number, among its owner's keys. */
export type psa_key_id_t = number;

/** A combination of `PSA_KEY_USAGE_` flags. */
export type psa_key_usage_t = number;

/** In RAM, until the key is destroyed or the power goes. */
export const PSA_KEY_LIFETIME_VOLATILE = 0;

/** In flash, until the key is destroyed. */
export const PSA_KEY_LIFETIME_PERSISTENT = 1;

/** Lost with the power. */
export const PSA_KEY_PERSISTENCE_VOLATILE = 0;

/** Kept in flash. */
export const PSA_KEY_PERSISTENCE_DEFAULT = 1;

/** Kept only inside the HSM, until the next reset. It needs {@link PSA_KEY_LOCATION_HSM_ASSET_STORE} too. */
export const PSA_KEY_PERSISTENCE_HSM_ASSET_STORE = 128;

/** Provisioned by the board, and never created or destroyed by firmware. */
export const PSA_KEY_PERSISTENCE_READ_ONLY = 255;

/** The key store holds the key's bytes. */
export const PSA_KEY_LOCATION_LOCAL_STORAGE = 0;

/** Only an HSM sees the key's bytes, on a chip that has one. */
export const PSA_KEY_LOCATION_HSM_ASSET_STORE = 1;

/** Set in the locations that a vendor defines. */
export const PSA_KEY_LOCATION_VENDOR_FLAG = 0x800000;

/** No key. */
export const PSA_KEY_ID_NULL = 0;

/** The lowest id that an application may give a persistent key. */
export const PSA_KEY_ID_USER_MIN = 1;

/** The highest id that an application may give a persistent key. */
export const PSA_KEY_ID_USER_MAX = 0x3fffffff;

/** The lowest id that the implementation keeps for itself. Volatile keys get these. */
export const PSA_KEY_ID_VENDOR_MIN = 0x40000000;

/** The highest id that the implementation keeps for itself. */
export const PSA_KEY_ID_VENDOR_MAX = 0x7fffffff;

/** The CC27xx's hardware unique key. Its one use is to derive the TKDK, with {@link PSA_ALG_SP800_108_COUNTER_CMAC}. */
export const PSA_KEY_ID_HSM_HUK = 0x3fffffff;

/** The id of the CC27xx's trusted key derivation key, which firmware derives from the HUK after each reset. */
export const PSA_KEY_ID_HSM_TKDK = 0x3ffffffe;

/** The owner of a key whose id is given as a plain number. */
export const PSA_CRYPTO_KEY_ID_DEFAULT_OWNER = -1;

/** The key may be read out. A public key always may. */
export const PSA_KEY_USAGE_EXPORT = 1;

/** The key may be the source of {@link psa_copy_key}. */
export const PSA_KEY_USAGE_COPY = 2;

/** A persistent key is the last to be dropped from the cache in RAM. */
export const PSA_KEY_USAGE_CACHE = 4;

/** The key may encrypt. */
export const PSA_KEY_USAGE_ENCRYPT = 0x100;

/** The key may decrypt. */
export const PSA_KEY_USAGE_DECRYPT = 0x200;

/** The key may sign a message or compute a MAC. */
export const PSA_KEY_USAGE_SIGN_MESSAGE = 0x400;

/** The key may check a message's signature or MAC. */
export const PSA_KEY_USAGE_VERIFY_MESSAGE = 0x800;

/** The key may sign a hash, and so a message too. */
export const PSA_KEY_USAGE_SIGN_HASH = 0x1000;

/** The key may check a hash's signature, and so a message's too. */
export const PSA_KEY_USAGE_VERIFY_HASH = 0x2000;

/** The key may be a derivation's input, or take part in a key agreement. */
export const PSA_KEY_USAGE_DERIVE = 0x4000;

/** The key may be used to check a derivation's output. */
export const PSA_KEY_USAGE_VERIFY_DERIVATION = 0x8000;

/** A lifetime's persistence. */
export const PSA_KEY_LIFETIME_GET_PERSISTENCE = macro(
  'PSA_KEY_LIFETIME_GET_PERSISTENCE',
  (lifetime: number) => lifetime & 0xff,
);

/** A lifetime's location. */
export const PSA_KEY_LIFETIME_GET_LOCATION = macro(
  'PSA_KEY_LIFETIME_GET_LOCATION',
  (lifetime: number) => lifetime >>> 8,
);

/** Whether such a key is lost with the power. */
export const PSA_KEY_LIFETIME_IS_VOLATILE = predicate(
  'PSA_KEY_LIFETIME_IS_VOLATILE',
  (lifetime: number) => PSA_KEY_LIFETIME_GET_PERSISTENCE(lifetime) === PSA_KEY_PERSISTENCE_VOLATILE,
);

/** Whether such a key cannot be destroyed. */
export const PSA_KEY_LIFETIME_IS_READ_ONLY = predicate(
  'PSA_KEY_LIFETIME_IS_READ_ONLY',
  (lifetime: number) => PSA_KEY_LIFETIME_GET_PERSISTENCE(lifetime) === PSA_KEY_PERSISTENCE_READ_ONLY,
);

/** Puts a lifetime together. */
export const PSA_KEY_LIFETIME_FROM_PERSISTENCE_AND_LOCATION = macro(
  'PSA_KEY_LIFETIME_FROM_PERSISTENCE_AND_LOCATION',
  (persistence: number, location: number) => (location << 8) | persistence,
);
