import { Draw } from '../../../../drivers/trng/draw';
import { createHash } from 'node:crypto';
import * as sdk from 'simplelink-ts';
import { PowerLPF3_PERIPH_HSM } from '../../../../drivers/power/cc27xx/constants';
import { drawRandom } from '../../../../drivers/trng/internal';
import { codesOf, toHex } from '../../../support/fixture';
import { BEHAVIORS, CALLBACK, Caller, cryptoDevice, pattern } from '../../../support/crypto';
import { afterTicks, boom } from '../../fixture';

const DATA = pattern(48_000);
const EXPECTED = createHash('sha256').update(DATA).digest('hex');
const open = (params: Partial<sdk.SHA2_Params>) => sdk.SHA2_open(0, sdk.SHA2_Params(params))!;

let device: sdk.Device;
let digest: Uint8Array;
beforeEach(() => {
  device = cryptoDevice();
  digest = new Uint8Array(32);
});

test.each(BEHAVIORS)(
  "an interrupt's polled token goes after a $style job's, and both end well",
  ({ returnBehavior }) => {
    const caller = new Caller(device, returnBehavior);
    const handle = open(caller.params);
    let drawn = new Uint8Array() as Uint8Array;
    afterTicks(10, () => (drawn = drawRandom('test', Draw.of(16))));
    caller.complete(() => sdk.SHA2_hashData(handle, DATA, DATA.length, digest));
    expect([toHex(digest), drawn.some(Boolean), device.diagnostics]).toEqual([EXPECTED, true, []]);
  },
);

test("an interrupt's job goes after a polled token, and both end well", () => {
  const caller = new Caller(device, CALLBACK);
  const handle = open(caller.params);
  afterTicks(10, () => sdk.SHA2_hashData(handle, DATA, DATA.length, digest));
  const drawn = drawRandom('test', Draw.of(8000));
  device.runFor({ ms: 2 });
  expect([toHex(digest), caller.statuses, drawn.subarray(-16).some(Boolean)]).toEqual([EXPECTED, [0], true]);
});

test('a polled token that an exception cuts short leaves the HSM free and unclocked', () => {
  drawRandom('test', Draw.of(1));
  afterTicks(10, boom);
  expect(() => drawRandom('test', Draw.of(8000))).toThrow('boom');
  expect(sdk.Power_getDependencyCount(PowerLPF3_PERIPH_HSM)).toBe(0);
  expect([sdk.SHA2_hashData(open({}), DATA, DATA.length, digest), toHex(digest)]).toEqual([0, EXPECTED]);
});

test('a cancelled hash never writes its digest', () => {
  const caller = new Caller(device, CALLBACK);
  const handle = open(caller.params);
  sdk.SHA2_hashData(handle, DATA, DATA.length, digest);
  sdk.SHA2_cancelOperation(handle);
  device.runFor({ ms: 5 });
  expect([caller.statuses, digest]).toEqual([[sdk.SHA2_STATUS_CANCELED], new Uint8Array(32)]);
});

test.each(['hashData', 'hmac'])('a token that the HSM rejects makes %s give ERROR, and not a wrong result', (call) => {
  const handle = open({});
  const key = sdk.CryptoKey();
  sdk.CryptoKeyPlaintextHSM_initKey(key, DATA, 16);
  afterTicks(10, () => sdk.writeReg(0x40053004, 2));
  const status =
    call === 'hmac'
      ? sdk.SHA2_hmac(handle, key, DATA, DATA.length, digest)
      : sdk.SHA2_hashData(handle, DATA, DATA.length, digest);
  expect([status, digest, codesOf(device)]).toEqual([sdk.SHA2_STATUS_ERROR, new Uint8Array(32), ['CALL_FAILED']]);
});

test('with no firmware, every open gives null and says why', () => {
  device = sdk.createDevice({ hsmFirmware: null });
  sdk.SHA2_init();
  sdk.RNG_init();
  expect([sdk.SHA2_open(0, null), sdk.TRNG_open(0, null), sdk.RNG_open(0, null)]).toEqual([null, null, null]);
  const failure = { code: 'OPEN_FAILED', message: expect.stringMatching(/firmware/) };
  expect(device.diagnostics).toMatchObject([failure, failure, failure]);
  expect(sdk.RNG_fillPoolIfLessThan(1)).toBe(sdk.RNG_STATUS_ERROR);
  expect(sdk.Power_getDependencyCount(PowerLPF3_PERIPH_HSM)).toBe(0);
});
