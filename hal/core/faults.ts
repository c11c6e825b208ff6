// What models know of injected faults. `machine.faults` is null until there has been one.
import type { Block } from './bus/block';

/** A place in a model where something can be made to go wrong. */
export type FaultPoint = 'dma' | 'key write' | 'key load' | 'noise' | 'program' | 'erase';

export interface Faults {
  /**
   * Gives faults a chance, and reports the one that takes it.
   * @param effect - What the model is about to do if one does, as a clause.
   */
  triggers(point: FaultPoint, block: Block, effect: string): boolean;
  /**
   * Whether the work that an engine begins will never end. The engine is stuck until its activity does.
   * @param resume - Lets the work go on, should the fault be cleared first.
   */
  sticks(engine: Block, resume: () => void): boolean;
}
