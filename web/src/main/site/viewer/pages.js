// The choice among a file's pages.

import { find } from "./dom.js";

const pageNumber = find("#page", HTMLInputElement);

/**
 * @param {number} page counted from 1
 * @param {number} count
 */
export function showPages(page, count) {
  pageNumber.max = String(count);
  pageNumber.valueAsNumber = page;
  find("#pages").hidden = count === 1;
  find("#page-count").textContent = `of ${count}`;
  find("#previous-page", HTMLButtonElement).disabled = page === 1;
  find("#next-page", HTMLButtonElement).disabled = page === count;
}

/** @param {(page: number) => void} onChoice */
export function listenForPages(onChoice) {
  /** @param {number} step */
  const turn = (step) => {
    const count = Number(pageNumber.max);
    const page = Math.max(1, Math.min(count, Math.round(pageNumber.valueAsNumber + step) || 1));
    showPages(page, count);
    onChoice(page);
  };
  pageNumber.addEventListener("change", () => turn(0));
  find("#previous-page").addEventListener("click", () => turn(-1));
  find("#next-page").addEventListener("click", () => turn(1));
}
