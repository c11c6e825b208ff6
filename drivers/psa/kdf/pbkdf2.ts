// PBKDF2 (RFC 8018, section 5.2).
import { machine } from '../../../hal/core/current';
import { SimulatorError } from '../../../hal/core/errors';
import { BLOCK_BYTES } from '../../aes/back-end';
import { caller } from '../../keys/call';
import { invalid, unsupported } from '../../keys/errors';
import {
  PSA_HASH_LENGTH,
  PSA_KEY_DERIVATION_INPUT_COST as COST,
  PSA_KEY_DERIVATION_INPUT_PASSWORD as PASSWORD,
  PSA_KEY_DERIVATION_INPUT_SALT as SALT,
  PSA_KEY_DERIVATION_UNLIMITED_CAPACITY,
  PSA_VENDOR_PBKDF2_MAX_ITERATIONS,
} from '../../keys/values';
import { bigEndian } from '../symmetric/bytes';
import { cmacOf, hmacOf } from '../symmetric/primitives';
import type { Material, KdfSpec } from './spec';

type Prf = (...parts: readonly Uint8Array[]) => Uint8Array;

/** What an iteration counts for against `maxWaitEvents`, as it takes the host far longer than a bare event. */
const EVENTS_PER_ITERATION = 10;

const costOf = (data: Uint8Array): number => Number(new DataView(data.buffer, data.byteOffset).getBigUint64(0));

function checkCost(data: Uint8Array): void {
  if (costOf(data) === 0) throw invalid('the cost must be 1 or more');
  if (costOf(data) > PSA_VENDOR_PBKDF2_MAX_ITERATIONS) {
    throw unsupported('the cost is above PSA_VENDOR_PBKDF2_MAX_ITERATIONS');
  }
}

/** Every iteration goes through the registers, so the largest costs would keep the host busy for days. */
function checkEffort(iterations: number): void {
  const needed = iterations * EVENTS_PER_ITERATION;
  if (needed <= machine().options.maxWaitEvents) return;
  throw new SimulatorError(
    'WAIT_LIMIT',
    `${caller()} would wait for ${iterations} iterations of PBKDF2. Lower the cost, or raise maxWaitEvents to ${needed}.`,
  );
}

function pbkdf2(blockBytes: number, keyed: (password: Uint8Array, material: Material) => Prf): KdfSpec {
  return {
    inputs: [{ step: COST, check: checkCost }, { step: SALT, repeats: true }, { step: PASSWORD }],
    capacity: PSA_KEY_DERIVATION_UNLIMITED_CAPACITY,
    checkRead: (length, material) => checkEffort(Math.ceil(length / blockBytes) * costOf(material.get(COST))),
    *blocks(material) {
      const prf = keyed(material.get(PASSWORD), material);
      const cost = costOf(material.get(COST));
      for (let index = 1; ; index++) {
        let link = prf(material.get(SALT), bigEndian(index, 4));
        const sum = Uint8Array.from(link);
        for (let round = 1; round < cost; round++) {
          link = prf(link);
          for (let at = 0; at < blockBytes; at++) sum[at] = (sum[at] as number) ^ (link[at] as number);
        }
        link.fill(0);
        yield sum;
      }
    },
  };
}

export const pbkdf2Hmac = (hash: number): KdfSpec =>
  pbkdf2(PSA_HASH_LENGTH(hash), (password) => hmacOf.bind(null, hash, password));

export const pbkdf2Cmac = pbkdf2(BLOCK_BYTES, (password, material) => {
  // RFC 4615, section 3.
  const key = password.length === BLOCK_BYTES ? password : material.keep(cmacOf(new Uint8Array(BLOCK_BYTES), password));
  return cmacOf.bind(null, key);
});
