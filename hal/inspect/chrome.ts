// The Trace Event Format, which Perfetto and Chrome's DevTools open.
import { hex } from '../core/errors';
import type { Snapshot } from './events';
import { describeAccess } from './text';

const PROCESS = 1;

interface Thread {
  readonly tid: number;
  /** The spans that have begun and not ended, each with the line that is kept for it. */
  readonly open: { readonly name: string; readonly cycle: number; readonly line: number }[];
}

/** Spans for the power, handlers and engines, counters for pins, and instants for the rest. */
export function toChromeJson({ chip, hz, start, end, initial, events, dropped }: Snapshot): string {
  const lines: string[] = [];
  const emit = (ph: string, name: string, rest: object, line = lines.length): void => {
    lines[line] = JSON.stringify({ ph, name, pid: PROCESS, ...rest });
  };
  // Perfetto rounds a start and a duration to nanoseconds separately. Whole ones keep spans that touch from overlapping.
  const micros = (cycle: number): number => Math.round(cycle * (1e9 / hz)) / 1000;

  const threads = new Map<string, Thread>();
  const threadOf = (name: string): Thread => {
    let thread = threads.get(name);
    if (thread === undefined) {
      // A thread with the process's number would be taken for its main thread.
      threads.set(name, (thread = { tid: PROCESS + 1 + threads.size, open: [] }));
      emit('M', 'thread_name', { tid: thread.tid, args: { name } });
    }
    return thread;
  };
  // Complete events, as DevTools pairs begin and end events across threads. An outer span stands before those in it.
  const begin = ({ open }: Thread, name: string, cycle: number): void => {
    open.push({ name, cycle, line: lines.push('') - 1 });
  };
  const finish = ({ tid, open }: Thread, last: number): void => {
    const span = open.pop();
    if (span === undefined) return;
    const { name, cycle, line } = span;
    const ts = micros(cycle);
    emit('X', name, { tid, ts, dur: micros(last) - ts, args: { cycle, cycles: last - cycle } }, line);
  };
  const replace = (thread: Thread, name: string | null, cycle: number): void => {
    finish(thread, cycle);
    if (name !== null) begin(thread, name, cycle);
  };
  const instant = (thread: string, name: string, cycle: number, args?: object): void =>
    emit('i', name, { tid: threadOf(thread).tid, ts: micros(cycle), s: 't', args: { cycle, ...args } });

  emit('M', 'process_name', { args: { name: chip } });
  for (const event of [...initial, ...events]) {
    const { name, cycle } = event;
    switch (event.kind) {
      case 'read':
      case 'write':
        instant('Registers', describeAccess(event), cycle, {
          address: hex(event.address),
          value: event.value === null ? event.fields : hex(event.value),
        });
        break;
      case 'interrupt':
        if (event.running) begin(threadOf('Interrupts'), name, cycle);
        else finish(threadOf('Interrupts'), cycle);
        break;
      case 'engine':
        replace(threadOf(`${name} engine`), event.work, cycle);
        break;
      case 'power':
        replace(threadOf('Power'), event.state, cycle);
        break;
      case 'pin':
        emit('C', name, { ts: micros(cycle), args: { level: event.level } });
        break;
      case 'diagnostic':
        instant('Diagnostics', name, cycle, { message: event.message });
        break;
      case 'reset':
        instant('Resets', name, cycle);
    }
  }
  for (const thread of threads.values()) while (thread.open.length > 0) finish(thread, end);

  const about = JSON.stringify({ chip, hz, start, end, dropped });
  return `{"displayTimeUnit":"ns","otherData":${about},"traceEvents":[\n${lines.join(',\n')}\n]}\n`;
}
