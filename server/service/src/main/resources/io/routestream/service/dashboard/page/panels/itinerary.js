/** @import { TrackedRoute } from "../tracking.js" */
import { byId, element, setText } from "../dom.js";
import { count, number } from "../format.js";

const MOST_STOPS = 500;

/**
 * Lists a route's stops in driving order.
 * @param {TrackedRoute | null} route
 */
export function showItinerary(route) {
  byId("itinerary").hidden = route === null;
  if (route === null) {
    return;
  }
  const { vehicle, stopIds } = route;
  const part = stopIds.length > MOST_STOPS ? `the first ${number(MOST_STOPS)} of ` : "";
  setText(byId("itinerary-title"), `Vehicle ${vehicle}: ${part}${count(stopIds.length, "stop")}`);
  byId("itinerary-stops").replaceChildren(
    ...stopIds.slice(0, MOST_STOPS).map((id) => element("li", "", element("bdi", "", id))),
  );
}
