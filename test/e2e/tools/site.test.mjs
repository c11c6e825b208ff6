// The built site, as files and in a real browser: npm run docs && npm run check:site
/* global document, window */
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { after, before, describe, test } from 'node:test';
import { runInNewContext } from 'node:vm';
import { require as requireTs } from 'tsx/cjs/api';
import { launch } from './browser.mjs';

const { HEADERS } = requireTs('../../../.scripts/site/names.ts', import.meta.url);
const { name: PACKAGE, exports: ENTRY_POINTS } = JSON.parse(
  readFileSync(new URL('../../../package.json', import.meta.url)),
);

const SITE = new URL('../../../docs/api/', import.meta.url);
assert.ok(existsSync(SITE), 'The site has not been built. Run: npm run docs');
const read = (path) => readFileSync(new URL(path, SITE), 'utf8');
const PAGES = new Map(
  readdirSync(SITE, { recursive: true })
    .filter((path) => path.endsWith('.html'))
    .map((path) => [path.replaceAll('\\', '/'), read(path)]),
);

const attributes = (html, names) =>
  [...html.matchAll(new RegExp(`<\\w+[^<>]*? (?:${names})="([^"]*)"`, 'g'))].map(([, value]) => value);
const IDS = new Map([...PAGES].map(([path, html]) => [new URL(path, SITE).href, attributes(html, 'id')]));

/** Whether a link leads to a file of the site, and to an anchor that it has. */
function leadsSomewhere(link, from = '') {
  const url = new URL(link, new URL(from, SITE));
  const anchor = decodeURIComponent(url.hash.slice(1));
  url.hash = url.search = '';
  if (IDS.has(url.href)) return anchor === '' || IDS.get(url.href).includes(anchor);
  return url.href.startsWith(SITE.href) && statSync(url, { throwIfNoEntry: false })?.isFile() === true;
}

const { kinds, pages, rows } = runInNewContext(`${read('assets/search.js')}; window.siteIndex`, { window: {} });
const INDEX = Array.from(rows, ([name, kind, page, anchor, brief]) => {
  return { name, kind: kinds[kind], page: pages[page][0], link: `${pages[page][0]}#${anchor ?? name}`, brief };
});
const INDEX_BY_NAME = new Map();
for (const row of INDEX) INDEX_BY_NAME.set(row.name, [...(INDEX_BY_NAME.get(row.name) ?? []), row]);
const rowsNamed = (name) => INDEX_BY_NAME.get(name) ?? [];
const LISTED = HEADERS.flatMap(({ names }) => [...names.values()]);

describe('the files', () => {
  test('have no dead link, image or anchor', () => {
    const links = [...PAGES].flatMap(([path, html]) => attributes(html, 'href|src').map((link) => [link, path]));
    assert.ok(links.length > 10_000);
    const dead = links.filter(([link, path]) => !/^https?:/.test(link) && !leadsSomewhere(link, path));
    assert.deepEqual(dead, []);
  });

  test('give no two things one anchor', () => {
    const repeated = [...IDS].flatMap(([url, ids]) =>
      ids.filter((id, at) => ids.indexOf(id) !== at).map((id) => `${url}#${id}`),
    );
    assert.deepEqual(repeated, []);
  });

  test('load nothing from the network, and show no raw markup', () => {
    const flawed = /<(script|img|link)[^>]* (src|href)="(https?:)?\/\/|\{@link|\[object Object\]/;
    assert.deepEqual(
      [...PAGES.keys()].filter((path) => flawed.test(PAGES.get(path))),
      [],
    );
  });

  test("show each listed function's C prototype", () => {
    const lacking = LISTED.filter(({ name, prototype, absent }) => {
      const beside = new RegExp(`<h3 id="${name}"(?:(?!</section>).)*<figcaption>C<`, 's');
      return prototype && !absent && !rowsNamed(name).some(({ page }) => beside.test(PAGES.get(page)));
    });
    assert.deepEqual(
      lacking.map(({ name }) => name),
      [],
    );
  });

  test('name every entry point', () => {
    const entries = Object.keys(ENTRY_POINTS).filter((entry) => entry !== './package.json');
    const unnamed = entries.filter(
      (entry) => !read('modules.html').includes(`<code>${PACKAGE}${entry.slice(1)}</code>`),
    );
    assert.deepEqual(unnamed, []);
  });
});

describe('the search index', () => {
  test('leads only to anchors that exist', () => {
    assert.deepEqual(
      INDEX.filter(({ link }) => !leadsSomewhere(link)),
      [],
    );
  });

  test('has every listed C name, as an export or as absent with its reason', () => {
    assert.ok(LISTED.length > 3000);
    const isFound = ({ name, absent }) =>
      rowsNamed(name).some(({ kind, brief }) =>
        absent === undefined
          ? !['absent', 'page', 'section'].includes(kind)
          : kind === 'absent' && brief === absent.replaceAll('`', ''),
      );
    assert.deepEqual(
      LISTED.filter((listed) => !isFound(listed)).map(({ name }) => name),
      [],
    );
  });
});

describe('in a browser', () => {
  let browser;
  before(async () => (browser = await launch()));
  after(() => browser?.close());

  async function open(t, path, viewport = { width: 1400, height: 900 }) {
    const page = await browser.newPage({ viewport });
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    t.after(() => page.close().then(() => assert.deepEqual(errors, [])));
    await page.goto(new URL(path, SITE).href);
    await page.locator('main').waitFor();
    return page;
  }

  async function search(page, query) {
    await page.keyboard.press('/');
    await page.fill('#tsd-search-input', query);
  }

  /** Where the first result of each query leads, from the site's root. */
  async function firstResults(page, queries) {
    const results = await page.evaluate((all) => {
      const field = document.getElementById('tsd-search-input');
      return all.map((query) => {
        field.value = query;
        field.dispatchEvent(new window.Event('input'));
        const first = document.querySelector('#tsd-search-results a');
        return { name: first?.firstChild.textContent, href: first?.href ?? '' };
      });
    }, queries);
    return results.map(({ name, href }) => ({ name, link: href.slice(SITE.href.length) }));
  }

  test('the search puts a name first, with or without its prefix', async (t) => {
    const expected = {
      Timer_open: 'drivers/Timer.html#Timer_open',
      timer_open: 'drivers/Timer.html#Timer_open',
      'AESCTR_open(0, NULL)': 'drivers/AESCTR.html#AESCTR_open',
      AESCTR: 'drivers/AESCTR.html',
      'Timer.h': 'drivers/Timer.html',
      ONESHOT_BLOCKING: 'drivers/Timer.html#Timer_ONESHOT_BLOCKING',
      'struct SHA2_Params': 'drivers/SHA2.html#SHA2_Params',
      timerCallback: 'drivers/Timer.html#Timer_Params.timerCallback',
      psa_hash_compute: 'psa/hash.html#psa_hash_compute',
      hash_compute: 'psa/hash.html#psa_hash_compute',
      ALG_IS_HMAC: 'psa/algorithms.html#PSA_ALG_IS_HMAC',
      PKAEccMultiplyStart: 'driverlib/pka.html#PKAEccMultiplyStart',
      EccMultiplyStart: 'driverlib/pka.html#PKAEccMultiplyStart',
      GPT_O_TAILR: 'registers/CC2652R/GPT.html#GPT_O_TAILR',
      CTL_TAEN: 'registers/CC2652R/GPT.html#GPT_CTL_TAEN',
      'GPT2.TAMR': 'registers/CC2652R/GPT.html#register-TAMR',
      CLKCTL_BASE: 'registers/CC2745R10.html#CLKCTL_BASE',
      runFor: 'simulator/device.html#Device.runFor',
      '#include <ti/drivers/GPIO.h>': 'drivers/GPIO.html',
      DEADLOCK: 'manual/errors.html#errors',
      NONCE_REUSED: 'manual/errors.html#diagnostics',
    };
    const queries = Object.keys(expected);
    const found = await firstResults(await open(t, 'psa/mac.html'), queries);
    assert.deepEqual(Object.fromEntries(queries.map((query, at) => [query, found[at].link])), expected);
  });

  test('the search puts every listed function and macro first', async (t) => {
    const names = [
      ...new Set(LISTED.filter(({ kind }) => kind === 'function' || kind === 'macro').map(({ name }) => name)),
    ];
    assert.ok(names.length > 1000);
    const found = await firstResults(await open(t, 'index.html'), names);
    assert.deepEqual(
      names.filter((name, at) => found[at].name !== name),
      [],
    );
  });

  test('an absent name leads to its reason', async (t) => {
    const { name, absent } = LISTED.find((listed) => listed.absent && rowsNamed(listed.name).length === 1);
    const page = await open(t, 'drivers/Timer.html');
    await search(page, name);
    await page.keyboard.press('Enter');
    await page.waitForURL(/absent\.html#/);
    assert.ok((await page.locator('tr:has(:target)').textContent()).includes(absent.replaceAll('`', '')));
  });

  test('a result on the same page closes the search and comes into view', async (t) => {
    const page = await open(t, 'drivers/Timer.html');
    await search(page, 'Timer_PERIOD_HZ');
    await page.keyboard.press('Enter');
    await page.locator('#tsd-search').waitFor({ state: 'hidden' });
    await page.waitForFunction(() => {
      const { top } = document.querySelector(':target').getBoundingClientRect();
      return top > 0 && top < window.innerHeight;
    });
  });

  test('the navigation leads to every page', async (t) => {
    const page = await open(t, 'registers/CC2652R/GPT.html');
    await page.locator('.site-menu a.current').waitFor();
    const links = await page.$$eval('.site-menu a', (all) => all.map(({ href }) => href));
    assert.deepEqual(links.sort(), [...IDS.keys()].sort());
  });

  test('a phone need not scroll sideways', async (t) => {
    const page = await open(t, 'index.html', { width: 360, height: 740 });
    const samples = [
      'index',
      'modules',
      'absent',
      'drivers/AESGCM',
      'psa/sizes',
      'simulator/device',
      'registers/CC2652R/CRYPTO',
    ];
    for (const path of samples) {
      await page.goto(new URL(`${path}.html`, SITE).href);
      await page.locator('main').waitFor();
      assert.ok((await page.evaluate(() => document.documentElement.scrollWidth)) <= 360, path);
    }
  });
});
