// Run with --expose-gc in a process of its own. Prints the live memory after a tenth of a workload, and after all of it.
import * as sl from 'simplelink-ts';

function liveBytes() {
  gc!();
  gc!();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const device = sl.createDevice();
let count = 0;

/** Each sets up, and returns a tenth of its work. */
const workloads: Record<string, () => () => void> = {
  timer() {
    const params = sl.Timer_Params({
      timerMode: sl.Timer_CONTINUOUS_CALLBACK,
      periodUnits: sl.Timer_PERIOD_HZ,
      period: 1000,
      timerCallback: () => count++,
    });
    sl.Timer_start(sl.Timer_open(sl.CONFIG_TIMER_0, params)!);
    return () => device.runFor({ seconds: 360 });
  },
  meter() {
    const meter = device.meter();
    return () => {
      for (let i = 0; i < 10_512; i++) sl.sleep(300);
      count = meter.report().lines.find(({ name }) => name === 'standby')!.count;
    };
  },
  aes() {
    sl.AESCTR_init();
    const aes = sl.AESCTR_open(sl.CONFIG_AESCTR_0, null)!;
    const key = sl.CryptoKey();
    return () => {
      // Fresh buffers each time, so that any which the device held on to would show.
      for (let i = 0; i < 100_000; i++) {
        sl.CryptoKeyPlaintext_initKey(key, new Uint8Array(16), 16);
        const operation = { key, input: new Uint8Array(16), output: new Uint8Array(16), inputLength: 16 };
        if (sl.AESCTR_oneStepEncrypt(aes, sl.AESCTR_OneStepOperation(operation)) === sl.AESCTR_STATUS_SUCCESS) count++;
      }
    };
  },
};

const tenth = workloads[process.argv[2]!]!();
tenth();
const early = liveBytes();
for (let i = 1; i < 10; i++) tenth();
console.log(JSON.stringify({ count, growth: liveBytes() - early, diagnostics: device.diagnostics.length }));
