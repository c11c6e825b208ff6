/**
 * The CC13x2/CC26x2 driverlib and its register constants: stateless functions that read and write the registers of
 * the current device.
 * @module simplelink-ts/driverlib
 */
export { __error__, ASSERT } from './debug';
export * from './cc26x2/aes';
export * from './cc26x2/cpu';
export * from './cc26x2/flash';
export * from './cc26x2/flash-constants';
export * from './cc26x2/gpio';
export * from './cc26x2/interrupt';
export * from './cc26x2/ioc';
export * from './cc26x2/ioc-constants';
export * from './cc26x2/pka';
export * from './cc26x2/pka-curves';
export * from './cc26x2/pka-ecc';
export * from './cc26x2/pka-status';
export * from './cc26x2/prcm';
export * from './cc26x2/prcm-constants';
export * from './cc26x2/sha2';
export * from './cc26x2/timer';
export * from './cc26x2/timer-constants';
export * from './cc26x2/trng';
export * from './cc26x2/vims';

export * from '../hal/chips/arm/hw/cpu-scs.generated';
export * from '../hal/chips/arm/hw/nvic';
export * from '../hal/chips/cc26x2/hw/crypto.generated';
export * from '../hal/chips/cc26x2/hw/dio-masks.generated';
export * from '../hal/chips/cc26x2/hw/event.generated';
export * from '../hal/chips/cc26x2/hw/flash-commands';
export * from '../hal/chips/cc26x2/hw/flash.generated';
export * from '../hal/chips/cc26x2/hw/gpio.generated';
export * from '../hal/chips/cc26x2/hw/gpt.generated';
export * from '../hal/chips/cc26x2/hw/ints.generated';
export * from '../hal/chips/cc26x2/hw/ioc.generated';
export * from '../hal/chips/cc26x2/hw/memmap.generated';
export * from '../hal/chips/cc26x2/hw/pka.generated';
export * from '../hal/chips/cc26x2/hw/prcm.generated';
export * from '../hal/chips/cc26x2/hw/trng.generated';
export * from '../hal/chips/cc26x2/hw/vims.generated';
