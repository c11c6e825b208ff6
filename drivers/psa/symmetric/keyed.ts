import { checkU32 } from '../../../hal/core/arguments';
import type { HsmKey } from '../../cryptoutils/encodings';
import { withCleanup } from '../../framework';
import { psaCall } from '../../keys/call';
import { checkKeyId, type KeyId } from '../../keys/ids';
import type { Key } from '../../keys/key';
import { unsuitable } from '../../keys/policy';
import { PSA_ERROR_NOT_SUPPORTED, PSA_KEY_TYPE_AES } from '../../keys/values';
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

/** Checks a call's key and algorithm now, and gives the function that begins the operation. */
export function starter<P, W>(
  fn: string,
  begin: (id: KeyId, alg: number, purpose: P) => W,
  key: unknown,
  alg: number,
  purpose: P,
): () => W {
  const [id, algorithm] = [checkKeyId(fn, key), checkU32(fn, 'alg', alg)];
  return () => begin(id, algorithm, purpose);
}

/** Runs a single-part call: it begins an operation, runs `body`, and ends the operation. */
export function once<W extends Disposable>(fn: string, begin: () => Keyed<W>, body: (work: W) => void): number {
  return psaCall(fn, () => {
    const keyed = begin();
    withCleanup(
      () => body(keyed.work),
      () => keyed.dispose(),
    );
  });
}

/** A key as a cipher's back end takes it. */
export function aesOperand(key: Key): HsmKey {
  if (key.attributes.type === PSA_KEY_TYPE_AES) return key.operand;
  throw unsuitable(key.attributes, 'the only cipher is PSA_KEY_TYPE_AES', PSA_ERROR_NOT_SUPPORTED);
}
