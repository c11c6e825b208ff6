// The suites that use only the package's entry points, and so can run against the packed package.
import { aeadVectors } from './aead-vectors';
import { aesVectors } from './aes-vectors';
import { drbgVectors } from './drbg-vectors';
import { driverlibWrites } from './driverlib-writes';
import { eccVectors } from './ecc-vectors';
import { ecjpakeVectors } from './ecjpake-vectors';
import { eddsaVectors } from './eddsa-vectors';
import { hkdfVectors } from './hkdf-vectors';
import { names } from './names';
import { psaCases } from './psa';
import { psaMacros } from './psa/macros';
import { recordings } from './recordings';
import { registers } from './registers';
import { psaArchChecks } from './replays/psa-arch';
import { tiDriverCalls } from './replays/ti-drivers';
import type { Suite } from './report';
import { rsaVectors } from './rsa-vectors';
import { sha2Vectors } from './sha2-vectors';

export const SUITES: Record<string, Suite> = {
  names,
  registers,
  driverlib: driverlibWrites,
  drivers: tiDriverCalls,
  aes: aesVectors,
  sha2: sha2Vectors,
  aead: aeadVectors,
  drbg: drbgVectors,
  ecc: eccVectors,
  eddsa: eddsaVectors,
  ecjpake: ecjpakeVectors,
  rsa: rsaVectors,
  hkdf: hkdfVectors,
  macros: psaMacros,
  psa: psaCases,
  arch: psaArchChecks,
  recordings,
};
