/** @import { Names } from "../names.js" */
/** @import { Unassigned } from "../types.js" */
import { element, setText } from "../dom.js";
import { words } from "../format.js";
import { PagedTable } from "./paged-table.js";

/**
 * @param {Names} names
 * @returns {PagedTable<Unassigned>} the stops on no route, each with its reason
 */
export function unassignedTable(names) {
  return new PagedTable("#unassigned", () => {
    const id = element("td", "stop given");
    const reason = element("td", "");
    const detail = element("td", "muted given");
    return {
      element: element("tr", "", id, reason, detail),
      /** @param {Unassigned} stop */
      show(stop) {
        setText(id, names.stop(stop.stopId));
        setText(reason, words(stop.reason));
        setText(detail, stop.description);
      },
    };
  });
}
