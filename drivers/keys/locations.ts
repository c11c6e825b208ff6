// Places other than the key store that keys can live in.
import { deviceLocal } from '../../hal/core/current';
import { forChip } from '../framework';
import type { psa_key_attributes_t } from './attributes';
import { invalid } from './errors';
import type { Key } from './key';
import {
  PSA_KEY_LIFETIME_GET_LOCATION,
  PSA_KEY_LOCATION_HSM_ASSET_STORE,
  PSA_KEY_LOCATION_LOCAL_STORAGE,
} from './values';

/** Where a new key's bytes come from. */
export type KeySource =
  | { readonly kind: 'import' | 'copy' | 'derive'; readonly data: Uint8Array }
  /** The location makes the key itself: at random, or with `deriveInto` from a derivation that it is running. */
  | { readonly kind: 'generate'; readonly deriveInto?: (slot: bigint) => void }
  /** The key is already in its location. */
  | { readonly kind: 'register' };

/** A key as its location has made it. */
export interface Placed {
  readonly bits: number;
  /** What the key store must keep to find the key again. */
  readonly stored: Uint8Array;
}

/** A derivation that a location runs, because the secret is there. It gives one output, as bytes or as a key. */
export interface RemoteDerivation {
  readonly location: KeyLocation;
  input(step: number, data: Uint8Array): void;
  read(length: number): Uint8Array;
  /** The source of a key in the same location, which the output then never leaves. */
  asKey(): KeySource;
  dispose(): void;
}

/** What the key store asks of a location. Each method fails by throwing a `StatusError`. */
export interface KeyLocation {
  /** Makes a key, and calls `commit`, which stores it. If that throws, the location must undo its own part. */
  create(attributes: Readonly<psa_key_attributes_t>, source: KeySource, commit: (placed: Placed) => void): void;
  /** Destroys a key, and calls `commit`, which forgets it, even if the location's own part fails. */
  destroy(key: Key, commit: () => void): void;
  /** `room` is the size of the caller's buffer. */
  exportKey(key: Key, publicPart: boolean, room: number): Uint8Array;
  signHash(key: Key, alg: number, hash: Uint8Array, room: number): Uint8Array;
  verifyHash(key: Key, alg: number, hash: Uint8Array, signature: Uint8Array): void;
  beginDerivation(key: Key, alg: number): RemoteDerivation;
  slotNumberOf(key: Key): bigint | null;
}

export const hasHsm = (): boolean => forChip({ CC2652R: false, CC2745R10: true });

/** The locations that are taken, with each one's driver. The HSM's asset store needs none. */
export const locations = deviceLocal(() => {
  const taken = new Map<number, (KeyLocation & { init(): void }) | null>();
  if (hasHsm()) taken.set(PSA_KEY_LOCATION_HSM_ASSET_STORE, null);
  return taken;
});

/** Null for the key store itself, and for the asset store. */
export function locationOf(lifetime: number): KeyLocation | null {
  const number = PSA_KEY_LIFETIME_GET_LOCATION(lifetime);
  if (number === PSA_KEY_LOCATION_LOCAL_STORAGE) return null;
  const location = locations().get(number);
  if (location !== undefined) return location;
  throw invalid(`no driver is registered for location ${number}`);
}
