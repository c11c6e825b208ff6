// The long runs of `npm run check:memory`, which `npm test` leaves out.
import { common } from '../../../jest.config.mjs';

export default { ...common, rootDir: '../../..', roots: ['<rootDir>/test/e2e/memory'], testTimeout: 600_000 };
