// The derivations in counter mode of NIST SP 800-108r1, section 4.1, with a counter and a length of 32 bits each.
import type { HsmKey } from '../../cryptoutils/encodings';
import { invalid } from '../../keys/errors';
import {
  PSA_KEY_DERIVATION_INPUT_CONTEXT as CONTEXT,
  PSA_KEY_DERIVATION_INPUT_LABEL as LABEL,
  PSA_KEY_DERIVATION_INPUT_SECRET as SECRET,
  PSA_KEY_TYPE_AES,
  PSA_KEY_TYPE_DERIVE,
  PSA_KEY_TYPE_HMAC,
  PSA_KEY_TYPE_NONE,
} from '../../keys/values';
import { bigEndian, joined } from '../symmetric/bytes';
import { cmacOf, hmacOf } from '../symmetric/primitives';
import type { InputRule, KdfSpec } from './spec';

/** The most bytes whose length in bits fits its field. */
const MAX_CAPACITY = 2 ** 29 - 1;

/** A zero byte ends the label, so one inside it would let two different inputs give the same key. */
function checkLabel(label: Uint8Array): void {
  if (label.includes(0)) throw invalid("the label has a zero byte. Leave a string's terminator out");
}

type Prf = (key: HsmKey, ...parts: readonly Uint8Array[]) => Uint8Array;

function counterMode(secret: InputRule, prf: Prf): KdfSpec {
  return {
    inputs: [
      { ...secret, keysMac: true },
      { step: LABEL, optional: true, check: checkLabel },
      { step: CONTEXT, optional: true },
    ],
    capacity: MAX_CAPACITY,
    bindsCapacity: true,
    *blocks(material) {
      const key = material.macKey(SECRET);
      const length = bigEndian(8 * material.capacity, 4);
      const fixed = material.keep(joined(material.get(LABEL), Uint8Array.of(0), material.get(CONTEXT), length));
      for (let counter = 1; ; counter++) yield prf(key, bigEndian(counter, 4), fixed);
    },
  };
}

export const counterHmac = (hash: number): KdfSpec =>
  counterMode(
    { step: SECRET, sources: [PSA_KEY_TYPE_NONE, PSA_KEY_TYPE_DERIVE, PSA_KEY_TYPE_HMAC] },
    hmacOf.bind(null, hash),
  );

function checkAesKey({ length }: Uint8Array): void {
  if (![16, 24, 32].includes(length)) throw invalid(`CMAC needs a secret of 16, 24 or 32 bytes, not ${length}`);
}

export const counterCmac = counterMode(
  { step: SECRET, sources: [PSA_KEY_TYPE_AES, PSA_KEY_TYPE_DERIVE], check: checkAesKey },
  cmacOf,
);
