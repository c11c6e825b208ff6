// Throws unless a stack that passes through the package names the right functions, and lines of the shipped source.
const assert = require('node:assert/strict');
const { readFileSync } = require('node:fs');
const sdk = require('simplelink-ts');

let stack;
Error.stackTraceLimit = 100;
const device = sdk.createDevice();
sdk.Timer_init();
const timer = sdk.Timer_open(0, sdk.Timer_Params({ periodUnits: sdk.Timer_PERIOD_US, period: 10 }));
device.onRegisterWrite(() => (stack ??= new Error().stack));
sdk.Timer_start(timer);

const frames = [...stack.matchAll(/at (?:\S*\.)?(\w+) .*?([^\s(]*simplelink-ts.*\.ts):(\d+):(\d+)/g)];
assert.doesNotMatch(stack, /simplelink-ts.dist/);
assert(
  frames.some(([, name]) => name === 'Timer_start'),
  stack,
);
for (const [frame, name, file, line, column] of frames) {
  const lines = readFileSync(file, 'utf8').split('\n');
  const [before, after] = [lines.slice(0, line - 1).join('\n'), lines[line - 1].slice(column - 1)];
  assert.match(after, /^[\w.?]+[(<]/, `There is no call ${frame}.`);
  if (/^[A-Z]/.test(name)) assert(before.includes(`function ${name}(`), `There is no such function ${frame}.`);
}
