/** How many DIOs the registers have room for. The CC2652R bonds out 0 to 30. */
export const NUM_IO_MAX = 32;
/** DIO 0. */
export const IOID_0 = 0;
/** DIO 1. */
export const IOID_1 = 1;
/** DIO 2. */
export const IOID_2 = 2;
/** DIO 3. */
export const IOID_3 = 3;
/** DIO 4. */
export const IOID_4 = 4;
/** DIO 5. */
export const IOID_5 = 5;
/** DIO 6. */
export const IOID_6 = 6;
/** DIO 7. */
export const IOID_7 = 7;
/** DIO 8. */
export const IOID_8 = 8;
/** DIO 9. */
export const IOID_9 = 9;
/** DIO 10. */
export const IOID_10 = 10;
/** DIO 11. */
export const IOID_11 = 11;
/** DIO 12. */
export const IOID_12 = 12;
/** DIO 13. */
export const IOID_13 = 13;
/** DIO 14. */
export const IOID_14 = 14;
/** DIO 15. */
export const IOID_15 = 15;
/** DIO 16. */
export const IOID_16 = 16;
/** DIO 17. */
export const IOID_17 = 17;
/** DIO 18. */
export const IOID_18 = 18;
/** DIO 19. */
export const IOID_19 = 19;
/** DIO 20. */
export const IOID_20 = 20;
/** DIO 21. */
export const IOID_21 = 21;
/** DIO 22. */
export const IOID_22 = 22;
/** DIO 23. */
export const IOID_23 = 23;
/** DIO 24. */
export const IOID_24 = 24;
/** DIO 25. */
export const IOID_25 = 25;
/** DIO 26. */
export const IOID_26 = 26;
/** DIO 27. */
export const IOID_27 = 27;
/** DIO 28. */
export const IOID_28 = 28;
/** DIO 29. */
export const IOID_29 = 29;
/** DIO 30. */
export const IOID_30 = 30;
/** DIO 31. */
export const IOID_31 = 31;
/** Stands for no pin. */
export const IOID_UNUSED = 0xffffffff;
/** Joins a pin to the GPIO block. */
export const IOC_PORT_GPIO = 0;
/** Joins a pin to GPT0A, as its capture input or PWM output. */
export const IOC_PORT_MCU_PORT_EVENT0 = 23;
/** Joins a pin to GPT0B, as its capture input or PWM output. */
export const IOC_PORT_MCU_PORT_EVENT1 = 24;
/** Joins a pin to GPT1A, as its capture input or PWM output. */
export const IOC_PORT_MCU_PORT_EVENT2 = 25;
/** Joins a pin to GPT1B, as its capture input or PWM output. */
export const IOC_PORT_MCU_PORT_EVENT3 = 26;
/** Joins a pin to GPT2A, as its capture input or PWM output. */
export const IOC_PORT_MCU_PORT_EVENT4 = 27;
/** Joins a pin to GPT2B, as its capture input or PWM output. */
export const IOC_PORT_MCU_PORT_EVENT5 = 28;
/** Joins a pin to GPT3A, as its capture input or PWM output. */
export const IOC_PORT_MCU_PORT_EVENT6 = 29;
/** Joins a pin to GPT3B, as its capture input or PWM output. */
export const IOC_PORT_MCU_PORT_EVENT7 = 30;
/** Slow edges (stored only). */
export const IOC_SLEW_ENABLE = 0x1000;
/** Normal edges. */
export const IOC_SLEW_DISABLE = 0;
/** The pin's level can be read. */
export const IOC_INPUT_ENABLE = 0x20000000;
/** The pin reads as 0. */
export const IOC_INPUT_DISABLE = 0;
/** Input hysteresis (stored only). */
export const IOC_HYST_ENABLE = 0x40000000;
/** No input hysteresis. */
export const IOC_HYST_DISABLE = 0;
/** The pin does not end a shutdown. */
export const IOC_NO_WAKE_UP = 0;
/** A low level ends a shutdown (stored only). */
export const IOC_WAKE_ON_LOW = 0x10000000;
/** A high level ends a shutdown (stored only). */
export const IOC_WAKE_ON_HIGH = 0x18000000;
/** Push-pull. */
export const IOC_IOMODE_NORMAL = 0;
/** Push-pull, with input and output inverted. */
export const IOC_IOMODE_INV = 0x1000000;
/** Drives only low. */
export const IOC_IOMODE_OPEN_DRAIN_NORMAL = 0x4000000;
/** Drives only low, with input and output inverted. */
export const IOC_IOMODE_OPEN_DRAIN_INV = 0x5000000;
/** Drives only high. */
export const IOC_IOMODE_OPEN_SRC_NORMAL = 0x6000000;
/** Drives only high, with input and output inverted. */
export const IOC_IOMODE_OPEN_SRC_INV = 0x7000000;
/** No edge sets the event flag. */
export const IOC_NO_EDGE = 0;
/** A falling edge sets the event flag. */
export const IOC_FALLING_EDGE = 0x10000;
/** A rising edge sets the event flag. */
export const IOC_RISING_EDGE = 0x20000;
/** Either edge sets the event flag. */
export const IOC_BOTH_EDGES = 0x30000;
/** The event flag raises `INT_AON_GPIO_EDGE`. */
export const IOC_INT_ENABLE = 0x40000;
/** The event flag raises no interrupt. */
export const IOC_INT_DISABLE = 0;
/** Mask of the edge and interrupt settings. */
export const IOC_INT_M = 0x70000;
/** No pull resistor. */
export const IOC_NO_IOPULL = 0x6000;
/** A pull-up resistor. */
export const IOC_IOPULL_UP = 0x4000;
/** A pull-down resistor. */
export const IOC_IOPULL_DOWN = 0x2000;
/** Mask of the pull setting. */
export const IOC_IOPULL_M = 0x6000;
/** An output current of 2 mA (stored only). */
export const IOC_CURRENT_2MA = 0;
/** An output current of 4 mA (stored only). */
export const IOC_CURRENT_4MA = 0x400;
/** An output current of 8 mA (stored only). */
export const IOC_CURRENT_8MA = 0x800;
/** Automatic drive strength (stored only). */
export const IOC_STRENGTH_AUTO = 0;
/** The greatest drive strength (stored only). */
export const IOC_STRENGTH_MAX = 0x300;
/** Medium drive strength (stored only). */
export const IOC_STRENGTH_MED = 0x200;
/** The least drive strength (stored only). */
export const IOC_STRENGTH_MIN = 0x100;
/** A plain input with no pull. */
export const IOC_STD_INPUT = 0x20006000;
/** A plain output, which cannot be read back. */
export const IOC_STD_OUTPUT = 0x6000;
