/** The call succeeded. */
export const Power_SOK = 0;
/** The call failed, as a notification function did. */
export const Power_EFAIL = -1;
/** An argument has a value that the call does not take. */
export const Power_EINVALIDINPUT = -2;
/** A pointer is NULL. */
export const Power_EINVALIDPOINTER = -3;
/** A constraint forbids the change. Never returned here. */
export const Power_ECHANGE_NOT_ALLOWED = -4;
/** Another transition is under way. */
export const Power_EBUSY = -5;

/** What a notification function returns to carry on. */
export const Power_NOTIFYDONE = 0;
/** What a notification function returns to fail the transition. */
export const Power_NOTIFYERROR = -1;

/** Asks for the time to go to sleep and wake again. */
export const Power_TOTAL = 1;
/** Asks for the time to wake. */
export const Power_RESUME = 2;

/** No transition is under way. */
export const Power_ACTIVE = 1;
/** The chip is going into standby. */
export const Power_ENTERING_SLEEP = 2;
/** The chip is coming out of standby. */
export const Power_EXITING_SLEEP = 3;
/** The chip is shutting down. Never seen here. */
export const Power_ENTERING_SHUTDOWN = 4;
/** The performance level is changing. Never seen on this chip. */
export const Power_CHANGING_PERF_LEVEL = 5;

/** The one sleep state of {@link Power_sleep}. */
export const PowerCC26XX_STANDBY = 1;
/** The microseconds set aside for waking from standby. */
export const PowerCC26XX_RESUMETIMESTANDBY = 750;
/** The shortest idle time, in microseconds, that is worth a standby. */
export const PowerCC26XX_TOTALTIMESTANDBY = 1000;
/** The same as {@link PowerCC26XX_RESUMETIMESTANDBY}. */
export const PowerCC26X2_RESUMETIMESTANDBY = 750;
/** The same as {@link PowerCC26XX_TOTALTIMESTANDBY}. */
export const PowerCC26X2_TOTALTIMESTANDBY = 1000;
/** How many microseconds before the next clock is due the policy ends a standby. */
export const PowerCC26XX_WAKEDELAYSTANDBY = 240;
/** The same as {@link PowerCC26XX_WAKEDELAYSTANDBY}. */
export const PowerCC26X2_WAKEDELAYSTANDBY = 240;

/** Resource: GPT0's clock, and the power domain that it needs. */
export const PowerCC26XX_PERIPH_GPT0 = 0;
/** Resource: GPT1's clock, and the power domain that it needs. */
export const PowerCC26XX_PERIPH_GPT1 = 1;
/** Resource: GPT2's clock, and the power domain that it needs. */
export const PowerCC26XX_PERIPH_GPT2 = 2;
/** Resource: GPT3's clock, and the power domain that it needs. */
export const PowerCC26XX_PERIPH_GPT3 = 3;
/** Resource: SSI0's clock, and the power domain that it needs. */
export const PowerCC26XX_PERIPH_SSI0 = 4;
/** Resource: UART0's clock, and the power domain that it needs. */
export const PowerCC26XX_PERIPH_UART0 = 5;
/** Resource: I2C0's clock, and the power domain that it needs. */
export const PowerCC26XX_PERIPH_I2C0 = 6;
/** Resource: TRNG's clock, and the power domain that it needs. */
export const PowerCC26XX_PERIPH_TRNG = 7;
/** Resource: GPIO's clock, and the power domain that it needs. */
export const PowerCC26XX_PERIPH_GPIO = 8;
/** Resource: UDMA's clock, and the power domain that it needs. */
export const PowerCC26XX_PERIPH_UDMA = 9;
/** Resource: CRYPTO's clock, and the power domain that it needs. */
export const PowerCC26XX_PERIPH_CRYPTO = 10;
/** Resource: I2S's clock, and the power domain that it needs. */
export const PowerCC26XX_PERIPH_I2S = 11;
/** Resource: RFCORE's clock, and the power domain that it needs. */
export const PowerCC26XX_PERIPH_RFCORE = 12;
/** Resource: PKA's clock, and the power domain that it needs. */
export const PowerCC26XX_PERIPH_PKA = 18;
/** Resource: UART1's clock, and the power domain that it needs. */
export const PowerCC26XX_PERIPH_UART1 = 19;
/** Resource: SSI1's clock, and the power domain that it needs. */
export const PowerCC26XX_PERIPH_SSI1 = 20;
/** The same as {@link PowerCC26XX_PERIPH_PKA}. */
export const PowerCC26X2_PERIPH_PKA = 18;
/** The same as {@link PowerCC26XX_PERIPH_UART1}. */
export const PowerCC26X2_PERIPH_UART1 = 19;
/** The same as {@link PowerCC26XX_PERIPH_SSI1}. */
export const PowerCC26X2_PERIPH_SSI1 = 20;
/** Resource: the crystal oscillator. Only counted, as the simulated clock is exact anyway. */
export const PowerCC26XX_XOSC_HF = 13;
/** Resource: the PERIPH power domain. */
export const PowerCC26XX_DOMAIN_PERIPH = 14;
/** Resource: the SERIAL power domain. */
export const PowerCC26XX_DOMAIN_SERIAL = 15;
/** Resource: the RFCORE power domain. */
export const PowerCC26XX_DOMAIN_RFCORE = 16;
/** Resource: the SYSBUS power domain. */
export const PowerCC26XX_DOMAIN_SYSBUS = 17;
/** How many resources there are. */
export const PowerCC26XX_NUMRESOURCES = 21;
/** The same as {@link PowerCC26XX_NUMRESOURCES}. */
export const PowerCC26X2_NUMRESOURCES = 21;

/** Constraint: keep the flash cache in standby. Only counted. */
export const PowerCC26XX_RETAIN_VIMS_CACHE_IN_STANDBY = 0;
/** Constraint: no shutdown. Only counted. */
export const PowerCC26XX_DISALLOW_SHUTDOWN = 1;
/** Constraint: no standby. */
export const PowerCC26XX_DISALLOW_STANDBY = 2;
/** Constraint: an idle CPU sleeps lightly, with its domain on. */
export const PowerCC26XX_DISALLOW_IDLE = 3;
/** Constraint: keep the flash powered while idle. Only counted. */
export const PowerCC26XX_NEED_FLASH_IN_IDLE = 4;
/** Constraint: the application switches to the crystal itself. Only counted. */
export const PowerCC26XX_SWITCH_XOSC_HF_MANUALLY = 5;
/** Constraint: no switch to the crystal. Only counted. */
export const PowerCC26XX_DISALLOW_XOSC_HF_SWITCHING = 6;
/** How many constraints there are. */
export const PowerCC26XX_NUMCONSTRAINTS = 7;
/** The same as {@link PowerCC26XX_NUMCONSTRAINTS}. */
export const PowerCC26X2_NUMCONSTRAINTS = 7;
/** The older name of {@link PowerCC26XX_DISALLOW_SHUTDOWN}. */
export const PowerCC26XX_SD_DISALLOW = 1;
/** The older name of {@link PowerCC26XX_DISALLOW_STANDBY}. */
export const PowerCC26XX_SB_DISALLOW = 2;
/** The older name of {@link PowerCC26XX_DISALLOW_IDLE}. */
export const PowerCC26XX_IDLE_PD_DISALLOW = 3;
/** The older name of {@link PowerCC26XX_DISALLOW_XOSC_HF_SWITCHING}. */
export const PowerCC26XX_XOSC_HF_SWITCHING_DISALLOW = 6;
/** The older name of {@link PowerCC26XX_RETAIN_VIMS_CACHE_IN_STANDBY}. */
export const PowerCC26XX_SB_VIMS_CACHE_RETAIN = 0;

/** Event: standby is about to begin. */
export const PowerCC26XX_ENTERING_STANDBY = 1;
/** Event: shutdown is about to begin. Never sent here. */
export const PowerCC26XX_ENTERING_SHUTDOWN = 2;
/** Event: standby has ended, and interrupts are still disabled. */
export const PowerCC26XX_AWAKE_STANDBY = 4;
/** Event: standby has ended, and interrupts are enabled again. */
export const PowerCC26XX_AWAKE_STANDBY_LATE = 8;
