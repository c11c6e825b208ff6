import type { CryptoKey } from '../../cryptoutils/CryptoKey';
import type { Driver, JobParams } from '../../framework';
import { aesDriver, type Callback } from '../aes-driver';
import { AES_STATUS_CANCELED, type AESCommon_Config } from '../types';
import { Cipher, type CipherRules, type Operation } from './cipher';

/** The driver of one mode, on the chip's back ends. `P` is its params and `O` its one-step operation. */
export function cipherDriver<P extends JobParams, O extends Operation & { readonly key: CryptoKey | null }>(
  rules: CipherRules<O>,
  defaults: Readonly<P>,
  forCallback: (operation: object) => object,
): Driver<AESCommon_Config, P | null, Cipher<O>> {
  const name = `AES${rules.mode}` as const;
  return aesDriver({
    name,
    defaults,
    cancelRules: { status: AES_STATUS_CANCELED, callsBackLocked: true },
    create: (_fn, handle, { callbackFxn }, client) =>
      new Cipher(rules, client, (status, operation, type) =>
        (callbackFxn as Callback)(handle, status, forCallback(operation), type),
      ),
  });
}
