/** The CC27xx's one sleep state. */
export const PowerLPF3_STANDBY = 1;
/** The microseconds that the CC27xx sets aside for waking from standby. */
export const PowerCC27XX_RESUMETIMESTANDBY = 400;
/** The shortest idle time, in microseconds, that is worth a standby on the CC27xx. */
export const PowerCC27XX_TOTALTIMESTANDBY = 500;
/** How many microseconds before the next clock is due the policy ends a standby on the CC27xx. */
export const PowerCC27XX_WAKEDELAYSTANDBY = 150;

/** CC27xx resource: GPIO's clock. */
export const PowerLPF3_PERIPH_GPIO = 0x0;
/** CC27xx resource: UART0's clock. */
export const PowerLPF3_PERIPH_UART0 = 0x2;
/** CC27xx resource: UART1's clock. */
export const PowerLPF3_PERIPH_UART1 = 0x3;
/** CC27xx resource: I2C0's clock. */
export const PowerLPF3_PERIPH_I2C0 = 0x6;
/** CC27xx resource: SPI0's clock. */
export const PowerLPF3_PERIPH_SPI0 = 0xa;
/** CC27xx resource: SPI1's clock. */
export const PowerLPF3_PERIPH_SPI1 = 0xb;
/** CC27xx resource: ADC0's clock. */
export const PowerLPF3_PERIPH_ADC0 = 0xe;
/** CC27xx resource: LAES's clock. */
export const PowerLPF3_PERIPH_AES = 0x10;
/** CC27xx resource: DMA's clock. */
export const PowerLPF3_PERIPH_DMA = 0x11;
/** CC27xx resource: I2S's clock. */
export const PowerLPF3_PERIPH_I2S = 0x14;
/** CC27xx resource: LGPT0's clock. */
export const PowerLPF3_PERIPH_LGPT0 = 0x1b;
/** CC27xx resource: LGPT1's clock. */
export const PowerLPF3_PERIPH_LGPT1 = 0x1c;
/** CC27xx resource: LGPT2's clock. */
export const PowerLPF3_PERIPH_LGPT2 = 0x1d;
/** CC27xx resource: LGPT3's clock. */
export const PowerLPF3_PERIPH_LGPT3 = 0x1e;
/** CC27xx resource: HSM's clock. */
export const PowerLPF3_PERIPH_HSM = 0x104;
/** CC27xx resource: APU's clock. */
export const PowerLPF3_PERIPH_APU = 0x105;
/** CC27xx resource: MCAN's clock. */
export const PowerLPF3_PERIPH_MCAN = 0x106;

/** CC27xx constraint: no shutdown. Only counted. */
export const PowerLPF3_DISALLOW_SHUTDOWN = 0;
/** CC27xx constraint: no standby. */
export const PowerLPF3_DISALLOW_STANDBY = 1;
/** CC27xx constraint: an idle CPU only sleeps lightly, which rules out standby too. */
export const PowerLPF3_DISALLOW_IDLE = 2;
/** CC27xx constraint: keep the flash powered while idle. Only counted. */
export const PowerLPF3_NEED_FLASH_IN_IDLE = 3;
/** CC27xx constraint: no temperature compensation of the crystal. Only counted. */
export const PowerLPF3_DISALLOW_SWTCXO = 4;
/** How many constraints the CC27xx has. */
export const PowerCC27XX_NUMCONSTRAINTS = 5;

/** CC27xx event: standby is about to begin. */
export const PowerLPF3_ENTERING_STANDBY = 1;
/** CC27xx event: shutdown is about to begin. Never sent here. */
export const PowerLPF3_ENTERING_SHUTDOWN = 2;
/** CC27xx event: standby has ended, and interrupts are still disabled. */
export const PowerLPF3_AWAKE_STANDBY = 4;
/** CC27xx event: the crystal runs again after a standby. Interrupts are enabled. */
export const PowerLPF3_HFXT_AVAILABLE = 8;
