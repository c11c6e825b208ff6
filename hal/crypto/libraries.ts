// The libraries that are loaded on first use. Most firmware needs few of them, and loading them slows every start.
import type * as Polyval from '@noble/ciphers/_polyval';
import type * as Modular from '@noble/curves/abstract/modular';
import type * as Weierstrass from '@noble/curves/abstract/weierstrass';
import type * as Ed25519 from '@noble/curves/ed25519';
import type * as CurveUtils from '@noble/curves/utils';
import type * as Sha2 from '@noble/hashes/sha2';
import { lazy } from '../host/lazy';
import { withTextEncoder } from '../host/text';

/* eslint-disable @typescript-eslint/no-require-imports -- `import()` would make every caller asynchronous */
export const polyval = lazy(() => require('@noble/ciphers/_polyval') as typeof Polyval);
export const modular = lazy(() => require('@noble/curves/abstract/modular') as typeof Modular);
export const weierstrass = lazy(() => require('@noble/curves/abstract/weierstrass') as typeof Weierstrass);
export const ed25519 = lazy(() => withTextEncoder(() => require('@noble/curves/ed25519') as typeof Ed25519));
export const curveUtils = lazy(() => require('@noble/curves/utils') as typeof CurveUtils);
export const sha2 = lazy(() => require('@noble/hashes/sha2') as typeof Sha2);
