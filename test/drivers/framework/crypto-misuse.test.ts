// Slips that any of the crypto drivers can meet.
import { ed25519 } from '@noble/curves/ed25519';
import * as sdk from 'simplelink-ts';
import { aeadDevice, aeadOperation, macOperation } from '../../support/aead';
import { errorOf } from '../../support/fixture';
import { keyOf, pattern } from '../../support/crypto';
import { blankKey, signing } from '../eddsa/fixture';

let device: sdk.Device;
beforeEach(() => {
  device = aeadDevice();
  sdk.EDDSA_init();
  sdk.ECJPAKE_init();
  sdk.RNG_init();
});

const roundOne = (overrides: Partial<sdk.ECJPAKE_OperationRoundOneGenerateKeys>) =>
  sdk.ECJPAKE_OperationRoundOneGenerateKeys({
    curve: sdk.ECCParams_NISTP256,
    myPrivateKey1: keyOf(pattern(32, 1)),
    myPrivateKey2: keyOf(pattern(32, 2)),
    myPrivateV1: keyOf(pattern(32, 3)),
    myPrivateV2: keyOf(pattern(32, 4)),
    myPublicKey1: blankKey(65),
    myPublicKey2: blankKey(65),
    myPublicV1: blankKey(65),
    myPublicV2: blankKey(65),
    ...overrides,
  });

const retrying =
  <H, O>(open: () => H | null, call: (handle: H, operation: O) => number, operation: () => O) =>
  () => {
    const [handle, argument] = [open()!, operation()];
    for (let turn = 0; turn < 10_000; turn++) {
      if (call(handle, argument) === 0) throw new Error('The call succeeded.');
    }
  };

test.each([
  [
    'EDDSA',
    retrying(
      () => sdk.EDDSA_open(0, null),
      sdk.EDDSA_sign,
      () => signing(pattern(16), pattern(32), pattern(1)),
    ),
  ],
  [
    'ECJPAKE',
    retrying(
      () => sdk.ECJPAKE_open(0, null),
      sdk.ECJPAKE_roundOneGenerateKeys,
      () => roundOne({ myPublicV1: blankKey(3) }),
    ),
  ],
  [
    'AESGCM',
    retrying(
      () => sdk.AESGCM_open(0, null),
      sdk.AESGCM_oneStepEncrypt,
      () => aeadOperation({ nonce: pattern(8) }),
    ),
  ],
  ['segmented AESCCM', retrying(() => sdk.AESCCM_open(0, null), sdk.AESCCM_addAAD, sdk.AESCCM_SegmentedAADOperation)],
  [
    'AESCMAC',
    retrying(
      () => sdk.AESCMAC_open(0, null),
      sdk.AESCMAC_addData,
      () => macOperation(pattern(16)),
    ),
  ],
])('a loop that retries a rejected call of %s moves time', (_, main) => {
  expect(device.runMain(main, { us: 10 })).toBe(false);
});

const cancelling = <H>(
  init: () => void,
  open: (index: number, params: null) => H | null,
  cancel: (handle: H) => number,
) => {
  init();
  const handle = open(0, null)!;
  return () => cancel(handle) === 0;
};

test.each(
  Object.entries<() => () => boolean>({
    AESCBC_cancelOperation: () => cancelling(sdk.AESCBC_init, sdk.AESCBC_open, sdk.AESCBC_cancelOperation),
    AESCCM_cancelOperation: () => cancelling(sdk.AESCCM_init, sdk.AESCCM_open, sdk.AESCCM_cancelOperation),
    ECDSA_cancelOperation: () => cancelling(sdk.ECDSA_init, sdk.ECDSA_open, sdk.ECDSA_cancelOperation),
    ECJPAKE_cancelOperation: () => cancelling(sdk.ECJPAKE_init, sdk.ECJPAKE_open, sdk.ECJPAKE_cancelOperation),
    EDDSA_cancelOperation: () => cancelling(sdk.EDDSA_init, sdk.EDDSA_open, sdk.EDDSA_cancelOperation),
    AESCBC_generateIV: () => {
      sdk.AESCBC_init();
      const handle = sdk.AESCBC_open(0, null)!;
      return () => sdk.AESCBC_generateIV(handle, new Uint8Array(16), 16, null) === 0;
    },
    'an open of an index that the board lacks': () => () => sdk.EDDSA_open(99, null) !== null,
  }),
)('a loop that retries %s in vain is a deadlock, and not a hang', (_, prepare) => {
  sdk.createDevice({ maxWaitEvents: 100 });
  const succeeds = prepare();
  const retry = () => {
    for (let turn = 0; turn < 1000 && !succeeds();) turn++;
  };
  expect(errorOf(retry).code).toBe('DEADLOCK');
});

test('outputs that overlap are rejected', () => {
  const [both, point] = [new Uint8Array(64), blankKey(65)];
  const calls = [
    () =>
      sdk.EDDSA_sign(sdk.EDDSA_open(0, null)!, { ...signing(pattern(32), pattern(32), pattern(1)), R: both, S: both }),
    () =>
      sdk.ECJPAKE_roundOneGenerateKeys(sdk.ECJPAKE_open(0, null)!, roundOne({ myPublicV1: point, myPublicV2: point })),
  ];
  for (const call of calls) expect(errorOf(call).message).toMatch(/overlap/);
});

test('outputs that are next to each other in one buffer are accepted', () => {
  const both = new Uint8Array(64);
  const [R, S] = [both.subarray(0, 32), both.subarray(32)];
  const operation = { ...signing(pattern(32), ed25519.getPublicKey(pattern(32)), pattern(1)), R, S };
  expect(sdk.EDDSA_sign(sdk.EDDSA_open(0, null)!, operation)).toBe(sdk.EDDSA_STATUS_SUCCESS);
});

test('a frozen key is rejected as an output', () => {
  const generation = sdk.EDDSA_OperationGeneratePublicKey({
    curve: sdk.ECCParams_Ed25519,
    myPrivateKey: keyOf(pattern(32)),
    myPublicKey: Object.freeze(blankKey(32)),
  });
  const calls = [
    () => sdk.EDDSA_generatePublicKey(sdk.EDDSA_open(0, null)!, generation),
    () =>
      sdk.ECJPAKE_roundOneGenerateKeys(
        sdk.ECJPAKE_open(0, null)!,
        roundOne({ myPublicV1: Object.freeze(blankKey(65)) }),
      ),
  ];
  for (const call of calls) expect(errorOf(call).message).toMatch(/is a constant/);
});

test("a handle that its cancelled request's callback reopens stays open", () => {
  let reopened: sdk.RNG_Handle | null = null;
  const params = sdk.RNG_Params({
    returnBehavior: sdk.RNG_RETURN_BEHAVIOR_CALLBACK,
    randomBitsCallbackFxn: (handle) => {
      sdk.RNG_close(handle);
      reopened = sdk.RNG_open(0, null);
    },
  });
  const handle = sdk.RNG_open(0, params)!;
  sdk.RNG_getRandomBits(handle, new Uint8Array(48), 384);
  sdk.RNG_close(handle);
  expect(sdk.RNG_getRandomBits(reopened!, new Uint8Array(1), 8)).toBe(sdk.RNG_STATUS_SUCCESS);
});
