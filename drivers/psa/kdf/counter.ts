// The derivations in counter mode of NIST SP 800-108r1, section 4.1, with a counter and a length of 32 bits each.
import type { HsmKey } from '../../cryptoutils/encodings';
import { differsOnBoard } from '../../keys/call';
import { invalid } from '../../keys/errors';
import { hasHsm } from '../../keys/locations';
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

type Prf = (key: HsmKey, ...parts: readonly Uint8Array[]) => Uint8Array;

/** @param onBoard - How TI's library for the CC27xx differs. */
function counterMode(secret: InputRule, prf: Prf, onBoard: string): KdfSpec {
  return {
    inputs: [
      { ...secret, keysMac: true },
      { step: LABEL, optional: true },
      { step: CONTEXT, optional: true },
    ],
    capacity: MAX_CAPACITY,
    bindsCapacity: true,
    *blocks(material) {
      if (hasHsm()) differsOnBoard(onBoard);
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
    "TI's library runs SP 800-108 with HMAC only on PSA_KEY_ID_HSM_TKDK. Derive that from PSA_KEY_ID_HSM_HUK, and use it",
  );

function checkAesKey({ length }: Uint8Array): void {
  if (![16, 24, 32].includes(length)) throw invalid(`CMAC needs a secret of 16, 24 or 32 bytes, not ${length}`);
}

export const counterCmac = counterMode(
  { step: SECRET, sources: [PSA_KEY_TYPE_AES, PSA_KEY_TYPE_DERIVE], check: checkAesKey },
  cmacOf,
  "a board derives other bytes, as TI's library lays out the input of SP 800-108 in another way, and gives them only " +
    'as a key in the asset store. Do not share these keys, or what they protect, with a board',
);
