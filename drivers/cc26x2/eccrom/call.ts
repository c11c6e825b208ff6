// The steps of every call to the ROM: the checks, the lock, the hooks and the status.
import { checkBytes, checkCallback, checkInteger, checkStruct } from '../../../hal/core/arguments';
import { deviceLocal, machine } from '../../../hal/core/current';
import { SimulatorError } from '../../../hal/core/errors';
import {
  callFailed,
  checkApart,
  checkQuantity,
  Contention,
  driverCall,
  forbidInInterrupt,
  forChip,
  pend,
  StatusError,
  WAIT_FOREVER,
  withCleanup,
  type Blocking,
  type Holder,
} from '../../framework';
import { checkFilled } from '../../monitors/unfilled';
import { badLengthWord, hasLengthWord, inputField, outputField, scratchField, store } from './buffers';
import { illegal, LENGTH_CODES, WORD } from './errors';
import { Rom, type Outcome } from './rom';
import { ECCROMCC26XX_STATUS_MALLOC_FAIL, ECCROMCC26XX_STATUS_SUCCESS, ECCROMCC26XX_STATUS_TIMEOUT } from './status';
import type { ECCROMCC26XX_CurveParams, ECCROMCC26XX_Params } from './types';

/** The hook's `len` is a `uint16_t`. */
const MAX_ALLOCATION = 0xffff;

export const romState = deviceLocal(() => ({ initialized: false, holder: null as Holder | null }));
const contention = deviceLocal(() => {
  const state = romState();
  return new Contention('the ROM', () => state.holder);
});

/** Only the CC2652R has these routines in its ROM. */
export function requireRom(fn: string): void {
  if (forChip({ CC2652R: true, CC2745R10: false })) return;
  throw new SimulatorError(
    'NOT_SIMULATED',
    `${fn} needs the CC2652R's ROM, and this device is a ${machine().chip.name}. Use the ECDH and ECDSA drivers.`,
  );
}

/** One call of the driver. `I` names its inputs. */
export interface Call<I extends string> {
  readonly fn: string;
  readonly inputs: Readonly<Record<I, readonly [buffer: Uint8Array | null, kind: keyof typeof LENGTH_CODES]>>;
  readonly outputs: Readonly<Record<string, Uint8Array | null>>;
  /** The length of the input that is a digest. */
  readonly hashLen?: number;
  /** How many numbers are kept after the work zone. */
  readonly buffers: number;
  /** The work zone to ask for, where that is not `workzoneLen`. */
  workzone?(curve: ECCROMCC26XX_CurveParams): number;
  run(rom: Rom, inputs: Record<I, Uint8Array>, keyLen: number): Outcome;
}

/** A copy, which an interrupt cannot change under the call. */
function readCurve(fn: string, curve: ECCROMCC26XX_CurveParams): ECCROMCC26XX_CurveParams {
  const copy = { ...checkStruct(fn, 'params.curve', curve) };
  checkInteger(fn, 'params.curve.keyLen', copy.keyLen, 0, 0xff);
  checkInteger(fn, 'params.curve.workzoneLen', copy.workzoneLen, 0, 0xffff);
  checkInteger(fn, 'params.curve.windowSize', copy.windowSize, 0, 0xff);
  return copy;
}

/** With one thread, this call has interrupted the holder of the ROM, so the wait can only time out. */
function* waitForTimeout(fn: string, timeout: number): Blocking<never> {
  if (timeout === WAIT_FOREVER >>> 0) {
    const message = `${fn} would wait for ever for the ROM, as it was called from within the call that holds it: ${contention().describe()}.`;
    throw new SimulatorError('DEADLOCK', `${message} Call it once that has returned.`);
  }
  if (timeout > 0) yield pend(`${fn} waits for the ROM`, () => false, timeout);
  contention().reject(fn, romState());
  throw new StatusError(ECCROMCC26XX_STATUS_TIMEOUT);
}

function checkHashLength(hashLen: number | undefined, keyLen: number): void {
  if (hashLen === undefined || (hashLen > 0 && hashLen <= keyLen)) return;
  const reason = `hashLen is ${hashLen}, and must be from 1 to ${keyLen}. It counts the hash's bytes alone`;
  throw new StatusError(LENGTH_CODES.digest[hashLen === 0 ? 0 : 1], reason);
}

/** As on the chip, a fault in the curve is reported only after the lock and the allocation. */
function loadRom(fn: string, curve: ECCROMCC26XX_CurveParams): Rom | StatusError {
  try {
    return Rom.load(fn, curve);
  } catch (error) {
    if (!(error instanceof StatusError)) throw error;
    return error;
  }
}

function* attempt<I extends string>(call: Call<I>, params: ECCROMCC26XX_Params | null): Blocking<void> {
  const { fn, hashLen } = call;
  if (params === null) throw illegal('params is NULL');
  const given = Object.entries<Call<I>['inputs'][I]>(call.inputs);
  const wanted = Object.entries(call.outputs);
  const missing = given.find(([, [buffer]]) => buffer === null) ?? wanted.find(([, buffer]) => buffer === null);
  if (missing) throw illegal(`${missing[0]} is NULL`);
  const malloc = checkCallback(fn, 'params.malloc', params.malloc);
  const free = checkCallback(fn, 'params.free', params.free);
  if (malloc === null || free === null) throw illegal('params.malloc and params.free have no defaults. Set both');
  const timeout = checkQuantity(fn, 'params.timeout', params.timeout);
  if (timeout !== 0) forbidInInterrupt(fn, 'Set params.timeout to 0.');

  const curve = readCurve(fn, params.curve);
  const { keyLen } = curve;
  const inputs = given.map(([name, [buffer, kind]]) => {
    const field = inputField(fn, name, buffer, Math.min(kind === 'digest' ? (hashLen ?? 0) : keyLen, keyLen));
    return { ...field, error: badLengthWord(field, buffer as Uint8Array, LENGTH_CODES[kind]) };
  });
  const outputs = wanted.map(([name, buffer]) => outputField(fn, name, buffer, keyLen, inputs.some(hasLengthWord)));
  const [first, second] = outputs;
  if (first && second) checkApart(fn, `${first.name} and ${second.name}`, first.whole, second.whole);
  const rom = loadRom(fn, curve);
  const workzone = rom instanceof Rom ? (call.workzone?.(curve) ?? curve.workzoneLen) : curve.workzoneLen;
  const size = workzone + call.buffers * (WORD + keyLen);
  if (size > MAX_ALLOCATION) throw illegal(`${size} bytes are more than malloc can be asked for. Lower workzoneLen`);

  const state = romState();
  if (state.holder !== null) yield* waitForTimeout(fn, timeout);
  contention().admit(fn, state);
  for (const input of inputs) checkFilled(fn, input.name, input.number);
  const name = 'what params.malloc returned';
  let memory: Uint8Array | null = null;
  const run = (): void => {
    const allocated = malloc(size);
    if (allocated === null) {
      throw new StatusError(ECCROMCC26XX_STATUS_MALLOC_FAIL, `params.malloc had no ${size} bytes`);
    }
    memory = checkBytes(fn, name, allocated, 0);
    const scratch = checkBytes(fn, name, memory, size).subarray(workzone);
    if (rom instanceof StatusError) throw rom;
    checkHashLength(hashLen, keyLen);
    for (const { error } of inputs) if (error !== null) throw error;
    const copies = inputs.map((input, index) => {
      const copy = scratchField(scratch, index, keyLen, input.number.length);
      store(copy, input.number);
      return [input.name, copy.number];
    });
    const outcome = call.run(rom, Object.fromEntries(copies) as Record<I, Uint8Array>, keyLen);
    for (const [index, output] of outputs.entries()) store(output, outcome[index] as Uint8Array);
  };
  const release = (): unknown => memory !== null && free(memory.fill(0, 0, size));
  state.holder = { fn, since: machine().clock.now };
  try {
    withCleanup(run, release);
  } finally {
    state.holder = null;
  }
}

/** Makes a call, and gives its status as an `int8_t`, which is also stored in the params. */
export function callRom<I extends string>(params: ECCROMCC26XX_Params | null, call: Call<I>): number {
  const { fn } = call;
  return driverCall(fn, function* () {
    const hashLen = 'hashLen' in call ? checkQuantity(fn, 'hashLen', call.hashLen) : undefined;
    requireRom(fn);
    if (!romState().initialized) throw new SimulatorError('INVALID_STATE', `${fn}: call ECCROMCC26XX_init first.`);
    if (params !== null && Object.isFrozen(checkStruct(fn, 'params', params))) {
      throw new SimulatorError(
        'INVALID_ARGUMENT',
        `${fn}: params is a constant. Pass one whose status can be written.`,
      );
    }
    let status = ECCROMCC26XX_STATUS_SUCCESS;
    try {
      yield* attempt({ ...call, hashLen }, params);
    } catch (error) {
      if (!(error instanceof StatusError)) throw error;
      status = (error.status << 24) >> 24;
      if (error.reason !== null) callFailed(fn, status, error.reason);
    }
    if (params !== null) params.status = status;
    return status;
  });
}
