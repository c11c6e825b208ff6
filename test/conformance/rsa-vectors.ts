// NIST's RSA signature verification cases, through PSA.
import { createHash } from 'node:crypto';
import { Board_init, createDevice } from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { CHIP } from '../support/chip';
import { fromHex } from '../support/fixture';
import { derSequence } from '../support/der';
import { readVectors, type VectorCase } from './nist-files';
import { imported } from './psa/asymmetric';
import { expectStatus } from './psa/case';
import { CaseSet, type Suite } from './report';

const HASHES: Record<string, number> = {
  SHA224: psa.PSA_ALG_SHA_224,
  SHA256: psa.PSA_ALG_SHA_256,
  SHA384: psa.PSA_ALG_SHA_384,
  SHA512: psa.PSA_ALG_SHA_512,
};
/** What comes before a SHA-1 digest in its DigestInfo (RFC 8017, 9.2). With it, the raw scheme covers those cases. */
const SHA1_PREFIX = '3021300906052b0e03021a05000414';
const MESSAGE_BITS = 1024;

function check(c: VectorCase, alg: number, saltFits = true) {
  createDevice({ chip: CHIP });
  Board_init();
  expectStatus(psa.psa_crypto_init());
  const data = derSequence(BigInt(`0x${c.text('n')}`), BigInt(`0x${c.text('e')}`));
  const key = imported(psa.PSA_KEY_TYPE_RSA_PUBLIC_KEY, data, psa.PSA_KEY_USAGE_VERIFY_HASH, alg);
  // Some messages have lost their leading zeros, as some signatures have.
  const padded = (name: string, bits: number) => fromHex(c.text(name).padStart(bits / 4, '0'));
  const [message, signature] = [padded('Msg', MESSAGE_BITS), padded('S', c.number('mod'))];
  const expected = saltFits && c.text('Result').startsWith('P') ? psa.PSA_SUCCESS : psa.PSA_ERROR_INVALID_SIGNATURE;
  const isRaw = alg === psa.PSA_ALG_RSA_PKCS1V15_SIGN_RAW;
  const hash = fromHex((isRaw ? SHA1_PREFIX : '') + createHash(c.text('SHAAlg')).update(message).digest('hex'));
  expectStatus(psa.psa_verify_hash(key, alg, hash, hash.length, signature, signature.length), expected);
  if (!isRaw)
    expectStatus(psa.psa_verify_message(key, alg, message, message.length, signature, signature.length), expected);
}

export const rsaVectors: Suite = (root) => {
  const [v15, pss] = [new CaseSet('rsa pkcs#1 v1.5'), new CaseSet('rsa pss')];
  for (const c of readVectors(root, 'rsa', 'SHAAlg')) {
    const hash = HASHES[c.text('SHAAlg')];
    if (!c.has('SaltVal')) v15.check(c.title, () => check(c, psa.PSA_ALG_RSA_PKCS1V15_SIGN(hash ?? psa.PSA_ALG_NONE)));
    else if (hash === undefined) pss.skip('needs SHA-1, which is not supported');
    else {
      pss.check(c.title, () => {
        check(c, psa.PSA_ALG_RSA_PSS_ANY_SALT(hash));
        check(c, psa.PSA_ALG_RSA_PSS(hash), c.bytes('SaltVal').length === psa.PSA_HASH_LENGTH(hash));
      });
    }
  }
  return [v15, pss];
};
