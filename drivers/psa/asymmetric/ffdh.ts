// Diffie-Hellman in the groups of RFC 7919. Keys and secrets are big-endian numbers of the prime's length.
import { FFDH_GENERATOR, ffdhPrime, isFfdhSize, type FfdhBits } from '../../../hal/crypto/ffdh';
import { numberFromBigEndian } from '../../../hal/crypto/key-formats';
import type { HsmKey } from '../../cryptoutils/encodings';
import type { StatusError } from '../../framework';
import { invalid, unsupported } from '../../keys/errors';
import type { KeyKind } from '../../keys/kinds';
import { randomBytes } from '../entropy';
import { stillWrapped } from './errors';
import { drawBelow } from './numbers';
import { dhPower } from './powers';

/** The RFC's other groups. */
const ABSENT = [4096, 6144, 8192];

function groupWith(bits: number, otherwise: (reason: string) => StatusError): FfdhBits {
  if (isFfdhSize(bits)) return bits;
  throw (ABSENT.includes(bits) ? unsupported : otherwise)(`the groups have 2048 or 3072 bits, not ${bits}`);
}

/** A public key of 1 or of the prime less 1 would fix the secret (section 5.1). */
function checkRange(name: string, bits: FfdhBits, key: Uint8Array, least: bigint): void {
  const number = numberFromBigEndian(key);
  if (number < least || number > ffdhPrime(bits) - 2n) {
    throw invalid(`${name} must be from ${least} to the group's prime less 2`);
  }
}

const drawPrivateKey = (bits: FfdhBits, read: (length: number) => Uint8Array): Uint8Array =>
  drawBelow(ffdhPrime(bits), bits, read);

export function ffdhKind(isPair: boolean): KeyKind {
  return {
    parse(data) {
      const noGroup = (reason: string): StatusError =>
        stillWrapped('the key', data, 'a bare number') ?? invalid(reason);
      const bits = groupWith(8 * data.length, noGroup);
      checkRange('the key', bits, data, isPair ? 1n : 2n);
      return { bits, material: new Uint8Array(data) };
    },
    generate: (bits) => drawPrivateKey(groupWith(bits, unsupported), randomBytes),
    derive: (bits, read) => drawPrivateKey(groupWith(bits, invalid), read),
    publicPart: (material, bits) => dhPower(groupWith(bits, unsupported), FFDH_GENERATOR, material),
  };
}

export function ffdhSecretOf(keyBits: number, privateKey: HsmKey, peerKey: Uint8Array): Uint8Array {
  const bits = groupWith(keyBits, unsupported);
  const length = bits / 8;
  if (peerKey.length !== length) {
    const form = `a bare number of ${length} bytes, with any zeros in front`;
    throw (
      stillWrapped('peer_key', peerKey, form) ?? invalid(`peer_key has ${peerKey.length} bytes, and must be ${form}`)
    );
  }
  checkRange('peer_key', bits, peerKey, 2n);
  return dhPower(bits, peerKey, privateKey);
}
