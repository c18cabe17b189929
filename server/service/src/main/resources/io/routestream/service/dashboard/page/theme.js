// Gives what is drawn on a canvas the colours of the style sheet.

export const ROUTE_COLOURS = 10;

const style = getComputedStyle(document.documentElement);

/** @param {string} name of a custom property, without its dashes */
export const themed = (name) => style.getPropertyValue(`--${name}`);

export const smallFont = () => `11px ${themed("font")}`;

/** @param {() => void} listener */
export function onThemeChange(listener) {
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", listener);
}
