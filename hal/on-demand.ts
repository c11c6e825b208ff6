// The parts that a program may never use. Each is a file of its own in the built package, and is read on first use.
// They keep no state, and reach the core's through the machine that they are given.
import type * as Cc26x2 from './chips/cc26x2/chip';
import type * as Cc27xx from './chips/cc27xx/chip';
import type * as HsmFirmware from './chips/cc27xx/hsm/firmware';
import { lazy } from './host/lazy';
import type * as Faults from './faults/inject';
import type * as Meter from './inspect/energy/meter';
import type * as Tracing from './inspect/trace';
import type * as PokemonMini from './chips/pokemon-mini/chip';
import type * as Recordings from './recordings/parse';

/* eslint-disable @typescript-eslint/no-require-imports -- `import()` would make every caller asynchronous */
export const cc26x2 = lazy(() => require('./chips/cc26x2/chip') as typeof Cc26x2);
export const cc27xx = lazy(() => require('./chips/cc27xx/chip') as typeof Cc27xx);
export const hsmFirmware = lazy(() => require('./chips/cc27xx/hsm/firmware') as typeof HsmFirmware);
export const pokemonMini = lazy(() => require('./chips/pokemon-mini/chip') as typeof PokemonMini);
export const faults = lazy(() => require('./faults/inject') as typeof Faults);
export const meter = lazy(() => require('./inspect/energy/meter') as typeof Meter);
export const tracing = lazy(() => require('./inspect/trace') as typeof Tracing);
export const recordings = lazy(() => require('./recordings/parse') as typeof Recordings);
