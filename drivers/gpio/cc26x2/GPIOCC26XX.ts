import * as driverlib from '../../../driverlib/cc26x2/gpio';
import { IOCIntDisable, IOCIntEnable, IOCPortConfigureGet } from '../../../driverlib/cc26x2/ioc';
import { IOC_INT_ENABLE, IOC_INT_M } from '../../../driverlib/cc26x2/ioc-constants';
import { GPIO_O_DOUT31_0, GPIO_O_EVFLAGS31_0 } from '../../../hal/chips/cc26x2/hw/gpio.generated';
import { INT_AON_GPIO_EDGE } from '../../../hal/chips/cc26x2/hw/ints.generated';
import { IOC_IOCFG0_PORT_ID_M, IOC_O_IOCFG0 } from '../../../hal/chips/cc26x2/hw/ioc.generated';
import { GPIO_BASE, IOC_BASE } from '../../../hal/chips/cc26x2/hw/memmap.generated';
import { modifyReg, readReg, writeReg } from '../../../hal/core/bus/hwreg';
import { PowerCC26XX_PERIPH_GPIO } from '../../power/constants';
import { DRIVER_BITS, IS_INPUT, type GpioBackEnd } from '../back-end';
import { GPIO_CFG_OUT_HIGH, type GPIO_PinConfig } from '../types';

const configAddress = (dio: number): number => IOC_BASE + IOC_O_IOCFG0 + 4 * dio;

function configure(dio: number, pinConfig: GPIO_PinConfig, mux: number): void {
  // The driver is switched off first or on last, so that the pin shows no level in between.
  const output = !(pinConfig & IS_INPUT);
  if (output) driverlib.GPIO_writeDio(dio, pinConfig & GPIO_CFG_OUT_HIGH);
  else driverlib.GPIO_setOutputEnableDio(dio, driverlib.GPIO_OUTPUT_DISABLE);
  const settings = (pinConfig & ~DRIVER_BITS) | mux;
  writeReg(configAddress(dio), settings & ~IOC_INT_M);
  if (output) driverlib.GPIO_setOutputEnableDio(dio, driverlib.GPIO_OUTPUT_ENABLE);
  // The edge detector comes last, so that it does not see the new resistor or driver move the pin.
  if (settings & IOC_INT_M) writeReg(configAddress(dio), settings);
}

function getConfig(dio: number): GPIO_PinConfig {
  const settings = IOCPortConfigureGet(dio) & ~DRIVER_BITS;
  const output = driverlib.GPIO_getOutputEnableDio(dio);
  return (settings | (output ? (readReg(GPIO_BASE + GPIO_O_DOUT31_0) >>> dio) & 1 : IS_INPUT)) >>> 0;
}

const isEnabled = (dio: number): boolean => (IOCPortConfigureGet(dio) & IOC_INT_ENABLE) !== 0;

function acknowledge(dio: number): boolean {
  if (!isEnabled(dio)) return false;
  driverlib.GPIO_clearEventDio(dio);
  return true;
}

export const GPIO_CC26XX: GpioBackEnd = {
  interrupt: INT_AON_GPIO_EDGE,
  resource: PowerCC26XX_PERIPH_GPIO,
  canSkipPins: false,
  maxMux: IOC_IOCFG0_PORT_ID_M,
  read: driverlib.GPIO_readDio,
  write: driverlib.GPIO_writeDio,
  toggle: driverlib.GPIO_toggleDio,
  configure,
  getConfig,
  setMux: (dio, mux) => modifyReg(configAddress(dio), IOC_IOCFG0_PORT_ID_M, mux),
  getMux: (dio) => IOCPortConfigureGet(dio) & IOC_IOCFG0_PORT_ID_M,
  setInterruptConfig: (dio, config) => modifyReg(configAddress(dio), IOC_INT_M, config & IOC_INT_M),
  enableInt: IOCIntEnable,
  disableInt: IOCIntDisable,
  clearInt: driverlib.GPIO_clearEventDio,
  flags: () => readReg(GPIO_BASE + GPIO_O_EVFLAGS31_0),
  acknowledge,
  isEnabled,
};
