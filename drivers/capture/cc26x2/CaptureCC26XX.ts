import { withCleanup } from '../../framework';
import { GPIO_CFG_IN_PD, GPIO_setConfigAndMux } from '../../gpio/GPIO';
import * as gpt from '../../timer/cc26x2/gptimer-types';
import { GptUnit, HALF_MAX } from '../../timer/cc26x2/gptimer-unit';
import { captureBackEnd } from '../back-end';
import type { Capture_FxnTable, CaptureCC26XX_HWAttrs } from '../types';

const EDGES = {
  rising: gpt.GPTimerCC26XX_POS_EDGE,
  falling: gpt.GPTimerCC26XX_NEG_EDGE,
  both: gpt.GPTimerCC26XX_BOTH_EDGES,
} as const;

/** The CC26XX back end of the Capture driver, on a half of a general-purpose timer. */
export const CaptureCC26XX_fxnTable: Capture_FxnTable = captureBackEnd(
  (fn, hwAttrs, { pin, edge, sample, handler }) => {
    const settings = gpt.GPTimerCC26XX_Params({ width: gpt.GPT_CONFIG_16BIT, mode: gpt.GPT_MODE_EDGE_TIME });
    const unit = GptUnit.open(fn, (hwAttrs as CaptureCC26XX_HWAttrs).gpTimerUnit, settings);
    if (unit === null) return null;
    // A listener on the pin may throw.
    withCleanup(
      () => GPIO_setConfigAndMux(pin, GPIO_CFG_IN_PD, unit.config.hwAttrs.pinMux),
      (failed) => failed && unit.close(),
    );
    unit.setLoad(HALF_MAX);
    unit.setEdge(EDGES[edge]);
    unit.registerInterrupt(handler, gpt.GPT_INT_CAPTURE, sample);
    return {
      max: HALF_MAX,
      get running() {
        return unit.running;
      },
      get count() {
        return unit.freeRunningValue;
      },
      get captured() {
        return unit.value;
      },
      start() {
        unit.rewind();
        unit.start();
      },
      stop() {
        unit.stop();
        unit.clearInterrupts();
      },
      close: () => unit.close(),
    };
  },
);
