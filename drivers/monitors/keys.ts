// The buffers behind CryptoKeys, for the checks on buffers.
import { partOf } from '../../hal/core/bytes';
import { machine } from '../../hal/core/current';
import { CryptoKey_BLANK_PLAINTEXT, CryptoKey_PLAINTEXT, type CryptoKey } from '../cryptoutils/CryptoKey';
import { baseEncoding } from '../cryptoutils/encodings';
import { forChip, type Client, type Job, type Steps } from '../framework';
import { guarded, watchBetweenCalls, type Member } from './buffers';

/** Exactly the first bytes of a buffer that has been checked. */
export function leading(buffer: unknown, length: number): Uint8Array | null {
  return ArrayBuffer.isView(buffer) ? partOf(buffer as Uint8Array, 0, length) : null;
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
  return watchBetweenCalls(fn, 'the key', materialOf(key));
}

/** What one call of a curve driver reads and writes: the names of its struct's keys and buffers. */
export interface CurveMembers {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** Members that the driver reads in place of the struct's own. */
  readonly resolved?: object;
}

const isMessage = (name: string): boolean => name === 'hash' || name === 'preHashedMessage';

/** The same steps, which report members of the struct that then point elsewhere. */
function* watchingStruct(fn: string, operation: object, names: readonly string[], steps: Steps<number>): Steps<number> {
  const before = { ...operation };
  const status = yield* steps;
  const moved = names.filter((name) => Reflect.get(operation, name) !== Reflect.get(before, name));
  if (moved.length > 0) {
    machine().diagnose(
      'BUFFER_CHANGED',
      `${fn}: operation.${moved.join(' and operation.')} got a new value while the operation was in flight. TI's driver keeps only a pointer to the struct. Use a second struct until the operation has ended.`,
    );
  }
  return status;
}

/**
 * Guards a curve driver's job. On the CC2652R, TI's drivers read each member when their state
 * machine gets to it. On the CC27xx, they have copied all inputs but the hash or message when the call returns.
 */
export function guardedOnCurve(fn: string, client: Client, job: Job, operation: object, names: CurveMembers): Job {
  const read = { ...operation, ...names.resolved };
  const { curve, preHashedMessageLength = 0 } = read as {
    curve: { length: number };
    preHashedMessageLength?: number;
  };
  const bytesOf = (name: string): Uint8Array | null => {
    const value: unknown = Reflect.get(read, name);
    if (value !== null && !ArrayBuffer.isView(value)) return materialOf(value as CryptoKey);
    return leading(value, name === 'preHashedMessage' ? preHashedMessageLength : curve.length);
  };
  const inputRole = forChip({ CC2652R: 'read', CC2745R10: 'copied' } as const);
  const readLate = names.inputs.filter((name) => inputRole === 'read' || isMessage(name));
  const steps = job.steps && watchingStruct(fn, operation, [...readLate, ...names.outputs], job.steps);
  return guarded(fn, client, { ...job, steps }, [
    ...names.inputs.map((name): Member => {
      return [`operation.${name}`, bytesOf(name), isMessage(name) ? 'read' : inputRole];
    }),
    ...names.outputs.map((name): Member => [`operation.${name}`, bytesOf(name), 'written']),
  ]);
}
