import * as sdk from 'simplelink-ts';
import * as dl from 'simplelink-ts/driverlib';
import { errorOf, powerUp } from '../../../../support/fixture';

test("a model's diagnostic is thrown by the access, once that has taken effect", () => {
  sdk.createDevice({ throwOnDiagnostic: true });
  powerUp(dl.PRCM_PERIPH_TIMER0);
  dl.TimerConfigure(dl.GPT0_BASE, dl.TIMER_CFG_PERIODIC);
  dl.TimerPrescaleSet(dl.GPT0_BASE, dl.TIMER_A, 3);
  expect(errorOf(() => dl.TimerEnable(dl.GPT0_BASE, dl.TIMER_A)).message).toMatch(/prescaler in 32-bit mode/);
  expect(sdk.readReg(dl.GPT0_BASE + dl.GPT_O_CTL) & dl.GPT_CTL_TAEN).toBe(dl.GPT_CTL_TAEN);
});
