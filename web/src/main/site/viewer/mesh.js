// Draws luma's blocks and their cuts. A mesh has four ints for each block: x, y, side and cut.

const RISING_CUT = 0;
const SQUARE_CUT = 3;

/** A block whose side on the screen is shorter than this, in CSS pixels, is only tinted. */
const LEAST_SIDE = 5;

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Int32Array} mesh
 * @param {import("./viewport.js").Viewport} viewport
 */
export function drawMesh(canvas, mesh, { left, top, scale, width, height }) {
  const { clientWidth, clientHeight } = canvas;
  canvas.width = clientWidth * devicePixelRatio;
  canvas.height = clientHeight * devicePixelRatio;
  const context = canvas.getContext("2d");
  if (!context) {
    return;
  }
  context.scale(devicePixelRatio, devicePixelRatio);
  context.rect(left, top, width * scale, height * scale);
  context.clip();
  // A mesh that is too fine to read fades, so that the picture still shows.
  context.globalAlpha = Math.max(0.35, Math.min(1, scale));
  context.fillStyle = "rgb(255 255 255 / 35%)";
  const lines = new Path2D();
  for (let i = 0; i < mesh.length; i += 4) {
    const x = left + mesh[i] * scale;
    const y = top + mesh[i + 1] * scale;
    const side = mesh[i + 2] * scale;
    if (x > clientWidth || y > clientHeight || x + side < 0 || y + side < 0) {
      continue;
    }
    if (side < LEAST_SIDE) {
      context.fillRect(x, y, side, side);
      continue;
    }
    // The other two edges are those of its neighbours.
    lines.moveTo(x, y + side);
    lines.lineTo(x, y);
    lines.lineTo(x + side, y);
    if (mesh[i + 3] === RISING_CUT) {
      lines.lineTo(x, y + side);
    } else if (mesh[i + 3] !== SQUARE_CUT) {
      lines.moveTo(x, y);
      lines.lineTo(x + side, y + side);
    }
  }
  // Lines of one device pixel are the quickest to draw. The dark one shows on a white picture.
  context.lineWidth = 1 / devicePixelRatio;
  context.strokeStyle = "rgb(255 255 255 / 70%)";
  context.stroke(lines);
  context.translate(context.lineWidth, 0.5 * context.lineWidth);
  context.globalCompositeOperation = "destination-over";
  context.strokeStyle = "rgb(0 0 0 / 40%)";
  context.stroke(lines);
}

/** @param {Int32Array} mesh */
export function meshInWords(mesh) {
  let squares = 0;
  for (let i = 3; i < mesh.length; i += 4) {
    squares += mesh[i] === SQUARE_CUT ? 1 : 0;
  }
  const counts = { triangles: 2 * (mesh.length / 4 - squares), squares };
  return Object.entries(counts)
    .filter(([, count]) => count > 0)
    .map(([shape, count]) => `${count.toLocaleString("en")} ${shape}`)
    .join(" and ");
}
