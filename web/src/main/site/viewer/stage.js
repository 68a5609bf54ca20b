// The picture, or two with a divider between them.

import { find, say } from "./dom.js";
import { drawMesh } from "./mesh.js";
import { Viewport } from "./viewport.js";

/** From this zoom on, pixels are shown as squares. */
const PIXELATED_ZOOM = 2;

const ZOOM_STEP = Math.SQRT2;

class Pane {
  /** @type {Int32Array | undefined} */
  #mesh;
  #id;
  #image;
  #canvas;

  /** @param {string} id */
  constructor(id) {
    this.#id = id;
    this.#image = find(`#${id} img`, HTMLImageElement);
    this.#canvas = find(`#${id} canvas`, HTMLCanvasElement);
  }

  /**
   * @param {Blob | undefined} picture
   * @param {string} caption
   */
  show(picture, caption = "") {
    URL.revokeObjectURL(this.#image.src);
    if (picture) {
      this.#image.src = URL.createObjectURL(picture);
    } else {
      this.#image.removeAttribute("src");
    }
    this.#image.hidden = !picture;
    say(`#${this.#id}-caption`, caption);
    this.showMesh(undefined);
  }

  /** @param {Int32Array | undefined} mesh */
  showMesh(mesh) {
    this.#mesh = mesh;
    this.draw();
  }

  draw() {
    const { left, top, scale, width, height, zoomLevel } = viewport;
    Object.assign(this.#image.style, {
      left: `${left}px`,
      top: `${top}px`,
      width: `${width * scale}px`,
      height: `${height * scale}px`,
      imageRendering: zoomLevel >= PIXELATED_ZOOM ? "pixelated" : "auto",
    });
    this.#canvas.hidden = !this.#mesh;
    if (this.#mesh) {
      drawMesh(this.#canvas, this.#mesh, viewport);
    }
  }
}

export const leftPane = new Pane("left");
export const rightPane = new Pane("right");

let drawing = 0;
export const viewport = new Viewport(find("#stage"), () => {
  const percent = 100 * viewport.zoomLevel;
  find("#zoom-level").textContent = `${percent.toFixed(percent < 10 ? 1 : 0)}%`;
  cancelAnimationFrame(drawing);
  drawing = requestAnimationFrame(() => {
    leftPane.draw();
    rightPane.draw();
  });
});

const divider = find("#divider");

/** @param {boolean} compared whether the left pane is in use */
export function clearStage(compared) {
  leftPane.show(undefined);
  rightPane.show(undefined);
  find("#left").hidden = !compared;
  divider.hidden = !compared;
  moveDivider(50);
}

/** @param {number} percent */
function moveDivider(percent) {
  const held = Math.max(0, Math.min(100, percent));
  divider.ariaValueNow = held.toFixed(0);
  find("main").style.setProperty("--split", `${held}%`);
}

divider.addEventListener("pointerdown", (event) => divider.setPointerCapture(event.pointerId));
divider.addEventListener("pointermove", (event) => {
  if (divider.hasPointerCapture(event.pointerId)) {
    const box = find("#stage").getBoundingClientRect();
    moveDivider((100 * (event.clientX - box.left)) / box.width);
  }
});
divider.addEventListener("keydown", (event) => {
  /** @type {Record<string, number>} */
  const steps = { ArrowLeft: -5, ArrowDown: -5, ArrowRight: 5, ArrowUp: 5, Home: -100, End: 100 };
  if (event.key in steps) {
    event.preventDefault();
    moveDivider(Number(divider.ariaValueNow) + steps[event.key]);
  }
});

find("#zoom-in").addEventListener("click", () => viewport.zoom(ZOOM_STEP));
find("#zoom-out").addEventListener("click", () => viewport.zoom(1 / ZOOM_STEP));
find("#zoom-level").addEventListener("click", () => viewport.zoom(1 / viewport.zoomLevel));
find("#zoom-fit").addEventListener("click", () => viewport.fit());
