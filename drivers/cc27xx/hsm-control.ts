// The bodies of the HSMLPF3 calls, which SDK 9.20 has under other names.
import { HsmResult, OP_PROVISION_HUK } from '../../hal/chips/cc27xx/hw/hsm-tokens';
import { requireChip } from '../../hal/core/current';
import { describeResult, submitPolled } from '../accelerators/cc27xx/hsm-token';
import { hsmAccelerator } from '../accelerators/cc27xx/HSMResource';
import { callFailed, ERROR, spendCycle, SUCCESS } from '../framework';
import { TRNG_MODE_CRNG, TRNG_MODE_TRNG, type TRNGLFP3HSM_NRBGMode } from '../trng/cc27xx/constants';
import { state as bareMetal } from './bare-metal/call';
import { NRBG_TYPE_CRNG } from './bare-metal/constants';
import { bootedCall, HsmClock } from './hsm-call';

export const HSM_IN_USE = -4;

const clock = new HsmClock();

export function constructObjects(fn: string): void {
  requireChip(fn, 'CC2745R10');
  hsmAccelerator();
}

export const wakeUp = (fn: string): number => bootedCall(fn, () => clock.hold(true));

export function sleep(fn: string): number {
  return bootedCall(fn, () =>
    hsmAccelerator().owner === null
      ? clock.hold(false)
      : callFailed(
          fn,
          ERROR,
          `an operation is under way: ${hsmAccelerator().contention.describe()}. Wait for it, or cancel it`,
        ),
  );
}

export function provisionHuk(fn: string): number {
  return bootedCall(fn, () => {
    const { owner, contention } = hsmAccelerator();
    if (owner !== null) {
      contention.reject(fn, clock);
      return HSM_IN_USE;
    }
    contention.admit(fn, clock);
    const { result } = submitPolled(OP_PROVISION_HUK, [], []);
    if (result === HsmResult.SUCCESS || result === HsmResult.ALREADY_PROVISIONED) return SUCCESS;
    return callFailed(fn, ERROR, describeResult(result));
  });
}

export function isInUse(fn: string): boolean {
  requireChip(fn, 'CC2745R10');
  spendCycle(fn);
  return hsmAccelerator().owner !== null;
}

export function noiseSource(fn: string): TRNGLFP3HSM_NRBGMode {
  requireChip(fn, 'CC2745R10');
  return bareMetal().noise === NRBG_TYPE_CRNG ? TRNG_MODE_CRNG : TRNG_MODE_TRNG;
}
