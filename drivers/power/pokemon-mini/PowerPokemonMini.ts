import { HALT, SLP } from '../../../driverlib/pokemon-mini/cpu';
import { SimulatorError } from '../../../hal/core/errors';
import type { PowerBackEnd } from '../back-end';
import * as power from '../constants';

function reject(fn: string): never {
  throw new SimulatorError('NOT_SIMULATED', `${fn}: the PokemonMini has no resources to switch. Leave the call out.`);
}

/** It takes the CC26XX's constraint numbers, so that a program which sets them runs here too. */
export const POWER_POKEMON_MINI: PowerBackEnd = {
  constraintCount: power.PowerCC26X2_NUMCONSTRAINTS,
  disallowStandby: power.PowerCC26XX_DISALLOW_STANDBY,
  disallowIdle: power.PowerCC26XX_DISALLOW_IDLE,
  standbyNeedsIdle: false,
  standbyStopsTime: true,
  resumeMicros: 0,
  totalMicros: 0,
  wakeDelayMicros: 0,
  checkResource: reject,
  addDependency: () => reject('Power_setDependency'),
  removeDependency: () => reject('Power_releaseDependency'),
  standby: SLP,
  idle: HALT,
};
