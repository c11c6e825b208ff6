/**
 * What only the CC27xx has: its driverlib and register constants, and the calls of its HSM.
 * @module simplelink-ts/cc27xx
 */
import '../link';

export * from '../../hal/chips/cc27xx/hw/ints.generated';
export * from '../../hal/chips/cc27xx/hw/memmap.generated';
export * from '../../driverlib/cc27xx/flash';
export * from '../../driverlib/cc27xx/flash-constants';
export * from '../../hal/chips/cc27xx/hw/flash.generated';
export * from '../../hal/chips/cc27xx/hw/lgpt.generated';
export * from '../capture/cc27xx/CaptureLPF3';
export * from '../pwm/cc27xx/PWMTimerLPF3';
export * from '../timer/cc27xx/LGPTimerLPF3';
export * from '../timer/cc27xx/TimerLPF3';
export * from '../../driverlib/cc27xx/aes';
export * from '../../hal/chips/cc27xx/hw/aes.generated';
export type { HsmFirmwareInfo } from '../../hal/chips/cc27xx/hsm/firmware-image';
export * from '../../hal/chips/cc27xx/programmer';
export * from '../../driverlib/cc27xx/gpio';
export * from '../../driverlib/cc27xx/interrupt';
export * from '../../hal/chips/cc27xx/hw/clkctl.generated';
export * from '../../hal/chips/cc27xx/hw/gpio.generated';
export * from '../../hal/chips/cc27xx/hw/ioc.generated';
export * from './crypto/LPF3';
export * from './crypto/XXF3';
export * from './HSMLPF3';
export * from '../../hal/chips/cc27xx/hw/hsm.generated';
export * from './bare-metal';
