import { LGPT_INSTANCES, lgptChannelOf } from '../../../hal/chips/cc27xx/hw/lgpt-instances';
import type { CaptureLPF3_HWAttrs } from '../../capture/cc27xx/CaptureLPF3';
import { GPIO_INVALID_INDEX, GPIO_MUX_GPIO } from '../../gpio/types';
import { PowerLPF3_PERIPH_LGPT0 } from '../../power/cc27xx/constants';
import type { PWMTimerLPF3_HwAttrs } from '../../pwm/cc27xx/PWMTimerLPF3';
import type { LGPTimerLPF3_HWAttrs } from '../../timer/cc27xx/lgptimer-types';
import type { TimerLPF3_HWAttrs } from '../../timer/cc27xx/TimerLPF3';
import { CC2652R_BOARD, entries } from '../cc26x2/CC2652R';
import type { Board } from '../types';

const [CAPTURE_PIN, PWM_PIN] = [21, 22];
const NO_PINS = { pin: GPIO_INVALID_INDEX, pinMux: GPIO_MUX_GPIO, nPin: GPIO_INVALID_INDEX, nPinMux: GPIO_MUX_GPIO };

const timers = LGPT_INSTANCES.map(({ base, interrupt, portCfg }, n): LGPTimerLPF3_HWAttrs => {
  const pin = [undefined, undefined, CAPTURE_PIN, PWM_PIN][n];
  const channels = [0, 1, 2].map((channel) =>
    Object.freeze(pin !== undefined && lgptChannelOf(pin) === channel ? { ...NO_PINS, pin, pinMux: portCfg } : NO_PINS),
  );
  return {
    baseAddr: base,
    intNum: interrupt,
    intPriority: 0xff,
    powerID: PowerLPF3_PERIPH_LGPT0 + n,
    channelConfig: Object.freeze(channels),
  };
});

/** The CC2745R10's default board. It has the CC2652R's instances and pins, so that one program runs on both. */
export const CC2745R10_BOARD: Required<Board> = {
  ...CC2652R_BOARD,
  GPTimerCC26XX_config: [],
  LGPTimerLPF3_config: entries(...timers),
  // There are four timers: Capture shares one with CONFIG_TIMER_2, and PWM the widest with CONFIG_TIMER_3.
  Timer_config: entries<TimerLPF3_HWAttrs>(...[0, 1, 2, 3].map((lgpTimerInstance) => ({ lgpTimerInstance }))),
  Capture_config: entries<CaptureLPF3_HWAttrs>({ capturePin: CAPTURE_PIN, lgpTimerInstance: 2 }),
  PWM_config: entries<PWMTimerLPF3_HwAttrs>({ pwmPin: PWM_PIN, lgpTimerInstance: 3 }),
};
