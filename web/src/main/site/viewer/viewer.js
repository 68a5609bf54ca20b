// The page: shows a Trigon file, or encodes another picture and shows the result beside it.

import { messageOf } from "../lib/errors.js";
import { checkSupport } from "../lib/support.js";
import { find, saveAs, say } from "./dom.js";
import { encodeToSize, inequalityInWords } from "./equal-size.js";
import { changesInWords, savingInWords, showFacts, sizeInWords } from "./facts.js";
import { hasFiles, isFolder, listenForFiles, offerFiles } from "./files.js";
import { listenForPages, showPages } from "./pages.js";
import { firstFiles } from "./site-files.js";
import "./keys.js";
import { meshInWords } from "./mesh.js";
import { isTrigonFile, readSource } from "./source.js";
import { clearStage, leftPane, rightPane, viewport } from "./stage.js";
import { Task } from "./task.js";

/** @typedef {import("./task.js").RunJob} RunJob */
/** @typedef {{file: Blob, page: number, facts: import("../trigon.js").FileInfo, mesh?: Int32Array}} Coded */

/**
 * @typedef {object} Subject what is open
 * @property {File} file
 * @property {import("./source.js").Source} [source] its picture, if it is not a Trigon file
 * @property {Coded} [shown] the Trigon file on the right
 * @property {Coded} [rival] the file of DCT blocks on the left
 * @property {boolean} [encoded] whether the file on the right follows the controls
 */

/** @type {Subject} */
let subject = { file: new File([], "") };

const pictureTask = new Task();
const meshTask = new Task();
const qualitySlider = find("#quality", HTMLInputElement);
const effortChoice = find("#effort", HTMLSelectElement);
const losslessSwitch = find("#lossless", HTMLInputElement);
const meshSwitch = find("#mesh", HTMLInputElement);
const dctChoice = find("#with-dct", HTMLInputElement);

/**
 * @param {File} file
 * @param {number} [page] another page of the file that is open
 */
function openFile(file, page) {
  subject = { file };
  if (!page) {
    showPages(1, 1);
  }
  meshTask.stop();
  clearStage(false);
  showControls();
  showFacts(undefined);
  pictureTask.start(`Cannot show ${file.name}`, async (run, signal) => {
    find("#task").textContent = "Reading…";
    if (isFolder(file)) {
      throw new Error("it is a folder; open the pictures in it");
    }
    const source = (await isTrigonFile(file)) ? undefined : await readSource(file);
    signal.throwIfAborted();
    if (source) {
      subject.source = source;
      viewport.reset(source.pixels.width, source.pixels.height);
      clearStage(true);
      rightPane.show(source.still);
      compare();
    } else if ((await isTrigonFile(file)) || /\.tri$/i.test(file.name)) {
      await showTrigonFile(file, page ?? 1, run);
    } else {
      throw new Error("it is not a Trigon file, nor a picture that this browser can read");
    }
  });
}

/**
 * @param {File} file
 * @param {number} page
 * @param {RunJob} run
 */
async function showTrigonFile(file, page, run) {
  const facts = await run("Reading", "info", { file, page });
  const { width, height } = facts;
  showFacts(facts);
  showPages(page, facts.pages);
  viewport.reset(width, height);
  if (facts.preview) {
    // A bad preview is no fault of the picture.
    await run("Decoding", "showCopy", { file, page, width, height }).then(
      (preview) => rightPane.show(preview, "Preview"),
      () => {},
    );
  }
  rightPane.show(await run("Decoding", "show", { file, page }));
  subject.shown = { file, page, facts };
  showControls();
  showMeshes();
}

/** Encodes the source as the controls say, unless that is done, and fills the left pane. */
function compare() {
  const { file, source } = subject;
  if (!source) {
    return;
  }
  const lossless = losslessSwitch.checked;
  const quality = qualitySlider.valueAsNumber;
  const effort = Number(effortChoice.value);
  meshTask.stop();
  subject.rival = undefined;
  leftPane.show(source.still, `Source · ${sizeInWords(file.size)}`);
  showControls();
  pictureTask.start(`Cannot encode ${file.name}`, async (run) => {
    /** @type {(words: string, options: import("../trigon.js").EncodeOptions) => Promise<Blob>} */
    const encodeWith = (words, options) =>
      run(words, "encode", {
        pixels: source.pixels,
        options: { ...options, effort, losslessFallback: false },
      });
    if (!subject.encoded || !subject.shown) {
      const coded = await encodeWith("Encoding", { quality, lossless });
      const exact = source.changes.length === 0 ? "Lossless" : "Lossless after changes";
      subject.shown = await showCoded(coded, rightPane, lossless ? exact : "Triangles", run);
      subject.encoded = true;
      showFacts(subject.shown.facts);
      showControls();
    }
    if (dctChoice.checked && !lossless) {
      const coded = await encodeToSize(subject.shown.file.size, quality, (quality, trial) =>
        encodeWith(`DCT, trial ${trial}`, { quality, transform: "dct" }),
      );
      subject.rival = await showCoded(coded, leftPane, "DCT blocks", run);
      showControls();
    }
    showMeshes();
  });
}

/**
 * @param {Blob} file
 * @param {typeof leftPane} pane
 * @param {string} title
 * @param {RunJob} run
 * @returns {Promise<Coded>}
 */
async function showCoded(file, pane, title, run) {
  const request = { file, page: 1 };
  const facts = await run("Decoding", "info", request);
  pane.show(await run("Decoding", "show", request), `${title} · ${sizeInWords(file.size)}`);
  return { ...request, facts };
}

function showMeshes() {
  const { shown, rival } = subject;
  meshTask.stop();
  leftPane.showMesh(undefined);
  rightPane.showMesh(undefined);
  const kind = shown?.facts.reversibleJpeg ? "reversible JPEG" : "lossless file";
  say("#mesh-note", meshSwitch.checked && shown?.facts.lossless ? `A ${kind} has no mesh.` : "");
  if (!meshSwitch.checked || !shown || shown.facts.lossless) {
    return;
  }
  meshTask.start("Cannot read the mesh", async (run) => {
    /** @type {(coded: Coded, pane: typeof leftPane) => Promise<string>} */
    const showMesh = async (coded, pane) => {
      const { file, page } = coded;
      const mesh = coded.mesh ?? (await run("Reading the mesh", "mesh", { file, page }));
      coded.mesh = mesh;
      pane.showMesh(mesh);
      return meshInWords(mesh);
    };
    const own = await showMesh(shown, rightPane);
    const other = rival ? `, against ${await showMesh(rival, leftPane)}` : "";
    say("#mesh-note", `Luma has ${own}${other}.`);
  });
}

function showControls() {
  const { file, source, shown, rival, encoded } = subject;
  const ready = Boolean(source ? encoded : shown);
  find("#encoding").hidden = !source;
  find("#download").hidden = !source;
  find("#download", HTMLButtonElement).disabled = !ready;
  find("#save", HTMLButtonElement).disabled = !ready;
  find("#comparison", HTMLFieldSetElement).disabled = losslessSwitch.checked;
  qualitySlider.disabled = losslessSwitch.checked;
  find("#size").classList.toggle("stale", !ready);
  find("#size strong").textContent = shown ? sizeInWords(shown.file.size) : "…";
  say("#size span", source ? savingInWords(shown?.file.size, file.size, source) : "");
  say("#changes", changesInWords(source?.changes ?? []));
  say("#inequality", shown && rival ? inequalityInWords(shown.file.size, rival.file.size) : "");
  if (!ready) {
    say("#mesh-note", "");
  }
}

function encodeAgain() {
  subject.encoded = false;
  compare();
}

/** @param {string} suffix */
function nameWith(suffix, number = "") {
  const name = subject.file.name.replace(/^.*[/\\]/, "");
  const stem = name.replace(/(.)\.[^.]*$/, "$1") + number;
  // The lossy copy of a PNG must not be offered under the name of its source.
  return `${stem}${name === `${stem}.${suffix}` ? "-trigon" : ""}.${suffix}`;
}

qualitySlider.addEventListener("input", () => say("#quality-value", qualitySlider.value));
qualitySlider.addEventListener("change", encodeAgain);
effortChoice.addEventListener("change", encodeAgain);
losslessSwitch.addEventListener("change", encodeAgain);
find("#comparison").addEventListener("change", compare);
meshSwitch.addEventListener("change", showMeshes);
find("#download").addEventListener(
  "click",
  () => subject.shown && saveAs(subject.shown.file, nameWith("tri")),
);
find("#save").addEventListener("click", () => {
  const { file, page, facts } = subject.shown ?? {};
  const name = nameWith("png", facts && facts.pages > 1 ? `-${page}` : "");
  new Task().start(`Cannot save ${name}`, async (run) =>
    saveAs(await run("Saving", "save", { file, page }), name),
  );
});
listenForPages((page) => openFile(subject.file, page));

try {
  checkSupport();
  listenForFiles(openFile);
  const first = await firstFiles();
  if (!hasFiles()) {
    offerFiles(first);
  }
} catch (thrown) {
  say("#problem", messageOf(thrown));
}
