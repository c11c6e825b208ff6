// Calls that work here, and that TI's drivers for the CC27xx reject.
import { machine } from '../../hal/core/current';
import { forChip } from '../framework';

/** Whether the current chip's crypto drivers are those of the F3 SDK. */
export const hasF3Drivers = (): boolean => forChip({ CC2652R: false, CC2745R10: true });

/**
 * Reports such a call. It does nothing on the other chip.
 * @param outcome - What TI's driver does, as in "returns ERROR".
 * @param reason - The cause and the fix.
 */
export function warnOfF3(fn: string, outcome: string, reason: string): void {
  if (!hasF3Drivers()) return;
  machine().diagnose('SDK_DIFFERENCE', `${fn} works here, but TI's driver for the CC27xx ${outcome}: ${reason}.`);
}
