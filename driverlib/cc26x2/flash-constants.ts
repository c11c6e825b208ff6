/** The call succeeded. */
export const FAPI_STATUS_SUCCESS = 0;
/** The flash is being programmed or erased. */
export const FAPI_STATUS_FSM_BUSY = 1;
/** The flash can take a command. */
export const FAPI_STATUS_FSM_READY = 2;
/** An address or a count lies outside the flash, or is not the start of a sector. */
export const FAPI_STATUS_INCORRECT_DATABUFFER_LENGTH = 3;
/** The command failed: the sector is protected, or the flash file could not be written. */
export const FAPI_STATUS_FSM_ERROR = 4;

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

/** A sector can be programmed and erased. */
export const FLASH_NO_PROTECT = 0;
/** A sector can be neither programmed nor erased. */
export const FLASH_WRITE_PROTECT = 1;
