/**
 * TI's drivers, the kernel calls under them, and the default board.
 * @module simplelink-ts/drivers
 */
export * from './Board';
export * from './Capture';
export * from './dpl/ClockP';
export * from './dpl/HwiP';
export * from './dpl/SemaphoreP';
export * from './dpl/sleep';
export * from './dpl/SwiP';
export * from './GPIO';
export * from './Power';
export * from './PWM';
export * from './Timer';
export * from './timer/GPTimerCC26XX';
