import { invalidArgument } from '../../hal/core/arguments';
import { INTERRUPT_SOURCES, type InterruptSource } from '../../hal/chips/pokemon-mini/hw/interrupts';
import { requireConsole } from './bytes';

/** Checks the chip and an interrupt number, and says where that interrupt's bits are. */
export function sourceOf(fn: string, interrupt: number): InterruptSource {
  requireConsole(fn);
  const source = INTERRUPT_SOURCES.get(interrupt);
  if (source !== undefined) return source;
  throw invalidArgument(fn, 'the interrupt', 'an INT_ number of simplelink-ts/pokemon-mini', interrupt);
}
