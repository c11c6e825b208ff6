import { checkBytes, invalidArgument } from '../core/arguments';
import { SimulatorError } from '../core/errors';
import type { Edge } from '../core/io/pins';
import { recordings } from '../on-demand';
import { checkOptions, type RecordingOptions } from './options';

/**
 * Reads one signal from a VCD file, or from a logic analyser's CSV export, for {@link Pin.play}.
 * The format and the encoding are told from the contents. It needs no device.
 * @param path - The file, absolute or from the working directory.
 * @returns The level at time zero, which is the first time in the file, and then each change, with `at` in seconds.
 * @throws A {@link SimulatorError} whose code starts with `RECORDING_`, naming the line and the cause. The limits are
 * 500 MB, ten million edges, and the free space in Node's heap.
 */
export function readEdges(path: string, options: RecordingOptions = {}): Edge[] {
  const fn = 'readEdges';
  if (typeof path !== 'string') throw invalidArgument(fn, 'path', 'a string', path);
  if (path === '' || /[\0\n]/.test(path)) {
    throw new SimulatorError(
      'INVALID_ARGUMENT',
      `${fn}: path must name a file. For a file's contents, use parseEdges.`,
    );
  }
  return recordings().parseFile(`${fn}: ${path}`, path, checkOptions(fn, options));
}

/**
 * As {@link readEdges}, for a recording that is in memory.
 * @param contents - Its text, or the bytes of its file.
 * @returns The level at time zero, and then each change.
 */
export function parseEdges(contents: string | Uint8Array, options: RecordingOptions = {}): Edge[] {
  const fn = 'parseEdges';
  if (typeof contents !== 'string') {
    if (!ArrayBuffer.isView(contents)) throw invalidArgument(fn, 'contents', 'a string or a Uint8Array', contents);
    checkBytes(fn, 'contents', contents, 0);
  }
  return recordings().parse(`${fn}: the recording`, contents, checkOptions(fn, options));
}
