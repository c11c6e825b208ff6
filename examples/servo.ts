// Drives a hobby servo with PWM, and checks its own pulses through a jumper to the capture input.
import {
  Board_init,
  Capture_init,
  Capture_open,
  Capture_Params,
  Capture_PERIOD_US,
  Capture_RISING_EDGE_FALLING_EDGE,
  Capture_start,
  CONFIG_CAPTURE_0,
  CONFIG_PWM_0,
  PWM_DUTY_US,
  PWM_init,
  PWM_open,
  PWM_Params,
  PWM_PERIOD_HZ,
  PWM_setDuty,
  PWM_start,
  PWM_stop,
  usleep,
  type Device,
} from 'simplelink-ts';
import type { Example, Print } from './example';

function mainThread(print: Print): void {
  Board_init();
  PWM_init();
  Capture_init();

  let width = 0;
  const capture = Capture_open(
    CONFIG_CAPTURE_0,
    Capture_Params({
      mode: Capture_RISING_EDGE_FALLING_EDGE,
      periodUnit: Capture_PERIOD_US,
      callbackFxn: (_handle, interval) => (width = interval),
    }),
  );
  const pwm = PWM_open(
    CONFIG_PWM_0,
    PWM_Params({ periodUnits: PWM_PERIOD_HZ, periodValue: 50, dutyUnits: PWM_DUTY_US }),
  );
  if (capture === null || pwm === null) throw new Error('a timer is in use');
  Capture_start(capture);
  PWM_start(pwm);

  for (let degrees = 0; degrees <= 180; degrees += 90) {
    PWM_setDuty(pwm, 1000 + (degrees * 1000) / 180);
    usleep(50_000);
    print(`${degrees} degrees: pulses of ${width} us`);
  }
  PWM_stop(pwm);
}

function wire(device: Device): void {
  device.pin(22).connect(device.pin(21));
}

export const servo: Example = {
  summary: 'Sweeps a servo with PWM, and measures the pulses with Capture',
  wire,
  mainThread,
  limit: { seconds: 1 },
};
