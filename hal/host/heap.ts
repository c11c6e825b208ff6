// The JavaScript heap. When it is full, Node ends the process, and no `catch` can prevent that.
import { Buffer, isAscii } from 'node:buffer';
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const MIB = 2 ** 20;
/** A smaller request is always granted: the program could not run without that much. */
const SMALL = MIB;
/** The rest is left for the garbage collector, and for the caller's next steps. */
const USABLE = 0.94;

/** V8's limit includes three spaces for new objects, which cannot hold a result. It does not report their size. */
function youngBytes(): number {
  const flags = `${process.env['NODE_OPTIONS'] ?? ''} ${process.execArgv.join(' ')}`;
  const given = /.*--max[-_]semi[-_]space[-_]size=(\d+)/.exec(flags)?.[1];
  return 3 * MIB * Number(given ?? (parseInt(process.versions.node) < 23 ? 16 : 64));
}

function collectGarbage(): void {
  const exposed = runInNewContext('globalThis.gc') !== undefined;
  if (!exposed) setFlagsFromString('--expose-gc');
  runInNewContext('gc()');
  if (!exposed) setFlagsFromString('--no-expose-gc');
}

function freeBytes(): number {
  const { heap_size_limit: limit, used_heap_size: used } = getHeapStatistics();
  return (limit - youngBytes()) * USABLE - used;
}

/** Whether the heap can take this many more bytes. Garbage is collected before the answer is no. */
export function heapHasRoom(bytes: number): boolean {
  if (bytes <= SMALL || bytes <= freeBytes()) return true;
  collectGarbage();
  return bytes <= freeBytes();
}

// Node keeps a long Latin-1 or UTF-16 string from a Buffer outside the heap. It keeps one from a TextDecoder inside.

/** The text of bytes, outside the heap; undefined unless they are all ASCII. */
export function asciiText(bytes: Uint8Array): string | undefined {
  return isAscii(bytes) ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1') : undefined;
}

/** Joins pieces of at most `length` characters in all, outside the heap. */
export function joinText(pieces: Iterable<string>, length: number): string {
  const buffer = Buffer.allocUnsafe(2 * length);
  let end = 0;
  for (const piece of pieces) end += buffer.write(piece, end, 'utf16le');
  return buffer.toString('utf16le', 0, end);
}
