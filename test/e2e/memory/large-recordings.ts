// Writes one large recording, reads it, plays it, and prints the outcome. Usage: large-recordings SHAPE COUNT [HOW]
import { appendFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createDevice, parseEdges, readEdges, SimulatorError } from 'simplelink-ts';

const [shape = '', size, how = 'file'] = process.argv.slice(2);
const count = Number(size);
const BATCH = 10_000;
const DECLARED = '$timescale 1 us $end $var wire 1 ! A $end\n';
const ONE_EDGE = '$enddefinitions $end #0 0! #1 1!\n';
const MEGABYTE = 'x'.repeat(1e6);

/** The start, each of the `count` parts, and the end. Edges are 1 us apart. */
const SHAPES: Record<string, [string, (n: number) => string, string]> = {
  csv: ['Time [us],A\n0,0\n', (n) => `${n},${n % 2}\n`, ''],
  vcd: [`${DECLARED}$enddefinitions $end #0 0!`, (n) => ` #${n} ${n % 2}!`, '\n'],
  glitches: [DECLARED + ONE_EDGE, () => '0! 1! '.repeat(500), '\n'],
  signals: [DECLARED, (n) => `$var wire 8 c${n} signal_number_${n} [7:0] $end\n`, ONE_EDGE],
  names: [DECLARED, (n) => `$var wire 1 c${n} Ω ${MEGABYTE.slice(0, 1900)} ${n} $end\n`, ONE_EDGE],
  comment: [`${DECLARED}$comment Ω`, () => MEGABYTE, ` $end ${ONE_EDGE}`],
  line: ['Time [us],A\n0,0\n', () => MEGABYTE, ''],
  columns: [`Time [us],A${',B'.repeat(40_000)}\n`, (n) => `${n},${n % 2}${',0'.repeat(40_000)}\n`, ''],
};

function write(path: string) {
  const [start, part, end] = SHAPES[shape]!;
  const batch = Math.ceil(Math.min(BATCH, 1e6 / part(1).length));
  appendFileSync(path, start);
  for (let done = 0; done < count; done += batch) {
    appendFileSync(path, Array.from({ length: Math.min(batch, count - done) }, (_, n) => part(done + n + 1)).join(''));
  }
  appendFileSync(path, end);
}

function readAndPlay(path: string) {
  const options = { channel: 'A' };
  const read = () =>
    how === 'bytes' || how === 'text'
      ? parseEdges(readFileSync(path, how === 'text' ? 'utf8' : null), options)
      : readEdges(path, options);
  // The first result is garbage by the second call, and must not count against it.
  if (how === 'twice') read();
  const edges = read();
  // The edges wait for the second device, which runs after the first.
  const [source, sink] = [createDevice(), createDevice()];
  let played = 0;
  source.pin(3).connect(sink.pin(3));
  sink.pin(3).onChange(() => played++);
  source.pin(3).play(edges);
  for (const device of [source, sink]) device.runFor({ us: edges.length });
  return { edges: edges.length - 1, played };
}

const folder = mkdtempSync(join(tmpdir(), 'recordings-'));
try {
  write(join(folder, 'large'));
  console.log(JSON.stringify(readAndPlay(join(folder, 'large'))));
} catch (error) {
  if (!(error instanceof SimulatorError)) throw error;
  console.log(JSON.stringify({ code: error.code, message: error.message }));
} finally {
  rmSync(folder, { recursive: true });
}
