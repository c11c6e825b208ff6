import type { CaptureLPF3_HWAttrs } from '../../capture/cc27xx/CaptureLPF3';
import type { PWMTimerLPF3_HwAttrs } from '../../pwm/cc27xx/PWMTimerLPF3';
import type { TimerLPF3_HWAttrs } from '../../timer/cc27xx/TimerLPF3';
import { CC2652R_BOARD, entries } from '../cc26x2/CC2652R';
import type { Board } from '../types';

/** The CC2745R10's default board. It has the CC2652R's instances and pins, so that one program runs on both. */
export const CC2745R10_BOARD: Required<Board> = {
  ...CC2652R_BOARD,
  GPTimerCC26XX_config: [],
  // There are four timers: Capture shares one with CONFIG_TIMER_2, and PWM the widest with CONFIG_TIMER_3.
  Timer_config: entries<TimerLPF3_HWAttrs>(...[0, 1, 2, 3].map((lgpTimerInstance) => ({ lgpTimerInstance }))),
  Capture_config: entries<CaptureLPF3_HWAttrs>({ capturePin: 21, lgpTimerInstance: 2 }),
  PWM_config: entries<PWMTimerLPF3_HwAttrs>({ pwmPin: 22, lgpTimerInstance: 3 }),
};
