import { machine } from '../../hal/core/current';
import type { CryptoKey } from '../cryptoutils/cryptokey/CryptoKey';
import { EngineDriver, type EngineParams } from '../cryptoutils/sharedresources/engine-driver';
import { AESCC26XX } from './AESCC26XX';
import { Cipher, type CipherRules, type Operation } from './cipher';
import { AES_STATUS_CANCELED, type AESCommon_Config } from './types';

type Callback = (handle: AESCommon_Config, status: number, operation: object, type: number) => void;

/** The driver of one mode, on the chip's back end. `P` is its params and `O` its one-step operation. */
export class CipherDriver<
  P extends EngineParams,
  O extends Operation & { readonly key: CryptoKey | null },
> extends EngineDriver<AESCommon_Config, P, Cipher<O>> {
  private readonly closeName: string;

  /** @param forCallback - Turns the caller's operation into what the callback is given. */
  constructor(rules: CipherRules<O>, defaults: Readonly<P>, forCallback: (operation: object) => object) {
    const name = `AES${rules.mode}` as const;
    super({
      name,
      table: `${name}_config`,
      defaults,
      engine: AESCC26XX.engine,
      cancelRules: { status: AES_STATUS_CANCELED, callsBackLocked: true },
      create: (_fn, handle, { callbackFxn }, client) =>
        new Cipher(rules, AESCC26XX, client, (status, operation, type) =>
          (callbackFxn as Callback)(handle, status, forCallback(operation), type),
        ),
    });
    this.closeName = `${name}_close`;
  }

  override close(handle: AESCommon_Config): void {
    if (this.get(this.closeName, handle).client.busy) {
      machine().diagnose(
        'CLOSED_WHILE_BUSY',
        `${this.closeName}: the operation had not finished, and is cancelled. TI's driver would stop the clock under it. Wait for its result first.`,
      );
    }
    super.close(handle);
  }
}
