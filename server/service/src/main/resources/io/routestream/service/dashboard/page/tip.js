import { byId, setText } from "./dom.js";
import { clamp } from "./format.js";

const GAP = 12;

/** @type {HTMLElement | null} */
let owner = null;

/**
 * Shows some lines above a point of an element. The page has one tip.
 * @param {HTMLElement} over
 * @param {{text: string, x: number, y: number} | null} content null takes this element's tip away
 */
export function showTip(over, content) {
  if (content === null && owner !== over) {
    return;
  }
  const tip = byId("tip");
  owner = over;
  tip.hidden = content === null;
  if (content) {
    setText(tip, content.text);
    const corner = over.getBoundingClientRect();
    const [x, y] = [corner.left + content.x, corner.top + content.y];
    const left = clamp(x - tip.offsetWidth / 2, 4, innerWidth - tip.offsetWidth - 4);
    const above = y - tip.offsetHeight - GAP;
    tip.style.translate = `${left}px ${above > 0 ? above : y + GAP}px`;
  }
}
