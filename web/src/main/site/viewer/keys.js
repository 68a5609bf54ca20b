// The keys that work on the whole page.

import { viewport } from "./stage.js";

/**
 * A key works the last of its controls that shows.
 * @type {Record<string, string>}
 */
const KEY_CONTROLS = {
  "+": "#zoom-in",
  "=": "#zoom-in",
  "-": "#zoom-out",
  0: "#zoom-fit",
  1: "#zoom-level",
  m: "#mesh",
  o: "#open",
  s: "#save",
  pageup: "#previous-page:enabled, #previous",
  pagedown: "#next-page:enabled, #next",
};

const PAN_STEP = 80;

/** @type {Record<string, [number, number]>} */
const KEY_PANS = {
  arrowleft: [PAN_STEP, 0],
  arrowright: [-PAN_STEP, 0],
  arrowup: [0, PAN_STEP],
  arrowdown: [0, -PAN_STEP],
};

/**
 * Says whether the element that has the focus has a use of its own for a key.
 * @param {EventTarget | null} target
 * @param {string} key
 */
function keepsKey(target, key) {
  if (!(target instanceof Element)) {
    return false;
  }
  if (key in KEY_PANS) {
    return Boolean(target.closest("aside, select, input"));
  }
  return target.matches(key.startsWith("page") ? "#effort, #quality" : "#effort, #page");
}

document.addEventListener("keydown", (event) => {
  const { target, ctrlKey, metaKey, altKey, defaultPrevented } = event;
  const key = event.key.toLowerCase();
  if (ctrlKey || metaKey || altKey || defaultPrevented || keepsKey(target, key)) {
    return;
  }
  if (key in KEY_PANS) {
    event.preventDefault();
    viewport.pan(...KEY_PANS[key]);
  } else if (key in KEY_CONTROLS) {
    const controls = /** @type {HTMLElement[]} */ ([
      ...document.querySelectorAll(KEY_CONTROLS[key]),
    ]);
    const control = controls.findLast(({ offsetParent }) => offsetParent);
    if (control) {
      event.preventDefault();
      control.click();
    }
  }
});
