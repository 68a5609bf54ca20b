// What the viewer takes from its site. In the single page of "trigon view", src/main/single does.

import { startWorker } from "../lib/start-worker.js";

/** Returns what the page opens with. */
export async function firstFiles() {
  const response = await fetch(new URL("./scene.png", import.meta.url));
  return response.ok ? [new File([await response.blob()], "scene.png")] : [];
}

export function startJobs() {
  return startWorker(new URL("./jobs.js", import.meta.url));
}
