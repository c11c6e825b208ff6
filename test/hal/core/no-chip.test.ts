import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const core = join(__dirname, '../../../hal/core');
const files = readdirSync(core, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.ts'));

// Lint checks the imports.
test.each(files)('%s names no chip', (file) => {
  expect(readFileSync(join(core, file), 'utf8').match(/CC\d\d|LPF3|pok[eé]mon|S1C88|cortex|NVIC/gi)).toBeNull();
});
