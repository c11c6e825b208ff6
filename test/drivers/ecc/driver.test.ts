// What ECDH and ECDSA share: the life cycle, the lock, cancelling, and the state that they leave behind.
import * as sdk from 'simplelink-ts';
import { INT_PRI_LEVEL3, INT_SWEV0, PKA_RAM_BASE } from 'simplelink-ts/driverlib';
import { powerBackEnd } from '../../../drivers/power/chip';
import { codesOf, errorOf } from '../../support/fixture';
import { ON_CC27XX } from '../../support/chip';
import { BEHAVIORS, BLOCKING, CALLBACK, ECB, operationOn, pattern, POLLING } from '../../support/crypto';
import {
  agreement,
  bytesOf,
  EccFixture,
  generation,
  nodeKeys,
  P256,
  PUBLIC_KEY_RESOURCE,
  signing,
  UNWRITTEN,
  verifying,
} from '../../support/ecc';

const MINE = pattern(32, 1);
const PUBLIC = nodeKeys('prime256v1', MINE).publicKey;
const CANCELED = -8;

/** The HSM has no RAM that firmware could read. */
const ramIsZero = () =>
  ON_CC27XX ||
  Array.from({ length: 512 }, (_, word) => sdk.readReg(PKA_RAM_BASE + 4 * word)).every((word) => word === 0);
const standbyIsBarred = () => (sdk.Power_getConstraintMask() & (1 << powerBackEnd().disallowStandby)) !== 0;

function after(ms: number, handler: () => void) {
  sdk.ClockP_create(handler, (ms * 1000) / sdk.ClockP_getSystemTickPeriod(), sdk.ClockP_Params({ startFlag: true }));
}

function inHwi(handler: () => void) {
  sdk.HwiP_create(INT_SWEV0, handler, null);
  sdk.HwiP_post(INT_SWEV0);
}

/** A call of each driver, the output that it writes, and the driver's other functions on that handle. */
const DRIVERS = [
  {
    name: 'ECDH',
    prepare({ ecdh }: EccFixture) {
      const operation = agreement(P256, MINE, PUBLIC);
      return {
        output: bytesOf(operation.sharedSecret),
        call: () => sdk.ECDH_computeSharedSecret(ecdh, operation),
        cancel: () => sdk.ECDH_cancelOperation(ecdh),
        close: () => sdk.ECDH_close(ecdh),
      };
    },
  },
  {
    name: 'ECDSA',
    prepare({ ecdsa }: EccFixture) {
      const operation = signing(P256, MINE, pattern(32));
      return {
        output: operation.r,
        call: () => sdk.ECDSA_sign(ecdsa, operation),
        cancel: () => sdk.ECDSA_cancelOperation(ecdsa),
        close: () => sdk.ECDSA_close(ecdsa),
      };
    },
  },
];
const isUnwritten = (output: Uint8Array) => output.every((byte) => byte === UNWRITTEN);

/** The accelerator is wiped and free, nothing more calls back, and the chip may sleep. */
function expectClean(fixture: EccFixture) {
  expect(ramIsZero()).toBe(true);
  fixture.device.runFor({ seconds: 1 });
  expect([fixture.statuses, standbyIsBarred()]).toEqual([[], false]);
  expect(fixture.sign(signing(P256, MINE, pattern(32)))).toBe(0);
}

describe.each(DRIVERS)('$name', (driver) => {
  // On the CC27xx, TI's ECDH_cancelOperation always succeeds, and ECDSA has no cancel.
  const IDLE = ON_CC27XX && driver.name === 'ECDH' ? 0 : -1;
  const CANCEL_WARNINGS = ON_CC27XX && driver.name !== 'ECDH' ? Array(2).fill(expect.stringContaining('not link')) : [];

  test('has nothing to cancel when it is idle', () => {
    expect(driver.prepare(new EccFixture()).cancel()).toBe(IDLE);
  });

  // At 5 ms, a first signature is still waiting for its nonce.
  describe.each([5, ON_CC27XX ? 12 : 40])('after %i ms', (ms) => {
    test.each(BEHAVIORS)('a $style call is cancelled, with nothing written or left behind', ({ returnBehavior }) => {
      const fixture = new EccFixture(returnBehavior);
      const { call, cancel, output } = driver.prepare(fixture);
      const results: number[] = [];
      after(ms, () => results.push(cancel(), cancel()));
      const returned = call();
      fixture.device.runUntil(() => results.length > 0);
      expect([results, returned, fixture.statuses.splice(0)]).toEqual(
        returnBehavior === CALLBACK ? [[0, IDLE], 0, [CANCELED]] : [[0, IDLE], CANCELED, []],
      );
      expectClean(fixture);
      expect([isUnwritten(output), fixture.said]).toEqual([true, CANCEL_WARNINGS]);
    });

    test.each([BLOCKING, POLLING] as const)(
      "another handler's exception ends a wait of behaviour %i cleanly",
      (behavior) => {
        const fixture = new EccFixture(behavior);
        const { call, output } = driver.prepare(fixture);
        after(ms, () => {
          throw new Error('elsewhere');
        });
        expect(call).toThrow('elsewhere');
        expectClean(fixture);
        expect(isUnwritten(output)).toBe(true);
      },
    );
  });

  test('bars standby and writes nothing until the end, and then wipes the RAM', () => {
    const fixture = new EccFixture(CALLBACK);
    const { call, output } = driver.prepare(fixture);
    call();
    fixture.device.runFor({ ms: ON_CC27XX ? 10 : 50 });
    expect([standbyIsBarred(), ramIsZero(), isUnwritten(output)]).toEqual([true, ON_CC27XX, true]);
    fixture.device.runUntil(() => fixture.statuses.length > 0);
    expect([fixture.statuses.splice(0), isUnwritten(output)]).toEqual([[0], false]);
    expectClean(fixture);
  });

  test('cancels what is running when it is closed, and says so', () => {
    const fixture = new EccFixture(CALLBACK);
    const { call, close } = driver.prepare(fixture);
    call();
    close();
    fixture.device.runFor({ seconds: 1 });
    expect([fixture.statuses, codesOf(fixture.device), ramIsZero()]).toEqual([[CANCELED], ['CLOSED_WHILE_BUSY'], true]);
    expect(errorOf(call).code).toBe('INVALID_HANDLE');
  });

  test('polls in a Hwi with interrupts disabled', () => {
    const fixture = new EccFixture(POLLING);
    const statuses: number[] = [];
    inHwi(() => {
      const key = sdk.HwiP_disable();
      statuses.push(driver.prepare(fixture).call());
      sdk.HwiP_restore(key);
    });
    expect([statuses, fixture.said]).toEqual([[0], []]);
  });

  test('does not block in a Hwi', () => {
    expect(errorOf(() => inHwi(driver.prepare(new EccFixture()).call)).code).toBe('BLOCKING_IN_INTERRUPT');
  });
});

test('the RAM is wiped after a rejection too', () => {
  const fixture = new EccFixture();
  expect([fixture.generate(generation(P256, P256.order.toReversed())), ramIsZero()]).toEqual([-4, true]);
  expect([fixture.agree(agreement(P256, MINE, PUBLIC.with(9, 0))), ramIsZero()]).toEqual([-6, true]);
  expect([fixture.verify(verifying(P256, PUBLIC, MINE, { r: MINE, s: MINE })), ramIsZero()]).toEqual([-1, true]);
});

describe('while a signature holds the lock', () => {
  let fixture: EccFixture;
  let began: number;
  beforeEach(() => {
    fixture = new EccFixture(CALLBACK);
    began = fixture.device.micros;
    sdk.ECDSA_sign(fixture.ecdsa, signing(P256, MINE, pattern(32)));
  });
  const generate = (params: Partial<sdk.ECDH_Params>) =>
    sdk.ECDH_generatePublicKey(sdk.ECDH_open(1, sdk.ECDH_Params(params))!, generation(P256, MINE));

  test('callback and polling calls are rejected at once, on its own handle too', () => {
    const statuses = [fixture.generate(generation(P256, MINE)), fixture.sign(signing(P256, MINE, MINE))];
    expect([...statuses, generate({ returnBehavior: POLLING })]).toEqual([-2, -2, -2]);
    expect(fixture.device.micros - began).toBeLessThan(100);
  });

  test('a blocking call gives up after its timeout', () => {
    expect(generate({ timeout: 3000 / sdk.ClockP_getSystemTickPeriod() })).toBe(sdk.ECDH_STATUS_RESOURCE_UNAVAILABLE);
    expect((fixture.device.micros - began) / 1000).toBeCloseTo(3, 0);
  });

  test('or waits its turn', () => {
    expect([generate({}), fixture.statuses]).toEqual([0, [0]]);
  });

  test('AES is not held up', () => {
    sdk.AESECB_init();
    expect([ECB.encrypt(ECB.open({ timeout: 0 }), operationOn(pattern(16))), fixture.statuses]).toEqual([0, []]);
  });

  test("the application's own random bytes are still served, unless they come from the HSM too", () => {
    sdk.TRNG_init();
    const trng = sdk.TRNG_open(0, sdk.TRNG_Params({ returnBehavior: POLLING }))!;
    expect(sdk.TRNG_getRandomBytes(trng, new Uint8Array(16), 16)).toBe(ON_CC27XX ? -2 : 0);
    fixture.device.runFor({ seconds: 1 });
    expect(fixture.statuses).toEqual([0]);
  });
});

test("a callback gets the handle, the caller's struct and the type, in the interrupt, and may start the next call", () => {
  const { device } = new EccFixture();
  const [generate, agree] = [generation(P256, MINE), agreement(P256, MINE, PUBLIC)];
  const seen: unknown[] = [];
  const callbackFxn: sdk.ECDH_CallbackFxn = (given, status, operation, type) => {
    const first = type === sdk.ECDH_OPERATION_TYPE_GENERATE_PUBLIC_KEY;
    const same = first ? operation.generatePublicKey === generate : operation.computeSharedSecret === agree;
    seen.push([given === handle, status, same, type, sdk.HwiP_inISR()]);
    if (first) sdk.ECDH_computeSharedSecret(given, agree);
  };
  const handle = sdk.ECDH_open(1, sdk.ECDH_Params({ returnBehavior: CALLBACK, callbackFxn }))!;
  sdk.ECDH_generatePublicKey(handle, generate);
  device.runFor({ seconds: 1 });
  expect(seen).toEqual([1, 2].map((type) => [true, 0, true, type, true]));
});

test('a constructed ECDSA instance signs, verifies, and keeps the clock on only while it is open', () => {
  const device = sdk.createDevice();
  const hwAttrs = sdk.ECDSACC26X2_HWAttrs({ trngIntPriority: INT_PRI_LEVEL3 });
  const config = sdk.ECDSA_Config({ object: sdk.ECDSACC26X2_Object(), hwAttrs });
  const signature = signing(P256, MINE, pattern(32));
  const check = verifying(P256, PUBLIC, pattern(32), signature);
  const seen: unknown[] = [];
  const callbackFxn: sdk.ECDSA_CallbackFxn = (handle, status, operation, type) => {
    seen.push([status, type, operation.sign === signature, operation.verify === check]);
    if (type === sdk.ECDSA_OPERATION_TYPE_SIGN) sdk.ECDSA_verify(handle, check);
  };
  const params = sdk.ECDSA_Params({ returnBehavior: CALLBACK, callbackFxn });
  expect(sdk.ECDSA_construct(config, params)).toBeNull();
  sdk.ECDSA_init();
  expect([sdk.ECDSA_construct(config, params) === config, sdk.ECDSA_construct(config, params)]).toEqual([true, null]);
  sdk.ECDSA_sign(config, signature);
  device.runFor({ seconds: 2 });
  expect(seen).toEqual([
    [0, 1, true, false],
    [0, 2, false, true],
  ]);
  expect(sdk.Power_getDependencyCount(PUBLIC_KEY_RESOURCE)).toBe(1);
  sdk.ECDSA_close(config);
  expect(sdk.Power_getDependencyCount(PUBLIC_KEY_RESOURCE)).toBe(0);
});

test('the init functions restore the defaults', () => {
  const structs = [
    sdk.ECDH_Params({ timeout: 1 }),
    sdk.ECDSA_Params({ timeout: 1 }),
    generation(P256, MINE, 1),
    agreement(P256, MINE, MINE, 1),
    signing(P256, MINE, MINE),
    verifying(P256, MINE, MINE, { r: MINE, s: MINE }),
  ] as const;
  sdk.ECDH_Params_init(structs[0]);
  sdk.ECDSA_Params_init(structs[1]);
  sdk.ECDH_OperationGeneratePublicKey_init(structs[2]);
  sdk.ECDH_OperationComputeSharedSecret_init(structs[3]);
  sdk.ECDSA_OperationSign_init(structs[4]);
  sdk.ECDSA_OperationVerify_init(structs[5]);
  const params = [BLOCKING, sdk.SemaphoreP_WAIT_FOREVER];
  expect(structs.map((struct) => Object.values(struct).filter(Boolean))).toEqual([params, params, [], [], [], []]);
});
