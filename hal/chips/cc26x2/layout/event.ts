import type { BlockLayout, RegisterLayout } from '../../../core/bus/registers';

/** The event that a pin on PORT_EVENT0 gives. The other seven follow it. */
export const FIRST_PORT_EVENT = 0x55;
export const ALWAYS_ACTIVE = 0x79;

/** The input selector of a timer half, counted from GPT0A. Each timer can choose between its own two port events. */
function captureSelect(offset: number, half: number): RegisterLayout {
  const port = half & ~1;
  const values = {
    NONE: 0,
    [`PORT_EVENT${port}`]: FIRST_PORT_EVENT + port,
    [`PORT_EVENT${port + 1}`]: FIRST_PORT_EVENT + port + 1,
    ALWAYS_ACTIVE,
  };
  return { offset, reset: FIRST_PORT_EVENT + half, fields: { EV: { mask: 0x7f, values } } };
}

/** The part of the event fabric that is simulated: the timers' inputs. */
export const EVENT_LAYOUT = {
  GPT0ACAPTSEL: captureSelect(0x200, 0),
  GPT0BCAPTSEL: captureSelect(0x204, 1),
  GPT1ACAPTSEL: captureSelect(0x300, 2),
  GPT1BCAPTSEL: captureSelect(0x304, 3),
  GPT2ACAPTSEL: captureSelect(0x400, 4),
  GPT2BCAPTSEL: captureSelect(0x404, 5),
  GPT3ACAPTSEL: captureSelect(0x600, 6),
  GPT3BCAPTSEL: captureSelect(0x604, 7),
} as const satisfies BlockLayout;
