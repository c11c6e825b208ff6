import { makeStruct } from '../framework';

/** Decides how to sleep when the CPU has nothing to do, and does so. A wait calls it with interrupts disabled. */
export type Power_PolicyFxn = () => void;

/** Prepares a policy. {@link Power_init} calls it once. */
export type Power_PolicyInitFxn = () => void;

/**
 * Told of a power event, whose `eventArg` is always 0. It returns {@link Power_NOTIFYDONE} or
 * {@link Power_NOTIFYERROR}. `T` stands for C's `uintptr_t`, and may be any type.
 */
export type Power_NotifyFxn<T = number> = (eventType: number, eventArg: number, clientArg: T) => number;

/** Storage for a notification, which {@link Power_registerNotify} fills in. */
export interface Power_NotifyObj {
  /** The events that it asks for. */
  eventTypes: number;
  /** The function to call. */
  notifyFxn: Power_NotifyFxn<never> | null;
  /** That function's last argument. */
  clientArg: unknown;
}
/** Makes storage for {@link Power_registerNotify}. */
export function Power_NotifyObj(overrides?: Partial<Power_NotifyObj>): Power_NotifyObj {
  return makeStruct<Power_NotifyObj>('Power_NotifyObj', { eventTypes: 0, notifyFxn: null, clientArg: 0 }, overrides);
}

/** A board's power policy. */
export interface PowerCC26X2_Config {
  /** Default: none. */
  readonly policyInitFxn?: Power_PolicyInitFxn | null;
  /** Default: {@link PowerCC26XX_standbyPolicy}. */
  readonly policyFxn?: Power_PolicyFxn | null;
  /** Whether the policy starts enabled. Default: true. */
  readonly enablePolicy?: boolean;
  /** Usually {@link PowerCC26XX_calibrate}. Never called, as the simulated oscillators are exact. */
  readonly calibrateFxn?: ((calibrationStage: number) => boolean) | null;
  /** Whether to calibrate the slow RC oscillator. It makes no difference here. */
  readonly calibrateRCOSC_LF?: boolean;
  /** Whether to calibrate the fast RC oscillator. It makes no difference here. */
  readonly calibrateRCOSC_HF?: boolean;
  /** Switches an outside oscillator. Never called, as the simulated board has none. */
  readonly enableTCXOFxn?: ((enable: boolean) => void) | null;
}

/** A CC27xx board's power policy. */
export interface PowerCC27XX_Config {
  /** Default: none. */
  readonly policyInitFxn?: Power_PolicyInitFxn | null;
  /** Default: {@link PowerCC27XX_standbyPolicy}. */
  readonly policyFxn?: Power_PolicyFxn | null;
  /** Tunes the crystal's amplitude. Never called, as the simulated oscillators are exact. */
  readonly startInitialHfxtAmpCompFxn?: (() => void) | null;
}
