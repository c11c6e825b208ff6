import { INT_GPT0A } from '../../../hal/chips/cc26x2/hw/ints.generated';
import { GPT0_BASE, GPT1_BASE, GPT2_BASE, GPT3_BASE } from '../../../hal/chips/cc26x2/hw/memmap.generated';
import type { CaptureCC26XX_HWAttrs } from '../../capture/types';
import { GPIO_CFG_IN_PU, GPIO_CFG_OUT_LOW, GPIO_CFG_OUT_STD } from '../../gpio/types';
import { PowerCC26XX_PERIPH_GPT0 } from '../../power/constants';
import type { PWMTimerCC26XX_HwAttrs } from '../../pwm/types';
import {
  GPT_A,
  GPT_B,
  GPT_PIN_0A,
  type GPTimerCC26XX_Config,
  type GPTimerCC26XX_PinMux,
} from '../../timer/cc26x2/gptimer-types';
import {
  TimerCC26XX_timer16A,
  TimerCC26XX_timer16B,
  TimerCC26XX_timer32,
  type TimerCC26XX_HWAttrs,
} from '../../timer/types';
import * as names from '../names';
import type { Board } from '../types';

const DEFAULT_PRIORITY = 0xffffffff;

/** Frozen, as every device's handles point at the same attributes. */
export const entries = <T extends object>(...attributes: T[]): { hwAttrs: Readonly<T> }[] =>
  attributes.map((hwAttrs) => ({ hwAttrs: Object.freeze(hwAttrs) }));

const twoOf = <T extends object>(hwAttrs: T): { hwAttrs: Readonly<T> }[] => entries(hwAttrs, hwAttrs);
const cryptoInstances = twoOf({ intPriority: DEFAULT_PRIORITY });

const timerHalves = [GPT0_BASE, GPT1_BASE, GPT2_BASE, GPT3_BASE].flatMap((baseAddr, block) =>
  ([GPT_A, GPT_B] as const).map((timerPart): GPTimerCC26XX_Config => ({
    timerPart,
    hwAttrs: Object.freeze({
      baseAddr,
      intNum: INT_GPT0A + 2 * block + timerPart,
      intPriority: DEFAULT_PRIORITY,
      powerMngrId: PowerCC26XX_PERIPH_GPT0 + block,
      timer: timerPart,
      pinMux: (GPT_PIN_0A + 2 * block + timerPart) as GPTimerCC26XX_PinMux,
    }),
  })),
);

/** The CC2652R's default board. Its LEDs and buttons are where a LaunchPad has them. */
export const CC2652R_BOARD: Required<Board> = {
  PowerCC26X2_config: {},
  PowerCC27XX_config: {},
  KeyStore_config: {},
  GPIO_config: {
    configs: {
      [names.CONFIG_GPIO_LED_0]: GPIO_CFG_OUT_STD | GPIO_CFG_OUT_LOW,
      [names.CONFIG_GPIO_LED_1]: GPIO_CFG_OUT_STD | GPIO_CFG_OUT_LOW,
      [names.CONFIG_GPIO_BUTTON_0]: GPIO_CFG_IN_PU,
      [names.CONFIG_GPIO_BUTTON_1]: GPIO_CFG_IN_PU,
    },
  },
  GPTimerCC26XX_config: timerHalves,
  LGPTimerLPF3_config: [],
  Timer_config: entries<TimerCC26XX_HWAttrs>(
    { gpTimerUnit: names.CONFIG_GPTIMER_0A, subTimer: TimerCC26XX_timer32 },
    { gpTimerUnit: names.CONFIG_GPTIMER_1A, subTimer: TimerCC26XX_timer32 },
    { gpTimerUnit: names.CONFIG_GPTIMER_2A, subTimer: TimerCC26XX_timer16A },
    { gpTimerUnit: names.CONFIG_GPTIMER_2B, subTimer: TimerCC26XX_timer16B },
  ),
  Capture_config: entries<CaptureCC26XX_HWAttrs>({ capturePin: 21, gpTimerUnit: names.CONFIG_GPTIMER_3A }),
  PWM_config: entries<PWMTimerCC26XX_HwAttrs>({ pwmPin: 22, gpTimerUnit: names.CONFIG_GPTIMER_3B }),
  AESECB_config: cryptoInstances,
  AESCBC_config: cryptoInstances,
  AESCTR_config: cryptoInstances,
  SHA2_config: cryptoInstances,
  TRNG_config: twoOf({ intPriority: DEFAULT_PRIORITY, swiPriority: 0, samplesPerCycle: 240_000 }),
  AESCCM_config: cryptoInstances,
  AESGCM_config: cryptoInstances,
  AESCMAC_config: cryptoInstances,
  ECDH_config: cryptoInstances,
  ECDSA_config: cryptoInstances,
  EDDSA_config: cryptoInstances,
  ECJPAKE_config: cryptoInstances,
  AESCTRDRBG_config: cryptoInstances,
  RNG_config: cryptoInstances,
};
