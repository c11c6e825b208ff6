// What models know of injected faults. `machine.faults` is null until there has been one.
import type { Block } from './bus/block';

/** A place in a model where something can be made to go wrong. */
export type FaultPoint = 'dma' | 'key write' | 'key load' | 'noise' | 'program' | 'erase';

export interface Faults {
  /**
   * Whether a fault triggers at this point. If one does, it is reported.
   * @param effect - What the model does if a fault triggers, as a clause.
   */
  triggers(point: FaultPoint, block: Block, effect: string): boolean;
  /**
   * Whether the work that an engine begins will never end. The engine is stuck until its activity does.
   * @param resume - Lets the work go on, should the fault be cleared first.
   */
  sticks(engine: Block, resume: () => void): boolean;
}
