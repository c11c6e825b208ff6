// Node's modules that are loaded on first use. Most firmware needs neither, and loading them slows every start.
import type * as Crypto from 'node:crypto';
import type * as Zlib from 'node:zlib';
import { lazy } from './lazy';

/* eslint-disable @typescript-eslint/no-require-imports -- `import()` would make every caller asynchronous */
export const crypto = lazy(() => require('node:crypto') as typeof Crypto);
export const zlib = lazy(() => require('node:zlib') as typeof Zlib);
