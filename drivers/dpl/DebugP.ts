import { SimulatorError } from '../../hal/core/errors';

/** Throws `ASSERT_FAILED` if the expression is falsy, where a debug build for the board would spin. */
export function DebugP_assert(expression: unknown): void {
  if (!expression) throw new SimulatorError('ASSERT_FAILED', 'DebugP_assert: the expression is false.');
}
