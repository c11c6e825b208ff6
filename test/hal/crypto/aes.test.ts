import fc from 'fast-check';
import { advanceCounter } from '../../../hal/crypto/aes';
import { toHex } from '../../support/fixture';

test('a counter adds as a big-endian number of its width, and says when it wraps', () => {
  const anyByte = fc.oneof({ weight: 12, arbitrary: fc.constant(0xff) }, { weight: 1, arbitrary: fc.nat(0xff) });
  const anyBlock = fc.array(anyByte, { minLength: 16, maxLength: 16 });
  fc.assert(
    fc.property(anyBlock, fc.constantFrom(4, 8, 12, 16), fc.nat(4096), (bytes, width, blocks) => {
      const counter = Uint8Array.from(bytes);
      const [before, modulus] = [BigInt(`0x${toHex(counter)}`), 1n << BigInt(8 * width)];
      const sum = (before % modulus) + BigInt(blocks);
      expect(advanceCounter(counter, width, blocks)).toBe(sum >= modulus);
      expect(BigInt(`0x${toHex(counter)}`)).toBe(before - (before % modulus) + (sum % modulus));
    }),
  );
});
