// The modular powers of RSA and Diffie-Hellman, on the HSM.
import { RSA_MAX_PRIVATE_BITS } from '../../../hal/chips/cc27xx/hw/hsm-tokens';
import * as hsm from '../../accelerators/cc27xx/hsm-public-key';
import type { HsmKey } from '../../cryptoutils/encodings';
import { hardwareFailure, unsupported } from '../../keys/errors';
import { onAccelerator } from '../asymmetric/accelerator';

export function resultOf(token: hsm.Token<Uint8Array | hsm.Fault>): Uint8Array {
  const result = onAccelerator(hsm.asStep(token));
  if (typeof result === 'string') throw hardwareFailure();
  return result;
}

/** Null if the input is not below the modulus. */
export function rsaPublicOnHsm(der: Uint8Array, input: Uint8Array): Uint8Array | null {
  const result = onAccelerator(hsm.asStep(hsm.rsaOperation('public', der, input)));
  if (result === 'rejected') throw hardwareFailure();
  return typeof result === 'string' ? null : result;
}

/** Null for a local key that is too long for the HSM. */
export function rsaPrivateOnHsm(key: HsmKey, bits: number, input: Uint8Array): Uint8Array | null {
  if (bits <= RSA_MAX_PRIVATE_BITS) return resultOf(hsm.rsaOperation('private', key, input));
  if (!('asset' in key)) return null;
  throw unsupported(
    `the HSM uses private RSA keys of ${RSA_MAX_PRIVATE_BITS} bits at most. Keep a longer one outside the asset store`,
  );
}
