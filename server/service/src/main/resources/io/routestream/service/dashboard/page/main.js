// Starts the page. Its address says what it shows: #solve=ID, #new, #draft for the files that were
// dropped in, or else the newest solve.

/** @import { Setup, Solve } from "./types.js" */
import { getCaller, getSetup } from "./api.js";
import { byId, onPress, setText } from "./dom.js";
import { SolveList } from "./panels/solve-list.js";
import { acceptFiles } from "./planner/files.js";
import { Planner } from "./planner/planner.js";
import { poll } from "./poll.js";
import { SolveView } from "./solve-view.js";
import { forgetOldUploads } from "./uploads.js";
import { prepareWelcome } from "./welcome.js";

/** @param {Setup} setup */
function start(setup) {
  /** @type {Solve[] | null} */
  let solves = null;
  /** @type {string | null} */
  let shownId = null;

  const list = new SolveList((listed) => {
    solves = listed;
    navigate();
  });
  const planner = new Planner(setup, showStarted);
  const view = new SolveView(setup, {
    change: (upload) => {
      planner.open(upload);
      goTo("draft");
    },
    replan: (solve, upload) => {
      planner.replan(solve, upload);
      goTo("draft");
    },
  });

  function navigate() {
    const place = new URLSearchParams(location.hash.slice(1));
    const isNew = ["new", "draft", "demo"].some((word) => place.has(word));
    const id = place.get("solve") || (isNew ? null : solves?.[0]?.id) || null;
    if (id !== null && !place.get("solve")) {
      location.replace(`#${new URLSearchParams({ solve: id })}`);
    }
    const isDraft = id === null && place.has("draft") && planner.isOpen();
    byId("planner").hidden = !isDraft;
    byId("welcome").hidden = id !== null || isDraft || solves === null;
    byId("new-plan").hidden = id === null && !isDraft;
    if (id !== shownId) {
      shownId = id;
      list.mark(id);
      view.show(id);
    }
  }

  /** @param {string} place */
  function goTo(place) {
    location.hash = place;
    navigate();
    byId("main").focus();
    byId("main").scrollTop = 0;
  }

  /** @param {Solve} solve */
  function showStarted(solve) {
    goTo(String(new URLSearchParams({ solve: solve.id })));
    list.showNewest();
  }

  prepareWelcome(setup, showStarted);
  acceptFiles(setup, (field, file) => {
    planner.take(field, file);
    if (field === "file") {
      goTo("draft");
    }
  });
  onPress(byId("new-plan"), () => goTo("new"));
  onPress(byId("skip"), () => byId("main").focus());
  addEventListener("hashchange", navigate);
  navigate();
  list.showNewest();
}

poll(async () => {
  const { name, operator } = await getCaller();
  setText(byId("caller"), name && `Signed in as ${name}${operator ? " (operator)" : ""}`);
  start(await getSetup());
  return null;
});
forgetOldUploads();
