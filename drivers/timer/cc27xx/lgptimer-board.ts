// Reads the board's LGPTimerLPF3_config, which both that driver and PWM point into.
import { LGPT_INSTANCES, type LgptInstance } from '../../../hal/chips/cc27xx/hw/lgpt-instances';
import { checkEnum, checkInteger, checkStruct, invalidArgument } from '../../../hal/core/arguments';
import { machine } from '../../../hal/core/current';
import { boardEntry, checkPriority } from '../../framework';
import { GPIO_MUX_PORTCFG_PFUNC1, GPIO_MUX_PORTCFG_PFUNC5 } from '../../gpio/cc27xx/constants';
import { GPIO_INVALID_INDEX } from '../../gpio/types';
import { resourceOf, type LgptPin } from './lgpt-unit';
import { NO_OF_LGPT_CHANNELS, type LGPTimerLPF3_Config, type LGPTimerLPF3_HWAttrs } from './lgptimer-types';

/** An entry that has been checked. */
export interface LgptEntry {
  readonly config: LGPTimerLPF3_Config;
  readonly timer: LgptInstance;
  readonly priority: number;
  /** In the order of their channels. */
  readonly pins: readonly LgptPin[];
}

const BASES = LGPT_INSTANCES.map(({ base }) => base);

function pinsOf(fn: string, { channelConfig }: LGPTimerLPF3_HWAttrs): LgptPin[] {
  const given: unknown = channelConfig;
  if (!Array.isArray(given) || given.length > NO_OF_LGPT_CHANNELS) {
    throw invalidArgument(fn, 'hwAttrs.channelConfig', `an array of up to ${NO_OF_LGPT_CHANNELS} channels`, given);
  }
  return channelConfig.flatMap((conf, channel) => {
    if (conf === undefined) return [];
    const name = `hwAttrs.channelConfig[${channel}]`;
    checkStruct(fn, name, conf);
    return (['pin', 'nPin'] as const).flatMap((member) => {
      const dio = conf[member] ?? GPIO_INVALID_INDEX;
      if (dio === GPIO_INVALID_INDEX) return [];
      const muxName = `${name}.${member}Mux`;
      return {
        dio: checkInteger(fn, `${name}.${member}`, dio, 0, machine().chip.pinCount - 1),
        mux: checkInteger(fn, muxName, conf[`${member}Mux`], GPIO_MUX_PORTCFG_PFUNC1, GPIO_MUX_PORTCFG_PFUNC5),
        channel,
        complementary: member === 'nPin',
      };
    });
  });
}

/** Entry `index` of the table. Null, with the reason, if there is none. */
export function lgptEntry(fn: string, index: number): LgptEntry | null {
  const config = boardEntry(fn, 'LGPTimerLPF3_config', index) as LGPTimerLPF3_Config | null;
  if (config === null) return null;
  const hwAttrs = checkStruct(fn, 'hwAttrs', config.hwAttrs);
  checkEnum(fn, 'hwAttrs.baseAddr', hwAttrs.baseAddr, 'timer base address', BASES);
  const timer = LGPT_INSTANCES[BASES.indexOf(hwAttrs.baseAddr)] as LgptInstance;
  checkEnum(fn, 'hwAttrs.powerID', hwAttrs.powerID, `resource of ${timer.name}`, [resourceOf(timer)]);
  checkEnum(fn, 'hwAttrs.intNum', hwAttrs.intNum, `number of ${timer.name}'s interrupt`, [timer.interrupt]);
  return { config, timer, priority: checkPriority(fn, hwAttrs.intPriority), pins: pinsOf(fn, hwAttrs) };
}
