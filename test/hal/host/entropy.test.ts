import { createCipheriv, createHash } from 'node:crypto';
import { createEntropy, type Seed } from '../../../hal/host/entropy';
import { toHex } from '../../support/fixture';

function draw(seed: Seed | undefined, ...lengths: number[]) {
  const entropy = createEntropy(seed);
  const parts = lengths.map((length) => new Uint8Array(length));
  parts.forEach(entropy);
  return parts.map(toHex).join('');
}

test.each([42, 42n, '42'])('the seed %p gives the AES-256 blocks of a counter, however they are drawn', (seed) => {
  const counters = new Uint8Array(32).fill(1, 31);
  const blocks = createCipheriv('aes-256-ecb', createHash('sha256').update('42').digest(), null).update(counters);
  expect(draw(seed, 5, 0, 27)).toBe(toHex(blocks));
});

test('with no seed, two sources differ', () => {
  expect(draw(undefined, 16)).not.toBe(draw(undefined, 16));
});
