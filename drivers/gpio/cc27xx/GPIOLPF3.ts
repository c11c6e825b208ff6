// The GPIO_CFG_ values are the same on every chip, so here they are translated to and from the IOC's fields.
import * as driverlib from '../../../driverlib/cc27xx/gpio';
import * as gpio from '../../../hal/chips/cc27xx/hw/gpio.generated';
import { INT_GPIO_COMB } from '../../../hal/chips/cc27xx/hw/ints.generated';
import * as ioc from '../../../hal/chips/cc27xx/hw/ioc.generated';
import { GPIO_BASE, IOC_BASE } from '../../../hal/chips/cc27xx/hw/memmap.generated';
import { modifyReg, readReg, writeReg } from '../../../hal/core/bus/hwreg';
import { machine } from '../../../hal/core/current';
import { PowerLPF3_PERIPH_GPIO } from '../../power/cc27xx/constants';
import { IS_INPUT, type GpioBackEnd } from '../back-end';
import * as cfg from '../types';

/** The settings that have the same place and values in both. */
const UNCHANGED =
  ioc.IOC_IOC3_HYSTEN |
  ioc.IOC_IOC3_INPEN |
  ioc.IOC_IOC3_IOMODE_INVERTED |
  ioc.IOC_IOC3_EDGEDET_M |
  ioc.IOC_IOC3_SLEWRED |
  ioc.IOC_IOC3_IOCURR_M |
  ioc.IOC_IOC3_IOSTR_M;
const [OPEN_DRAIN, OPEN_SOURCE] = [0x400_0000, 0x600_0000];

/** The others. Each row is a field and its value in a configuration, then the same in the register. */
const TRANSLATED = [
  [OPEN_SOURCE, OPEN_DRAIN, ioc.IOC_IOC3_IOMODE_OPEND | ioc.IOC_IOC3_IOMODE_OPENS, ioc.IOC_IOC3_IOMODE_OPEND],
  [OPEN_SOURCE, OPEN_SOURCE, ioc.IOC_IOC3_IOMODE_OPEND | ioc.IOC_IOC3_IOMODE_OPENS, ioc.IOC_IOC3_IOMODE_OPENS],
  [
    cfg.GPIO_CFG_PULL_NONE_INTERNAL,
    cfg.GPIO_CFG_PULL_NONE_INTERNAL,
    ioc.IOC_IOC3_PULLCTL_M,
    ioc.IOC_IOC3_PULLCTL_PULL_DIS,
  ],
  [
    cfg.GPIO_CFG_PULL_NONE_INTERNAL,
    cfg.GPIO_CFG_PULL_UP_INTERNAL,
    ioc.IOC_IOC3_PULLCTL_M,
    ioc.IOC_IOC3_PULLCTL_PULL_UP,
  ],
  [
    cfg.GPIO_CFG_PULL_NONE_INTERNAL,
    cfg.GPIO_CFG_PULL_DOWN_INTERNAL,
    ioc.IOC_IOC3_PULLCTL_M,
    ioc.IOC_IOC3_PULLCTL_PULL_DOWN,
  ],
  [
    cfg.GPIO_CFG_SHUTDOWN_WAKE_HIGH,
    cfg.GPIO_CFG_SHUTDOWN_WAKE_HIGH,
    ioc.IOC_IOC3_WUCFGSD_M,
    ioc.IOC_IOC3_WUCFGSD_WAKE_HIGH,
  ],
  [
    cfg.GPIO_CFG_SHUTDOWN_WAKE_HIGH,
    cfg.GPIO_CFG_SHUTDOWN_WAKE_LOW,
    ioc.IOC_IOC3_WUCFGSD_M,
    ioc.IOC_IOC3_WUCFGSD_WAKE_LOW,
  ],
] as const;

const configAddress = (dio: number): number => IOC_BASE + ioc.IOC_O_IOC0 + 4 * dio;
const readBit = (offset: number, dio: number): number => (readReg(GPIO_BASE + offset) >>> dio) & 1;
const writeBit = (offset: number, dio: number): void => writeReg(GPIO_BASE + offset, 1 << dio);

function enableInt(dio: number): void {
  driverlib.GPIOClearEventDio(dio);
  writeBit(gpio.GPIO_O_IMSET, dio);
}

function disableInt(dio: number): void {
  writeBit(gpio.GPIO_O_IMCLR, dio);
}

function switchInt(dio: number, config: cfg.GPIO_PinConfig): void {
  if (config & cfg.GPIO_CFG_INT_ENABLE) enableInt(dio);
  else disableInt(dio);
}

function configure(dio: number, pinConfig: cfg.GPIO_PinConfig, mux: number): void {
  const output = !(pinConfig & IS_INPUT);
  let settings = (pinConfig & UNCHANGED) | mux;
  for (const [field, value, , bits] of TRANSLATED) if ((pinConfig & field) === value) settings |= bits;
  if (!output && pinConfig & ioc.IOC_IOC3_INPEN) settings |= ioc.IOC_IOC3_WUENSB;

  // The driver is switched off first or on last, so that the pin shows no level in between.
  if (output) driverlib.GPIOWriteDio(dio, pinConfig & cfg.GPIO_CFG_OUT_HIGH);
  else writeBit(gpio.GPIO_O_DOECLR31_0, dio);
  writeReg(configAddress(dio), settings);
  if (output) writeBit(gpio.GPIO_O_DOESET31_0, dio);
  switchInt(dio, pinConfig);
}

function getConfig(dio: number): cfg.GPIO_PinConfig {
  const settings = readReg(configAddress(dio));
  let config = settings & UNCHANGED;
  for (const [, value, field, bits] of TRANSLATED) if ((settings & field) === bits) config |= value;
  if (readBit(gpio.GPIO_O_IMASK, dio)) config |= cfg.GPIO_CFG_INT_ENABLE;
  return config | (driverlib.GPIOGetOutputEnableDio(dio) ? readBit(gpio.GPIO_O_DOUT31_0, dio) : IS_INPUT);
}

export const GPIO_LPF3: GpioBackEnd = {
  interrupt: INT_GPIO_COMB,
  resource: PowerLPF3_PERIPH_GPIO,
  canSkipPins: true,
  maxMux: ioc.IOC_IOC3_PORTCFG_M,
  read: driverlib.GPIOReadDio,
  write: driverlib.GPIOWriteDio,
  toggle: driverlib.GPIOToggleDio,
  configure,
  getConfig,
  setMux: (dio, mux) => modifyReg(configAddress(dio), ioc.IOC_IOC3_PORTCFG_M, mux),
  getMux: (dio) => readReg(configAddress(dio)) & ioc.IOC_IOC3_PORTCFG_M,
  setInterruptConfig(dio, config) {
    modifyReg(configAddress(dio), ioc.IOC_IOC3_EDGEDET_M, config & ioc.IOC_IOC3_EDGEDET_M);
    switchInt(dio, config);
  },
  enableInt(dio) {
    if (readBit(gpio.GPIO_O_MIS, dio)) {
      machine().diagnose(
        'EDGE_LOST',
        `GPIO_enableInt: DIO ${dio} lost an edge. Its interrupt was enabled already and was waiting to run, and on this chip the call clears the flag. Leave the call out.`,
      );
    }
    enableInt(dio);
  },
  disableInt,
  clearInt: driverlib.GPIOClearEventDio,
  flags: () => readReg(GPIO_BASE + gpio.GPIO_O_MIS),
  isEnabled: (dio) => readBit(gpio.GPIO_O_IMASK, dio) !== 0,
  acknowledge(dio) {
    if (!readBit(gpio.GPIO_O_MIS, dio)) return false;
    driverlib.GPIOClearEventDio(dio);
    return true;
  },
};
