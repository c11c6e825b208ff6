import * as sdk from 'simplelink-ts';
import * as lib from 'simplelink-ts/driverlib';
import { aeadOperation, CCM, GCM, macOperation, segmentedCalls } from '../../support/aead';
import { AES_UNITS, aesKey } from '../../support/aes-keys';
import { errorOf, powerUp, toHex } from '../../support/fixture';
import { ON_CC27XX } from '../../support/chip';
import { BLOCKING, CALLBACK, CTR, KEY, pattern, POLLING, reference } from '../../support/crypto';
import { attachInterrupter, SPARE_INTERRUPT } from '../fixture';
import { call, CALLS, driverOf, openFor, type Call } from './calls';

let device: sdk.Device;
let statuses: number[];

function start(fn: string, behavior: number, options: sdk.DeviceOptions = { checks: ['buffers'] }) {
  device = sdk.createDevice({ seed: 1, ...options });
  statuses = [];
  return openFor(fn, behavior, (status) => statuses.push(status));
}

const finish = (count = 1) => expect(device.runUntil(() => statuses.length === count, { seconds: 10 })).toBe(true);
const said = () => device.diagnostics.filter(({ code }) => code === 'BUFFER_CHANGED').map(({ message }) => message);
const flip = (bytes: Uint8Array) => void (bytes[3]! ^= 0xff);
const isOutput = (fn: string, name: string) =>
  /output|mac$|igest$|sharedSecret|\.[rsRS]$|randomBytes|buffer/.test(name) ||
  /generatePublicKey.*myPublicKey/.test(fn + name);
const callsBack = ({ fn }: Call) => driverOf(fn) !== 'AESCTRDRBG';

/** Makes a call to its end, and gives the cycles that it took and what it left in its buffers. */
function outcome(
  { fn, make }: Call,
  behavior: number,
  options?: sdk.DeviceOptions,
  meddle?: (made: ReturnType<Call['make']>) => void,
) {
  const [handle, made] = [start(fn, behavior, options), make()];
  const before = device.cycles;
  expect(call(fn, handle, ...made.args)).toBe(0);
  meddle?.(made);
  if (behavior === CALLBACK) finish();
  // As text, since Jest is slow to compare long arrays.
  return { cycles: device.cycles - before, buffers: Object.values(made.busy).map(toHex) };
}

describe.each(CALLS)('$title', (each) => {
  const { fn, make } = each;
  const { busy, free = {} } = make();
  const known: Record<number, ReturnType<typeof outcome>> = {};
  const unchecked = (behavior: number) => (known[behavior] ??= outcome(each, behavior, {}));

  test('reports nothing, and takes the same time to give the same result, if left alone', () => {
    for (const behavior of [BLOCKING, POLLING, ...(callsBack(each) ? [CALLBACK] : [])]) {
      const expected = unchecked(behavior);
      expect(outcome(each, behavior, { checks: ['buffers', 'nonces'] })).toEqual(expected);
      expect(said()).toEqual([]);
    }
  });

  test("reports nothing when other blocks' alarms go off in the middle of the driver's steps", () => {
    const handle = start(fn, POLLING);
    const block = device.attach({ name: 'TICKER', base: 0x40099000, registers: {} });
    let ticks = 2000;
    const alarm = block.alarm(() => {
      if (ticks-- > 0) alarm.after(3);
    });
    alarm.after(3);
    expect([call(fn, handle, ...make().args), said()]).toEqual([0, []]);
  });

  test.each([BLOCKING, POLLING])('reports what an interrupt changes during a call that waits (%i)', (behavior) => {
    const { cycles } = unchecked(behavior);
    const [handle, made] = [start(fn, behavior), make()];
    const all = { ...made.busy, ...made.free };
    sdk.HwiP_create(SPARE_INTERRUPT, () => Object.values(all).forEach(flip), null);
    attachInterrupter(device)(Math.floor(cycles / 2));
    call(fn, handle, ...made.args);
    expect(said()).toEqual([expect.stringMatching(new RegExp(`^${fn}: .*Keep interrupt handlers away`))]);
    for (const name of Object.keys(all)) expect(said()[0]).toContain(`${name} (at byte 3)`);
  });

  if (!callsBack(each)) return;

  test.each(Object.keys(busy))('names %s if it changes before the callback', (name) => {
    outcome(each, CALLBACK, undefined, (made) => flip(made.busy[name]!));
    expect(said()).toEqual([expect.stringContaining(`${fn}: ${name} (at byte 3) was changed`)]);
  });

  test('lets what has been copied be wiped once the call returns, with the same result', () => {
    const untouched = unchecked(CALLBACK);
    const wipe = (made: ReturnType<Call['make']>) => Object.keys(free).forEach((name) => made.free![name]!.fill(0));
    expect(outcome(each, CALLBACK, undefined, wipe)).toEqual(untouched);
    expect(said()).toEqual([]);
  });

  test('without the check, reports just the inputs that are still in use', () => {
    const inputs = Object.keys(busy).filter((name) => !isOutput(fn, name));
    outcome(each, CALLBACK, {}, (made) => Object.values({ ...made.busy, ...made.free }).forEach(flip));
    const named = said().flatMap((message) => message.match(/[\w.]+(?= \(at byte 3)/g) ?? []);
    expect(named.sort()).toEqual(inputs.sort());
  });

  test('reports nothing for an operation that is cancelled', () => {
    const [handle, made] = [start(fn, CALLBACK), make()];
    call(fn, handle, ...made.args);
    call(`${driverOf(fn)}_cancelOperation`, handle);
    Object.values(made.busy).forEach(flip);
    device.runFor({ seconds: 1 });
    expect(said()).toEqual([]);
  });
});

describe.each(AES_UNITS)('on %s', (unit) => {
  const message = (input = pattern(256)) => ({
    ...aeadOperation({ key: pattern(16), input, hsm: unit === 'HSM' }),
    initialCounter: pattern(16),
  });

  test.each(['AESCTR', 'AESCCM', 'AESGCM'])(
    '%s in place, in a packet that its callback refills, is no change',
    (driver) => {
      const fn = `${driver}_oneStepEncrypt`;
      const packet = pattern(20 + 256 + 16);
      const [aad, input, mac] = [packet.subarray(0, 20), packet.subarray(20, 276), packet.subarray(276)];
      const operation = { ...message(input), output: input, aad, mac };
      start(fn, CALLBACK);
      const handle: object = call(`${driver}_open`, 1, {
        ...call<object>(`${driver}_Params`),
        returnBehavior: CALLBACK,
        callbackFxn: () => {
          packet.fill(statuses.push(0));
          if (statuses.length < 3) call(fn, handle, operation);
        },
      });
      call(fn, handle, operation);
      finish(3);
      expect(said()).toEqual([]);
    },
  );

  test('a change to an operation in place is seen, even part of the way through', () => {
    const operation = message(pattern(2048));
    const handle = start('AESCTR', CALLBACK);
    call('AESCTR_oneStepEncrypt', handle, { ...operation, output: operation.input });
    device.runFor({ us: 30 });
    flip(operation.input);
    finish();
    expect(said()).toEqual([expect.stringContaining('operation.input (at byte 3) and operation.output (at byte 3)')]);
  });

  test('bytes beyond the length are not watched', () => {
    const operation = { ...message(), inputLength: 64 };
    call('AESCTR_oneStepEncrypt', start('AESCTR', CALLBACK), operation);
    operation.input.fill(9, 64);
    operation.output.fill(9, 64);
    finish();
    expect(said()).toEqual([]);
  });

  test('a blocking call may queue behind the operation that writes its input', () => {
    const first = message();
    const second = message(first.output);
    call('AESCTR_oneStepEncrypt', start('AESCTR', CALLBACK), first);
    expect(call('AESECB_oneStepEncrypt', openFor('AESECB', BLOCKING), second)).toBe(0);
    expect(said()).toEqual([]);
  });

  test('the MAC that a decryption checks is watched, unless it goes into a token', () => {
    const sent = message();
    call('AESCCM_oneStepEncrypt', start('AESCCM', BLOCKING), sent);
    call('AESCCM_oneStepDecrypt', start('AESCCM', CALLBACK), { ...message(sent.output), mac: sent.mac });
    flip(sent.mac);
    finish();
    const spoilt = [[sdk.AESCCM_STATUS_MAC_INVALID], [expect.stringContaining('operation.mac')]];
    expect([statuses, said()]).toEqual(unit === 'HSM' ? [[0], []] : spoilt);
  });

  test.each([
    ['AESCTR_setupEncrypt', 'AESCTR_addData'],
    ['AESCMAC_setupSign', 'AESCMAC_addData'],
  ])('a key that changes after %s is reported once', (setup, add) => {
    const [handle, key] = [start(setup, POLLING), pattern(16)];
    const add16 = () => expect(call(add, handle, { ...macOperation(pattern(16)), output: pattern(16) })).toBe(0);
    call(setup, handle, aesKey(key, unit === 'HSM'), null);
    add16();
    flip(key);
    add16();
    add16();
    expect(said()).toEqual([expect.stringContaining(`${add}: the key was changed after ${setup}`)]);
  });

  if (!ON_CC27XX) return;

  test.each([CCM, GCM])("a segmented $name nonce is watched for as long as TI's driver points at it", (mode) => {
    const changedAfter = (parts: number) => {
      const operation = message();
      const calls = segmentedCalls(mode, start(`AES${mode.name}`, POLLING) as sdk.AESCommon_Config);
      const steps = [() => calls.addAad(operation.aad), () => calls.finalize('Encrypt', operation, 0)];
      calls.setup('Encrypt', operation);
      calls.setNonce(operation.nonce);
      steps.forEach((step, index) => {
        if (index === parts) flip(operation.nonce);
        expect(step()).toBe(0);
      });
      return said().length;
    };
    expect([changedAfter(0), changedAfter(1)]).toEqual([1, Number(mode === CCM && unit === 'LAES')]);
  });
});

test('bytes that SHA2_addData only buffers may change before its callback', () => {
  const [handle, data] = [start('SHA2', CALLBACK), pattern(10)];
  const key = sdk.HwiP_disable();
  call('SHA2_addData', handle, data, 10);
  flip(data);
  sdk.HwiP_restore(key);
  finish();
  expect(said()).toEqual([]);
});

test('a finding that throws leaves the operation finished and the handle usable', () => {
  const operation = { ...aeadOperation({ input: pattern(64) }), initialCounter: pattern(16) };
  const handle = start('AESCTR', CALLBACK, { checks: ['buffers'], throwOnDiagnostic: true });
  call('AESCTR_oneStepEncrypt', handle, operation);
  flip(operation.input);
  expect(errorOf(() => device.runFor({ ms: 1 })).message).toMatch(/^BUFFER_CHANGED/);
  call('AESCTR_oneStepEncrypt', handle, operation);
  finish(2);
  expect(statuses).toEqual([0, 0]);
  expect(operation.output).toEqual(reference(CTR, operation.input, 'encrypt', KEY, pattern(16)));
});

test('a long operation of many steps is still checked at its end', () => {
  const operation = { ...aeadOperation({ input: new Uint8Array(128 * 1024) }), initialCounter: pattern(16) };
  call('AESCTR_oneStepEncrypt', start('AESCTR', CALLBACK), operation);
  device.runFor({ ms: 2 });
  flip(operation.input);
  finish();
  expect(said()).toEqual([expect.stringContaining(': operation.input (at byte 3) was')]);
});

(ON_CC27XX ? describe.skip : describe)('DMA through driverlib', () => {
  const [input, output] = [pattern(256), new Uint8Array(256)];
  const waitFor = (flag: number) => device.runUntil(() => (lib.AESIntStatusRaw() & flag) !== 0, { ms: 1 });

  beforeEach(() => {
    device = sdk.createDevice({ checks: ['buffers'] });
    powerUp(lib.PRCM_PERIPH_CRYPTO);
    lib.AESWriteToKeyStore(pattern(16), 16, lib.AES_KEY_AREA_0);
    lib.AESSelectAlgorithm(lib.AES_ALGSEL_AES);
    lib.AESReadFromKeyStore(lib.AES_KEY_AREA_0);
    lib.AESSetCtrl(lib.CRYPTO_AESCTL_DIR);
    lib.AESSetDataLength(256);
  });

  test.each([
    ['DMACH0EXTADDR', input],
    ['DMACH1EXTADDR', output],
  ])('a change to the buffer of %s is reported', (register, buffer) => {
    lib.AESStartDMAOperation(input, 256, output, 256);
    flip(buffer);
    expect(waitFor(lib.AES_RESULT_RDY)).toBe(true);
    expect(said()).toEqual([
      expect.stringContaining(
        `CRYPTO: the 256-byte buffer that was given to DMA (in ${register}) was changed, at byte 3`,
      ),
    ]);
  });

  test('work in place is no change', () => {
    lib.AESStartDMAOperation(input, 256, input, 256);
    expect(waitFor(lib.AES_RESULT_RDY)).toBe(true);
    expect(said()).toEqual([]);
  });

  test('the input is free from DMA_IN_DONE on', () => {
    lib.AESStartDMAOperation(input, 256, output, 256);
    expect(waitFor(lib.AES_DMA_IN_DONE)).toBe(true);
    flip(input);
    device.runFor({ ms: 1 });
    expect(said()).toEqual([]);
  });
});

describe('without the check', () => {
  test('an input that an interrupt changes during a blocking call is reported', () => {
    const [handle, input] = [start('AESECB', BLOCKING, {}), pattern(2048)];
    sdk.HwiP_create(SPARE_INTERRUPT, () => flip(input), null);
    attachInterrupter(device)(1000);
    call('AESECB_oneStepEncrypt', handle, {
      key: aesKey(KEY, false),
      input,
      output: new Uint8Array(2048),
      inputLength: 2048,
    });
    expect(said()).toEqual([expect.stringContaining('operation.input (at byte 3)')]);
  });

  test("a curve operation's struct that is given another buffer is reported", () => {
    const each = CALLS.find(({ fn }) => fn === 'ECDSA_sign')!;
    outcome(each, CALLBACK, {}, ({ args }) => Object.assign(args[0] as object, { hash: pattern(32) }));
    expect(said()).toEqual([expect.stringContaining('operation.hash got a new value')]);
  });
});
