/** Divides a clock by 1. */
export const PRCM_CLOCK_DIV_1 = 0;
/** Divides a clock by 2. */
export const PRCM_CLOCK_DIV_2 = 1;
/** Divides a clock by 4. */
export const PRCM_CLOCK_DIV_4 = 2;
/** Divides a clock by 8. */
export const PRCM_CLOCK_DIV_8 = 3;
/** Divides a clock by 16. */
export const PRCM_CLOCK_DIV_16 = 4;
/** Divides a clock by 32. */
export const PRCM_CLOCK_DIV_32 = 5;
/** Divides a clock by 64. */
export const PRCM_CLOCK_DIV_64 = 6;
/** Divides a clock by 128. */
export const PRCM_CLOCK_DIV_128 = 7;
/** Divides a clock by 256. */
export const PRCM_CLOCK_DIV_256 = 8;
/** The radio's power domain. */
export const PRCM_DOMAIN_RFCORE = 1;
/** The power domain of UART0, SSI0 and I2C0. */
export const PRCM_DOMAIN_SERIAL = 2;
/** The power domain of the timers, GPIO and the crypto engines. */
export const PRCM_DOMAIN_PERIPH = 4;
/** The system bus's power domain. */
export const PRCM_DOMAIN_SYSBUS = 8;
/** The power domain of the flash and its cache. */
export const PRCM_DOMAIN_VIMS = 0x10;
/** The flash domain, to stay off when the CPU wakes. */
export const PRCM_DOMAIN_VIMS_OFF_NO_WAKEUP = 0x20010;
/** The CPU's power domain. */
export const PRCM_DOMAIN_CPU = 0x20;
/** A domain is off. */
export const PRCM_DOMAIN_POWER_OFF = 2;
/** A domain is on. */
export const PRCM_DOMAIN_POWER_ON = 1;
/** Picks GPT0's clock gates. */
export const PRCM_PERIPH_TIMER0 = 0;
/** Picks GPT1's clock gates. */
export const PRCM_PERIPH_TIMER1 = 1;
/** Picks GPT2's clock gates. */
export const PRCM_PERIPH_TIMER2 = 2;
/** Picks GPT3's clock gates. */
export const PRCM_PERIPH_TIMER3 = 3;
/** Picks SSI0's clock gates. */
export const PRCM_PERIPH_SSI0 = 0x100;
/** Picks SSI1's clock gates. */
export const PRCM_PERIPH_SSI1 = 0x101;
/** Picks UART0's clock gates. */
export const PRCM_PERIPH_UART0 = 0x200;
/** Picks UART1's clock gates. */
export const PRCM_PERIPH_UART1 = 0x201;
/** Picks I2C0's clock gates. */
export const PRCM_PERIPH_I2C0 = 0x300;
/** Picks CRYPTO's clock gates. */
export const PRCM_PERIPH_CRYPTO = 0x400;
/** Picks TRNG's clock gates. */
export const PRCM_PERIPH_TRNG = 0x401;
/** Picks PKA's clock gates. */
export const PRCM_PERIPH_PKA = 0x402;
/** Picks UDMA's clock gates. */
export const PRCM_PERIPH_UDMA = 0x408;
/** Picks GPIO's clock gates. */
export const PRCM_PERIPH_GPIO = 0x500;
/** Picks I2S's clock gates. */
export const PRCM_PERIPH_I2S = 0x600;
