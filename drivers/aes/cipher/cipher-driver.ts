import type { CryptoKey } from '../../cryptoutils/CryptoKey';
import type { EngineParams } from '../../framework/accelerated';
import { AesDriver, type Callback } from '../aes-driver';
import { Cipher, type CipherRules, type Operation } from './cipher';
import { AES_STATUS_CANCELED } from '../types';

/** The driver of one mode, on the chip's back ends. `P` is its params and `O` its one-step operation. */
export class CipherDriver<
  P extends EngineParams,
  O extends Operation & { readonly key: CryptoKey | null },
> extends AesDriver<P, Cipher<O>> {
  /** @param forCallback - Turns the caller's operation into what the callback is given. */
  constructor(rules: CipherRules<O>, defaults: Readonly<P>, forCallback: (operation: object) => object) {
    const name = `AES${rules.mode}` as const;
    super({
      name,
      table: `${name}_config`,
      defaults,
      cancelRules: { status: AES_STATUS_CANCELED, callsBackLocked: true },
      create: (_fn, handle, { callbackFxn }, client) =>
        new Cipher(rules, client, (status, operation, type) =>
          (callbackFxn as Callback)(handle, status, forCallback(operation), type),
        ),
    });
  }
}
