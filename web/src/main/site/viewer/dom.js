/**
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} selector
 * @param {new () => T} [type]
 * @returns {T}
 */
export function find(selector, type) {
  const element = document.querySelector(selector);
  if (!(element instanceof (type ?? HTMLElement))) {
    throw new Error(`the page lacks ${selector}`);
  }
  return /** @type {T} */ (element);
}

/**
 * Shows an element with a text, or hides it if the text is empty.
 * @param {string} selector
 * @param {string} text
 */
export function say(selector, text) {
  const element = find(selector);
  element.textContent = text;
  element.hidden = !text;
}

/**
 * Hands a file to the browser's downloads.
 * @param {Blob} content
 * @param {string} name
 */
export function saveAs(content, name) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
