// No driver: a timer interrupt toggles a pin, set up register by register.
import { HWREG, type Device } from 'simplelink-ts';
import {
  CPUwfi,
  GPIO_BASE,
  GPIO_O_DOE31_0,
  GPIO_O_DOUTTGL31_0,
  GPT0_BASE,
  GPT_CFG_CFG_32BIT_TIMER,
  GPT_CTL_TAEN,
  GPT_ICLR_TATOCINT,
  GPT_IMR_TATOIM,
  GPT_O_CFG,
  GPT_O_CTL,
  GPT_O_ICLR,
  GPT_O_IMR,
  GPT_O_TAILR,
  GPT_O_TAMR,
  GPT_TAMR_TAMR_PERIODIC,
  INT_GPT0A,
  IntRegister,
  NVIC_EN0,
  PRCM_BASE,
  PRCM_CLKLOADCTL_LOAD,
  PRCM_CLKLOADCTL_LOAD_DONE,
  PRCM_GPIOCLKGR_CLK_EN,
  PRCM_GPTCLKGR_CLK_EN_GPT0,
  PRCM_GPTCLKGS_CLK_EN_GPT0,
  PRCM_O_CLKLOADCTL,
  PRCM_O_GPIOCLKGR,
  PRCM_O_GPTCLKGR,
  PRCM_O_GPTCLKGS,
  PRCM_O_PDCTL0PERIPH,
  PRCM_O_PDSTAT0,
  PRCM_PDSTAT0_PERIPH_ON,
} from 'simplelink-ts/driverlib';
import type { Example, Print } from './example';

const LED_DIO = 6;
const HALF_PERIOD_CYCLES = 48_000_000 / 4;

function timerIsr(): void {
  HWREG(GPT0_BASE + GPT_O_ICLR).value = GPT_ICLR_TATOCINT;
  HWREG(GPIO_BASE + GPIO_O_DOUTTGL31_0).value = 1 << LED_DIO;
}

function mainThread(): void {
  HWREG(PRCM_BASE + PRCM_O_PDCTL0PERIPH).value = 1;
  while (!(HWREG(PRCM_BASE + PRCM_O_PDSTAT0).value & PRCM_PDSTAT0_PERIPH_ON));

  // Without its sleep gate, the timer would freeze as soon as the CPU sleeps.
  HWREG(PRCM_BASE + PRCM_O_GPIOCLKGR).value |= PRCM_GPIOCLKGR_CLK_EN;
  HWREG(PRCM_BASE + PRCM_O_GPTCLKGR).value |= PRCM_GPTCLKGR_CLK_EN_GPT0;
  HWREG(PRCM_BASE + PRCM_O_GPTCLKGS).value |= PRCM_GPTCLKGS_CLK_EN_GPT0;
  HWREG(PRCM_BASE + PRCM_O_CLKLOADCTL).value = PRCM_CLKLOADCTL_LOAD;
  while (!(HWREG(PRCM_BASE + PRCM_O_CLKLOADCTL).value & PRCM_CLKLOADCTL_LOAD_DONE));

  HWREG(GPIO_BASE + GPIO_O_DOE31_0).value |= 1 << LED_DIO;

  HWREG(GPT0_BASE + GPT_O_CFG).value = GPT_CFG_CFG_32BIT_TIMER;
  HWREG(GPT0_BASE + GPT_O_TAMR).value = GPT_TAMR_TAMR_PERIODIC;
  HWREG(GPT0_BASE + GPT_O_TAILR).value = HALF_PERIOD_CYCLES - 1;
  HWREG(GPT0_BASE + GPT_O_IMR).value = GPT_IMR_TATOIM;

  IntRegister(INT_GPT0A, timerIsr);
  HWREG(NVIC_EN0).value = 1 << (INT_GPT0A - 16);
  HWREG(GPT0_BASE + GPT_O_CTL).value |= GPT_CTL_TAEN;

  while (true) CPUwfi();
}

function wire(device: Device, print: Print): void {
  device.pin(LED_DIO).onChange((level) => print(`DIO ${LED_DIO} is ${level}`));
}

export const bareRegisters: Example = {
  summary: 'Toggles a pin from a timer interrupt, with nothing but registers',
  wire,
  only: 'CC2652R',
  mainThread,
  limit: { ms: 1100 },
};
