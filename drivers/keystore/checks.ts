import { invalidArgument } from '../../hal/core/arguments';
import { SimulatorError } from '../../hal/core/errors';
import { checkKeyId } from '../keys/ids';
import type { KeyStore_PSA_KeyFileId } from './ids';

/** Checks an id, and gives a copy. */
export function checkFileId(fn: string, name: string, id: unknown): KeyStore_PSA_KeyFileId {
  if (typeof id === 'object' && id !== null && 'key_id' in id && 'owner' in id) return checkKeyId(fn, id);
  throw invalidArgument(fn, name, 'a struct made with KeyStore_PSA_KeyFileId(), with no ref() round it', id);
}

/** Checks an id that is about to be changed, and gives it back. */
export function writableFileId(fn: string, name: string, id: KeyStore_PSA_KeyFileId): KeyStore_PSA_KeyFileId {
  checkFileId(fn, name, id);
  if (!Object.isFrozen(id)) return id;
  throw new SimulatorError('INVALID_ARGUMENT', `${fn}: ${name} is a constant. Use KeyStore_PSA_KeyFileId().`);
}
