import { checkEnum, checkStruct } from '../../../hal/core/arguments';
import { timerBackEnd } from '../back-end';
import * as timer from '../types';
import type { Timer_FxnTable } from '../types';
import * as gpt from './gptimer-types';
import { GptUnit, HALF_MAX } from './gptimer-unit';

const SUB_TIMERS = [timer.TimerCC26XX_timer16A, timer.TimerCC26XX_timer16B, timer.TimerCC26XX_timer32];

/** The CC26XX back end of the Timer driver, on the general-purpose timers. */
export const TimerCC26XX_fxnTable: Timer_FxnTable = timerBackEnd((fn, hwAttrs) => {
  const { gpTimerUnit, subTimer } = checkStruct(fn, 'hwAttrs', hwAttrs as timer.TimerCC26XX_HWAttrs);
  const wide =
    checkEnum(fn, 'hwAttrs.subTimer', subTimer, 'TimerCC26XX_SubTimer', SUB_TIMERS) === timer.TimerCC26XX_timer32;
  return {
    longest: wide ? 0xffffffff : HALF_MAX,
    claim(oneShot, timeout) {
      const width = wide ? gpt.GPT_CONFIG_32BIT : gpt.GPT_CONFIG_16BIT;
      const gptMode = oneShot ? gpt.GPT_MODE_ONESHOT : gpt.GPT_MODE_PERIODIC;
      const unit = GptUnit.open(fn, gpTimerUnit, gpt.GPTimerCC26XX_Params({ width, mode: gptMode }));
      if (unit !== null && timeout !== null) {
        unit.setLoad(timeout.counts - 1);
        unit.registerInterrupt(timeout.handler, gpt.GPT_INT_TIMEOUT);
      }
      return unit;
    },
  };
});
