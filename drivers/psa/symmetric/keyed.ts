import type { HsmKey } from '../../cryptoutils/encodings';
import { withCleanup } from '../../framework';
import type { Key } from '../../keys/key';
import {
  PSA_ERROR_BAD_STATE,
  PSA_ERROR_INVALID_ARGUMENT,
  PSA_ERROR_NOT_SUPPORTED,
  PSA_KEY_TYPE_AES,
} from '../../keys/values';
import { refusal } from '../../keys/call';
import { typeName } from '../../keys/names';
import type { Disposable } from '../operation';

export const invalid = (reason: string): Error => refusal(PSA_ERROR_INVALID_ARGUMENT, reason);
export const badState = (reason: string): Error => refusal(PSA_ERROR_BAD_STATE, reason);

/** Work under a key. It holds the key in RAM, and is wiped as soon as the key is destroyed. */
export class Keyed<W extends Disposable> {
  private readonly release: () => void;

  constructor(
    private readonly key: Key,
    private readonly held: W,
  ) {
    this.release = key.hold(() => held.dispose());
  }

  get work(): W {
    this.key.requireAlive();
    return this.held;
  }

  dispose(): void {
    this.held.dispose();
    this.release();
  }
}

/** Runs a one-shot call, and wipes its work however it ends. */
export function once<W extends Disposable>(keyed: Keyed<W>, body: (work: W) => void): void {
  withCleanup(
    () => body(keyed.work),
    () => keyed.dispose(),
  );
}

/** A key as a cipher's back end takes it. */
export function aesOperand(key: Key): HsmKey {
  const { type } = key.attributes;
  if (type === PSA_KEY_TYPE_AES) return key.operand;
  throw refusal(
    PSA_ERROR_NOT_SUPPORTED,
    `the key's type is ${typeName(type)}, and the only cipher is PSA_KEY_TYPE_AES`,
  );
}
