import type { DiagnosticCode } from './log';

/** What a timer, or a driver that stands in for one, says when several timeouts came to one interrupt. */
export function lostInterrupts(timer: string, count: number, periodMicros: number): [DiagnosticCode, string] {
  const lost = count === 1 ? '1 interrupt was' : `${count} interrupts were`;
  return [
    'INTERRUPT_LOST',
    `${timer} timed out again before its last timeout was handled, so ${lost} lost. Its callback, another handler or a ` +
      `critical section is longer than the period of ${Number(periodMicros.toPrecision(6))} us. Shorten that, or move the work to the main thread.`,
  ];
}
