// What every peripheral's IntRegister and IntUnregister do.
import { checkFunction } from '../../hal/core/arguments';
import { IntDisable, IntEnable, IntRegister, IntUnregister } from './interrupt';

export function installHandler(fn: string, interrupt: number, handler: () => void): void {
  IntRegister(interrupt, checkFunction(fn, 'the handler', handler));
  IntEnable(interrupt);
}

export function removeHandler(interrupt: number): void {
  IntDisable(interrupt);
  IntUnregister(interrupt);
}
