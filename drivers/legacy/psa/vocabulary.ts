// What beta 2 calls the things that PSA's messages name.
import * as current from '../../keys/values';
import { constants, type Vocabulary } from '../../keys/vocabulary';
import { betaAlg, currentUsage } from './translate';
import * as beta from './values';

const USAGES = [...constants('PSA_KEY_USAGE_', beta)];

export const BETA_API: Vocabulary = {
  statuses: constants('PSA_ERROR_', beta),
  usages: new Map(USAGES.map(([flag, name]) => [currentUsage(flag) & ~current.PSA_KEY_USAGE_COPY, name])),
  steps: new Map([...constants('PSA_KDF_STEP_', beta), [current.PSA_KEY_DERIVATION_INPUT_SEED, 'PSA_KDF_STEP_SALT']]),
  algorithmValue: betaAlg,
  noAlgorithm: '0',
  shortenedTag: 'PSA_ALG_AEAD_WITH_TAG_LENGTH',
  keyPair: 'KEYPAIR',
  hasFamilies: false,
  setUsage: 'psa_set_key_policy',
  setAlgorithm: 'psa_set_key_policy',
  agreeAndDerive: 'psa_key_agreement',
  derivationInit: 'PSA_CRYPTO_GENERATOR_INIT',
  userIds: '1 to 0x3fffffff',
  maxKeyBits: '65,528 bits',
  ciphers: 'CBC or CTR',
  statedSize: "the type's curve has",
  setBitsHint: '',
  anySaltHint: '',
  inactiveHint: '. Closing a key ends the operations that use it',
  droppedSignature: (alg) => (beta.PSA_ALG_IS_DSA(betaAlg(alg)) ? 'no key here can do DSA. Use ECDSA or RSA' : null),
};
