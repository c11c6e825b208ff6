// Headless Chromium, for pages that are files.
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function findChromium() {
  const { CHROMIUM, PATH = '' } = process.env;
  const onPath = NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  const found = (CHROMIUM ? [CHROMIUM] : onPath).find((path) => existsSync(path));
  if (found === undefined) throw new Error('Chromium was not found. Put it on PATH, or set CHROMIUM to its path.');
  return found;
}

export async function launch() {
  const browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
  const folder = mkdtempSync(join(tmpdir(), 'timeline-'));
  let pages = 0;
  return {
    version: browser.version(),

    newPage: (options) => browser.newPage(options),

    /** Opens `html` from a file. `problems` gathers errors, warnings and requests for anything else. */
    async open(html, { prepare, ...options } = {}) {
      const path = join(folder, `${pages++}.html`);
      const url = pathToFileURL(path).href;
      writeFileSync(path, html);
      const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, ...options });
      const problems = [];
      page.on('pageerror', (error) => problems.push(`error: ${error.message}`));
      page.on('console', (message) => problems.push(`${message.type()}: ${message.text()}`));
      page.on('request', (request) => request.url() === url || problems.push(`request: ${request.url()}`));
      if (prepare !== undefined) await page.addInitScript(prepare);
      await page.goto(url);
      return { page, problems };
    },

    async close() {
      await browser.close();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
