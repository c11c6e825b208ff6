import * as sl from 'simplelink-ts';

test('the chip runs at 96 MHz', () => {
  const device = sl.createDevice();
  device.runFor({ ms: 1 });
  expect(device.cycles).toBe(96_000);
});
