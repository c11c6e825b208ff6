// Today's messages, in beta 2's names and values.
import { hex } from '../../../hal/core/errors';
import * as todayStatuses from '../../storage/status';
import { betaAlg } from './translate';
import * as statuses from './values/status';

/** The phrases that would send a reader to something that this generation lacks, in the order they are replaced. */
const PHRASES: readonly (readonly [RegExp, string])[] = [
  [/psa_key_derivation_key_agreement/g, 'psa_key_agreement'],
  [/PSA_KEY_DERIVATION_OPERATION_INIT/g, 'PSA_CRYPTO_GENERATOR_INIT'],
  [/PSA_KEY_DERIVATION_INPUT_SEED/g, 'PSA_KDF_STEP_SALT'],
  [/PSA_KEY_DERIVATION_INPUT_/g, 'PSA_KDF_STEP_'],
  // Only today's calls can make a key that may not be copied, so that mend stays theirs.
  [/(?<!lacks PSA_KEY_USAGE_COPY.*)psa_set_key_(usage_flags|algorithm)/g, 'psa_set_key_policy'],
  [/ in psa_set_key_policy(?= and)/, ''],
  [/PSA_KEY_USAGE_COPY \| | \| PSA_KEY_USAGE_COPY/g, ''],
  [/the usage PSA_KEY_USAGE_COPY/, 'the usage 0'],
  [/(PSA_KEY_USAGE_(SIGN|VERIFY))_MESSAGE \| (?=.*\1_HASH)/g, ''],
  [/(PSA_KEY_USAGE_(SIGN|VERIFY))_(HASH|MESSAGE)/g, '$1'],
  [/(PSA_KEY_TYPE_(ECC|DH)_\w+)\(\w+\)/g, '$1'],
  [/_KEY_PAIR/g, '_KEYPAIR'],
  [/PSA_ALG_AEAD_WITH_SHORTENED_TAG/g, 'PSA_ALG_AEAD_WITH_TAG_LENGTH'],
  [/PSA_ALG_NONE/g, '0'],
  [/0x100[45]00\w\w is not a signature algorithm/, 'no key here can do DSA. Use ECDSA or RSA'],
  [/PSA_KEY_ID_USER_MIN to _MAX/, '1 to 0x3fffffff'],
  [/PSA_MAX_KEY_BITS/, '65,528 bits'],
  [/or has ended or failed/, '$&. Closing a key ends the operations that use it'],
  [/the attributes say/, "the type's curve has"],
  [/Use ECB, CBC, CTR or CCM\*/, 'Use CBC or CTR'],
  [/\. Call psa_set_key_bits|\. PSA_ALG_RSA_PSS_ANY_SALT would accept the signature/, ''],
];

export function statusName(status: number): string {
  return Object.entries(statuses).find(([, value]) => value === status)?.[0] ?? String(status);
}

/** The status that a diagnostic of today's names; null if it names none. */
export function statusIn(message: string): number | null {
  const name = /^\w+ returned (\S+):/.exec(message)?.[1];
  if (name === undefined) return null;
  return (todayStatuses as Readonly<Record<string, number>>)[name] ?? Number(name);
}

/** Translates the algorithms that a message has no name for. Its other numbers are smaller, or say what they are. */
export function withBetaValues(message: string): string {
  return message.replace(/(?<!key |handle |type )0x0[1-9][0-9A-F]{6}/g, (alg) => hex(betaAlg(Number(alg))));
}

export function withBetaNames(message: string): string {
  return PHRASES.reduce((text, [phrase, replacement]) => text.replace(phrase, replacement), message);
}
