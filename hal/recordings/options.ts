import { checkEnum, checkMembers, checkStruct, invalidArgument } from '../core/arguments';
import type { Level } from '../core/io/pins';
import { UNIT_POWERS } from './time';

/** Which signal of a recording to read, and what the recording does not say. One that contradicts it is rejected. */
export interface RecordingOptions {
  /**
   * The signal's name, needed if there are several: `'Channel 0'`, `'clk'` or `'top.uart.clk'`. One bit of a vector is
   * `'data[3]'`, and a CSV column is also `'column 2'`, counted from 1.
   */
  readonly channel?: string;
  /** Samples a second, for a CSV file that counts samples and does not give their rate. */
  readonly sampleRate?: number;
  /** The unit of the times, for a file that does not give it. */
  readonly timeUnit?: 's' | 'ms' | 'us' | 'ns' | 'ps' | 'fs';
  /**
   * What to play where the signal is `x` or `z`, or was not recorded: that level, or with `'hold'` the last known one
   * (at the start, the first). By default such a signal is rejected.
   */
  readonly unknown?: Level | 'hold';
}

export function checkOptions(fn: string, options: RecordingOptions): RecordingOptions {
  checkMembers(fn, checkStruct(fn, 'options', options), ['channel', 'sampleRate', 'timeUnit', 'unknown']);
  const { channel, sampleRate, timeUnit, unknown } = options;
  if (channel !== undefined && typeof channel !== 'string') {
    throw invalidArgument(fn, 'channel', "a signal's name, such as 'Channel 0'", channel);
  }
  if (sampleRate !== undefined && !(Number.isFinite(sampleRate) && sampleRate >= 1e-6)) {
    throw invalidArgument(fn, 'sampleRate', 'a positive number of samples a second', sampleRate);
  }
  if (timeUnit !== undefined) checkEnum(fn, 'timeUnit', timeUnit, 'unit', [...UNIT_POWERS.keys()]);
  if (unknown !== undefined) checkEnum(fn, 'unknown', unknown, 'level or rule', [0, 1, 'hold']);
  return { channel, sampleRate, timeUnit, unknown };
}
