// The package in a user's Jest: the manual's set-up, jsdom, fake timers and source maps.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { test } from 'node:test';
import { folderWith, installed, node, project } from './project.mjs';

const JSDOM = createRequire(import.meta.url).resolve('jest-environment-jsdom');

const TOUR = `test('the tour', () => require('./tour.cjs')());`;
const REAL_TIME = `test('runRealTime', async () => {
  const device = require('simplelink-ts').createDevice();
  const began = process.uptime();
  await device.runRealTime({ ms: 50 });
  expect(device.micros).toBe(50_000);
  expect(process.uptime() - began).toBeGreaterThanOrEqual(0.05);
});`;

const withFakeTimers = (options) => ({
  'before.test.js': `jest.useFakeTimers(${options}); ${REAL_TIME}`,
  'after.test.js': `require('simplelink-ts'); jest.useFakeTimers(${options}); ${REAL_TIME}`,
});

/** Jest's configuration, and the test files. */
const SET_UPS = {
  'no configuration': [
    {},
    { 'tour.test.js': TOUR, 'map.test.js': `test('a', () => void require('./source-map.cjs'));` },
  ],
  jsdom: [{ testEnvironment: JSDOM }, { 'tour.test.js': TOUR, ...withFakeTimers('') }],
  'fake timers': [{}, withFakeTimers('')],
  'legacy fake timers': [{}, withFakeTimers('{ legacyFakeTimers: true }')],
  'global fake timers': [{ fakeTimers: { enableGlobally: true } }, { 'tour.test.js': TOUR }],
};

async function assertPasses(name, files) {
  const jest = join(project, 'node_modules/jest/bin/jest.js');
  const { stdout, stderr } = await node(folderWith(name, files), jest, '--runInBand', '--json', '--testTimeout=120000');
  assert.equal(JSON.parse(stdout).numPassedTestSuites, Object.keys(files).filter((it) => it.includes('.test.')).length);
  assert.doesNotMatch(stderr, /warn|did not exit/i);
}

export function jest() {
  test('passes the first test of docs/testing.md with its set-up, and nothing warns', () => {
    const page = readFileSync(join(installed, 'docs/testing.md'), 'utf8');
    const [config, tsconfig, code] = Array.from(page.matchAll(/^```(?:json|ts)\n([^]*?)^```$/gm), ([, text]) => text);
    return assertPasses('manual', { 'jest.config.json': config, 'tsconfig.json': tsconfig, 'light.test.ts': code });
  });

  for (const [name, [config, files]] of Object.entries(SET_UPS)) {
    test(`runs in Jest with ${name}`, () => assertPasses(name, { 'jest.config.json': config, ...files }));
  }
}
