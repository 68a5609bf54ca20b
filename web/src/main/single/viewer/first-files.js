import { fromBase64 } from "../lib/assets.js";

/** Returns the files that "trigon view" has appended to the page. */
export async function firstFiles() {
  return Array.from(
    document.querySelectorAll("script[data-name]"),
    (script) =>
      new File([fromBase64(script.textContent ?? "")], script.getAttribute("data-name") ?? ""),
  );
}
