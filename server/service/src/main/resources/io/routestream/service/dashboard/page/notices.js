import { Refusal } from "./api.js";
import { byId, element } from "./dom.js";

const UNAUTHORIZED = 401;

/** @type {Map<unknown, string>} */
const notices = new Map();
let shown = "";

/**
 * Tells of a failure until `withdraw` is called for the same source.
 * @param {unknown} source
 * @param {string} what did not work
 * @param {unknown} failure
 */
export function report(source, what, failure) {
  if (!(failure instanceof Refusal)) {
    reportError(failure);
  }
  const why = failure instanceof Error ? failure.message : String(failure);
  notices.set(
    source,
    isSignedOut(failure)
      ? "You are not signed in. Reload the page to sign in."
      : `${what}: ${why}.`,
  );
  show();
}

/** @param {unknown} source */
export function withdraw(source) {
  notices.delete(source);
  show();
}

/** @param {unknown} failure */
export const isSignedOut = (failure) =>
  failure instanceof Refusal && failure.status === UNAUTHORIZED;

function show() {
  const texts = [...new Set(notices.values())];
  if (shown !== texts.join()) {
    shown = texts.join();
    byId("notices").replaceChildren(...texts.map((text) => element("p", "notice", text)));
  }
}
