// The statuses and protections that the flash functions of both TI chips have.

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

/** A sector can be programmed and erased. */
export const FLASH_NO_PROTECT = 0;
/** A sector can be neither programmed nor erased. */
export const FLASH_WRITE_PROTECT = 1;
