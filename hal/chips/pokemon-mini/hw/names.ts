// The names that the register layout does not give.
import { SEC_CNT_LO } from './io.generated';

/** Address of the seconds count, of which `HWREGH` reads the low 16 bits. {@link SecondsTimerGet} reads all 24. */
export const SEC_CNT = SEC_CNT_LO;
/** Another name for {@link SEC_CNT}. */
export const STD = SEC_CNT_LO;

/** The bit of {@link TMR256_CNT} that overflows at 128 Hz. */
export const TMD0 = 0x01;
/** The bit of {@link TMR256_CNT} that overflows at 64 Hz. */
export const TMD1 = 0x02;
/** The bit of {@link TMR256_CNT} that overflows at 32 Hz. */
export const TMD2 = 0x04;
/** The bit of {@link TMR256_CNT} that overflows at 16 Hz. */
export const TMD3 = 0x08;
/** The bit of {@link TMR256_CNT} that overflows at 8 Hz. */
export const TMD4 = 0x10;
/** The bit of {@link TMR256_CNT} that overflows at 4 Hz. */
export const TMD5 = 0x20;
/** The bit of {@link TMR256_CNT} that overflows at 2 Hz. */
export const TMD6 = 0x40;
/** The bit of {@link TMR256_CNT} that overflows at 1 Hz. */
export const TMD7 = 0x80;

/** In {@link IRQ_ENA1} and {@link IRQ_ACT1}: PTM3, or PTM2-3, underflows. */
export const IRQ1_TIM2_HI_UF = 0x20;
/** In {@link IRQ_ENA1} and {@link IRQ_ACT1}: PTM2 underflows in 8-bit mode. */
export const IRQ1_TIM2_LO_UF = 0x10;
/** In {@link IRQ_ENA1} and {@link IRQ_ACT1}: PTM1, or PTM0-1, underflows. */
export const IRQ1_TIM1_HI_UF = 0x08;
/** In {@link IRQ_ENA1} and {@link IRQ_ACT1}: PTM0 underflows in 8-bit mode. */
export const IRQ1_TIM1_LO_UF = 0x04;
/** In {@link IRQ_ENA1} and {@link IRQ_ACT1}: PTM5, or PTM4-5, underflows. */
export const IRQ1_TIM3_HI_UF = 0x02;
/** In {@link IRQ_ENA1} and {@link IRQ_ACT1}: PTM5, or PTM4-5, reaches its pivot. */
export const IRQ1_TIM3_PIVOT = 0x01;
/** In {@link IRQ_ENA2} and {@link IRQ_ACT2}: the clock timer signals, 32 times a second. */
export const IRQ2_32HZ = 0x20;
/** In {@link IRQ_ENA2} and {@link IRQ_ACT2}: the clock timer signals, 8 times a second. */
export const IRQ2_8HZ = 0x10;
/** In {@link IRQ_ENA2} and {@link IRQ_ACT2}: the clock timer signals, twice a second. */
export const IRQ2_2HZ = 0x08;
/** In {@link IRQ_ENA2} and {@link IRQ_ACT2}: the clock timer signals, once a second. */
export const IRQ2_1HZ = 0x04;
/** In {@link IRQ_ENA3} and {@link IRQ_ACT3}: the power key is pressed. */
export const IRQ3_KEYPOWER = 0x80;
/** In {@link IRQ_ENA3} and {@link IRQ_ACT3}: the right key is pressed. */
export const IRQ3_KEYRIGHT = 0x40;
/** In {@link IRQ_ENA3} and {@link IRQ_ACT3}: the left key is pressed. */
export const IRQ3_KEYLEFT = 0x20;
/** In {@link IRQ_ENA3} and {@link IRQ_ACT3}: the down key is pressed. */
export const IRQ3_KEYDOWN = 0x10;
/** In {@link IRQ_ENA3} and {@link IRQ_ACT3}: the up key is pressed. */
export const IRQ3_KEYUP = 0x08;
/** In {@link IRQ_ENA3} and {@link IRQ_ACT3}: the C key is pressed. */
export const IRQ3_KEYC = 0x04;
/** In {@link IRQ_ENA3} and {@link IRQ_ACT3}: the B key is pressed. */
export const IRQ3_KEYB = 0x02;
/** In {@link IRQ_ENA3} and {@link IRQ_ACT3}: the A key is pressed. */
export const IRQ3_KEYA = 0x01;

/** The interrupt number for when PTM3, or PTM2-3, underflows. */
export const INT_TIM2_HI_UF = 5;
/** The interrupt number for when PTM2 underflows in 8-bit mode. */
export const INT_TIM2_LO_UF = 6;
/** The interrupt number for when PTM1, or PTM0-1, underflows. */
export const INT_TIM1_HI_UF = 7;
/** The interrupt number for when PTM0 underflows in 8-bit mode. */
export const INT_TIM1_LO_UF = 8;
/** The interrupt number for when PTM5, or PTM4-5, underflows. */
export const INT_TIM3_HI_UF = 9;
/** The interrupt number for when PTM5, or PTM4-5, reaches its pivot. */
export const INT_TIM3_PIVOT = 10;
/** The interrupt number for when the clock timer signals, 32 times a second. */
export const INT_32HZ = 11;
/** The interrupt number for when the clock timer signals, 8 times a second. */
export const INT_8HZ = 12;
/** The interrupt number for when the clock timer signals, twice a second. */
export const INT_2HZ = 13;
/** The interrupt number for when the clock timer signals, once a second. */
export const INT_1HZ = 14;
/** The interrupt number for when the power key is pressed. */
export const INT_KEYPOWER = 21;
/** The interrupt number for when the right key is pressed. */
export const INT_KEYRIGHT = 22;
/** The interrupt number for when the left key is pressed. */
export const INT_KEYLEFT = 23;
/** The interrupt number for when the down key is pressed. */
export const INT_KEYDOWN = 24;
/** The interrupt number for when the up key is pressed. */
export const INT_KEYUP = 25;
/** The interrupt number for when the C key is pressed. */
export const INT_KEYC = 26;
/** The interrupt number for when the B key is pressed. */
export const INT_KEYB = 27;
/** The interrupt number for when the A key is pressed. */
export const INT_KEYA = 28;

/** PTM0, the low half of timer 1, as an 8-bit timer. */
export const PTM_0 = 0;
/** PTM1, the high half of timer 1, as an 8-bit timer. */
export const PTM_1 = 1;
/** PTM2, the low half of timer 2, as an 8-bit timer. */
export const PTM_2 = 2;
/** PTM3, the high half of timer 2, as an 8-bit timer. */
export const PTM_3 = 3;
/** PTM4, the low half of timer 3, as an 8-bit timer. */
export const PTM_4 = 4;
/** PTM5, the high half of timer 3, as an 8-bit timer. */
export const PTM_5 = 5;
/** PTM0-1, all of timer 1, as a 16-bit timer. */
export const PTM_A = 8;
/** PTM2-3, all of timer 2, as a 16-bit timer. */
export const PTM_B = 10;
/** PTM4-5, all of timer 3, as a 16-bit timer. */
export const PTM_C = 12;
/** The 4 MHz oscillator, as a timer's source. */
export const PTM_SOURCE_OSC3 = 0;
/** The 32,768 Hz oscillator, as a timer's source. */
export const PTM_SOURCE_OSC1 = 1;

/** The A key, for `device.pin`, and its bit number in {@link KEY_PAD}. It is low while pressed. */
export const PIN_KEY_A = 0;
/** The B key, for `device.pin`, and its bit number in {@link KEY_PAD}. It is low while pressed. */
export const PIN_KEY_B = 1;
/** The C key, for `device.pin`, and its bit number in {@link KEY_PAD}. It is low while pressed. */
export const PIN_KEY_C = 2;
/** The up key, for `device.pin`, and its bit number in {@link KEY_PAD}. It is low while pressed. */
export const PIN_KEY_UP = 3;
/** The down key, for `device.pin`, and its bit number in {@link KEY_PAD}. It is low while pressed. */
export const PIN_KEY_DOWN = 4;
/** The left key, for `device.pin`, and its bit number in {@link KEY_PAD}. It is low while pressed. */
export const PIN_KEY_LEFT = 5;
/** The right key, for `device.pin`, and its bit number in {@link KEY_PAD}. It is low while pressed. */
export const PIN_KEY_RIGHT = 6;
/** The power key, for `device.pin`, and its bit number in {@link KEY_PAD}. It is low while pressed. */
export const PIN_KEY_POWER = 7;
/** The output of PTM5 or PTM4-5, for `device.pin`. It is high from the pivot to the underflow. */
export const PIN_SPEAKER = 8;
