import { readAsset } from "../lib/assets.js";

/** Returns what the page opens with. In the single page of "trigon view", src/main/single does. */
export async function firstFiles() {
  return [new File([await readAsset("../viewer/scene.png")], "scene.png")];
}
