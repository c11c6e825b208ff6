// The buffers behind CryptoKeys, for the `buffers` check.
import { CryptoKey_BLANK_PLAINTEXT, CryptoKey_PLAINTEXT, type CryptoKey } from '../cryptoutils/CryptoKey';
import { baseEncoding } from '../cryptoutils/encodings';
import { forChip, type Client, type Job } from '../framework';
import { checksBuffers, guarded, watchBetweenCalls, type Member } from './buffers';

/** Exactly the first bytes of a buffer that has been checked. */
export function leading(buffer: unknown, length: number): Uint8Array | null {
  return ArrayBuffer.isView(buffer) ? (buffer as Uint8Array).subarray(0, length) : null;
}

/** The caller's own bytes of a key; null if it is in the key store. */
export function materialOf(key: CryptoKey): Uint8Array | null {
  const { keyMaterial, keyLength } = key.u.plaintext;
  const encoding = baseEncoding(key);
  return encoding === CryptoKey_PLAINTEXT || encoding === CryptoKey_BLANK_PLAINTEXT
    ? leading(keyMaterial, keyLength)
    : null;
}

/** As {@link watchBetweenCalls}, for the key that a setup call is given. */
export function watchKeyBetweenCalls(fn: string, key: CryptoKey): ((fn: string) => void) | undefined {
  return checksBuffers() ? watchBetweenCalls(fn, 'the key', materialOf(key)) : undefined;
}

/** What one call of a curve driver reads and writes: the names of its struct's keys and buffers. */
export interface CurveMembers {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
}

/**
 * Guards a curve driver's job, if the check is on. On the CC2652R, TI's drivers read each member when their state
 * machine gets to it. On the CC27xx, they have copied all inputs but the hash or message when the call returns.
 */
export function guardedOnCurve(fn: string, client: Client, job: Job, operation: object, names: CurveMembers): Job {
  if (!checksBuffers()) return job;
  const { curve, preHashedMessageLength = 0 } = operation as {
    curve: { length: number };
    preHashedMessageLength?: number;
  };
  const bytesOf = (name: string): Uint8Array | null => {
    const value: unknown = Reflect.get(operation, name);
    if (value !== null && !ArrayBuffer.isView(value)) return materialOf(value as CryptoKey);
    return leading(value, name === 'preHashedMessage' ? preHashedMessageLength : curve.length);
  };
  const inputRole = forChip({ CC2652R: 'read', CC2745R10: 'copied' } as const);
  return guarded(fn, client, job, [
    ...names.inputs.map((name): Member => {
      return [`operation.${name}`, bytesOf(name), name === 'hash' || name === 'preHashedMessage' ? 'read' : inputRole];
    }),
    ...names.outputs.map((name): Member => [`operation.${name}`, bytesOf(name), 'written']),
  ]);
}
