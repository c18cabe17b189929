/** @import { Names } from "../names.js" */
/** @import { TrackedRoute } from "../tracking.js" */
import { byId, element, setText } from "../dom.js";
import { count, number } from "../format.js";

const MOST_STOPS = 500;
const PAUSE_WORDS = { break: "Break", reload: "Reload at" };

/**
 * Lists a route's stops, breaks and reloads in driving order.
 * @param {TrackedRoute | null} route
 * @param {Names} names
 */
export function showItinerary(route, names) {
  byId("itinerary").hidden = route === null;
  if (route === null) {
    return;
  }
  const { stopIds, pauses = [] } = route;
  const part = stopIds.length > MOST_STOPS ? `the first ${number(MOST_STOPS)} of ` : "";
  const title = `${names.vehicle(route)}: ${part}${count(stopIds.length, "stop")}`;
  setText(byId("itinerary-title"), title);
  const items = stopIds.slice(0, MOST_STOPS).map((id) => item("", names.stop(id)));
  for (const { kind, id, after } of pauses.filter((pause) => pause.after <= MOST_STOPS).reverse()) {
    items.splice(after, 0, item("pause", `${PAUSE_WORDS[kind]} ${id}`));
  }
  byId("itinerary-stops").replaceChildren(...items);
}

/** @type {(style: string, text: string) => HTMLElement} */
const item = (style, text) => element("li", style, element("bdi", "", text));
