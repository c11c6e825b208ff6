// Tells a recording's format from its contents, and hands it to that format's reader.
import { SimulatorError } from '../core/errors';
import type { Edge } from '../core/io/pins';
import { readRecordingFile } from '../host/recording-file';
import { parseCsv } from './csv';
import { decode } from './decode';
import { toEdges } from './levels';
import type { RecordingOptions } from './options';
import { LIMITS, Recording, type Limits } from './recording';
import { findVcd, parseVcd } from './vcd';

function tooLarge(origin: string, size: number, limits: Limits): SimulatorError {
  return new SimulatorError(
    'RECORDING_TOO_LARGE',
    `${origin} has ${size} bytes, and the limit is ${limits.bytes}. Export fewer channels or a shorter time, or a VCD, which holds only the changes.`,
  );
}

export function parse(
  origin: string,
  contents: string | Uint8Array,
  options: RecordingOptions,
  limits = LIMITS,
): Edge[] {
  if (contents.length > limits.bytes) throw tooLarge(origin, contents.length, limits);
  const text = decode(origin, contents);
  if (!/\S/.test(text)) throw new SimulatorError('RECORDING_INVALID', `${origin} is empty. Export it again.`);
  const recording = new Recording(origin, text, options, limits);
  const start = findVcd(text);
  return toEdges(recording, start < 0 ? parseCsv(recording) : parseVcd(recording, start));
}

export function parseFile(origin: string, path: string, options: RecordingOptions, limits = LIMITS): Edge[] {
  const file = readRecordingFile(path, limits.bytes);
  if ('fault' in file) throw new SimulatorError('RECORDING_UNAVAILABLE', `${origin} ${file.fault}.`);
  if ('size' in file) throw tooLarge(origin, file.size, limits);
  return parse(origin, file.bytes, options, limits);
}
