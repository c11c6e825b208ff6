// One workload against its peer, and polled against blocking. Prints a line of JSON.
import { compare } from './measure.mjs';
import { RATIOS } from './workloads.cjs';

const [, , , make] = RATIOS[Number(process.argv[2])];
const { device, ours, peer, check, per = 1 } = make();
const began = device?.micros;
ours();
peer();
check();
const chipMs = device && (device.micros - began) / 1000 / per;
const { first, second, ratio } = compare(ours, peer);
const result = { ours: first / per, peer: second / per, ratio, chipMs };

if (make.length > 0) {
  const polled = make('POLLING');
  result.polling = compare(
    () => device.use(ours),
    () => polled.device.use(polled.ours),
  ).ratio;
}
console.log(JSON.stringify(result));
