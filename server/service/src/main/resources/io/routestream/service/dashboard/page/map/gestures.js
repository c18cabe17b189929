// Turns mouse, touch and keyboard input on a canvas into what it asks of the map.

export const ZOOM_STEP = 1.6;

const KEY_STEP_PIXELS = 60;
const WHEEL_PIXELS_PER_DOUBLING = 240;
const WHEEL_PIXELS_PER_LINE = 30;

/** A press that travels no further than this is a click. */
const CLICK_PIXELS = 5;

/** @typedef {{x: number, y: number}} Pixel */

/**
 * @typedef {object} Steered
 * @property {(factor: number, about?: Pixel) => void} zoom about the middle by default
 * @property {(dx: number, dy: number) => void} pan
 * @property {() => void} fit
 * @property {(at: Pixel | null) => void} point
 * @property {(at: Pixel | null) => void} pick
 */

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Steered} map
 */
export function steer(canvas, map) {
  followPointers(canvas, map);
  followKeys(canvas, map);
  canvas.addEventListener("dblclick", (event) => map.zoom(ZOOM_STEP ** 2, pixelOf(event)));
  canvas.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : WHEEL_PIXELS_PER_LINE);
      map.zoom(2 ** (-pixels / WHEEL_PIXELS_PER_DOUBLING), pixelOf(event));
    },
    { passive: false },
  );
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Steered} map
 */
function followPointers(canvas, map) {
  /** @type {Map<number, Pixel>} */
  const pressed = new Map();
  let travelled = 0;
  canvas.addEventListener("pointerdown", (event) => {
    if (event.button === 0) {
      canvas.setPointerCapture(event.pointerId);
      travelled = pressed.size === 0 ? 0 : Infinity;
      pressed.set(event.pointerId, pixelOf(event));
    }
  });
  canvas.addEventListener("pointermove", (event) => {
    const [from, to] = [pressed.get(event.pointerId), pixelOf(event)];
    map.point(from ? null : to);
    if (!from) {
      return;
    }
    const otherFinger = [...pressed.values()].find((pixel) => pixel !== from);
    pressed.set(event.pointerId, to);
    travelled += apart(from, to);
    if (otherFinger) {
      map.zoom(apart(to, otherFinger) / Math.max(1, apart(from, otherFinger)), otherFinger);
    } else {
      map.pan(to.x - from.x, to.y - from.y);
    }
  });
  canvas.addEventListener("pointerup", (event) => {
    if (pressed.delete(event.pointerId) && travelled <= CLICK_PIXELS) {
      map.pick(pixelOf(event));
    }
  });
  canvas.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  canvas.addEventListener("pointerleave", () => map.point(null));
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Steered} map
 */
function followKeys(canvas, map) {
  /** @type {Record<string, (() => void) | undefined>} */
  const keys = {
    ArrowLeft: () => map.pan(KEY_STEP_PIXELS, 0),
    ArrowRight: () => map.pan(-KEY_STEP_PIXELS, 0),
    ArrowUp: () => map.pan(0, KEY_STEP_PIXELS),
    ArrowDown: () => map.pan(0, -KEY_STEP_PIXELS),
    "+": () => map.zoom(ZOOM_STEP),
    "=": () => map.zoom(ZOOM_STEP),
    "-": () => map.zoom(1 / ZOOM_STEP),
    0: () => map.fit(),
    Escape: () => map.pick(null),
  };
  canvas.addEventListener("keydown", (event) => {
    const action = keys[event.key];
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
    }
  });
}

/** @type {(event: MouseEvent) => Pixel} */
const pixelOf = (event) => ({ x: event.offsetX, y: event.offsetY });

/** @type {(a: Pixel, b: Pixel) => number} */
const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
