// The modular powers of RSA and Diffie-Hellman: on the HSM as far as it goes, and otherwise in software.
import { RSA_MAX_PRIVATE_BITS } from '../../../hal/cc27xx/hw/hsm-tokens';
import { ffdhPower, type FfdhBits } from '../../../hal/engines/ffdh';
import * as rsa from '../../../hal/engines/rsa';
import * as hsm from '../../accelerators/cc27xx/hsm-public-key';
import type { HsmKey } from '../../cryptoutils/encodings';
import type { Key } from '../../keys/key';
import { hardwareFailure, hasHsm, onAccelerator } from './accelerator';
import { unsupported } from './errors';

function resultOf(token: hsm.Token<Uint8Array | hsm.Fault>): Uint8Array {
  const result = onAccelerator(hsm.asStep(token));
  if (typeof result === 'string') throw hardwareFailure();
  return result;
}

/** The input has the modulus's length. Null if it is not below the modulus. */
export function rsaPublicPower(key: Key, input: Uint8Array): Uint8Array | null {
  const der = key.publicPart;
  if (!hasHsm()) return rsa.rsaPublic(rsa.decodeRsaPublicKey(der) as rsa.RsaPublicKey, input);
  const result = onAccelerator(hsm.asStep(hsm.rsaOperation('public', der, input)));
  if (result === 'rejected') throw hardwareFailure();
  return typeof result === 'string' ? null : result;
}

/** The input has the modulus's length, and is below it. */
export function rsaPrivatePower({ operand, attributes }: Key, input: Uint8Array): Uint8Array {
  if (hasHsm() && attributes.bits <= RSA_MAX_PRIVATE_BITS) return resultOf(hsm.rsaOperation('private', operand, input));
  if (!('asset' in operand)) return rsa.rsaPrivate(operand, input);
  throw unsupported(
    `the HSM uses private RSA keys of ${RSA_MAX_PRIVATE_BITS} bits at most. Keep a longer one outside the asset store`,
  );
}

/** The DER of a key pair's public key. */
export function rsaPublicPart(keyPair: HsmKey): Uint8Array {
  if ('asset' in keyPair) return resultOf(hsm.rsaPublicKey(keyPair));
  return rsa.encodeRsaPublicKey(rsa.decodeRsaKeyPair(keyPair) as rsa.RsaKeyPair);
}

export function dhPower(bits: FfdhBits, base: Uint8Array, key: HsmKey): Uint8Array {
  return hasHsm() || 'asset' in key ? resultOf(hsm.diffieHellman(bits, key, base)) : ffdhPower(bits, base, key);
}
