/** The call succeeded. */
export const GPIO_STATUS_SUCCESS = 0;
/** The call failed. */
export const GPIO_STATUS_ERROR = -1;
/** Stands for no pin. Calls that write ignore it. */
export const GPIO_INVALID_INDEX = 255;
/** Joins a pin to the GPIO block. */
export const GPIO_MUX_GPIO = 0;

/** A push-pull output. */
export const GPIO_CFG_OUTPUT = 0x20006000;
/** The same as {@link GPIO_CFG_OUTPUT}. */
export const GPIO_CFG_OUT_STD = 0x20006000;
/** An open-drain output. */
export const GPIO_CFG_OUT_OD_NOPULL = 0x24006000;
/** An open-drain output with a pull-up. */
export const GPIO_CFG_OUT_OD_PU = 0x24004000;
/** An open-drain output with a pull-down. */
export const GPIO_CFG_OUT_OD_PD = 0x24002000;
/** Low drive strength (stored only). */
export const GPIO_CFG_OUT_STR_LOW = 0;
/** Medium drive strength (stored only). */
export const GPIO_CFG_OUT_STR_MED = 0x400;
/** High drive strength (stored only). */
export const GPIO_CFG_OUT_STR_HIGH = 0x800;
/** The output starts at 1. */
export const GPIO_CFG_OUT_HIGH = 1;
/** The output starts at 0. */
export const GPIO_CFG_OUT_LOW = 0;
/** An input with no pull resistor. */
export const GPIO_CFG_INPUT = 0x20006002;
/** The same as {@link GPIO_CFG_INPUT}. */
export const GPIO_CFG_IN_NOPULL = 0x20006002;
/** An input with a pull-up. */
export const GPIO_CFG_IN_PU = 0x20004002;
/** An input with a pull-down. */
export const GPIO_CFG_IN_PD = 0x20002002;
/** Neither input nor output. */
export const GPIO_CFG_NO_DIR = 0x6002;
/** The driver leaves the pin as it is. TI has this only for the CC27xx; on the CC2652R it gives `SDK_DIFFERENCE`. */
export const GPIO_CFG_DO_NOT_CONFIG = 0x80000000;
/** Levels are as on the pin. */
export const GPIO_CFG_INVERT_OFF = 0;
/** Input and output are inverted. */
export const GPIO_CFG_INVERT_ON = 0x1000000;
/** No input hysteresis. */
export const GPIO_CFG_HYSTERESIS_OFF = 0;
/** Input hysteresis (stored only). */
export const GPIO_CFG_HYSTERESIS_ON = 0x40000000;
/** Normal edges. */
export const GPIO_CFG_SLEW_NORMAL = 0;
/** Slow edges (stored only). */
export const GPIO_CFG_SLEW_REDUCED = 0x1000;
/** No edge is watched for. */
export const GPIO_CFG_IN_INT_NONE = 0;
/** Watches for falling edges. */
export const GPIO_CFG_IN_INT_FALLING = 0x10000;
/** Watches for rising edges. */
export const GPIO_CFG_IN_INT_RISING = 0x20000;
/** Watches for both edges. */
export const GPIO_CFG_IN_INT_BOTH_EDGES = 0x30000;
/** The interrupt stays off until {@link GPIO_enableInt}. */
export const GPIO_CFG_INT_DISABLE = 0;
/** The interrupt is on at once. */
export const GPIO_CFG_INT_ENABLE = 0x40000;
/** The pin does not end a shutdown. */
export const GPIO_CFG_SHUTDOWN_WAKE_OFF = 0;
/** A high level ends a shutdown (stored only). */
export const GPIO_CFG_SHUTDOWN_WAKE_HIGH = 0x18000000;
/** A low level ends a shutdown (stored only). */
export const GPIO_CFG_SHUTDOWN_WAKE_LOW = 0x10000000;

/** A push-pull output, as SysConfig writes it. Add a `GPIO_CFG_PULL_` value if it needs a resistor. */
export const GPIO_CFG_OUTPUT_INTERNAL = 0x20000000;
/** An open-drain output, as SysConfig writes it. Add a `GPIO_CFG_PULL_` value. */
export const GPIO_CFG_OUTPUT_OPEN_DRAIN_INTERNAL = 0x24000000;
/** An input, as SysConfig writes it. Add a `GPIO_CFG_PULL_` value. */
export const GPIO_CFG_INPUT_INTERNAL = 0x20000002;
/** No pull resistor, for the `_INTERNAL` directions. */
export const GPIO_CFG_PULL_NONE_INTERNAL = 0x6000;
/** A pull-up, for the `_INTERNAL` directions. */
export const GPIO_CFG_PULL_UP_INTERNAL = 0x4000;
/** A pull-down, for the `_INTERNAL` directions. */
export const GPIO_CFG_PULL_DOWN_INTERNAL = 0x2000;

/** A combination of `GPIO_CFG_` values. */
export type GPIO_PinConfig = number;

/** Called from the hardware interrupt, with the DIO on which the edge came. */
export type GPIO_CallbackFxn = (index: number) => void;

/** A board's pins. Each table is indexed by DIO, and may be an array or leave pins out. */
export interface GPIO_Config {
  /** What {@link GPIO_init} and {@link GPIO_resetConfig} set each pin to. */
  readonly configs: Readonly<Partial<Record<number, GPIO_PinConfig>>>;
  /** The pins' first callbacks. */
  readonly callbacks?: Readonly<Partial<Record<number, GPIO_CallbackFxn | null>>>;
  /** The pins' first user arguments. */
  readonly userArgs?: Readonly<Partial<Record<number, unknown>>>;
  /** The priority of the interrupt that all pins share. Default: `~0`, which means level 6. */
  readonly intPriority?: number;
}
