import { fromBase64 } from "../lib/assets.js";

/** Returns the files that "trigon view" has appended to the page. */
export async function firstFiles() {
  return Array.from(
    document.querySelectorAll("script[data-name]"),
    (script) =>
      new File([fromBase64(script.textContent ?? "")], script.getAttribute("data-name") ?? ""),
  );
}

let workerAddress = "";

/** The worker is a classic script, because a page in a file may not start a module as one. */
export function startJobs() {
  const script = document.querySelector("#worker")?.textContent ?? "";
  workerAddress ||= URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  return new Worker(workerAddress);
}
