// What the calls that fill a slot with a key of a given type share.
import { hex } from '../../../hal/core/errors';
import type { psa_key_attributes_t } from '../../keys/attributes';
import { invalid, unsupported } from '../../keys/errors';
import { OWN_CONSTANTS } from './call';
import { attributesOf, requireEmpty } from './handles';
import { currentType } from './translate';
import { PSA_KEY_TYPE_CATEGORY_MASK, PSA_KEY_TYPE_IS_ECC } from './values';

function whyUnsupported(type: number): string {
  if (PSA_KEY_TYPE_IS_ECC(type))
    return 'the curve is not supported. Use SECP224R1 to SECP521R1, Brainpool or CURVE25519';
  const reason = `the key type ${hex(type)} is not supported`;
  return type & PSA_KEY_TYPE_CATEGORY_MASK ? reason : `${reason}. ${OWN_CONSTANTS}`;
}

/**
 * The current attributes for a key that fills an empty slot.
 * @param bits - Null where the data decides.
 */
export function attributesToFill(handle: number, type: number, bits: number | null): psa_key_attributes_t {
  requireEmpty(handle);
  const sized = currentType(type);
  if (sized === null) throw unsupported(whyUnsupported(type));
  if (bits !== null && sized.bits !== 0 && bits !== sized.bits) {
    throw invalid(`the type's curve has ${sized.bits} bits, not ${bits}`);
  }
  return { ...attributesOf(handle), type: sized.type, bits: bits ?? sized.bits };
}
