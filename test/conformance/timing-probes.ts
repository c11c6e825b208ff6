// Each probe runs one operation on a fresh device, and gives the CPU cycles that firmware sees it take.
import { ok, strictEqual } from 'node:assert';
import * as sdk from 'simplelink-ts';
import * as cc from 'simplelink-ts/cc27xx';
import * as dl from 'simplelink-ts/driverlib';
import { SimulatedDevice } from '../../hal/simulated-device';
import * as tokens from '../../hal/chips/cc27xx/hw/hsm-tokens';
import { powerUp } from '../support/fixture';
import { toBig, toBytes } from '../support/pka';

const bytes = (length: number, fill = 0) => new Uint8Array(length).fill(fill);

function stopwatch(chip: sdk.ChipName) {
  const device = sdk.createDevice({ chip, seed: 1 });
  // Unlike `device.cycles`, this does not make `runUntil` test between events.
  const { clock } = SimulatedDevice.machineOf('stopwatch', device, 'open');
  return {
    device,
    /** When the last `engine` ended. */
    ended: NaN,
    call(run: () => unknown) {
      const from = clock.now;
      run();
      return clock.now - from;
    },
    /** From the last write to `trigger` until the event after which `done` holds. */
    engine(trigger: number, start: () => unknown, done: () => boolean) {
      let [from, to] = [NaN, NaN];
      const unsubscribe = device.onRegisterWrite((address) => {
        if (address === trigger) from = clock.now;
      });
      start();
      device.runUntil(() => ((to = clock.now), done()));
      unsubscribe();
      ok(to >= from, 'the trigger was not written');
      this.ended = to;
      return to - from;
    },
  };
}

function engineOf(peripheral: number) {
  const watch = stopwatch('CC2652R');
  powerUp(peripheral);
  dl.IntMasterDisable();
  watch.device.runFor({ us: 1 });
  return watch;
}

const crypto = (offset: number) => dl.CRYPTO_BASE + offset;
const TRANSFER = crypto(dl.CRYPTO_O_DMACH0LEN);
const resultReady = () => (sdk.readReg(crypto(dl.CRYPTO_O_IRQSTAT)) & dl.AES_RESULT_RDY) !== 0;

const AES_CONTROL = {
  ECB: 0,
  CBC: dl.CRYPTO_AESCTL_CBC,
  CTR: dl.CRYPTO_AESCTL_CTR | dl.CRYPTO_AESCTL_CTR_WIDTH_128_BIT,
  GCM: dl.CRYPTO_AESCTL_GCM_M | dl.CRYPTO_AESCTL_CTR,
  'CBC-MAC': dl.CRYPTO_AESCTL_CBC_MAC,
  CCM: dl.CRYPTO_AESCTL_CCM | dl.CRYPTO_AESCTL_CTR | (1 << dl.CRYPTO_AESCTL_CCM_L_S),
};
export type AesMode = keyof typeof AES_CONTROL;

export function aes(mode: AesMode, keyBits: number, blocks: number) {
  const watch = engineOf(dl.PRCM_PERIPH_CRYPTO);
  const length = 16 * blocks;
  strictEqual(dl.AESWriteToKeyStore(bytes(keyBits / 8), keyBits / 8, dl.AES_KEY_AREA_6), dl.AES_SUCCESS);
  dl.AESSelectAlgorithm(dl.AES_ALGSEL_AES);
  strictEqual(dl.AESReadFromKeyStore(dl.AES_KEY_AREA_6), dl.AES_SUCCESS);
  dl.AESSetInitializationVector(bytes(16));
  dl.AESSetCtrl(AES_CONTROL[mode] | dl.CRYPTO_AESCTL_DIR);
  dl.AESSetDataLength(length);
  dl.AESSetAuthLength(0);
  const output = mode === 'CBC-MAC' ? null : bytes(length);
  const start = () => dl.AESStartDMAOperation(bytes(length), length, output, output?.length ?? 0);
  return watch.engine(TRANSFER, start, resultReady);
}

export function keyStore(direction: 'write' | 'read', keyBits: number) {
  const watch = engineOf(dl.PRCM_PERIPH_CRYPTO);
  const meter = watch.device.meter();
  const busy = () => meter.report().lines.find(({ name }) => name === 'CRYPTO busy')!.cycles;
  strictEqual(dl.AESWriteToKeyStore(bytes(keyBits / 8), keyBits / 8, dl.AES_KEY_AREA_6), dl.AES_SUCCESS);
  if (direction === 'write') return busy();
  const area = crypto(dl.CRYPTO_O_KEYREADAREA);
  const done = () => (sdk.readReg(area) & dl.CRYPTO_KEYREADAREA_BUSY) === 0;
  return watch.engine(area, () => sdk.writeReg(area, dl.AES_KEY_AREA_6), done);
}

const SHA2_MODES: Record<number, number> = {
  224: dl.SHA2_MODE_SELECT_SHA224,
  256: dl.SHA2_MODE_SELECT_SHA256,
  384: dl.SHA2_MODE_SELECT_SHA384,
  512: dl.SHA2_MODE_SELECT_SHA512,
};

export function sha2(bits: number, blocks: number) {
  const length = blocks * (bits > 256 ? 128 : 64);
  const algorithm = SHA2_MODES[bits]!;
  const start = () => dl.SHA2ComputeInitialHash(bytes(length), new Uint32Array(16), algorithm, length);
  return engineOf(dl.PRCM_PERIPH_CRYPTO).engine(TRANSFER, start, resultReady);
}

const PKA_FUNCTION = dl.PKA_BASE + dl.PKA_O_FUNCTION;
const pkaIdle = () => dl.PKAGetOpsStatus() === dl.PKA_STATUS_OPERATION_RDY;

/** An operation by its bits in FUNCTION, on numbers whose every bit counts. */
export function pka(operation: number, aBits: number, bBits = aBits) {
  const watch = engineOf(dl.PRCM_PERIPH_PKA);
  const [aWords, bWords] = [aBits / 32, bBits / 32];
  const [a, b, c, d] = [0, 128, 256, 380];
  for (let i = 0; i < aWords; i++) sdk.writeReg(dl.PKA_RAM_BASE + 4 * (a + i), 0xffffffff);
  for (let i = 0; i < bWords; i++) sdk.writeReg(dl.PKA_RAM_BASE + 4 * (b + i), i === 0 ? 0xfffffffd : 0xffffffff);
  [a, b, c, d, aWords, bWords].forEach((value, i) => sdk.writeReg(dl.PKA_BASE + dl.PKA_O_APTR + 4 * i, value));
  const cycles = watch.engine(PKA_FUNCTION, () => sdk.writeReg(PKA_FUNCTION, dl.PKA_FUNCTION_RUN | operation), pkaIdle);
  strictEqual(watch.device.diagnostics.length, 0);
  return cycles;
}

export function pkaCurve(operation: 'add' | 'multiply' | 'ladder', curve: sdk.ECCParams_CurveParams) {
  const { length, prime, a, b, generatorX: x, generatorY: y } = curve;
  // The longest scalar, and the generator's negative, which is a second point.
  const scalar = toBytes(operation === 'ladder' ? 1n << 254n : toBig(curve.order.subarray(0, length)) - 1n, length);
  const minusY = toBytes(toBig(prime.subarray(0, length)) - toBig(y.subarray(0, length)), length);
  const start = {
    add: () => dl.PKAEccAddStart(x, y, x, minusY, prime, a, length, sdk.ref(0)),
    multiply: () => dl.PKAEccMultiplyStart(scalar, x, y, prime, a, b, length, sdk.ref(0)),
    ladder: () => dl.PKAEccMontgomeryMultiplyStart(scalar, x, prime, a, length, sdk.ref(0)),
  };
  return engineOf(dl.PRCM_PERIPH_PKA).engine(PKA_FUNCTION, start[operation], pkaIdle);
}

export const pkaClearRam = () => engineOf(dl.PRCM_PERIPH_PKA).call(dl.PKAClearPkaRam);

export function eccRom(operation: 'multiply' | 'sign' | 'verify') {
  const watch = stopwatch('CC2652R');
  sdk.ECCROMCC26XX_init();
  const params = sdk.ECCROMCC26XX_Params({ malloc: (length) => bytes(length), free: () => undefined });
  const [key, hash, x, y, r, s] = [bytes(32, 1), bytes(32, 2), bytes(32), bytes(32), bytes(32), bytes(32)];
  const time = (run: () => number) => watch.call(() => strictEqual(run(), sdk.ECCROMCC26XX_STATUS_SUCCESS));
  return {
    multiply: time(() => sdk.ECCROMCC26XX_genKeys(key, x, y, params)),
    sign: time(() => sdk.ECCROMCC26XX_signHash(key, hash, 32, r, s, params)),
    verify: time(() => sdk.ECCROMCC26XX_verifyHash(x, y, r, s, hash, 32, params)),
  }[operation];
}

/** The first number, or the one after it. */
export function trng(samples: number, which: 'first' | 'next') {
  const watch = engineOf(dl.PRCM_PERIPH_TRNG);
  const ready = () => (dl.TRNGStatusGet() & dl.TRNG_NUMBER_READY) !== 0;
  dl.TRNGConfigure(0, samples, 0);
  const first = watch.engine(dl.TRNG_BASE + dl.TRNG_O_CTL, dl.TRNGEnable, ready);
  if (which === 'first') return first;
  // The next is gathered from the moment that the first is ready.
  const { ended } = watch;
  watch.engine(dl.TRNG_BASE + dl.TRNG_O_IRQFLAGCLR, () => dl.TRNGNumberGet(dl.TRNG_LOW_WORD), ready);
  return watch.ended - ended;
}

export function trngReset() {
  const reset = dl.TRNG_BASE + dl.TRNG_O_SWRESET;
  return engineOf(dl.PRCM_PERIPH_TRNG).engine(reset, dl.TRNGReset, () => sdk.readReg(reset) === 0);
}

export function flash(chip: sdk.ChipName, operation: 'program' | 'erase' | 'eraseBank') {
  const meter = stopwatch(chip).device.meter();
  const calls = {
    program: () => (chip === 'CC2652R' ? dl : cc).FlashProgram(bytes(4), 0x8000, 4),
    erase: () => (chip === 'CC2652R' ? dl.FlashSectorErase : cc.FlashEraseSector)(0x8000),
    eraseBank: () => cc.FlashEraseBank(0),
  };
  strictEqual(calls[operation](), 0);
  return meter.report().lines.find(({ name }) => name.startsWith('FLASH'))!.cycles;
}

export function laes() {
  const watch = stopwatch('CC2745R10');
  sdk.Power_setDependency(sdk.PowerLPF3_PERIPH_AES);
  cc.AESWriteKEY(bytes(16));
  const start = () => cc.AESSetTrigger(cc.AES_TRG_AESOP_TXT);
  return watch.engine(cc.AES_BASE + cc.AES_O_TRG, start, () => cc.AESGetStatus() !== cc.AES_STA_STATE_BUSY);
}

/** A token's time follows from its parameters and its buffers' lengths, so the buffers hold zeros. */
export function hsm(opcode: number, params: number[], lengths: number[]) {
  const watch = stopwatch('CC2745R10');
  const [mailbox, control] = [cc.HSMCRYPTO_BASE, cc.HSMCRYPTO_BASE + cc.HSMCRYPTO_O_MBCTL];
  const send = (words: number[]) => {
    words.forEach((word, i) => sdk.writeReg(mailbox + 4 * i, word));
    const answered = () => (sdk.readReg(mailbox + cc.HSMCRYPTO_O_MBSTA) & cc.HSMCRYPTO_MBSTA_MB1OUT) !== 0;
    const cycles = watch.engine(control, () => sdk.writeReg(control, cc.HSMCRYPTO_MBCTL_MB1IN), answered);
    sdk.writeReg(control, cc.HSMCRYPTO_MBCTL_MB1OUT);
    return cycles;
  };
  sdk.Power_setDependency(sdk.PowerLPF3_PERIPH_HSM);
  sdk.writeReg(control, cc.HSMCRYPTO_MBCTL_MB1LNK);
  if (opcode !== tokens.OP_BOOT) send([tokens.OP_BOOT << tokens.TOKEN_CODE_S]);
  const buffers = lengths.flatMap((length) => [sdk.addressOf(bytes(length)), length]);
  const head = (opcode << tokens.TOKEN_CODE_S) | (lengths.length << tokens.TOKEN_BUFFERS_S) | params.length;
  return send([head, ...params, ...buffers]);
}

const SCR = dl.CPU_SCS_BASE + dl.CPU_SCS_O_SCR;

export const registerAccess = (chip: sdk.ChipName) => stopwatch(chip).call(() => sdk.readReg(SCR));

export const delayLoop = (chip: sdk.ChipName) =>
  stopwatch(chip).call(() => (chip === 'CC2652R' ? dl.CPUdelay : cc.CPUDelay)(1000)) / 1000;

/** From the event that raises an interrupt to the first line of its handler. */
export function interruptEntry(chip: sdk.ChipName) {
  const { device } = stopwatch(chip);
  let entered = NaN;
  const { due } = raiseLater(device, () => (entered = device.cycles));
  device.runFor({ ms: 2 });
  return entered - due;
}

function raiseLater(device: sdk.Device, handler: () => unknown) {
  const [number, delay] = [30, 48_000];
  const source = device.attach({ name: 'SOURCE', base: 0x5f00_0000, registers: {} });
  const wire = source.interrupt(number);
  const serve = () => {
    handler();
    wire.set(false);
  };
  sdk.HwiP_create(number, serve, null);
  source.alarm(() => wire.set(true)).after(delay);
  return { due: device.cycles + delay };
}

/** From the call that sleeps to the sleep, or from the event that ends it to the CPU's running. */
export function transition(chip: sdk.ChipName, sleep: 'idle' | 'standby', edge: 'enter' | 'leave') {
  const { device } = stopwatch(chip);
  sdk.Power_init();
  const { due } = raiseLater(device, () => undefined);
  const machine = SimulatedDevice.machineOf('transition', device, 'open');
  const changes: [state: string, cycle: number][] = [];
  machine.signals.power.add(() => changes.push([machine.powerState, device.cycles]));
  const called = device.cycles;
  if (sleep === 'standby') sdk.Power_sleep(sdk.PowerCC26XX_STANDBY);
  else sdk.PowerCC26XX_doWFI();
  const asleep = changes.findIndex(([state]) => state === sleep);
  return edge === 'enter' ? changes[asleep]![1] - called : changes[asleep + 1]![1] - due;
}

/** From the start of the waking, which takes `waking` cycles, to the timeout that the policy wakes for. */
export function earlyWake(chip: sdk.ChipName, waking: number) {
  const { device } = stopwatch(chip);
  const machine = SimulatedDevice.machineOf('earlyWake', device, 'open');
  const due = machine.chip.hz / 100;
  const ticks = 10_000 / sdk.ClockP_getSystemTickPeriod() - sdk.ClockP_getSystemTicks();
  sdk.ClockP_create(() => undefined, ticks, sdk.ClockP_Params({ startFlag: true }));
  let awake = 0;
  machine.cpu.onState(() => (awake = device.cycles));
  sdk.Power_idleFunc();
  return due - (awake - waking);
}

export function reset(chip: sdk.ChipName) {
  const watch = stopwatch(chip);
  return watch.call(() => watch.device.reset());
}

/** In microseconds. */
export function reserve(chip: sdk.ChipName, type: number) {
  stopwatch(chip);
  return sdk.Power_getTransitionLatency(sdk.PowerCC26XX_STANDBY, type);
}
