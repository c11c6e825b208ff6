import { createDevice, type ChipName, type Device, type Duration } from 'simplelink-ts';

export const CHIPS: readonly ChipName[] = ['CC2652R', 'CC2745R10', 'PokemonMini'];

/** Stands in for `Display_printf`. */
export type Print = (text: string) => void;

/** A firmware program, and the test set-up that it runs in. */
export interface Example {
  readonly summary: string;
  /** The one chip that it runs on, if it is not portable. */
  readonly only?: ChipName;
  /** The chips that a portable one runs on. Default: TI's two. */
  readonly chips?: readonly ChipName[];
  /** The host's side: signals into pins, and instruments on them. */
  readonly wire?: (device: Device, print: Print) => void;
  /** The firmware. It may loop for ever. */
  readonly mainThread: (print: Print) => void;
  /** How long the firmware may run. */
  readonly limit: Duration;
  /** What the host goes on to do in real time, once `mainThread` has set the firmware up. */
  readonly host?: (device: Device, print: Print) => Promise<void>;
}

export function chipsOf({ only, chips = ['CC2652R', 'CC2745R10'] }: Example): readonly ChipName[] {
  return only === undefined ? chips : [only];
}

function runFirmware(example: Example, output: Print, chip?: ChipName): [Device, Print] {
  // The seed makes every run alike. Real keys need a device without one.
  const device = createDevice({ chip, seed: 1 });
  const print: Print = (text) => output(`[${(device.micros / 1000).toFixed(3).padStart(9)} ms] ${text}`);
  example.wire?.(device, print);
  device.runMain(() => example.mainThread(print), example.limit);
  return [device, print];
}

function printDiagnostics(device: Device, output: Print): void {
  for (const { code, message } of device.diagnostics) output(`${code}: ${message}`);
}

/** Runs an example's firmware on a fresh device, stamping each line that it prints with virtual time. */
export function runExample(example: Example, output: Print, chip?: ChipName): Device {
  const [device] = runFirmware(example, output, chip);
  printDiagnostics(device, output);
  return device;
}

/** The same, and then its host's part, if it has one. */
export async function runWithHost(example: Example, output: Print, chip?: ChipName): Promise<void> {
  const [device, print] = runFirmware(example, output, chip);
  await example.host?.(device, print);
  printDiagnostics(device, output);
}

export function hex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
