import fc from 'fast-check';
import * as sdk from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { machine } from '../../../hal/core/current';
import { codesOf, errorOf } from '../../support/fixture';
import { ON_CC27XX } from '../../support/chip';
import { BEHAVIORS, BLOCKING, CALLBACK, pattern, POLLING } from '../../support/crypto';
import { holdings, NOTHING, Session, WORKLOADS, type Workload } from './workloads';

const ERRORS: sdk.Fault[] = [{ kind: 'dmaBusError' }, { kind: 'trngAlarm' }];
if (!ON_CC27XX) ERRORS.push({ kind: 'keyStoreError' });

const CASES = WORKLOADS.flatMap((workload) =>
  BEHAVIORS.filter(({ returnBehavior }) => workload.behaves || returnBehavior === POLLING).map((behavior) => ({
    ...behavior,
    workload,
  })),
);
/** Curves are slow and share their return behaviours' code, so each of their calls takes the next behaviour in turn. */
const SWEPT = CASES.filter(
  ({ workload, returnBehavior }) =>
    !/^E/.test(workload.name) || BEHAVIORS[WORKLOADS.indexOf(workload) % 3]!.returnBehavior === returnBehavior,
);
const named = (name: string) => WORKLOADS.find((workload) => workload.name === name)!;
/** The CC2652R's driver starts the oscillators again, and so a caller learns nothing of an alarm. */
const isHidden = ({ kind }: sdk.Fault) => kind === 'interruptLatency' || (kind === 'trngAlarm' && !ON_CC27XX);

function start(workload: Workload, returnBehavior: sdk.AES_ReturnBehavior) {
  const device = sdk.createDevice({ seed: 1 });
  return { device, session: new Session(device, workload, returnBehavior) };
}

describe.each(SWEPT)('$workload.name, $style', ({ workload, returnBehavior }) => {
  test('gives an error status wherever a fault strikes, and then the right answer', () => {
    const { device, session } = start(workload, returnBehavior);
    for (const fault of ERRORS) {
      for (let skip = 0; skip < 12; skip++) {
        const injected = device.inject({ ...fault, skip } as sdk.Fault);
        const status = session.run();
        injected.clear();
        expect(injected.strikes === 0 || isHidden(fault) ? [0] : workload.errors).toContain(status);
        if (injected.strikes === 0) break;
      }
    }
    expect(session.run()).toBe(0);
    session.handle.close();
    expect(holdings(device)).toEqual(NOTHING);
    expect(['FAULT_INJECTED', 'CALL_FAILED', 'SDK_DIFFERENCE']).toEqual(expect.arrayContaining(codesOf(device)));
  });

  test.each(workload.engines)('deadlocks or times out on a stuck %s as TI does, and recovers', (engine) => {
    const { device, session } = start(workload, returnBehavior);
    device.inject({ kind: 'stuckEngine', engine });
    if (engine === 'HSM' && returnBehavior === POLLING) {
      expect(workload.errors).toContain(session.run());
      // TI's 50 million polls, at an estimated 40 cycles each.
      expect(device.cycles / 2e9).toBeCloseTo(1, 1);
      expect(device.diagnostics.map(({ message }) => message).join()).toMatch(/did not answer/);
    } else {
      const error = errorOf(() => session.run());
      expect(error).toMatchObject({ code: 'DEADLOCK', message: expect.stringMatching(`${engine} .* stuckEngine`) });
      session.handle.cancel();
    }
    expect(session.run()).toBe(0);
    session.handle.close();
    expect(holdings(device)).toEqual(NOTHING);
  });

  test('is unwound by a power cut at any point, and touches nothing on the way', () => {
    const life = (device: sdk.Device, onCallback: () => void) => {
      const handle = workload.open({ returnBehavior, callbackFxn: onCallback });
      handle.attempt()[0]();
      device.runFor({ cycles: 100 });
      handle.close();
    };
    const rehearsal = sdk.createDevice({ seed: 1 });
    const accesses: number[] = [];
    rehearsal.onRegisterWrite(() => accesses.push(rehearsal.cycles));
    life(rehearsal, () => undefined);
    const end = rehearsal.cycles;

    const cycles = fc.oneof(
      fc.integer({ min: 1, max: end }),
      fc.constantFrom(...accesses).map((cycle) => cycle + 1),
    );
    const device = sdk.createDevice({ seed: 1 });
    for (const at of [end, ...fc.sample(cycles, 2)]) {
      const victim = sdk.createDevice({ seed: 1 });
      const cut = victim.inject({ kind: 'powerCut', at });
      const late = jest.fn();
      const note = () => {
        if (cut.strikes > 0) late();
      };
      victim.onRegisterWrite(note);
      victim.onRegisterRead(note);
      expect(errorOf(() => life(victim, note)).code).toBe('POWER_CUT');
      const { statics, interrupts, context } = machine();
      const left = [victim.cycles, late.mock.calls.length, statics.length, interrupts.masked, context.criticalDepth];
      expect(left).toEqual([at, 0, 0, false, 0]);
    }
    device.use(() => new Session(device, workload, returnBehavior));
    device.inject({ kind: 'powerCut', after: { cycles: 1 } });
    errorOf(() => device.runFor({ ms: 1 }));
    expect(device.use(() => new Session(device, workload, returnBehavior).run())).toBe(0);
  });
});

test.each(WORKLOADS.filter(({ behaves, name }) => behaves && !name.startsWith('EDDSA')))(
  'closing the handle of $name frees a stuck engine',
  (workload) => {
    const { device, session } = start(workload, CALLBACK);
    device.inject({ kind: 'stuckEngine', engine: workload.engines[0]! });
    errorOf(() => session.run());
    session.handle.close();
    expect(holdings(device)).toEqual(NOTHING);
    expect(new Session(device, workload, BLOCKING).run()).toBe(0);
  },
);

test('clearing the fault lets a stuck operation finish', () => {
  const workload = named('ECDH_generatePublicKey');
  const { device, session } = start(workload, CALLBACK);
  const stuck = device.inject({ kind: 'stuckEngine', engine: workload.engines[0]! });
  const [call, isRight] = session.handle.attempt();
  call();
  device.runFor({ seconds: 10 });
  expect(session.statuses).toEqual([]);
  stuck.clear();
  device.runFor({ seconds: 1 });
  expect([session.statuses, isRight()]).toEqual([[0], true]);
});

test.each(BEHAVIORS)('endless alarms end a $style request, and the next one works', ({ returnBehavior }) => {
  const { device, session } = start(named('TRNG_getRandomBytes'), returnBehavior);
  const alarms = device.inject({ kind: 'trngAlarm', times: Infinity });
  if (ON_CC27XX) expect(session.run()).toBe(sdk.TRNG_STATUS_ERROR);
  else
    expect(errorOf(() => session.run())).toMatchObject({
      code: 'DEADLOCK',
      message: expect.stringMatching(/trngAlarm/),
    });
  alarms.clear();
  session.handle.cancel();
  expect(session.run()).toBe(0);
});

test('PSA tells a failed noise source from other faults', () => {
  const { device, session } = start(named('psa_generate_random'), POLLING);
  device.inject({ kind: 'dmaBusError' });
  expect(session.run()).toBe(psa.PSA_ERROR_HARDWARE_FAILURE);
  device.inject({ kind: 'trngAlarm' });
  expect(session.run()).toBe(ON_CC27XX ? psa.PSA_ERROR_INSUFFICIENT_ENTROPY : psa.PSA_SUCCESS);
});

test("a fault of its cipher wipes a DRBG, as in TI's driver", () => {
  const device = sdk.createDevice();
  sdk.AESCTRDRBG_init();
  const open = () => sdk.AESCTRDRBG_open(0, sdk.AESCTRDRBG_Params({ seed: pattern(48), keyLength: 32 }))!;
  const [handle, bytes] = [open(), new Uint8Array(16)];
  const fault = device.inject({ kind: 'dmaBusError', skip: 1 });
  const status = sdk.AESCTRDRBG_getRandomBytes(handle, bytes, 16);
  expect([fault.strikes, status, bytes]).toEqual([1, sdk.AESCTRDRBG_STATUS_UNINSTANTIATED, new Uint8Array(16)]);
  sdk.AESCTRDRBG_close(handle);
  expect(sdk.AESCTRDRBG_getRandomBytes(open(), bytes, 16)).toBe(0);
});

test('under random faults, no answer is wrong and nothing leaks', () => {
  const chances = fc.record({
    skip: fc.nat(6),
    times: fc.integer({ min: 1, max: 4 }),
    probability: fc.constantFrom(0.3, 1),
  });
  const engines = [...new Set(WORKLOADS.flatMap((workload) => workload.engines))];
  const kinds = fc.constantFrom<sdk.Fault>(
    ...ERRORS,
    ...engines.map((engine) => ({ kind: 'stuckEngine', engine }) as const),
    { kind: 'interruptLatency', delay: { min: { cycles: 1 }, max: { ms: 3 } } },
  );
  const faults = fc.array(fc.tuple(kinds, chances), { maxLength: 3 });
  const steps = fc.array(fc.record({ faults, work: fc.constantFrom(...CASES) }), { minLength: 3, maxLength: 6 });
  fc.assert(
    fc.property(fc.nat(), steps, (seed, plan) => {
      const device = sdk.createDevice({ seed });
      for (const { faults: chosen, work } of plan) {
        const session = new Session(device, work.workload, work.returnBehavior);
        const injected = chosen.map(([kind, when]) => device.inject({ ...kind, ...when }));
        try {
          expect([0, ...work.workload.errors]).toContain(session.run());
        } catch (error) {
          expect(error).toMatchObject({ code: 'DEADLOCK', message: expect.stringMatching(/stuckEngine/) });
          session.handle.cancel();
        }
        for (const fault of injected) fault.clear();
        expect(session.run()).toBe(0);
        session.handle.close();
      }
      expect(holdings(device)).toEqual(NOTHING);
    }),
    { numRuns: 12 },
  );
});
