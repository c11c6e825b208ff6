import fc from 'fast-check';
import { addressOf } from 'simplelink-ts';
import * as dl from 'simplelink-ts/driverlib';
import { CBC, CBC_MAC, cryptoDevice, CTR, ENCRYPT, GCM, get, IV, KEY, loadKey, nodeEncrypt, nodeHash } from './fixture';
import { pattern, put, SAVE, setContext, transfer } from './fixture';

const LENGTHS = [0, 1, 16, 20, 32, 64, 128];
const CCM = dl.CRYPTO_AESCTL_CCM | CTR | SAVE;

/** Values that are likely to move the model from one state to another. */
const WRITES: [offset: number, values: number[]][] = [
  [dl.CRYPTO_O_ALGSEL, [0, 1, 2, 2, 4, 8, 0x80000002, 0x80000004]],
  [dl.CRYPTO_O_AESCTL, [0, 1, 2, ENCRYPT, CBC | SAVE, CTR, CBC_MAC, CCM, GCM, dl.CRYPTO_AESCTL_SAVED_CONTEXT_RDY]],
  [dl.CRYPTO_O_AESDATALEN0, LENGTHS],
  [dl.CRYPTO_O_AESDATALEN1, [0, 0, 1]],
  [dl.CRYPTO_O_AESAUTHLEN, LENGTHS],
  [dl.CRYPTO_O_AESIV3, [0, ~0]],
  [dl.CRYPTO_O_AESDATAIN0, [1]],
  [dl.CRYPTO_O_KEYREADAREA, [0, 6, 6, 7]],
  [dl.CRYPTO_O_KEYWRITEAREA, [1, 3]],
  [dl.CRYPTO_O_KEYSIZE, [0, 1, 3]],
  [dl.CRYPTO_O_HASHMODE, [0, 8, 9, 0x11, 0x41]],
  [dl.CRYPTO_O_HASHINLENL, [0, 3, 160, 512]],
  [dl.CRYPTO_O_HASHIOBUFCTRL, [0, 1, 2, 0x22, 0x40, 0x80]],
  [dl.CRYPTO_O_DMACH0CTL, [0]],
  [dl.CRYPTO_O_DMACH1CTL, [0]],
  [dl.CRYPTO_O_SWRESET, [0, 1]],
];

const anyAction = fc.oneof(
  {
    weight: 4,
    arbitrary: fc
      .constantFrom(...WRITES)
      .chain(([at, values]) => fc.record({ at: fc.constant(at), value: fc.constantFrom(...values) })),
  },
  { weight: 2, arbitrary: fc.record({ channel: fc.nat(1), length: fc.constantFrom(...LENGTHS) }) },
  { weight: 2, arbitrary: fc.record({ cycles: fc.nat(400) }) },
);

test('no run of register writes breaks the model, and the two soft resets always recover it', () => {
  fc.assert(
    fc.property(fc.array(anyAction, { maxLength: 60, size: 'max' }), (actions) => {
      const device = cryptoDevice();
      const address = addressOf(pattern(128));
      loadKey();
      for (const action of actions) {
        if ('at' in action) put(action.at, action.value);
        else if ('cycles' in action) device.runFor(action);
        else {
          const base = action.channel * dl.CRYPTO_O_DMACH1CTL;
          put(base + dl.CRYPTO_O_DMACH0CTL, 1);
          put(base + dl.CRYPTO_O_DMACH0EXTADDR, address);
          put(base + dl.CRYPTO_O_DMACH0LEN, action.length);
        }
        get(dl.CRYPTO_O_AESCTL);
      }
      dl.AESDMAReset();
      dl.AESReset();
      const reports = device.diagnostics.length;

      const digest = new Uint8Array(32);
      loadKey();
      setContext(CBC | ENCRYPT, 32);
      expect(transfer(pattern(32))).toEqual(nodeEncrypt('cbc', KEY, IV, pattern(32)));
      dl.SHA2ComputeHash(IV, digest, 16, dl.SHA2_MODE_SELECT_SHA256);
      dl.SHA2WaitForIRQFlags(dl.SHA2_RESULT_RDY);
      expect(digest).toEqual(nodeHash('sha256', IV));
      expect(device.diagnostics.slice(reports)).toEqual([]);
    }),
    { numRuns: 300 },
  );
});
