// The `standby` check: why an idle chip did not go into standby.
import { deviceLocal, machine } from '../../hal/core/current';
import { kernelSettings } from '../dpl/settings';
import { ticker } from '../dpl/ticker';
import { powerBackEnd } from './chip';
import { cyclesWorked, forgetWork, holdersOf } from './constraints';

/** Each cause is reported once, as firmware may idle thousands of times a second. */
const reported = deviceLocal(() => new Set<string>());
const CAUSES_REMEMBERED = 1000;

function report(cause: string, message: string): void {
  if (reported().has(cause) || reported().size === CAUSES_REMEMBERED) return;
  reported().add(cause);
  machine().note('STANDBY_BLOCKED', `The chip is idle, but stays out of standby: ${message}.`);
}

/** The policy has run, and chosen a lighter sleep. */
export function explainLightSleep(): void {
  const { disallowStandby, disallowIdle, standbyNeedsIdle, totalMicros } = powerBackEnd();
  const { clock, chip } = machine();
  const holders = holdersOf(standbyNeedsIdle ? [disallowStandby, disallowIdle] : [disallowStandby]);
  if (!holders.some(({ kind }) => kind === 'work')) forgetWork();
  for (const { name, kind, since } of holders) {
    if (kind !== 'work') {
      report(name, `a constraint has been held since cycle ${since} by ${name}. End that before the chip should sleep`);
    } else if (cyclesWorked() + clock.now - since > chip.hz) {
      // Correct firmware waits for its engines, so only work that goes on and on is a cause.
      report(name, `the engines have been busy for over a second, now by ${name}. Leave a pause between jobs`);
    }
  }
  // A short wait now and then does no harm; a short period is.
  const period = (ticker().earliest()?.period ?? 0) * kernelSettings().tickMicros;
  if (period > 0 && period <= totalMicros) {
    const need = `a standby needs over ${totalMicros} us. Lengthen its period, or stop it`;
    report(`clock ${period}`, `a ClockP runs every ${period} us, and ${need}`);
  }
}

/** Firmware is idle, and the policy that it has cannot reach standby. */
export function explainPolicy(cause: 'disabled' | 'doWFI'): void {
  report(
    cause,
    cause === 'disabled'
      ? 'the power policy is disabled or null. Call Power_enablePolicy, with a policy set'
      : 'the power policy only waits for an interrupt. Set the standby policy',
  );
}
