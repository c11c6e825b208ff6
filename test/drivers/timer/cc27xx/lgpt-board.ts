import { Board_init, PowerLPF3_PERIPH_LGPT1, type Board } from 'simplelink-ts';
import { INT_LGPT1_COMB, LGPT1_BASE, type LGPTimerLPF3_HWAttrs } from 'simplelink-ts/cc27xx';

/** Makes LGPT1 the board's only timer, so that its index is not its number. */
export function useLgpt1(attributes: Partial<LGPTimerLPF3_HWAttrs>, more: Board = {}) {
  const hwAttrs = {
    baseAddr: LGPT1_BASE,
    intNum: INT_LGPT1_COMB,
    intPriority: ~0,
    powerID: PowerLPF3_PERIPH_LGPT1,
    channelConfig: [],
    ...attributes,
  };
  Board_init({ LGPTimerLPF3_config: [{ hwAttrs }], ...more });
}
