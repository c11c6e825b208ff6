// The names that differ between PSA's generations. A message takes them from here, and so fits its caller's API.
import { machine, untimed } from '../../hal/core/current';
import { legacyCall, type LegacyCall, type StatusError } from '../framework';
import * as statuses from '../storage/status';
import * as derivations from './values/derivations';
import * as policy from './values/key-policy';

/** The constants with a prefix, by value. Those that are only parts of values are left out. */
export function constants(prefix: string, ...modules: object[]): ReadonlyMap<number, string> {
  const entries = modules.flatMap((module) => Object.entries<unknown>({ ...module }));
  const whole = entries.filter(([name]) => name.startsWith(prefix) && !/_(BASE|MASK|FLAG)$|_CATEGORY_/.test(name));
  return new Map(whole.flatMap(([name, value]) => (typeof value === 'number' ? [[value, name] as const] : [])));
}

export const CURRENT_API = {
  /** By the value that the caller gets. */
  statuses: constants('PSA_ERROR_', statuses),
  /** By the value in the key store, like the steps. */
  usages: constants('PSA_KEY_USAGE_', policy),
  steps: constants('PSA_KEY_DERIVATION_INPUT_', derivations),
  /** The caller's value for an algorithm, which is shown if the algorithm has no name. */
  algorithmValue: (alg: number): number => alg,
  noAlgorithm: 'PSA_ALG_NONE',
  shortenedTag: 'PSA_ALG_AEAD_WITH_SHORTENED_TAG',
  keyPair: 'KEY_PAIR',
  /** Whether the macro of an ECC or DH type takes a family. */
  hasFamilies: true,
  setUsage: 'psa_set_key_usage_flags',
  setAlgorithm: 'psa_set_key_algorithm',
  agreeAndDerive: 'psa_key_derivation_key_agreement',
  derivationInit: 'PSA_KEY_DERIVATION_OPERATION_INIT',
  userIds: 'PSA_KEY_ID_USER_MIN to _MAX',
  maxKeyBits: 'PSA_MAX_KEY_BITS',
  ciphers: 'ECB, CBC, CTR or CCM*',
  /** Where the size of an imported key was stated. */
  statedSize: 'the attributes say',
  // Sentences that only one generation adds to a message.
  setBitsHint: '. Call psa_set_key_bits',
  anySaltHint: '. PSA_ALG_RSA_PSS_ANY_SALT would accept the signature',
  inactiveHint: '',
  /** The reason, if the caller's API counts this among its signature algorithms and PSA no longer does. */
  droppedSignature: (() => null) as (alg: number) => string | null,
};

export type Vocabulary = Readonly<typeof CURRENT_API>;

/** A call of PSA beta 2, which the current functions are running. */
export interface LegacyPsaCall extends LegacyCall {
  /** How many handlers were running when it began. */
  readonly depth: number;
  readonly vocabulary: Vocabulary;
  /** The real cause of a status, if that is an argument which could not be translated. */
  causeOf(status: number): StatusError | null;
}

/** Null in a handler that has interrupted the legacy call, as the handler's calls are its own. */
export function legacyPsaCall(): LegacyPsaCall | null {
  const call = legacyCall() as LegacyPsaCall | null;
  return call?.depth === untimed(machine).interrupts.active.length ? call : null;
}

export const vocabulary = (): Vocabulary => legacyPsaCall()?.vocabulary ?? CURRENT_API;

/** The name under which a function was called, for one that beta 2 names differently. */
export const calledAs = (fn: string): string => legacyPsaCall()?.fn ?? fn;
