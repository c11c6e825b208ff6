// Copies a key, within its location or to another.
import type { psa_key_attributes_t } from '../keys/attributes';
import { differsOnBoard } from '../keys/call';
import { AssetKey, inAssetStore, isResident } from '../keys/cc27xx/asset-key';
import { invalid, statusError } from '../keys/errors';
import { describeId, type KeyId } from '../keys/ids';
import type { Key } from '../keys/key';
import { kindOf } from '../keys/kinds';
import { hasHsm, locationOf, type KeyLocation } from '../keys/locations';
import { algorithmName } from '../keys/names';
import { enforce, intersect } from '../keys/policy';
import { withSecret } from '../keys/secrets';
import { keyStore } from '../keys/store';
import * as psa from '../keys/values';
import { legacyPsaCall } from '../keys/vocabulary';

type Attributes = Readonly<psa_key_attributes_t>;

/** The copy's attributes, whose policy is what both the source and the caller allow. */
function attributesOfCopy({ type, bits, usage, alg: allowed }: Attributes, wanted: Attributes): Attributes {
  if ((wanted.type || type) !== type || (wanted.bits || bits) !== bits) {
    throw invalid("the attributes' type and size must be the source's, or 0");
  }
  const alg = intersect(type, allowed, wanted.alg);
  if (alg !== null) return { ...wanted, type, bits, usage: usage & wanted.usage, alg };
  throw invalid(
    `the two policies have no algorithm in common: ${[allowed, wanted.alg].map(algorithmName).join(' and ')}`,
  );
}

function fromAssetStore(source: AssetKey, copy: Attributes): KeyId {
  if (inAssetStore(copy.lifetime) && !source.trusted) return keyStore().create(copy, source);
  throw statusError(
    psa.PSA_ERROR_NOT_PERMITTED,
    source.trusted
      ? 'PSA_KEY_ID_HSM_TKDK cannot be copied. Derive keys from it'
      : `${describeId(source.id)} cannot leave the HSM's asset store, whatever its policy. ` +
          'Give the copy a lifetime in PSA_KEY_LOCATION_HSM_ASSET_STORE',
  );
}

/** A driver has no method that copies, so the key is read with `p_export`, even for a copy in the same element. */
function fromElement(source: Key, element: KeyLocation, copy: Attributes): KeyId {
  const { type, bits } = copy;
  const target = locationOf(copy.lifetime);
  if (target !== element) enforce(source.attributes, psa.PSA_KEY_USAGE_EXPORT, null);
  const room = psa.PSA_EXPORT_KEY_OUTPUT_SIZE(type, bits) || psa.PSA_BITS_TO_BYTES(psa.PSA_MAX_KEY_BITS);
  const create = (data: Uint8Array): KeyId => keyStore().create(copy, { kind: 'copy', data });
  return withSecret(element.exportKey(source, false, room), (data) => {
    if (target !== null) return create(data);
    // The driver is the application's code, so its bytes are checked as an import's are.
    const parsed = kindOf(type).parse(data, bits);
    return withSecret(parsed.material, (material) => {
      if (parsed.bits === bits) return create(material);
      throw statusError(psa.PSA_ERROR_GENERIC_ERROR, `the element's p_export gave ${parsed.bits} bits, not ${bits}`);
    });
  });
}

/** TI's CC27xx rejects two kinds of source that PSA allows. */
function warnOfBoard({ id, attributes, copied }: Key): void {
  if (!hasHsm() || legacyPsaCall() !== null) return;
  const rejects = `TI's library gives PSA_ERROR_NOT_PERMITTED, as ${describeId(id)}`;
  if (isResident(attributes.lifetime)) {
    differsOnBoard(`${rejects} has PSA_KEY_PERSISTENCE_HSM_ASSET_STORE. Copy from a volatile or persistent key`);
  } else if (copied) differsOnBoard(`${rejects} is itself a copy. Copy from the original key`);
}

export function copyKey(id: KeyId, given: Attributes): KeyId {
  const source = keyStore().use(id, psa.PSA_KEY_USAGE_COPY, null);
  const copy = attributesOfCopy(source.attributes, keyStore().withSlotPolicy(given));
  keyStore().checkCreatable(copy);
  let made: KeyId;
  if (source instanceof AssetKey) made = fromAssetStore(source, copy);
  else if (source.location) made = fromElement(source, source.location, copy);
  else made = keyStore().create(copy, { kind: 'copy', data: source.material });
  keyStore().get(made).copied = true;
  warnOfBoard(source);
  return made;
}
