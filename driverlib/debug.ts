import { machine } from '../hal/core/current';
import { SimulatorError } from '../hal/core/errors';
import { callSiteOf } from '../hal/host/call-site';

const CHECK_FAILED = 'A check failed.';

function report({ file, line }: { file: string; line: number }, message: string): void {
  const { onError } = machine().options;
  if (onError === null) throw new SimulatorError('ASSERT_FAILED', `${message} (ASSERT at ${file}:${line})`);
  onError(file, line);
}

/**
 * Reports a failed check to the device's `onError` option, which stands for the function of this name that a C
 * application supplies. With no such option it throws.
 * @param pcFilename - The source file that holds the check.
 * @param ui32Line - The check's line in it.
 */
export function __error__(pcFilename: string, ui32Line: number): void {
  report({ file: pcFilename, line: ui32Line }, CHECK_FAILED);
}

/**
 * Calls {@link __error__} with the caller's file and line if a check fails, unless `driverlibDebug` is off.
 * @param expr - What must be truthy. Unlike C's macro, this evaluates it even with `driverlibDebug` off.
 */
export function ASSERT(expr: unknown): void {
  if (!expr && machine().options.driverlibDebug) report(callSiteOf(ASSERT), CHECK_FAILED);
}

/** driverlib's own `ASSERT`, which also says what was required, as "`fn`: `requirement`." */
export function assertThat(fn: string, holds: boolean, requirement: string): void {
  if (!holds && machine().options.driverlibDebug) report(callSiteOf(assertThat), `${fn}: ${requirement}.`);
}
