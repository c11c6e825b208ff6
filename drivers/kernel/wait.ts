import { machine, withMachine } from '../../hal/core/current';
import type { DiagnosticCode } from '../../hal/core/diagnostics/log';
import { kernelSettings } from '../dpl/settings';
import { ticker } from '../dpl/ticker';
import { critical, forChip, withCleanup, type Wait } from '../framework';
import { Power_idleFunc } from '../power/Power';

const runPolicy = (): void => critical(Power_idleFunc);

const ENDS_SECTION = [
  'HARDWARE_MISUSE',
  "As on a board, the standby has enabled them, so the caller's critical section is over",
] as const;
const AFTER_STANDBY: Readonly<Record<'CC2652R' | 'CC2745R10' | 'PokemonMini', readonly [DiagnosticCode, string]>> = {
  CC2652R: ENDS_SECTION,
  CC2745R10: [
    'SDK_DIFFERENCE',
    "Here the standby has enabled them, so the caller's critical section is over. TI's kernel for this chip leaves them disabled, and waits for ever",
  ],
  PokemonMini: ENDS_SECTION,
};

/** For a wait that began with interrupts disabled: says so if the idle function enables them. */
function watchingMask(what: string, idle: () => void): () => void {
  const device = machine();
  return () => {
    const { masked } = device.interrupts;
    idle();
    if (!masked || device.interrupts.masked) return;
    const [code, result] = forChip(AFTER_STANDBY);
    device.diagnose(code, `${what} with interrupts disabled. ${result}. Call HwiP_restore before the wait.`);
  };
}

/**
 * Carries out a `pend`: idles and lets interrupts in, turn by turn, until the wait is over. The idle function runs with
 * interrupts disabled, so that none comes between the last test and the sleep.
 */
export function wait({ what, done, ticks, idle: own = kernelSettings().idle, endsBy }: Wait): void {
  const device = machine();
  let idle = own === undefined ? runPolicy : own && ((): void => critical(own));
  if (idle !== null && device.interrupts.masked) idle = watchingMask(what, idle);
  if (ticks === Infinity) {
    device.waits.until(what, done, { idle, timeoutAt: endsBy });
    return;
  }
  const timeout = ticker().create(() => undefined);
  withCleanup(
    () => {
      ticker().start(timeout, ticks);
      const timeoutAt = ticker().cycleOf(ticker().now + ticks);
      device.waits.until(what, () => timeout.due === Infinity || done(), { idle, timeoutAt });
    },
    // A callback may have made another device current.
    () => withMachine(device, () => ticker().stop(timeout)),
  );
}
