// Gives what is drawn on a canvas the colours of the style sheet, and the screen's sharpness.

export const ROUTE_COLOURS = 10;

const style = getComputedStyle(document.documentElement);

/** @param {string} name of a custom property, without its dashes */
export const themed = (name) => style.getPropertyValue(`--${name}`);

export const smallFont = () => `11px ${themed("font")}`;

export const numberFont = () => `600 10px ${themed("font")}`;

/** @param {() => void} listener */
export function onThemeChange(listener) {
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", listener);
}

/**
 * Sizes and clears a canvas.
 * @param {HTMLCanvasElement} canvas
 * @param {{width: number, height: number}} size in CSS pixels, which the pen then draws in
 */
export function penFor(canvas, size) {
  const [width, height] = [size.width, size.height].map((n) => Math.round(n * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) {
    Object.assign(canvas, { width, height });
  }
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.clearRect(0, 0, size.width + 1, size.height + 1);
  pen.font = smallFont();
  pen.textBaseline = "middle";
  return pen;
}
