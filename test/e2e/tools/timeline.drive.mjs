// Ways to work a timeline that is open in a browser.
/* global CanvasRenderingContext2D, document, requestAnimationFrame, WheelEvent, window */

/** The cycles in view, once any movement has ended. */
export async function viewOf(page) {
  return page.evaluate(async () => {
    const { dataset } = document.getElementById('plot');
    for (let still = 0, last = ''; still < 3; last = dataset.from + dataset.to) {
      await new Promise(requestAnimationFrame);
      still = dataset.from + dataset.to === last ? still + 1 : 0;
    }
    const [from, to] = [Number(dataset.from), Number(dataset.to)];
    return { from, to, length: to - from };
  });
}

/** Where a cycle of a lane is in the window, to the whole pixel as a mouse would find it. */
export async function pointAt(page, lane, cycle) {
  const { from, length } = await viewOf(page);
  const plot = await page.locator('#plot').boundingBox();
  const label = await page.locator('.label', { has: page.getByText(lane, { exact: true }) }).boundingBox();
  return [Math.round(plot.x + ((cycle - from) / length) * plot.width), Math.round(label.y + label.height / 2)];
}

/** Runs in the page before the viewer, and notes the shapes and the script time of each frame that it asks for. */
export function watchFrames() {
  const [request, { fillRect }] = [requestAnimationFrame, CanvasRenderingContext2D.prototype];
  let shapes = 0;
  window.drawn = [];
  CanvasRenderingContext2D.prototype.fillRect = function (...box) {
    shapes++;
    fillRect.apply(this, box);
  };
  window.requestAnimationFrame = (draw) =>
    request((time) => {
      const began = performance.now();
      shapes = 0;
      draw(time);
      if (shapes > 0) window.drawn.push({ shapes, time, script: performance.now() - began });
    });
}

/** Zooms in about 4,000-fold and out again, a step a frame, and returns what `watchFrames` noted. */
export function sweep(page) {
  return page.evaluate(async () => {
    const plot = document.getElementById('plot');
    const { x, y, width } = plot.getBoundingClientRect();
    window.drawn = [];
    for (let step = 0; step < 240; step++) {
      const deltaY = step < 120 ? -16 : 16;
      plot.dispatchEvent(new WheelEvent('wheel', { deltaY, clientX: x + width / 2, clientY: y + 100 }));
      await new Promise(requestAnimationFrame);
    }
    return window.drawn;
  });
}

export const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
