// Makes docs/images/timeline.png from what `npm start` writes: node test/e2e/tools/timeline.screenshot.mjs
import { execFileSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { launch } from './browser.mjs';
import { pointAt, viewOf } from './timeline.drive.mjs';

const LARGEST = 120_000;
const MS = 48_000;
const root = new URL('../../../', import.meta.url);
const path = fileURLToPath(new URL('docs/images/timeline.png', root));

execFileSync(process.execPath, ['--import', 'tsx', 'examples/run.ts'], { cwd: root });
const html = readFileSync(new URL('.timelines/sensor-node-CC2652R.html', root), 'utf8');
const browser = await launch();
try {
  const { page } = await browser.open(html, { viewport: { width: 1120, height: 618 }, deviceScaleFactor: 1.5 });
  // One sample period is measured, and a pulse of the meter's is pointed at.
  await page.keyboard.down('Shift');
  await page.mouse.move(...(await pointAt(page, 'INT_GPT0A', 110 * MS)));
  await page.mouse.down();
  await page.mouse.move(...(await pointAt(page, 'INT_GPT0A', 210 * MS)));
  await page.mouse.up();
  await page.keyboard.up('Shift');
  await page.mouse.move(...(await pointAt(page, 'DIO 21', 270 * MS)));
  await viewOf(page);
  await page.screenshot({ path });
} finally {
  await browser.close();
}
const { size } = statSync(path);
if (size > LARGEST) throw new Error(`${path} has ${size} bytes, and may have ${LARGEST}`);
console.log(`${path}: ${size} bytes`);
