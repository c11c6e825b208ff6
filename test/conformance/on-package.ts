// One process of the conformance run, on the packed package. test/e2e/shipped/bundle-conformance.mjs puts it beside that.
import { runSuites } from './run-suites';
import { SUITES } from './suites';

runSuites(SUITES, process.argv.slice(2), 'from the packed package');
