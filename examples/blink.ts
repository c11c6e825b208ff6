// The first program on any board: a loop that never ends, with the chip in standby between blinks.
import { Board_init, CONFIG_GPIO_LED_0, GPIO_toggle, sleep, type Device } from 'simplelink-ts';
import type { Example, Print } from './example';

function mainThread(): void {
  Board_init();
  while (true) {
    sleep(1);
    GPIO_toggle(CONFIG_GPIO_LED_0);
  }
}

function wire(device: Device, print: Print): void {
  device.pin(CONFIG_GPIO_LED_0).onChange((level) => print(level ? 'LED on' : 'LED off'));
}

export const blink: Example = {
  summary: 'Blinks an LED from an endless loop',
  wire,
  mainThread,
  limit: { seconds: 4.5 },
};
