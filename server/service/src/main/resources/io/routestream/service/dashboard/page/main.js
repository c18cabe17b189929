// Starts the page. Its address says what it shows: #solve=ID, #demo, or else the newest solve.

/** @import { Solve } from "./types.js" */
import { getCaller, startDemo } from "./api.js";
import { byId, onPress, setText, setUsable } from "./dom.js";
import { report, withdraw } from "./notices.js";
import { SolveList } from "./panels/solve-list.js";
import { poll } from "./poll.js";
import { SolveView } from "./solve-view.js";

/** @type {Solve[] | null} */
let solves = null;
/** @type {string | null} */
let shownId = null;

const view = new SolveView();
const list = new SolveList((listed) => {
  solves = listed;
  navigate();
});

function navigate() {
  const place = new URLSearchParams(location.hash.slice(1));
  const newest = place.has("demo") ? undefined : solves?.[0]?.id;
  const id = place.get("solve") || newest || null;
  if (id !== null && !place.get("solve")) {
    location.replace(`#${new URLSearchParams({ solve: id })}`);
  }
  byId("welcome").hidden = id !== null || solves === null;
  byId("another-demo").hidden = id === null;
  setText(byId("welcome-title"), solves?.length ? "Run a demo" : "No solves yet");
  if (id !== shownId) {
    shownId = id;
    withdraw(runDemo);
    list.mark(id);
    view.show(id);
  }
}

/** @param {HTMLElement} button */
async function runDemo(button) {
  setUsable(button, false);
  withdraw(runDemo);
  try {
    const { solve } = await startDemo(Number(button.dataset.demo));
    location.hash = String(new URLSearchParams({ solve: solve.id }));
    byId("main").focus();
    list.showNewest();
  } catch (failure) {
    report(runDemo, "The demo did not start", failure);
  } finally {
    setUsable(button, true);
  }
}

for (const button of document.querySelectorAll("button")) {
  if (button.dataset.demo) {
    onPress(button, () => runDemo(button));
  }
}
onPress(byId("another-demo"), () => {
  location.hash = "demo";
  byId("main").focus();
});
onPress(byId("skip"), () => byId("main").focus());
addEventListener("hashchange", navigate);
navigate();
list.showNewest();
poll(async () => {
  const { name, operator } = await getCaller();
  setText(byId("caller"), name && `Signed in as ${name}${operator ? " (operator)" : ""}`);
  return null;
});
