// The smallest whole driver, for an imaginary sensor. docs/architecture.md uses it as the recipe.
import { HwiP_create, HwiP_delete, type HwiP_Handle } from '../../../drivers/dpl/HwiP';
import { callFailed, checkTimeout, critical, Driver, driverCall, forbidInInterrupt } from '../../../drivers/framework';
import { isr, openFailed, pend, type Blocking } from '../../../drivers/framework';
import { holdAwake, releaseAwake } from '../../../drivers/power/constraints';
import { checkRef } from '../../../hal/core/arguments';
import { readReg, writeReg } from '../../../hal/core/bus/hwreg';
import type { Ref } from '../../../hal/core/ref';

export const [Sensor_STATUS_SUCCESS, Sensor_STATUS_BUSY, Sensor_STATUS_TIMEOUT] = [0, -1, -2];
/** Writing 1 to CTL starts a measurement, and 0 stops it. Reading DATA clears the interrupt. */
export const [SENSOR_O_CTL, SENSOR_O_DATA] = [0x0, 0x4];

export interface Sensor_Config {
  readonly hwAttrs: { readonly baseAddr: number; readonly intNum: number };
}

interface Instance {
  readonly base: number;
  readonly hwi: HwiP_Handle;
  busy: boolean;
  result: number | null;
}

export const driver = new Driver<Sensor_Config, null, Instance>({
  name: 'Sensor',
  open(fn, { hwAttrs: { baseAddr, intNum } }) {
    const onInterrupt = (): void => isr(() => void (instance.result = readReg(baseAddr + SENSOR_O_DATA)));
    const hwi = HwiP_create(intNum, onInterrupt, null);
    if (hwi === null) return openFailed(fn, 'its interrupt cannot be set up');
    const instance: Instance = { base: baseAddr, hwi, busy: false, result: null };
    return instance;
  },
  close: ({ hwi }) => HwiP_delete(hwi),
});

export const Sensor_init = (): void => void driver.init();
export const Sensor_construct = (config: Sensor_Config): Sensor_Config | null => driver.construct(config, null);
export const Sensor_close = (handle: Sensor_Config): void => driver.close(handle);

export function Sensor_read(handle: Sensor_Config, value: Ref<number>, timeout: number): number {
  const fn = 'Sensor_read';
  return driverCall(fn, () => read(fn, driver.get(fn, handle), value, timeout));
}

export function* read(fn: string, instance: Instance, value: Ref<number>, timeout: number): Blocking<number> {
  // First all checks, so that a rejected call changes nothing.
  checkRef(fn, 'value', value);
  const ticks = checkTimeout(fn, 'timeout', timeout);
  forbidInInterrupt(fn, 'Read from the main thread.');
  if (instance.busy) return callFailed(fn, Sensor_STATUS_BUSY, 'a measurement is in progress');
  try {
    critical(() => {
      Object.assign(instance, { busy: true, result: null });
      holdAwake(fn, 'work');
      writeReg(instance.base + SENSOR_O_CTL, 1);
    });
    yield pend(`${fn} waits for its result`, () => instance.result !== null, ticks);
  } finally {
    critical(() => {
      writeReg(instance.base + SENSOR_O_CTL, 0);
      releaseAwake(fn);
      instance.busy = false;
    });
  }
  if (instance.result === null) return Sensor_STATUS_TIMEOUT;
  value.value = instance.result;
  return Sensor_STATUS_SUCCESS;
}
