import { checkInteger, checkLength, checkU32, invalidArgument } from '../../hal/core/arguments';
import { SimulatorError } from '../../hal/core/errors';
import type { psa_key_attributes_t } from './attributes';
import { ownerOf } from './owned-id';
import { withImpliedUsage } from './policy';

/** Checks attributes, whose members the application may have set by hand, and gives a copy. */
export function checkAttributes(fn: string, attributes: unknown): psa_key_attributes_t {
  if (typeof attributes !== 'object' || attributes === null || !('slotNumber' in attributes)) {
    throw invalidArgument(fn, 'attributes', 'a struct from psa_key_attributes_init()', attributes);
  }
  const { type, bits, lifetime, id, owner, usage, alg, slotNumber } = attributes as Record<string, unknown>;
  if (slotNumber !== null && typeof slotNumber !== 'bigint') {
    throw invalidArgument(fn, 'attributes.slotNumber', 'a bigint or null', slotNumber);
  }
  return {
    type: checkInteger(fn, 'attributes.type', type, 0, 0xffff),
    bits: checkLength(fn, 'attributes.bits', bits),
    lifetime: checkU32(fn, 'attributes.lifetime', lifetime),
    id: checkU32(fn, 'attributes.id', id),
    owner: ownerOf(id, checkU32(fn, 'attributes.owner', owner) | 0),
    usage: withImpliedUsage(checkU32(fn, 'attributes.usage', usage)),
    alg: checkU32(fn, 'attributes.alg', alg),
    slotNumber,
  };
}

/** Checks attributes that are about to be changed, and gives them back. */
export function writable(fn: string, attributes: psa_key_attributes_t): psa_key_attributes_t {
  checkAttributes(fn, attributes);
  if (!Object.isFrozen(attributes)) return attributes;
  throw new SimulatorError(
    'INVALID_ARGUMENT',
    `${fn}: the attributes are a constant. Use { ...PSA_KEY_ATTRIBUTES_INIT }.`,
  );
}
