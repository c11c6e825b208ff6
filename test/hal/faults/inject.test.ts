import * as sdk from 'simplelink-ts';
import { codesOf, errorOf } from '../../support/fixture';
import { CHIP } from '../../support/chip';
import { programFlash } from '../../support/flash';

/** Which of this many flash commands fail. */
function failures(count: number) {
  const word = new Uint8Array(4);
  return Array.from({ length: count }, (_, at) => at).filter((at) => programFlash(word, 0x10000 + 16 * at, 4) !== 0);
}

describe('when a fault strikes', () => {
  test.each([
    [{}, [0], false],
    [{ skip: 2 }, [2], false],
    [{ skip: 1, times: 3 }, [1, 2, 3], false],
    [{ skip: 3, times: Infinity }, [3, 4], true],
    [{ probability: 0 }, [], true],
    [{ probability: 1 }, [0, 1, 2, 3, 4], true],
    [{ probability: 1, times: 2 }, [0, 1], false],
  ])('%j takes the chances %j', (when, taken, armed) => {
    const fault = sdk.createDevice().inject({ kind: 'flashError', ...when });
    expect([failures(5), fault.strikes, fault.armed]).toEqual([taken, taken.length, armed]);
  });

  test('two faults count the same chances, and one chance serves one', () => {
    const device = sdk.createDevice();
    for (const skip of [0, 0, 3]) device.inject({ kind: 'flashError', skip });
    expect(failures(5)).toEqual([0, 1, 3]);
  });

  test('a probability is repeatable from the seed, and about right', () => {
    const [first, again, other] = [1, 1, 2].map((seed) => {
      sdk.createDevice({ seed }).inject({ kind: 'flashError', probability: 0.25 });
      return failures(1000);
    });
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
    // Four standard deviations.
    expect(Math.abs(first!.length - 250)).toBeLessThan(55);
  });

  test('faults leave the random numbers as they were', () => {
    const [plain, faulty] = [false, true].map((injects) => {
      const device = sdk.createDevice({ seed: 7 });
      const fault = injects ? device.inject({ kind: 'trngAlarm', probability: 0.6 }) : null;
      sdk.TRNG_init();
      const handle = sdk.TRNG_open(0, null)!;
      const bytes = new Uint8Array(64);
      for (let at = 0; at < 64;) if (sdk.TRNG_getRandomBytes(handle, bytes.subarray(at), 8) === 0) at += 8;
      expect(fault?.strikes).not.toBe(0);
      return bytes;
    });
    expect(faulty).toEqual(plain);
  });

  test('a fault survives a reset, but not its clear', () => {
    const device = sdk.createDevice();
    const fault = device.inject({ kind: 'flashError', times: Infinity });
    device.reset();
    expect(failures(1)).toEqual([0]);
    fault.clear();
    fault.clear();
    expect([failures(1), fault.strikes, fault.armed]).toEqual([[], 1, false]);
  });

  test('a strike explains itself in the diagnostics and in a trace', () => {
    const device = sdk.createDevice({ throwOnDiagnostic: ['ENGINE_BUSY'] });
    const trace = device.trace();
    device.inject({ kind: 'flashError' });
    failures(1);
    expect(codesOf(device)).toEqual(['FAULT_INJECTED', 'CALL_FAILED']);
    expect(trace.events.find(({ name }) => name === 'FAULT_INJECTED')).toMatchObject({
      message: expect.stringMatching(/^FLASH: .*flashError/),
    });
  });
});

const CC2652R_ONLY: [unknown, RegExp][] = [
  [{ kind: 'keyStoreError', operation: 'erase' }, /write, read/],
  [{ kind: 'stuckEngine' }, /engine must be one of CRYPTO, PKA, TRNG, FLASH/],
  [{ kind: 'stuckEngine', engine: 'HSM' }, /CC2652R's engine .* not "HSM"/],
];

test.each<[unknown, RegExp]>([
  [undefined, /fault must be a struct/],
  [{}, /kind must be one of dmaBusError, .* not undefined/],
  [{ kind: 'toString' }, /not "toString"/],
  [{ kind: 'dmaBusError', count: 2 }, /no member "count"/],
  [{ kind: 'dmaBusError', skip: -1 }, /skip/],
  [{ kind: 'dmaBusError', skip: null }, /skip/],
  [{ kind: 'dmaBusError', times: 0 }, /times/],
  [{ kind: 'dmaBusError', times: 1.5 }, /times/],
  [{ kind: 'dmaBusError', probability: NaN }, /probability/],
  [{ kind: 'dmaBusError', probability: '1' }, /probability/],
  [{ kind: 'dmaBusError', probability: 50 }, /from 0 to 1/],
  ...(CHIP === 'CC2652R' ? CC2652R_ONLY : []),
  [{ kind: 'powerCut' }, /exactly one/],
  [{ kind: 'powerCut', at: 500, after: { ms: 1 } }, /exactly one/],
  [{ kind: 'powerCut', at: 9 }, /has passed/],
  [{ kind: 'powerCut', at: { ms: 1 } }, /at must be/],
  [{ kind: 'powerCut', after: 5 }, /after must be/],
  [{ kind: 'powerCut', after: { seconds: 1e12 } }, /2\^53/],
  [{ kind: 'powerCut', at: 500, times: 2 }, /no member "times"/],
  [{ kind: 'interruptLatency' }, /delay must be/],
  [{ kind: 'interruptLatency', delay: { us: -1 } }, /delay.us/],
  [{ kind: 'interruptLatency', delay: { min: { us: 1 } } }, /delay.max/],
  [{ kind: 'interruptLatency', delay: { min: { us: 2 }, max: { us: 1 } } }, /Swap/],
  [{ kind: 'interruptLatency', delay: { us: 1 }, interrupt: 500 }, /interrupt number/],
  [{ kind: 'interruptLatency', delay: { us: 1 }, interrupt: 0 }, /no interrupt 0/],
])('%j is rejected', (fault, message) => {
  const device = sdk.createDevice();
  device.runFor({ cycles: 10 });
  expect(errorOf(() => device.inject(fault as never))).toMatchObject({
    code: 'INVALID_ARGUMENT',
    message: expect.stringMatching(message),
  });
});

test('a fault that the chip cannot have is rejected, with those that it can', () => {
  const device = sdk.createDevice({ chip: 'CC2745R10' });
  expect(errorOf(() => device.inject({ kind: 'keyStoreError' })).message).toMatch(
    /CC2745R10 has no .* dmaBusError, trng/,
  );
  device.close();
  expect(errorOf(() => device.inject({ kind: 'flashError' })).code).toBe('DEVICE_CLOSED');
});
