// TLS 1.2's derivations.
import type { HsmKey } from '../../cryptoutils/encodings';
import { invalid } from '../../keys/errors';
import {
  PSA_ALG_SHA_256,
  PSA_KEY_DERIVATION_INPUT_LABEL as LABEL,
  PSA_KEY_DERIVATION_INPUT_OTHER_SECRET as OTHER_SECRET,
  PSA_KEY_DERIVATION_INPUT_SECRET as SECRET,
  PSA_KEY_DERIVATION_INPUT_SEED as SEED,
  PSA_KEY_DERIVATION_UNLIMITED_CAPACITY,
  PSA_TLS12_ECJPAKE_TO_PMS_DATA_SIZE as COORDINATE_BYTES,
  PSA_TLS12_ECJPAKE_TO_PMS_INPUT_SIZE as POINT_BYTES,
  PSA_TLS12_PSK_TO_MS_PSK_MAX_SIZE,
} from '../../keys/values';
import { bigEndian, joined } from '../symmetric/bytes';
import { hashOf, hmacOf } from '../symmetric/primitives';
import type { Blocks, Material, KdfSpec } from './spec';

const MASTER_SECRET_BYTES = 48;
const UNCOMPRESSED_POINT = 0x04;

/** P_hash of RFC 5246, section 5. */
function* expand(hash: number, secret: HsmKey, material: Material): Blocks {
  const seed = [material.get(LABEL), material.get(SEED)];
  const chain = material.keep(hmacOf(hash, secret, ...seed));
  for (;;) {
    yield hmacOf(hash, secret, chain, ...seed);
    chain.set(hmacOf(hash, secret, chain));
  }
}

export const tls12Prf = (hash: number): KdfSpec => ({
  inputs: [{ step: SEED }, { step: SECRET, keysMac: true }, { step: LABEL }],
  capacity: PSA_KEY_DERIVATION_UNLIMITED_CAPACITY,
  blocks: (material) => expand(hash, material.macKey(SECRET), material),
});

const atMost = (what: string, limit: number) => (data: Uint8Array) => {
  if (data.length > limit) throw invalid(`${what} may have ${limit} bytes, not ${data.length}`);
};

export const tls12PskToMs = (hash: number): KdfSpec => ({
  inputs: [
    { step: SEED },
    { step: OTHER_SECRET, optional: true, check: atMost('the other secret', 0xffff) },
    { step: SECRET, check: atMost('a pre-shared key', PSA_TLS12_PSK_TO_MS_PSK_MAX_SIZE) },
    { step: LABEL },
  ],
  capacity: MASTER_SECRET_BYTES,
  blocks(material) {
    // RFC 4279, section 2.
    const psk = material.get(SECRET);
    const other = material.has(OTHER_SECRET) ? material.get(OTHER_SECRET) : new Uint8Array(psk.length);
    const premaster = joined(bigEndian(other.length, 2), other, bigEndian(psk.length, 2), psk);
    return expand(hash, material.keep(premaster), material);
  },
});

function checkPoint(point: Uint8Array): void {
  if (point.length === POINT_BYTES && point[0] === UNCOMPRESSED_POINT) return;
  throw invalid(`the secret must be a P-256 point of ${POINT_BYTES} bytes: 0x04, x and y`);
}

export const tls12EcjpakeToPms: KdfSpec = {
  inputs: [{ step: SECRET, check: checkPoint }],
  capacity: COORDINATE_BYTES,
  checkRead(length) {
    if (length !== COORDINATE_BYTES) throw invalid(`the premaster secret is read whole, as ${COORDINATE_BYTES} bytes`);
  },
  *blocks(material) {
    yield hashOf(PSA_ALG_SHA_256, material.get(SECRET).subarray(1, 1 + COORDINATE_BYTES));
  },
};
