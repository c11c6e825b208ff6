import type { HsmKey } from '../../cryptoutils/encodings';
import { withCleanup } from '../../framework';
import { unsupported } from '../../keys/errors';
import type { Key } from '../../keys/key';
import { typeName } from '../../keys/names';
import { PSA_KEY_TYPE_AES } from '../../keys/values';
import type { Disposable } from '../operation';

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
  throw unsupported(`the key's type is ${typeName(type)}, and the only cipher is PSA_KEY_TYPE_AES`);
}
