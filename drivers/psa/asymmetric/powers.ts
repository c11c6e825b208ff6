// The modular powers of RSA and Diffie-Hellman: on the HSM as far as it goes, and otherwise in software.
import { ffdhPower, type FfdhBits } from '../../../hal/crypto/ffdh';
import * as rsa from '../../../hal/crypto/rsa';
import * as hsm from '../../accelerators/cc27xx/hsm-public-key';
import type { HsmKey } from '../../cryptoutils/encodings';
import type { Key } from '../../keys/key';
import { hasHsm } from '../../keys/locations';
import { resultOf, rsaPrivateOnHsm, rsaPublicOnHsm } from '../cc27xx/powers';

/** The input has the modulus's length. Null if it is not below the modulus. */
export function rsaPublicPower(key: Key, input: Uint8Array): Uint8Array | null {
  const der = key.publicPart;
  return hasHsm() ? rsaPublicOnHsm(der, input) : rsa.rsaPublic(rsa.decodeRsaPublicKey(der) as rsa.RsaPublicKey, input);
}

/** The input has the modulus's length, and is below it. */
export function rsaPrivatePower({ operand, attributes }: Key, input: Uint8Array): Uint8Array {
  const result = hasHsm() ? rsaPrivateOnHsm(operand, attributes.bits, input) : null;
  return result ?? rsa.rsaPrivate(operand as Uint8Array, input);
}

/** The DER of a key pair's public key. */
export function rsaPublicPart(keyPair: HsmKey): Uint8Array {
  if ('asset' in keyPair) return resultOf(hsm.rsaPublicKey(keyPair));
  return rsa.encodeRsaPublicKey(rsa.decodeRsaKeyPair(keyPair) as rsa.RsaKeyPair);
}

export function dhPower(bits: FfdhBits, base: Uint8Array, key: HsmKey): Uint8Array {
  return hasHsm() || 'asset' in key ? resultOf(hsm.diffieHellman(bits, key, base)) : ffdhPower(bits, base, key);
}
