// RSA keys, which PSA keeps in PKCS#1's DER.
import { wrappingOf } from '../../../hal/crypto/key-formats';
import * as rsa from '../../../hal/crypto/rsa';
import { invalid, unsupported } from '../../keys/errors';
import type { Key } from '../../keys/key';
import type { KeyKind } from '../../keys/kinds';
import { PSA_VENDOR_RSA_GENERATE_MIN_KEY_BITS, PSA_VENDOR_RSA_MAX_KEY_BITS } from '../../keys/values';
import { randomBytes } from '../entropy';
import { rsaPublicPart } from './powers';

const MIN_BITS = 512;
const SEED_BYTES = 32;

function checkBits(bits: number, least: number): number {
  if (bits % 8 === 0 && bits >= least && bits <= PSA_VENDOR_RSA_MAX_KEY_BITS) return bits;
  throw unsupported(
    `the modulus must be whole bytes, from ${least} to ${PSA_VENDOR_RSA_MAX_KEY_BITS} bits, and not ${bits} bits`,
  );
}

function describeWrongForm(data: Uint8Array, isPair: boolean): string {
  if (isPair && rsa.decodeRsaPublicKey(data)) return 'the data is a public key, but the type is for a key pair';
  if (!isPair && rsa.decodeRsaKeyPair(data)) return 'the data is a key pair, but the type is for a public key';
  const wrapping = wrappingOf(data);
  const found =
    wrapping === null ? 'malformed' : wrapping === 'PEM' ? 'PEM' : 'in another DER form, such as PKCS#8 or SPKI';
  return `the key is ${found}. It must be PKCS#1's DER, as from a KeyObject's export({ type: 'pkcs1', format: 'der' })`;
}

/** The modulus and exponent of a key of either type. */
export function rsaPublicKeyOf(key: Key): rsa.RsaPublicKey {
  return rsa.decodeRsaPublicKey(key.publicPart) as rsa.RsaPublicKey;
}

export function rsaKind(isPair: boolean): KeyKind {
  return {
    parse(data) {
      const pair = isPair ? rsa.decodeRsaKeyPair(data) : null;
      const key = isPair ? pair : rsa.decodeRsaPublicKey(data);
      if (key === null && isPair && rsa.hasMorePrimes(data)) throw unsupported('an RSA key must have only two primes');
      if (key === null) throw invalid(describeWrongForm(data, isPair));
      const bits = checkBits(rsa.modulusBits(key), MIN_BITS);
      if (!rsa.isValidPublicKey(key))
        throw invalid('the modulus must be odd, and the exponent odd and from 3 to below it');
      if (pair && !rsa.isValidKeyPair(pair)) throw invalid("the key pair's numbers do not belong together");
      return { bits, material: new Uint8Array(data) };
    },
    generate(bits) {
      checkBits(bits, PSA_VENDOR_RSA_GENERATE_MIN_KEY_BITS);
      // Taking every candidate prime from the TRNG itself would need minutes of the chip's time.
      const seed = randomBytes(SEED_BYTES);
      const keyPair = rsa.generateRsaKeyPair(bits, seed);
      seed.fill(0);
      return keyPair;
    },
    derive() {
      throw unsupported('an RSA key cannot be derived');
    },
    publicPart: rsaPublicPart,
  };
}
