import type { Entropy } from '../host/entropy';
import type { Fault, FaultChances, InjectedFault } from './types';

/** One injected fault: when it triggers, and what it has done. */
export class Injection implements InjectedFault {
  readonly kind: Fault['kind'];
  #strikes = 0;
  #toSkip: number;
  #left: number;
  readonly #probability: number;
  readonly #entropy: Entropy;
  readonly #onClear: (injection: Injection) => void;

  constructor(
    kind: Fault['kind'],
    { skip, times, probability }: Required<FaultChances>,
    entropy: Entropy,
    onClear: (injection: Injection) => void,
  ) {
    this.kind = kind;
    this.#toSkip = skip;
    this.#left = times;
    this.#probability = probability;
    this.#entropy = entropy;
    this.#onClear = onClear;
  }

  get strikes(): number {
    return this.#strikes;
  }

  get armed(): boolean {
    return this.#left > 0;
  }

  readonly clear = (): void => {
    this.#left = 0;
    this.#onClear(this);
  };

  /** Counts an opportunity, and says whether the fault would trigger at it. */
  shouldTrigger(): boolean {
    if (this.#toSkip === 0) return this.#probability === 1 || this.random() < this.#probability;
    this.#toSkip--;
    return false;
  }

  trigger(): void {
    this.#strikes++;
    this.#left--;
  }

  /** From 0 up to, but not including, 1. */
  random(): number {
    const bytes = new Uint8Array(6);
    this.#entropy(bytes);
    return bytes.reduce((fraction, byte) => (fraction + byte) / 256, 0);
  }
}
