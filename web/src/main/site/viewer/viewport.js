const MOST_ZOOM = 64;

/** The room round a fitted picture, in CSS pixels. */
const FIT_MARGIN = 12;

/** Where the picture lies in an element, as pointers and the wheel move it. Lengths are in CSS pixels. */
export class Viewport {
  width = 1;
  height = 1;
  /** CSS pixels for each of the picture's. */
  scale = 1;
  left = 0;
  top = 0;
  #fitted = true;
  /** @type {Map<number, {x: number, y: number}>} */
  #pointers = new Map();
  #element;
  #onChange;

  /**
   * @param {HTMLElement} element
   * @param {() => void} onChange
   */
  constructor(element, onChange) {
    this.#element = element;
    this.#onChange = onChange;
    new ResizeObserver(() => (this.#fitted ? this.fit() : this.pan(0, 0))).observe(element);
    element.addEventListener("pointerdown", (event) => {
      if (event.button === 0) {
        element.setPointerCapture(event.pointerId);
        this.#pointers.set(event.pointerId, this.#place(event));
      }
    });
    element.addEventListener("pointermove", (event) => this.#drag(event));
    for (const type of /** @type {const} */ (["pointerup", "pointercancel"])) {
      element.addEventListener(type, (event) => this.#pointers.delete(event.pointerId));
    }
    element.parentElement?.addEventListener("wheel", (event) => this.#wheel(event), {
      passive: false,
    });
    element.addEventListener("dblclick", (event) =>
      this.#fitted ? this.zoom(Math.max(3, 1 / this.zoomLevel), this.#place(event)) : this.fit(),
    );
  }

  /** The screen's pixels for each of the picture's. */
  get zoomLevel() {
    return this.scale * devicePixelRatio;
  }

  /**
   * @param {number} width
   * @param {number} height
   */
  reset(width, height) {
    this.width = width;
    this.height = height;
    this.fit();
  }

  fit() {
    this.#fitted = true;
    this.scale = this.#fittingScale();
    this.pan(0, 0);
  }

  /**
   * @param {number} factor
   * @param {{x: number, y: number}} [fixed] the point that stays, by default the middle
   */
  zoom(factor, fixed = { x: this.#element.clientWidth / 2, y: this.#element.clientHeight / 2 }) {
    const least = Math.min(this.#fittingScale(), 1 / devicePixelRatio) / 2;
    const scale = Math.max(least, Math.min(MOST_ZOOM / devicePixelRatio, this.scale * factor));
    const shift = 1 - scale / this.scale;
    this.#fitted = false;
    this.scale = scale;
    this.pan((fixed.x - this.left) * shift, (fixed.y - this.top) * shift);
  }

  /**
   * Moves the picture, which stays centred along a side that fits.
   * @param {number} right
   * @param {number} down
   */
  pan(right, down) {
    /** @type {(start: number, spare: number) => number} */
    const hold = (start, spare) => (spare >= 0 ? spare / 2 : Math.max(spare, Math.min(0, start)));
    this.left = hold(this.left + right, this.#element.clientWidth - this.width * this.scale);
    this.top = hold(this.top + down, this.#element.clientHeight - this.height * this.scale);
    this.#onChange();
  }

  #fittingScale() {
    const { clientWidth, clientHeight } = this.#element;
    const fitting = Math.min(
      Math.max(1, clientWidth - 2 * FIT_MARGIN) / this.width,
      Math.max(1, clientHeight - 2 * FIT_MARGIN) / this.height,
    );
    return Math.min(fitting, MOST_ZOOM / devicePixelRatio);
  }

  /** @param {MouseEvent} event */
  #place(event) {
    const box = this.#element.getBoundingClientRect();
    return { x: event.clientX - box.left, y: event.clientY - box.top };
  }

  /**
   * One pointer pans, and two pinch.
   * @param {PointerEvent} event
   */
  #drag(event) {
    const before = this.#pointers.get(event.pointerId);
    if (!before) {
      return;
    }
    const now = this.#place(event);
    this.#pointers.set(event.pointerId, now);
    const other = [...this.#pointers.values()].find((point) => point !== now);
    if (other) {
      /** @type {(point: {x: number, y: number}) => number} */
      const gap = ({ x, y }) => Math.max(1, Math.hypot(x - other.x, y - other.y));
      this.zoom(gap(now) / gap(before), {
        x: (before.x + other.x) / 2,
        y: (before.y + other.y) / 2,
      });
    }
    this.pan((now.x - before.x) / this.#pointers.size, (now.y - before.y) / this.#pointers.size);
  }

  /** @param {WheelEvent} event */
  #wheel(event) {
    event.preventDefault();
    const pixels =
      event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 30 * event.deltaY;
    // A touchpad's pinch arrives as small steps with the control key.
    const octaves = -pixels / (event.ctrlKey ? 70 : 300);
    this.zoom(2 ** Math.max(-0.5, Math.min(0.5, octaves)), this.#place(event));
  }
}
