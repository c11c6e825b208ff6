// Each rule of the project's own must reject what it is for, and accept the rest.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';

const cwd = fileURLToPath(new URL('../../..', import.meta.url));
const eslint = new ESLint({
  cwd,
  overrideConfig: tseslint.configs.disableTypeChecked,
  ruleFilter: ({ ruleId }) => /^(local\/|no-restricted)/.test(ruleId),
});

const CASES = [
  ['drivers/framework/a.ts', "import '../../driverlib/cc26x2/aes';", /cc26x2 folder/],
  ['drivers/framework/a.ts', "import '../power/Power';", /DRIVER_FOLDERS/],
  ['drivers/keys/a.ts', "import type { A } from '../psa/hash';", /DRIVER_FOLDERS/],
  ['drivers/timer/a.ts', "export * from '../Timer';", /DRIVER_FOLDERS/],
  ['drivers/new/a.ts', "import '../framework';", /its place/],
  ['drivers/aes/a.ts', "import '../../hal/chips/cc27xx/hw/aes.generated';", /cc27xx folder/],
  ['drivers/aes/cc26x2/a.ts', "import '../../../driverlib/cc27xx/aes';", /cc27xx folder/],
  ['drivers/aes/cc27xx/a.ts', "import '../../../driverlib/cc27xx/aes'; import '../../framework';", null],
  ['drivers/aes/cc27xx/a.ts', "import '../../../hal/chips/cc27xx/laes';", /only way/],
  ['drivers/sha2/a.ts', "import '../../hal/crypto/sha2';", /only way/],
  ['driverlib/a.ts', "import '../drivers/Timer';", /downward/],
  ['hal/core/a.ts', "import '../chips/arm/nvic';", /knows no chip/],
  ['hal/core/a.ts', "require('node:fs');", /Only hal\/host/],
  ['hal/crypto/a.ts', 'Buffer.alloc(1);', /Only hal\/host/],
  ['hal/host/a.ts', "import 'node:fs'; Buffer.alloc(1);", null],
  ['examples/a.ts', "import '../drivers/Timer';", /public entry/],
  ['drivers/A.ts', 'try { usleep(1); } finally { release(); }', /power cut/],
  ['drivers/A.ts', 'try { usleep(1); } catch (error) { release(); throw error; }', /power cut/],
  ['drivers/A.ts', 'function* a() { () => { try { usleep(1); } finally { release(); } }; }', /power cut/],
  ['drivers/A.ts', 'function* a() { try { yield; } finally { release(); } }', null],
  ['drivers/A.ts', 'try { use(key); } finally { key?.fill(0); }', null],
  ['drivers/A.ts', 'try { a(); } catch (error) { if (!isMine(error)) throw error; b(); }', null],
  ['drivers/A.ts', 'machine().waits.until();', /pend/],
  ['drivers/A.ts', 'const { faults } = machine();', /through the registers/],
];

for (const [filePath, code, expected] of CASES) {
  test(`${filePath} ${expected ? 'may not' : 'may'} say ${code}`, async () => {
    const [{ messages }] = await eslint.lintText(code, { filePath });
    assert.match(messages.map(({ message }) => message).join('\n'), expected ?? /^$/);
  });
}
