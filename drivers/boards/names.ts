// The default board's names, as SysConfig would write them into ti_drivers_config.h.
// Each is a `number`: with a literal type, a comparison that is there for another board would not compile.

/** A 32-bit timer, on GPT0. */
export const CONFIG_TIMER_0: number = 0;
/** A 32-bit timer, on GPT1. */
export const CONFIG_TIMER_1: number = 1;
/** A 24-bit timer, on GPT2A. */
export const CONFIG_TIMER_2: number = 2;
/** A 24-bit timer, on GPT2B. */
export const CONFIG_TIMER_3: number = 3;
/** A capture input on DIO 21, with GPT3A. */
export const CONFIG_CAPTURE_0: number = 0;
/** A PWM output on DIO 22, with GPT3B. */
export const CONFIG_PWM_0: number = 0;
/** An output that starts low: DIO 6. */
export const CONFIG_GPIO_LED_0: number = 6;
/** An output that starts low: DIO 7. */
export const CONFIG_GPIO_LED_1: number = 7;
/** The level that lights an LED. */
export const CONFIG_GPIO_LED_ON: number = 1;
/** The level that puts an LED out. */
export const CONFIG_GPIO_LED_OFF: number = 0;
/** An input with a pull-up, low when pressed: DIO 13. */
export const CONFIG_GPIO_BUTTON_0: number = 13;
/** An input with a pull-up, low when pressed: DIO 14. */
export const CONFIG_GPIO_BUTTON_1: number = 14;
/** GPT0A, for {@link GPTimerCC26XX_open}. */
export const CONFIG_GPTIMER_0A: number = 0;
/** GPT0B, for {@link GPTimerCC26XX_open}. */
export const CONFIG_GPTIMER_0B: number = 1;
/** GPT1A, for {@link GPTimerCC26XX_open}. */
export const CONFIG_GPTIMER_1A: number = 2;
/** GPT1B, for {@link GPTimerCC26XX_open}. */
export const CONFIG_GPTIMER_1B: number = 3;
/** GPT2A, for {@link GPTimerCC26XX_open}. */
export const CONFIG_GPTIMER_2A: number = 4;
/** GPT2B, for {@link GPTimerCC26XX_open}. */
export const CONFIG_GPTIMER_2B: number = 5;
/** GPT3A, for {@link GPTimerCC26XX_open}. */
export const CONFIG_GPTIMER_3A: number = 6;
/** GPT3B, for {@link GPTimerCC26XX_open}. */
export const CONFIG_GPTIMER_3B: number = 7;
/** The CC2745R10's LGPT0, for `LGPTimerLPF3_open`: 16 bits, no pin. */
export const CONFIG_LGPTIMER_0: number = 0;
/** The CC2745R10's LGPT1, for `LGPTimerLPF3_open`: 16 bits, no pin. */
export const CONFIG_LGPTIMER_1: number = 1;
/** The CC2745R10's LGPT2, for `LGPTimerLPF3_open`: 16 bits, channel 0 on DIO 21. */
export const CONFIG_LGPTIMER_2: number = 2;
/** The CC2745R10's LGPT3, for `LGPTimerLPF3_open`: 32 bits, channel 1 on DIO 22. */
export const CONFIG_LGPTIMER_3: number = 3;
/** The first AESECB instance. */
export const CONFIG_AESECB_0: number = 0;
/** The second AESECB instance. */
export const CONFIG_AESECB_1: number = 1;
/** The first AESCBC instance. */
export const CONFIG_AESCBC_0: number = 0;
/** The second AESCBC instance. */
export const CONFIG_AESCBC_1: number = 1;
/** The first AESCTR instance. */
export const CONFIG_AESCTR_0: number = 0;
/** The second AESCTR instance. */
export const CONFIG_AESCTR_1: number = 1;
/** The first SHA2 instance. */
export const CONFIG_SHA2_0: number = 0;
/** The second SHA2 instance. */
export const CONFIG_SHA2_1: number = 1;
/** The first TRNG instance. */
export const CONFIG_TRNG_0: number = 0;
/** The second TRNG instance. */
export const CONFIG_TRNG_1: number = 1;
/** The first AESCCM instance. */
export const CONFIG_AESCCM_0: number = 0;
/** The second AESCCM instance. */
export const CONFIG_AESCCM_1: number = 1;
/** The first AESGCM instance. */
export const CONFIG_AESGCM_0: number = 0;
/** The second AESGCM instance. */
export const CONFIG_AESGCM_1: number = 1;
/** The first AESCMAC instance. */
export const CONFIG_AESCMAC_0: number = 0;
/** The second AESCMAC instance. */
export const CONFIG_AESCMAC_1: number = 1;
/** The first ECDH instance. */
export const CONFIG_ECDH_0: number = 0;
/** The second ECDH instance. */
export const CONFIG_ECDH_1: number = 1;
/** The first ECDSA instance. */
export const CONFIG_ECDSA_0: number = 0;
/** The second ECDSA instance. */
export const CONFIG_ECDSA_1: number = 1;
/** The first EDDSA instance. */
export const CONFIG_EDDSA_0: number = 0;
/** The second EDDSA instance. */
export const CONFIG_EDDSA_1: number = 1;
/** The first ECJPAKE instance. */
export const CONFIG_ECJPAKE_0: number = 0;
/** The second ECJPAKE instance. */
export const CONFIG_ECJPAKE_1: number = 1;
/** The first AESCTRDRBG instance. */
export const CONFIG_AESCTRDRBG_0: number = 0;
/** The second AESCTRDRBG instance. */
export const CONFIG_AESCTRDRBG_1: number = 1;
/** The first RNG instance. */
export const CONFIG_RNG_0: number = 0;
/** The second RNG instance. */
export const CONFIG_RNG_1: number = 1;
