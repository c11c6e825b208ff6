import { FAMILIES } from '../../keys/curves';
import { invalid, unsupported } from '../../keys/errors';
import type { KeyKind } from '../../keys/kinds';
import * as psa from '../../keys/values';
import { eccKind } from './ecc-keys';
import { ffdhKind } from './ffdh';
import { rsaKind } from './rsa-keys';

/** Of all the curves that PSA names. */
const LEAST_CURVE_BITS = 160;

function noSuchFamily(): never {
  throw unsupported(
    'the family of curves is not supported. Use SECP_R1, BRAINPOOL_P_R1, MONTGOMERY or TWISTED_EDWARDS',
  );
}

const OTHER_CURVES: KeyKind = {
  parse: noSuchFamily,
  generate: noSuchFamily,
  publicPart: noSuchFamily,
  derive(bits) {
    if (bits < LEAST_CURVE_BITS) throw invalid(`no curve has ${bits} bits`);
    return noSuchFamily();
  },
};

function kindFor(type: number, isPair: boolean): KeyKind | null {
  if (psa.PSA_KEY_TYPE_IS_RSA(type)) return rsaKind(isPair);
  if (psa.PSA_KEY_TYPE_IS_DH(type)) {
    return psa.PSA_KEY_TYPE_DH_GET_FAMILY(type) === psa.PSA_DH_FAMILY_RFC7919 ? ffdhKind(isPair) : null;
  }
  if (!psa.PSA_KEY_TYPE_IS_ECC(type)) return null;
  const family = FAMILIES.get(psa.PSA_KEY_TYPE_ECC_GET_FAMILY(type));
  return family ? eccKind(family, isPair) : OTHER_CURVES;
}

function needsPair(): never {
  throw invalid('a public key cannot be made alone. Make a key pair, and export its public key');
}

/** The rules of an RSA, ECC or Diffie-Hellman key type; null for one that is not supported. */
export function asymmetricKind(type: number): KeyKind | null {
  const isPair = psa.PSA_KEY_TYPE_IS_KEY_PAIR(type) === 1;
  const kind = kindFor(type, isPair);
  if (kind === null || isPair) return kind;
  return { ...kind, generate: needsPair, derive: needsPair };
}
