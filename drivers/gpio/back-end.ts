import type { GPIO_PinConfig } from './types';

/** The low byte of a pin's configuration is the driver's own: the output's level, and this flag. */
export const IS_INPUT = 0x2;
export const DRIVER_BITS = 0xff;

/** What the GPIO driver needs of a chip. Pins have been checked, and configurations are `GPIO_CFG_` values. */
export interface GpioBackEnd {
  readonly interrupt: number;
  readonly resource: number;
  readonly maxMux: number;
  /** Whether TI's driver has `GPIO_CFG_DO_NOT_CONFIG`. */
  readonly canSkipPins: boolean;
  read(dio: number): number;
  write(dio: number, level: number): void;
  toggle(dio: number): void;
  configure(dio: number, pinConfig: GPIO_PinConfig, mux: number): void;
  getConfig(dio: number): GPIO_PinConfig;
  setMux(dio: number, mux: number): void;
  getMux(dio: number): number;
  setInterruptConfig(dio: number, config: GPIO_PinConfig): void;
  enableInt(dio: number): void;
  disableInt(dio: number): void;
  clearInt(dio: number): void;
  isEnabled(dio: number): boolean;
  /** The pins that have seen an edge, as a mask. */
  flags(): number;
  /** Clears a pin's flag if its interrupt is enabled, and says whether it is. */
  acknowledge(dio: number): boolean;
}
