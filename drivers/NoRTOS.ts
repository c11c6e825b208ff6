import { HwiP_enable } from './dpl/HwiP';

/** Enables interrupts, which is all that starting takes without an RTOS. A new device has them enabled already. */
export function NoRTOS_start(): void {
  HwiP_enable();
}
