// Text reaches the page through these alone, and never as markup.

/**
 * @template {HTMLElement} T
 * @param {string} selector
 * @param {new () => T} kind
 * @returns {T}
 */
export function find(selector, kind) {
  const found = document.querySelector(selector);
  if (!(found instanceof kind)) {
    throw new Error(`the page has no ${kind.name} at ${selector}`);
  }
  return found;
}

/** @param {string} id */
export const byId = (id) => find(`#${id}`, HTMLElement);

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * @param {string} text
 * @param {() => void} action
 * @param {string} [label] for a screen reader, where the text is a sign
 */
export function button(text, action, label) {
  const made = element("button", "", text);
  made.type = "button";
  made.ariaLabel = label ?? null;
  onPress(made, action);
  return made;
}

/**
 * Leaves unchanged text alone, so that a selection in it lasts and a screen reader stays quiet.
 * @param {HTMLElement} target
 * @param {string} text
 */
export function setText(target, text) {
  if (target.textContent !== text) {
    target.textContent = text;
  }
}

/**
 * Marks a control as of no use for now. Unlike `disabled`, this lets it keep the keyboard's focus.
 * @param {HTMLElement} control
 * @param {boolean} usable
 */
export function setUsable(control, usable) {
  control.setAttribute("aria-disabled", String(!usable));
}

/**
 * @param {HTMLElement} control
 * @param {() => void} action
 */
export function onPress(control, action) {
  control.addEventListener("click", () => {
    if (control.getAttribute("aria-disabled") !== "true") {
      action();
    }
  });
}
