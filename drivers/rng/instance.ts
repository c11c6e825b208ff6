// The rules of RNG's calls: what each accepts, and which callback gets its result.
import { checkBytes, checkCallback, checkLength } from '../../hal/core/arguments';
import { machine } from '../../hal/core/current';
import { SimulatorError } from '../../hal/core/errors';
import type { CryptoKey } from '../cryptoutils/CryptoKey';
import { hasF3Drivers } from '../cryptoutils/differences';
import { blankKeyLength, markFilled } from '../cryptoutils/encodings';
import {
  CALLBACK,
  callFailed,
  checkReturnBehavior,
  checkTimeout,
  describeHandle,
  openFailed,
  readParams,
  type MayBlock,
} from '../framework';
import { generatorFault } from '../trng/client';
import { warnOfLength } from './cc27xx/limits';
import { RNG_STATUS_INVALID_KEY_ENCODING } from './cc27xx/statuses';
import { bytesFor, planBits, planRange, type Limits } from './plan';
import { Requester, type Request } from './requester';
import {
  RNG_defaultParams,
  RNG_MAX_BIT_LENGTH,
  RNG_STATUS_ERROR,
  RNG_STATUS_INVALID_INPUTS,
  RNG_STATUS_SUCCESS,
  type RNG_Handle,
  type RNG_Params,
} from './types';

const invalid = (fn: string, reason: string): number => callFailed(fn, RNG_STATUS_INVALID_INPUTS, reason);

/** The state of one open handle. In both kinds of call, null `limits` ask for plain bits. */
export class Instance {
  private closing = false;

  private constructor(
    private readonly handle: RNG_Handle,
    private readonly params: RNG_Params,
    readonly requester: Requester,
  ) {}

  static create(fn: string, handle: RNG_Handle, given: RNG_Params | null): Instance | null {
    const params = readParams(fn, given, RNG_defaultParams);
    const behavior = checkReturnBehavior(fn, params.returnBehavior);
    const onKey = checkCallback(fn, 'params.cryptoKeyCallbackFxn', params.cryptoKeyCallbackFxn);
    const onBits = checkCallback(fn, 'params.randomBitsCallbackFxn', params.randomBitsCallbackFxn);
    const timeout = checkTimeout(fn, 'params.timeout', params.timeout);
    if (behavior === CALLBACK && onKey === null && onBits === null) {
      return openFailed(fn, 'the callback return behaviour needs cryptoKeyCallbackFxn or randomBitsCallbackFxn');
    }
    const requester = new Requester(fn, handle.hwAttrs, behavior, timeout, describeHandle(fn, handle));
    const fault = generatorFault();
    if (fault !== null) return openFailed(fn, fault);
    if (behavior === CALLBACK && hasF3Drivers()) {
      const message = `${fn}: TI's driver for this chip has no callback return behaviour, and would return NULL.`;
      machine().diagnose('SDK_DIFFERENCE', message);
    }
    return new Instance(handle, params, requester);
  }

  fillBuffer(fn: string, limits: Limits | null, buffer: Uint8Array | null, bits: number): MayBlock<number> {
    checkLength(fn, 'the bit length', bits);
    return this.request(fn, limits, buffer, bits, null);
  }

  /** @param bitLength - Unused without limits, when the whole key is filled. */
  fillKey(fn: string, limits: Limits | null, key: CryptoKey | null, bitLength: number): MayBlock<number> {
    checkLength(fn, 'the bit length', bitLength);
    const length = blankKeyLength(fn, 'key', key);
    const fix = 'Call CryptoKeyPlaintext_initBlankKey before each request';
    if (key === null || length === null) {
      const status = key !== null && hasF3Drivers() ? RNG_STATUS_INVALID_KEY_ENCODING : RNG_STATUS_INVALID_INPUTS;
      return callFailed(fn, status, `the key is not a blank plaintext one. ${fix}`);
    }
    const bits = limits === null ? 8 * length : bitLength;
    const needed = bytesFor(bits);
    if (length < needed) return invalid(fn, `the key's length is ${length}, but ${bits} bits need ${needed} bytes`);
    if (length > needed && needed > 0) {
      const message = `${fn}: ${bits} bits fill only the first ${needed} of the key's ${length} bytes. The length is in bits.`;
      machine().diagnose('VALUE_TRUNCATED', message);
    }
    return this.request(fn, limits, key.u.plaintext.keyMaterial, bits, key);
  }

  close(): void {
    this.closing = true;
    if (this.requester.busy) {
      machine().diagnose(
        'CLOSED_WHILE_BUSY',
        "RNG_close: a request was still under way, and is cancelled. TI's driver would go on writing to its buffer. Wait for it, or call RNG_cancelOperation first.",
      );
    }
    this.requester.cancel();
  }

  private request(
    fn: string,
    limits: Limits | null,
    buffer: unknown,
    bits: number,
    key: CryptoKey | null,
  ): MayBlock<number> {
    if (buffer === null) return invalid(fn, 'the buffer is NULL');
    // Success would promise a callback, which F3's driver does not have.
    if (bits === 0 && hasF3Drivers() && this.requester.behavior !== CALLBACK) return RNG_STATUS_SUCCESS;
    if (bits === 0 || bits > RNG_MAX_BIT_LENGTH) {
      return invalid(fn, `${bits} bits were asked for, but a request is for 1 to ${RNG_MAX_BIT_LENGTH}`);
    }
    const bytes = checkBytes(fn, 'the buffer', buffer, bytesFor(bits));
    const callBack = this.callbackFor(fn, bytes, bits, key);
    const plan = limits === null ? planBits(bits) : planRange(fn, limits, bits);
    if (plan === null) {
      const order = limits?.bigEndian ? 'most' : 'least';
      const rule = `The upper limit is exclusive, and both are ${order} significant byte first`;
      return invalid(fn, `no number of ${bits} bits is in the range. ${rule}`);
    }
    if (this.closing) return callFailed(fn, RNG_STATUS_ERROR, 'the handle is being closed');
    warnOfLength(fn, bytesFor(bits));
    const filled = (): void => {
      if (key !== null) markFilled(key);
    };
    return this.requester.serve(fn, { plan, output: bytes.subarray(0, bytesFor(bits)), filled, callBack });
  }

  private callbackFor(fn: string, bytes: Uint8Array, bits: number, key: CryptoKey | null): Request['callBack'] {
    const { handle } = this;
    const { returnBehavior, cryptoKeyCallbackFxn: onKey, randomBitsCallbackFxn: onBits } = this.params;
    if (returnBehavior !== CALLBACK) return null;
    if (key !== null && onKey !== null) return (status) => onKey(handle, status, key);
    if (onBits !== null) return (status) => onBits(handle, status, bytes, bits);
    const message = `${fn}: the result has nowhere to go. Open the handle with a randomBitsCallbackFxn.`;
    throw new SimulatorError('INVALID_STATE', message);
  }
}
