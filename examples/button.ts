// Waits in standby for a button. Its contacts bounce, so a ClockP waits for them to settle.
import {
  Board_init,
  ClockP_create,
  ClockP_getSystemTickPeriod,
  ClockP_start,
  CONFIG_GPIO_BUTTON_0,
  GPIO_CFG_IN_INT_BOTH_EDGES,
  GPIO_CFG_IN_PU,
  GPIO_enableInt,
  GPIO_read,
  GPIO_setCallback,
  GPIO_setConfig,
  Power_NOTIFYDONE,
  Power_NotifyObj,
  Power_registerNotify,
  PowerCC26XX_AWAKE_STANDBY,
  SemaphoreP_createBinary,
  SemaphoreP_pend,
  SemaphoreP_post,
  SemaphoreP_WAIT_FOREVER,
  type Device,
} from 'simplelink-ts';
import type { Example, Print } from './example';

const DEBOUNCE_US = 10_000;

function mainThread(print: Print): void {
  Board_init();

  let wakeUps = 0;
  const countWakeUp = (): number => {
    wakeUps++;
    return Power_NOTIFYDONE;
  };
  Power_registerNotify(Power_NotifyObj(), PowerCC26XX_AWAKE_STANDBY, countWakeUp, 0);

  // Each edge restarts the clock, which so runs out only once the line is quiet.
  const settled = SemaphoreP_createBinary(0);
  const debounce = ClockP_create(() => SemaphoreP_post(settled), DEBOUNCE_US / ClockP_getSystemTickPeriod(), null);
  GPIO_setConfig(CONFIG_GPIO_BUTTON_0, GPIO_CFG_IN_PU | GPIO_CFG_IN_INT_BOTH_EDGES);
  GPIO_setCallback(CONFIG_GPIO_BUTTON_0, () => ClockP_start(debounce));
  GPIO_enableInt(CONFIG_GPIO_BUTTON_0);

  while (true) {
    SemaphoreP_pend(settled, SemaphoreP_WAIT_FOREVER);
    const state = GPIO_read(CONFIG_GPIO_BUTTON_0) ? 'released' : 'pressed';
    print(`${state}, after ${wakeUps} wake-ups from standby`);
  }
}

/** A press that bounces once, and a clean release. */
function wire(device: Device): void {
  device.pin(CONFIG_GPIO_BUTTON_0).play([
    { at: { ms: 500 }, level: 0 },
    { at: { ms: 501 }, level: 1 },
    { at: { ms: 502 }, level: 0 },
    { at: { ms: 800 }, level: 1 },
  ]);
}

export const button: Example = {
  summary: 'Wakes from standby on a button, and debounces it with a ClockP',
  wire,
  mainThread,
  limit: { seconds: 1 },
};
