// The tests of `npm run check:long`, which `npm test` leaves out.
import config, { onBothChips } from '../../jest.config.mjs';

export default { ...config, testTimeout: 600_000, projects: onBothChips(['**/*.long.test.ts']) };
