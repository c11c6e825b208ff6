// Under `import` and `require` alike, each entry point has all its names, and there is one current device.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { CPUdelay } from 'simplelink-ts/driverlib';
import { createDevice } from 'simplelink-ts/hal';

const require = createRequire(import.meta.url);

for (const entry of require('./entries.json')) {
  const imported = await import(entry);
  for (const [name, value] of Object.entries(require(entry))) {
    assert(imported[name] === value, `${entry} cannot import ${name}.`);
    assert(typeof value !== 'function' || !value.name.includes('$'), `The build has renamed ${name}.`);
  }
}

const device = createDevice();
CPUdelay(12);
require('simplelink-ts/drivers').usleep(1);
assert.equal(device.cycles, 96);
