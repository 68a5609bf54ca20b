// The ways in which files arrive, and the choice among them.

import { find } from "./dom.js";

/** @type {File[]} */
let openFiles = [];
/** @type {(file: File) => void} */
let onChoice = () => {};

/** A dropped folder arrives as a file that cannot be read. */
const folders = new WeakSet();

const fileList = find("#file-list", HTMLSelectElement);
const picker = find("#picker", HTMLInputElement);

/** @param {number} index */
function chooseFile(index) {
  fileList.selectedIndex = (index + openFiles.length) % openFiles.length;
  const file = openFiles[fileList.selectedIndex];
  find("#name").textContent = file.name;
  document.title = `${file.name} – Trigon`;
  onChoice(file);
}

/** @param {Iterable<File> | null | undefined} files */
export function offerFiles(files) {
  const offered = [...(files ?? [])];
  if (offered.length > 0) {
    openFiles = offered;
    fileList.replaceChildren(...offered.map((file) => new Option(file.name)));
    find("#files").hidden = offered.length === 1;
    find("#name").hidden = offered.length > 1;
    chooseFile(0);
  }
}

/** @param {DataTransfer | null} transfer */
function offerTransfer(transfer) {
  const files = [];
  for (const item of transfer?.items ?? []) {
    const file = item.getAsFile();
    if (file) {
      files.push(file);
      if (item.webkitGetAsEntry()?.isDirectory) {
        folders.add(file);
      }
    }
  }
  offerFiles(files);
}

/** @param {File} file */
export function isFolder(file) {
  return folders.has(file);
}

export function hasFiles() {
  return openFiles.length > 0;
}

/** @param {(file: File) => void} listener */
export function listenForFiles(listener) {
  onChoice = listener;
  fileList.addEventListener("change", () => chooseFile(fileList.selectedIndex));
  find("#previous").addEventListener("click", () => chooseFile(fileList.selectedIndex - 1));
  find("#next").addEventListener("click", () => chooseFile(fileList.selectedIndex + 1));
  find("#open").addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    offerFiles(picker.files);
    picker.value = "";
  });
  document.addEventListener("paste", (event) => offerTransfer(event.clipboardData));
  document.addEventListener("dragover", (event) => {
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  document.addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  document.addEventListener("drop", (event) => {
    event.preventDefault();
    document.body.classList.remove("dropping");
    offerTransfer(event.dataTransfer);
  });
}
