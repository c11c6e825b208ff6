/** `FSM_CMD`: program the 16 bytes that hold `FADDR` from `FWPWRITE0` to `FWPWRITE3`. */
export const FAPI_PROGRAM_DATA = 0x2;
/** `FSM_CMD`: erase the sector that holds `FADDR`. */
export const FAPI_ERASE_SECTOR = 0x6;
/** `FSM_CMD`: clear the errors in `FMSTAT`. */
export const FAPI_CLEAR_STATUS = 0x10;
/** Written to `FSM_EXECUTE`, starts the command. */
export const FLASH_CMD_EXEC = 0x15;
/** Written to `FSM_WR_ENA`, lets the other `FSM_` registers be written. */
export const FSM_REG_WRT_ENABLE = 5;
/** Written to `FSM_WR_ENA`, locks the other `FSM_` registers. */
export const FSM_REG_WRT_DISABLE = 2;
/** What `FADDR` adds to an address in the flash. */
export const ADDR_OFFSET = 0x1f800000;
/** Offset in the last sector of the boot loader's setting, the first of the security words. */
export const CCFG_O_BL_CONFIG = 0x1fd8;
/** Offset in the last sector of the word in which a 0 protects one of sectors 0 to 31 from each reset on. */
export const CCFG_O_CCFG_PROT_31_0 = 0x1ff0;
/** As {@link CCFG_O_CCFG_PROT_31_0}, for sectors 32 and up. */
export const CCFG_O_CCFG_PROT_63_32 = 0x1ff4;
