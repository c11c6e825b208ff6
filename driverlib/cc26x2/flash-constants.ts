export * from '../flash-constants';

/** Interrupt: a program or erase step has ended. */
export const FLASH_INT_FSM_DONE = 0x400000;
/** Interrupt: a read-back check failed. It is never raised here. */
export const FLASH_INT_RV = 0x10000;

/** Power mode: the bank and its pump stay on between accesses. */
export const FLASH_PWR_ACTIVE_MODE = 0;
/** Power mode: the bank and its pump sleep once their grace periods have passed. */
export const FLASH_PWR_OFF_MODE = 1;
/** Power mode: an older name, which acts as {@link FLASH_PWR_OFF_MODE} does. */
export const FLASH_PWR_DEEP_STDBY_MODE = 2;
