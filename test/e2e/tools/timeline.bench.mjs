// Measures the timeline's frames: npm run build && node test/e2e/tools/timeline.bench.mjs
import { cpus, loadavg } from 'node:os';
import { launch } from './browser.mjs';
import { quantile, sweep, viewOf, watchFrames } from './timeline.drive.mjs';
import { crowdedPage } from './timeline.pages.mjs';

const browser = await launch();
const spread = (values) => [0.5, 0.95].map((share) => quantile(values, share).toFixed(1)).join(' / ');
const rows = [];
for (const events of [100_000, 1_000_000]) {
  const html = crowdedPage(events);
  const { page } = await browser.open(html, { prepare: watchFrames });
  await viewOf(page);
  const opening = await page.evaluate(() => performance.now());
  const frames = await sweep(page);
  rows.push({
    events,
    MB: (html.length / 1e6).toFixed(1),
    'ms to open': Math.round(opening),
    'script ms, median / 95th': spread(frames.map(({ script }) => script)),
    'ms between frames': spread(frames.slice(1).map(({ time }, i) => time - frames[i].time)),
    'most shapes': Math.max(...frames.map(({ shapes }) => shapes)),
  });
  await page.close();
}
console.log(`Chromium ${browser.version}, ${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}`);
console.table(rows);
await browser.close();
