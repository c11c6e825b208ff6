// One process of the conformance run, on the source.
import { INTERNAL_SUITES } from './internal/suites';
import { runSuites } from './run-suites';
import { SUITES } from './suites';

runSuites({ ...SUITES, ...INTERNAL_SUITES }, process.argv.slice(2), 'from the source');
