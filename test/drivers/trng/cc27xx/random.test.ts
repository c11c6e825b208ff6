import * as sdk from 'simplelink-ts';
import { PowerLPF3_PERIPH_HSM } from '../../../../drivers/power/cc27xx/constants';
import { codesOf, errorOf } from '../../../support/fixture';
import { BEHAVIORS, BLOCKING, CALLBACK, pattern, POLLING } from '../../../support/crypto';
import { seededBytes } from '../../../support/entropy';
import { afterTicks, boom } from '../../fixture';

let device: sdk.Device;
let heard: number[];
beforeEach(() => {
  device = sdk.createDevice({ seed: 1 });
  heard = [];
  sdk.RNG_init();
  sdk.SHA2_init();
});

const hear = (_: unknown, status: number) => void heard.push(status);
const marked = (length: number) => new Uint8Array(length).fill(0xee);
const settle = () => device.runFor({ seconds: 1 });
const power = () => [sdk.Power_getDependencyCount(PowerLPF3_PERIPH_HSM), sdk.Power_getConstraintMask()];
type Params = { returnBehavior: sdk.TRNG_ReturnBehavior; timeout?: number };

const DRIVERS = [
  {
    name: 'TRNG',
    open: (params: Params) => sdk.TRNG_open(0, sdk.TRNG_Params({ ...params, randomBytesCallbackFxn: hear }))!,
    fill: (handle: sdk.TRNG_Handle, bytes: Uint8Array) => sdk.TRNG_getRandomBytes(handle, bytes, bytes.length),
    generateKey: sdk.TRNG_generateKey,
    cancel: sdk.TRNG_cancelOperation,
  },
  {
    name: 'RNG',
    open: (params: Params) => sdk.RNG_open(0, sdk.RNG_Params({ ...params, randomBitsCallbackFxn: hear }))!,
    fill: (handle: sdk.RNG_Handle, bytes: Uint8Array) => sdk.RNG_getRandomBits(handle, bytes, 8 * bytes.length),
    generateKey: sdk.RNG_generateKey,
    cancel: sdk.RNG_cancelOperation,
  },
];

/** Keeps the HSM busy for 1 ms. */
function occupy() {
  const handle = sdk.SHA2_open(0, sdk.SHA2_Params({ returnBehavior: CALLBACK, callbackFxn: () => undefined }))!;
  sdk.SHA2_hashData(handle, pattern(48_000), 48_000, new Uint8Array(32));
}

describe.each(DRIVERS)('$name', ({ name, open, fill, generateKey, cancel }) => {
  test.each(BEHAVIORS)("a $style request gives the device's entropy, and holds power only meanwhile", (style) => {
    const bytes = marked(51);
    expect(fill(open({ returnBehavior: style.returnBehavior }), bytes)).toBe(0);
    settle();
    const callsBack = style.returnBehavior === CALLBACK;
    expect([bytes, heard, power()]).toEqual([seededBytes(1, 51), callsBack ? [0] : [], [0, 0]]);
    expect(codesOf(device)).toEqual(callsBack && name === 'RNG' ? ['SDK_DIFFERENCE'] : []);
  });

  test("a request may be longer than a token, with a warning where TI's driver would reject it", () => {
    const bytes = marked(70_000);
    expect(fill(open({ returnBehavior: BLOCKING }), bytes)).toBe(0);
    expect(Buffer.compare(bytes, seededBytes(1, 70_000))).toBe(0);
    expect(codesOf(device)).toEqual(['SDK_DIFFERENCE']);
  });

  test.each([
    [sdk.CryptoKeyPlaintext_initBlankKey, sdk.CryptoKey_PLAINTEXT],
    [sdk.CryptoKeyPlaintextHSM_initBlankKey, sdk.CryptoKey_PLAINTEXT_HSM],
  ])('a key from %p stays with its engine', (init, encoding) => {
    const [key, bytes] = [sdk.CryptoKey(), marked(16)];
    init(key, bytes, 16);
    expect(generateKey(open({ returnBehavior: BLOCKING }), key)).toBe(0);
    expect([key.encoding, bytes]).toEqual([encoding, seededBytes(1, 16)]);
  });

  test.each<Params>([
    { returnBehavior: POLLING },
    { returnBehavior: CALLBACK },
    { returnBehavior: BLOCKING, timeout: 10 },
  ])('with %j, a busy HSM rejects the request and leaves its buffer alone', (params) => {
    const [handle, bytes] = [open(params), marked(8)];
    occupy();
    expect(fill(handle, bytes)).toBe(sdk.TRNG_STATUS_RESOURCE_UNAVAILABLE);
    settle();
    expect([bytes, heard, fill(handle, marked(8))]).toEqual([marked(8), [], 0]);
  });

  test('a blocking request waits for a busy HSM', () => {
    const [handle, bytes] = [open({ returnBehavior: BLOCKING }), marked(8)];
    occupy();
    expect([fill(handle, bytes), bytes]).toEqual([0, seededBytes(1, 8)]);
  });

  test.each(BEHAVIORS)('cancelling a $style request zeroes its buffer for good', ({ returnBehavior }) => {
    const [handle, bytes] = [open({ returnBehavior }), marked(8192)];
    afterTicks(10, () => cancel(handle));
    const status = fill(handle, bytes);
    settle();
    expect([status, ...heard]).toEqual(returnBehavior === CALLBACK ? [0, -4] : [-4]);
    expect([bytes.some(Boolean), power()]).toEqual([false, [0, 0]]);
  });

  test.each([BLOCKING, POLLING] as const)('an exception in a wait of behaviour %i leaves nothing behind', (style) => {
    const [handle, bytes] = [open({ returnBehavior: style }), marked(8192)];
    afterTicks(10, boom);
    expect(() => fill(handle, bytes)).toThrow('boom');
    settle();
    expect([bytes.every((byte) => byte === 0xee), power(), fill(handle, bytes)]).toEqual([true, [0, 0], 0]);
  });
});

test("the CC2652R's sample setting is rejected by name", () => {
  const error = errorOf(() => sdk.TRNGCC26XX_setSamplesPerCycle(sdk.TRNG_open(0, null)!, 256));
  expect([error.code, error.message]).toEqual(['INVALID_STATE', expect.stringContaining('CC2652R')]);
});

test("RNG's pool serves a request while the HSM is busy, and gives each byte once", () => {
  const [handle, bytes] = [sdk.RNG_open(0, sdk.RNG_Params({ returnBehavior: POLLING }))!, marked(32)];
  expect(sdk.RNG_fillPoolIfLessThan(1)).toBe(0);
  occupy();
  expect([sdk.RNG_getRandomBits(handle, bytes, 256), bytes.toSorted()]).toEqual([0, seededBytes(1, 32).toSorted()]);
  expect(sdk.RNG_getRandomBits(handle, bytes, 8)).toBe(sdk.RNG_STATUS_RESOURCE_UNAVAILABLE);
});
