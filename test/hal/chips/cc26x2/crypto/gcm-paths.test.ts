// A GCM payload that comes in one transfer takes another path through the model than one that is split.
import { gcm } from '@noble/ciphers/aes';
import { ghash } from '@noble/ciphers/_polyval';
import * as dl from 'simplelink-ts/driverlib';
import { absorb, cryptoDevice, ENCRYPT, GCM, join, KEY, loadKey, nodeEncrypt, pattern, readTag } from './fixture';
import { setContext, split, transfer } from './fixture';

/** The pre-counter block of NIST SP 800-38D, section 7.1. */
function preCounter(iv: Uint8Array) {
  if (iv.length === 12) return Uint8Array.of(...iv, 0, 0, 0, 1);
  const subkey = nodeEncrypt('ecb', KEY, null, new Uint8Array(16));
  return ghash(Uint8Array.of(...iv, ...new Uint8Array(15), 8 * iv.length), subkey);
}

function run(encrypt: boolean, iv: Uint8Array, headerParts: Uint8Array[], parts: Uint8Array[]) {
  const device = cryptoDevice();
  loadKey();
  setContext(GCM | (encrypt ? ENCRYPT : 0), join(parts).length, preCounter(iv), join(headerParts).length);
  headerParts.forEach(absorb);
  const output = join(parts.map(transfer));
  const counter = new Uint8Array(16);
  const tag = readTag();
  dl.AESReadAuthenticationModeIV(counter);
  expect(device.diagnostics).toEqual([]);
  return { output, tag, counter };
}

describe.each([12, 16])('with an IV of %i bytes', (ivLength) => {
  test.each([
    ['no header', 0, []],
    ['a header in one transfer', 21, []],
    ['a header in three', 70, [1, 2]],
    ['a header too long to keep', 70_000, [4000]],
  ])('and %s, whole and split payloads agree with @noble/ciphers', (_, headerLength, cuts) => {
    const [iv, header, text] = [pattern(ivLength, 4), pattern(headerLength, 5), pattern(100, 6)];
    const sealed = gcm(KEY, iv, header).encrypt(text);
    const [ciphertext, tag] = [sealed.slice(0, -16), sealed.slice(-16)];
    const counter = preCounter(iv);
    const view = new DataView(counter.buffer, counter.byteOffset);
    view.setUint32(12, view.getUint32(12) + 1 + 7);

    for (const payloadCuts of [[], [2]]) {
      const through = (encrypt: boolean, input: Uint8Array) =>
        run(encrypt, iv, split(header, cuts), split(input, payloadCuts));
      expect(through(true, text)).toEqual({ output: ciphertext, tag, counter });
      expect(through(false, ciphertext)).toEqual({ output: text, tag, counter });
    }
  });
});
