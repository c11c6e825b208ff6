import * as sdk from 'simplelink-ts';
import * as cc from 'simplelink-ts/cc27xx';
import { errorOf } from '../../../../support/fixture';
import { keyOf } from '../../../../support/crypto';

let device: sdk.Device;
beforeEach(() => {
  device = sdk.createDevice();
});

const closeGate = (mask: number) => sdk.writeReg(cc.CLKCTL_BASE + cc.CLKCTL_O_CLKENCLR0, mask);
const stall = () => errorOf(() => device.runUntil(() => false)).message;
const CALLBACK = { returnBehavior: sdk.AES_RETURN_BEHAVIOR_CALLBACK, callbackFxn: () => undefined } as const;

test('LAES is named when its gate closes under a block', () => {
  sdk.AESECB_init();
  const handle = sdk.AESECB_open(0, sdk.AESECB_Params(CALLBACK))!;
  const [input, output] = [new Uint8Array(64), new Uint8Array(64)];
  sdk.AESECB_oneStepEncrypt(
    handle,
    sdk.AESECB_Operation({ key: keyOf(new Uint8Array(16)), input, output, inputLength: 64 }),
  );
  closeGate(cc.CLKCTL_CLKENCLR0_LAES);
  expect(stall()).toMatch(/AES has work \(AES block\) but is frozen: its clock gate is closed/);
});

test('the HSM is named when its gate closes under a token', () => {
  sdk.SHA2_init();
  const handle = sdk.SHA2_open(0, sdk.SHA2_Params(CALLBACK))!;
  sdk.SHA2_hashData(handle, new Uint8Array(4096), 4096, new Uint8Array(32));
  sdk.writeReg(cc.CLKCTL_BASE + cc.CLKCTL_O_CLKENCLR1, cc.CLKCTL_CLKENCLR1_HSM);
  expect(stall()).toMatch(/HSM has work .* but is frozen: its clock gate is closed/);
});

test('GPIO is named, with the pins whose edges it would miss', () => {
  sdk.Power_setDependency(sdk.PowerLPF3_PERIPH_GPIO);
  sdk.writeReg(cc.IOC_BASE + cc.IOC_O_IOC3, cc.IOC_IOC3_INPEN | cc.IOC_IOC3_EDGEDET_EDGE_POS);
  sdk.writeReg(cc.GPIO_BASE + cc.GPIO_O_IMASK, 1 << 3);
  expect(stall()).not.toContain('GPIO');
  closeGate(cc.CLKCTL_CLKENCLR0_GPIO);
  expect(stall()).toMatch(/GPIO has work \(watching DIO3 .* frozen: its clock gate is closed/);
});

test('a timer is named when its gate closes', () => {
  sdk.Timer_init();
  const params = sdk.Timer_Params({
    timerMode: sdk.Timer_ONESHOT_CALLBACK,
    period: 100,
    timerCallback: () => undefined,
  });
  sdk.Timer_start(sdk.Timer_open(0, params)!);
  closeGate(cc.CLKCTL_CLKENCLR0_LGPT0);
  expect(stall()).toMatch(/LGPT0 has work \(counting\) but is frozen: its clock gate is closed/);
});
