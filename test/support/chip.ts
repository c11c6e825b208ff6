import type { ChipName } from 'simplelink-ts';

/** The chip that the portable tests run on. Jest and the conformance run set it for each chip in turn. */
export const CHIP = (process.env['TEST_CHIP'] ?? 'CC2652R') as ChipName;

export const ON_CC27XX = CHIP === 'CC2745R10';
