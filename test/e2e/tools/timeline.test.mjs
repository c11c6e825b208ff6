// The timeline in a real browser: npm run build && node --test test/e2e/tools/timeline.test.mjs
/* global document, fetch, getComputedStyle, Image, window */
import assert from 'node:assert/strict';
import { after, afterEach, before, describe, test } from 'node:test';
import * as sdk from '../../../dist/index.js';
import { launch } from './browser.mjs';
import { crowdedPage, diagnostic, handler, HZ, job, pageOf, pulse, wake, write } from './timeline.pages.mjs';
import { pointAt, quantile, sweep, viewOf, watchFrames } from './timeline.drive.mjs';

const MS = HZ / 1000;
const US = MS / 1000;

/** 10 µs of work every 100 ms, beside a 50 Hz wave that is high for a quarter of each period. */
const TYPICAL = pageOf(
  [
    ...Array.from({ length: 9 }, (_, i) => (i + 1) * 100 * MS).flatMap((cycle) => [
      ...wake(cycle, 10 * US),
      ...handler('INT_GPT0A', cycle + US, 8 * US),
      ...handler('INT_GPT1A', cycle + 3 * US, 2 * US),
      write('GPT0.CTL', 'TAEN', cycle + 2 * US),
    ]),
    ...Array.from({ length: 49 }, (_, i) => pulse('DIO 6', (i + 1) * 20 * MS, 5 * MS)).flat(),
    ...job('PKA', 'multiply', 250 * MS, 125 * MS),
    diagnostic('OPEN_FAILED', 'Timer_open: the timer is in use.', 150 * MS),
    diagnostic('EDGE_LOST', 'An edge came too soon.', 850 * MS),
  ],
  {
    initial: [
      { kind: 'power', name: 'power', cycle: 0, state: 'standby' },
      { kind: 'pin', name: 'DIO 6', cycle: 0, level: 0 },
    ],
  },
);

let browser;
const opened = [];
before(async () => (browser = await launch()));
after(() => browser?.close());

// Every test also shows that its page asked for nothing and logged nothing.
afterEach(async () => {
  for (const { page, problems } of opened.splice(0)) {
    await page.close();
    assert.deepEqual(problems, []);
  }
});

async function open(html = TYPICAL, options = {}) {
  const tab = await browser.open(html, { reducedMotion: 'reduce', ...options });
  opened.push(tab);
  await viewOf(tab.page);
  return tab.page;
}

function near(actual, expected, tolerance) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not within ${tolerance} of ${expected}`);
}

async function card(page) {
  await viewOf(page);
  if (await page.isHidden('#tooltip')) return null;
  const [names, values] = await Promise.all(
    ['dt', 'dd'].map((tag) => page.locator(`#tooltip ${tag}`).allTextContents()),
  );
  const title = (await page.textContent('#tooltip h2')).trim();
  return { title, ...Object.fromEntries(names.map((name, i) => [name, values[i]])) };
}

async function hover(page, lane, cycle) {
  await page.mouse.move(...(await pointAt(page, lane, cycle)));
  return card(page);
}

async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
}

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
  return viewOf(page);
}

/** Whether the plot has a colour of the style sheet's within a pixel of a point. */
function isPainted(page, [x, y], colour) {
  return page.evaluate(
    ([x, y, colour]) => {
      const plot = document.getElementById('plot');
      const { left, top } = plot.getBoundingClientRect();
      const copy = Object.assign(document.createElement('canvas'), { width: 3, height: 1 }).getContext('2d');
      copy.drawImage(plot, 1 - (x - left) * window.devicePixelRatio, (top - y) * window.devicePixelRatio);
      const bytes = [...copy.getImageData(0, 0, 3, 1).data].map((byte) => byte.toString(16).padStart(2, '0'));
      const wanted = getComputedStyle(plot).getPropertyValue(`--${colour}`);
      return [0, 4, 8].some((i) => `#${bytes.slice(i, i + 3).join('')}` === wanted);
    },
    [x, y, colour],
  );
}

describe('moving about', () => {
  test('the wheel zooms round the pointer', async () => {
    const page = await open();
    const [whole, point] = [await viewOf(page), await pointAt(page, 'PKA', 310 * MS)];
    await page.mouse.move(...point);
    await page.mouse.wheel(0, -320);
    near((await viewOf(page)).length, whole.length / 4, 1);
    near((await pointAt(page, 'PKA', 310 * MS))[0], point[0], 2);
  });

  test('a thin span beside the pointer stays there however far the wheel zooms', async () => {
    const page = await open();
    const [x, y] = await pointAt(page, 'INT_GPT1A', 300 * MS);
    await page.mouse.move(x + 3, y);
    for (let turn = 0; turn < 8; turn++) await page.mouse.wheel(0, -320);
    assert.ok((await viewOf(page)).length < 20 * US);
    assert.equal((await card(page)).Duration, '2 µs');
  });

  test('zooming stops at ten cycles, and at the whole trace', async () => {
    const page = await open();
    const whole = await viewOf(page);
    await page.mouse.move(...(await pointAt(page, 'PKA', 500 * MS)));
    await page.mouse.wheel(0, -1e6);
    near((await viewOf(page)).length, 10, 1e-3);
    assert.match(await page.textContent('#origin'), /^cycle/);
    await page.mouse.wheel(0, 1e6);
    near((await viewOf(page)).from, whole.from, 1e-3);
  });

  test('two fingers pinch, and the time between them stays', async () => {
    const page = await open(TYPICAL, { hasTouch: true });
    const [whole, [x, y]] = [await viewOf(page), await pointAt(page, 'PKA', 500 * MS)];
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...offsets) =>
      session.send('Input.dispatchTouchEvent', { type, touchPoints: offsets.map((dx, id) => ({ x: x + dx, y, id })) });
    await touch('touchStart', -50, 50);
    await touch('touchMove', -100, 100);
    await touch('touchMove', -200, 200);
    await touch('touchEnd');
    near((await viewOf(page)).length, whole.length / 4, MS);
    near((await pointAt(page, 'PKA', 500 * MS))[0], x, 3);
  });

  test('a drag takes the time under the pointer along, but not off the trace', async () => {
    const page = await open();
    await press(page, '+', '+');
    const [x, y] = await pointAt(page, 'PKA', 500 * MS);
    await drag(page, [x, y], [x - 200, y]);
    near((await pointAt(page, 'PKA', 500 * MS))[0], x - 200, 1);
    for (let i = 0; i < 3; i++) await drag(page, [300, y], [1200, y]);
    const { from, length } = await viewOf(page);
    near(from, 0, length / 50);
  });

  test('keys and buttons zoom, pan and fit, and quick presses add up while the view glides', async () => {
    const page = await open(TYPICAL, { reducedMotion: 'no-preference' });
    const whole = await viewOf(page);
    const close = await press(page, '+', '+', '+', '-');
    near(close.length, whole.length / 4, 1);
    near((await press(page, 'ArrowRight', 'ArrowRight', 'ArrowLeft')).from, close.from + close.length / 5, 1);
    near((await press(page, 'f')).length, whole.length, 1);
    await page.click('#zoom-in');
    near((await viewOf(page)).length, whole.length / 2, 1);
    await page.click('#fit');
    near((await viewOf(page)).length, whole.length, 1);
  });

  test('a click on the overview moves the view there', async () => {
    const page = await open();
    const [x] = await pointAt(page, 'PKA', 800 * MS);
    await press(page, '+', '+', '+');
    await page.mouse.click(x, (await page.locator('#overview').boundingBox()).y + 10);
    const { from, length } = await viewOf(page);
    near(from + length / 2, 800 * MS, MS);
    const frame = await page.locator('#window').boundingBox();
    near(frame.x + frame.width / 2, x, 1);
  });

  test('a span a hundredth of a pixel wide is drawn, a click zooms to it, and Backspace returns', async () => {
    const page = await open();
    const [whole, point] = [await viewOf(page), await pointAt(page, 'INT_GPT0A', 700 * MS)];
    assert.ok(await isPainted(page, point, 'interrupt'));
    assert.ok(await isPainted(page, await pointAt(page, 'State', 700 * MS), 'power'));
    assert.ok(!(await isPainted(page, await pointAt(page, 'INT_GPT0A', 710 * MS), 'interrupt')));
    await page.mouse.click(point[0] + 2, point[1]);
    const { from, to, length } = await viewOf(page);
    assert.ok(from < 700 * MS + US && to > 700 * MS + 9 * US && length < 40 * US);
    assert.deepEqual(await press(page, 'Backspace'), whole);
  });
});

describe('details', () => {
  test('of a job, a pulse, a power state and a write are given on hover, and of nothing are not', async () => {
    const page = await open();
    assert.deepEqual(await hover(page, 'PKA', 300 * MS), {
      title: 'PKA multiply',
      Start: '250 ms',
      Duration: '125 ms',
      Cycles: '6,000,000',
    });
    assert.deepEqual(await hover(page, 'DIO 6', 402 * MS), {
      title: 'DIO 6 high',
      Start: '400 ms',
      Width: '5 ms',
      Cycles: '240,000',
      Period: '20 ms',
      Frequency: '50 Hz',
      Duty: '25 %',
    });
    assert.equal((await hover(page, 'State', 200 * MS)).title, 'Power active');
    assert.equal((await hover(page, 'State', 950 * MS)).Duration, 'at least 99.99 ms');
    assert.equal((await hover(page, 'GPT0', 200 * MS)).Fields, 'TAEN');
    assert.equal(await hover(page, 'PKA', 600 * MS), null);
  });

  test('a handler is hollow while it is preempted, and says by what', async () => {
    const page = await open();
    await page.mouse.click(...(await pointAt(page, 'INT_GPT0A', 100 * MS)));
    const details = await card(page);
    assert.deepEqual([details.Duration, details['Own time'], details['Preempted by']], ['8 µs', '6 µs', 'INT_GPT1A']);
    const isSolid = async (micros) => {
      const [x, y] = await pointAt(page, 'INT_GPT0A', 100 * MS + micros * US);
      return isPainted(page, [x, y - 7], 'interrupt');
    };
    assert.deepEqual([await isSolid(2), await isSolid(4), await isSolid(7)], [true, false, true]);
  });

  test('a drag with Shift measures from edge to edge, and Escape clears it', async () => {
    const page = await open();
    const [[x0, y], [x1]] = [await pointAt(page, 'PKA', 250 * MS), await pointAt(page, 'PKA', 375 * MS)];
    await page.keyboard.down('Shift');
    await drag(page, [x1 + 3, y], [x0 - 3, y]);
    await page.keyboard.up('Shift');
    await viewOf(page);
    assert.equal(await page.textContent('#status'), '250 ms to 375 ms: 125 ms · 6,000,000 cycles · 8 Hz');
    await press(page, 'Escape');
    assert.equal(await page.textContent('#status'), '1 s in view');
  });

  test('keys alone choose a lane, step through it and measure', async () => {
    const page = await open();
    await press(page, 'ArrowDown', 'ArrowDown', 'ArrowDown', 'n', 'n', 'n', 'p');
    assert.equal((await card(page)).Start, '200.001 ms');
    await press(page, 'm', 'n', 'm');
    assert.match(await page.textContent('#status'), /: 100 ms · 4,800,000 cycles · 10 Hz$/);
    assert.ok((await press(page, 'Escape', 'n', 'z')).length < 40 * US);
  });
});

describe('diagnostics', () => {
  test('are marked and listed, and a click jumps to one', async () => {
    const page = await open();
    assert.ok(await isPainted(page, await pointAt(page, 'Diagnostics', 850 * MS), 'diagnostic'));
    assert.deepEqual(await page.locator('.entry .code').allTextContents(), ['OPEN_FAILED', 'EDGE_LOST']);
    await page.getByText('An edge came too soon.').click();
    const { from, length } = await viewOf(page);
    near(from + length / 2, 850 * MS, 1);
    assert.ok(length < MS);
    assert.deepEqual(await card(page), { title: 'EDGE_LOST', Time: '850 ms', Cycle: '40,800,000' });
  });

  test('are listed a batch at a time when there are very many', async () => {
    const page = await open(
      pageOf(Array.from({ length: 50_000 }, (_, i) => diagnostic('EDGE_LOST', `Edge ${i}`, 900 * i))),
    );
    assert.equal(await page.textContent('summary'), '50,000 diagnostics');
    await page.click('.more');
    assert.equal(await page.locator('.entry').count(), 400);
    assert.equal(await page.locator('.entry .message').last().textContent(), 'Edge 399');
  });
});

describe('the page', () => {
  test("shows a device's own trace", async () => {
    const device = sdk.createDevice();
    const trace = device.trace();
    device.pin(21).play([
      { at: { ms: 2 }, level: 1 },
      { at: { ms: 5 }, level: 0 },
    ]);
    device.runFor({ ms: 8 });
    device.reset();
    device.runFor({ ms: 2 });
    const page = await open(trace.toHtml());
    assert.equal((await hover(page, 'DIO 21', 3 * MS)).Width, '3 ms');
    assert.equal((await hover(page, 'Resets', 8 * MS)).Time, '8 ms');
  });

  for (const name of [
    '</script><script>window.ran=1</script>',
    '<!--<script>',
    '</title><img src=x onerror="window.ran=1">',
    `"'\`\\ &amp; \u2028\u2029 $& $' \${1}`,
    '__proto__',
    'W'.repeat(5000),
  ]) {
    test(`keeps ${JSON.stringify(name.slice(0, 44))} as text`, async () => {
      const events = [...job(name, name, 100 * MS, 800 * MS), diagnostic(name, name, 0)];
      const page = await open(pageOf(events, { title: name, chip: name }));
      await press(page, 'ArrowDown', 'ArrowDown', 'n');
      const places = ['title', 'h1', '.label.engine bdi', '.code', '.message', '#tooltip bdi', '#tooltip small'];
      for (const place of places) assert.equal(await page.textContent(place), name, place);
      assert.deepEqual(await page.evaluate(() => [window.ran, document.scripts.length, document.images.length]), [
        undefined,
        2,
        0,
      ]);
      const fit = await page.locator('#fit').boundingBox();
      assert.ok(fit.x + fit.width < 1280 && fit.y < 40);
    });
  }

  test('has a policy that rejects loads and foreign scripts', async () => {
    // These would load without the policy, and need no network.
    const { page } = await browser.open(TYPICAL);
    const results = await page.evaluate(async () => {
      const image = Object.assign(new Image(), { src: 'data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg"/>' });
      document.body.append(Object.assign(document.createElement('script'), { text: 'window.ran = 1' }));
      return [...(await Promise.allSettled([fetch('data:,'), image.decode()])).map(({ status }) => status), window.ran];
    });
    assert.deepEqual(results, ['rejected', 'rejected', undefined]);
    await page.close();
  });

  test('says that a trace is empty, and still takes every key', async () => {
    const page = await open(pageOf([], { end: 0 }));
    assert.ok(await page.getByText('Nothing was recorded.').isVisible());
    assert.match(await page.innerText('#notice'), /no events/);
    assert.ok(Number.isFinite((await press(page, ...'+-adfnpzm', 'ArrowDown', 'Backspace', 'Escape')).length));
  });

  test('says how many events were dropped, and nothing if none were', async () => {
    const page = await open(pageOf(wake(600 * MS, US), { dropped: 12_345, start: 500 * MS }));
    assert.match(await page.innerText('#notice'), /12,345 earlier events were dropped.* starts at 500 ms/);
    assert.ok(await (await open()).isHidden('#notice'));
  });

  test('follows the system into the dark, and the button out of it', async () => {
    const page = await open();
    const isLight = async () => {
      assert.ok(await isPainted(page, await pointAt(page, 'PKA', 650 * MS), 'surface'));
      return page.evaluate(() => getComputedStyle(document.body).backgroundColor === 'rgb(255, 255, 255)');
    };
    assert.ok(await isLight());
    await page.emulateMedia({ colorScheme: 'dark' });
    assert.ok(!(await isLight()));
    await page.click('#theme');
    assert.ok(await isLight());
  });

  test('has a canvas pixel for each of the screen, at any size', async () => {
    const page = await open(TYPICAL, { deviceScaleFactor: 2 });
    for (const size of [
      { width: 1500, height: 900 },
      { width: 420, height: 700 },
    ]) {
      await page.setViewportSize(size);
      assert.ok(await isPainted(page, await pointAt(page, 'PKA', 300 * MS).then(([x, y]) => [x, y - 7]), 'engine'));
      const box = await page.locator('#plot').boundingBox();
      near(Number(await page.getAttribute('#plot', 'width')), 2 * box.width, 1);
      near(box.x + box.width, size.width, 16);
    }
  });

  test('scrolls many lanes under the axis', async () => {
    const page = await open(
      pageOf(Array.from({ length: 80 }, (_, i) => job(`E${i}`, 'work', i * 10 * MS, 50 * MS)).flat()),
    );
    const { y } = await page.locator('#plot').boundingBox();
    await page.getByText('E79', { exact: true }).scrollIntoViewIfNeeded();
    assert.equal((await hover(page, 'E79', 810 * MS)).Start, '790 ms');
    assert.equal((await page.locator('#plot').boundingBox()).y, y);
    const [x, row] = await pointAt(page, 'E60', 100 * MS);
    await drag(page, [x, row], [x, row + 100]);
    near((await pointAt(page, 'E60', 0))[1], row + 100, 1);
  });
});

test('at 100,000 events a frame draws shapes by the pixel, not by the event, and is quick', async () => {
  const page = await open(crowdedPage(100_000), { prepare: watchFrames });
  assert.match(await page.textContent('#summary'), /100,000 events/);
  assert.match((await hover(page, 'DIO 6', 500 * MS))['Mean frequency'], /^(4|3\.99\d|4\.00\d) kHz$/);
  const frames = await sweep(page);
  assert.ok(frames.length >= 200);
  // 16 lanes of about 1,000 pixels.
  assert.ok(Math.max(...frames.map(({ shapes }) => shapes)) < 16_000);
  assert.ok(
    quantile(
      frames.map(({ script }) => script),
      0.5,
    ) < 50,
  );
});
