// RFC 5869's cases, through PSA: the whole of HKDF, and each of its halves.
import { createDevice } from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { expectBytes, readVectors } from './nist-files';
import { expectStatus } from './psa/case';
import { CaseSet, type Suite } from './report';

const { PSA_KEY_DERIVATION_INPUT_SALT: SALT, PSA_KEY_DERIVATION_INPUT_SECRET: SECRET } = psa;
const { PSA_KEY_DERIVATION_INPUT_INFO: INFO, PSA_ALG_SHA_256: HASH } = psa;

function derive(alg: number, length: number, ...inputs: [step: number, data: Uint8Array][]) {
  const [operation, output] = [psa.psa_key_derivation_operation_init(), new Uint8Array(length)];
  expectStatus(psa.psa_key_derivation_setup(operation, alg));
  for (const [step, data] of inputs) {
    expectStatus(psa.psa_key_derivation_input_bytes(operation, step, data, data.length));
  }
  expectStatus(psa.psa_key_derivation_output_bytes(operation, output, length));
  expectStatus(psa.psa_key_derivation_abort(operation));
  return output;
}

export const hkdfVectors: Suite = (root) => {
  const set = new CaseSet('hkdf');
  for (const c of readVectors(root, 'hkdf', 'OKM')) {
    if (c.text('Hash') !== 'SHA-256') {
      set.skip('SHA-1 is not supported');
      continue;
    }
    set.check(c.title, () => {
      createDevice();
      expectStatus(psa.psa_crypto_init());
      const [salt, secret, info, length] = [c.bytes('salt'), c.bytes('IKM'), c.bytes('info'), c.number('L')];
      const [prk, okm] = [c.bytes('PRK'), c.bytes('OKM')];
      expectBytes('OKM', derive(psa.PSA_ALG_HKDF(HASH), length, [SALT, salt], [SECRET, secret], [INFO, info]), okm);
      expectBytes('PRK', derive(psa.PSA_ALG_HKDF_EXTRACT(HASH), prk.length, [SALT, salt], [SECRET, secret]), prk);
      expectBytes('the expansion', derive(psa.PSA_ALG_HKDF_EXPAND(HASH), length, [SECRET, prk], [INFO, info]), okm);
    });
  }
  return [set];
};
