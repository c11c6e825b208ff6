// The suites that need what the package does not export, and so always run on the source.
import type { Suite } from '../report';
import { layouts } from './layouts';
import { chosenNonces } from './nonces';
import { pageNames } from './pages';
import { timing } from './timing';

export const INTERNAL_SUITES: Record<string, Suite> = { pages: pageNames, layouts, nonces: chosenNonces, timing };
