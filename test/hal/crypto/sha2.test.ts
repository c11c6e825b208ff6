import { createHash } from 'node:crypto';
import { SHA2_VARIANTS, sha2Final, sha2Update } from '../../../hal/crypto/sha2';
import { toHex } from '../../support/fixture';

// This leans on members that noble keeps for subclasses, so it is what a new release would break first.
test.each(Object.values(SHA2_VARIANTS))('$name resumes from a state at any offset in memory', (variant) => {
  const { name, blockBytes, stateBytes } = variant;
  const message = Buffer.alloc(2 * blockBytes + 9, 'resumable');
  const state = new Uint8Array(stateBytes + 1).subarray(1);
  state.set(sha2Update(variant, null, message.subarray(0, blockBytes)));
  const digest = sha2Final(variant, state, message.subarray(blockBytes), message.length);
  expect(toHex(digest)).toBe(createHash(name).update(message).digest('hex'));
});
