// The legacy entry runs on the current drivers. Their messages must still use the caller's names and values.
import { contextLocal, untimed } from '../../hal/core/current';
import { withCleanup } from './call';

/** A call of the legacy entry. */
export interface LegacyCall {
  readonly fn: string;
  /** The value that this call returns for a status of the current API. */
  status(status: number): number;
}

const running = contextLocal(() => ({ call: null as LegacyCall | null }));

/** The legacy call in progress, if there is one. */
export const legacyCall = (): LegacyCall | null => untimed(running).call;

/** Runs `body` as a legacy call; or with null, as none. */
export function asLegacyCall<T>(call: LegacyCall | null, body: () => T): T {
  const state = running();
  const outer = state.call;
  state.call = call;
  return withCleanup(body, () => (state.call = outer));
}
