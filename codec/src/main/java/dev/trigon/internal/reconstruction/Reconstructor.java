package dev.trigon.internal.reconstruction;

import dev.trigon.internal.partition.Block;
import dev.trigon.internal.partition.PackedSamples;
import dev.trigon.internal.partition.Piece;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.partition.Residual;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.prediction.Modes;
import dev.trigon.internal.prediction.ReferenceSamples;
import dev.trigon.internal.prediction.Taps;
import dev.trigon.internal.prediction.Vectors;
import dev.trigon.internal.transform.Lanes;
import dev.trigon.internal.transform.Scan;

/** Turns pieces into samples. The encoder and the decoder both go through here. */
public final class Reconstructor {
  private static final int HALF = 1 << (Taps.WEIGHT_BITS - 1);
  private static final int VALUE_MASK = -1 << PackedSamples.VALUE_SHIFT;

  /** Takes a prediction to the unit of a packed value, which is also that of a residual. */
  private static final int TO_PACKED = PackedSamples.VALUE_SHIFT - Taps.WEIGHT_BITS;

  private static final int[] NO_RESIDUAL = new int[Scan.MAX_COUNT];

  private final PlaneLayout layout;
  private final Canvas canvas;
  private final ResidualDecoder decoder;
  private final ReferenceSamples references;
  private final int[][] residuals = new int[2][Scan.MAX_COUNT];

  public Reconstructor(PlaneLayout layout, Canvas canvas, ResidualDecoder decoder) {
    this.layout = layout;
    this.canvas = canvas;
    this.decoder = decoder;
    references = new ReferenceSamples(layout);
  }

  /** Predicts a piece, adds its residuals and stores it in the canvas. */
  public void reconstruct(Block block, Shape shape, Piece piece) {
    int corner = layout.at(block.x, block.y);
    int[] offsets = layout.sampleOffsets(shape);
    int label = PackedSamples.label(block, shape.piece, canvas.scale());
    int planes = piece.residuals.length;
    int background = piece.mode - Modes.BACKGROUND;
    if (piece.mode == Modes.COPY) {
      for (int n = 0; n < planes; n++) {
        int plane = planes - 1 + n;
        int[] residual = residual(plane, shape, piece);
        copy(
            canvas.planes[plane],
            corner,
            offsets,
            Vectors.offset(piece.vector, layout),
            residual,
            label);
      }
    } else if (planes == 1) {
      if (background >= 0) {
        references.fill(shape, canvas.header.backgrounds[background][0]);
      } else {
        references.load(canvas.planes[0], block, shape, canvas.header.firstValues[0]);
      }
      int[] residual = residual(0, shape, piece);
      predictLuma(corner, offsets, Taps.of(shape, piece.mode), residual, label);
    } else {
      Residual first = piece.residuals[0];
      Residual second = piece.residuals[1];
      if (background >= 0) {
        int[] colour = canvas.header.backgrounds[background];
        references.fillChroma(shape, colour, first.cflAlpha, second.cflAlpha);
      } else {
        references.loadChroma(
            canvas.planes,
            block,
            shape,
            canvas.header.firstValues,
            first.cflAlpha,
            second.cflAlpha);
      }
      predictChroma(
          corner,
          offsets,
          Taps.of(shape, piece.mode),
          Lanes.of(first.cflAlpha, second.cflAlpha)
              << (Taps.WEIGHT_BITS - ReferenceSamples.ALPHA_BITS),
          residual(1, shape, piece),
          residual(2, shape, piece),
          label);
    }
  }

  /** Ends a superblock's luma. Chroma blocks at the tile's edge use luma from beyond it. */
  public void finishLuma(Block superblock) {
    layout.fillOut(canvas.planes[0], superblock.tile, superblock.x, superblock.y);
  }

  private int[] residual(int plane, Shape shape, Piece piece) {
    int index = plane / 2;
    Residual coded = piece.residuals[index];
    if (coded.nonzeros == 0) {
      return NO_RESIDUAL;
    }
    decoder.decode(
        shape, piece.mode, coded, canvas.quantizer(plane), canvas.step(plane), residuals[index]);
    return residuals[index];
  }

  private void predictLuma(int corner, int[] offsets, long[] taps, int[] residual, int label) {
    int[] luma = canvas.planes[0];
    ReferenceSamples references = this.references;
    int anchor = (int) references.anchor() + HALF;
    for (int n = 0; n < taps.length; n++) {
      int prediction = anchor + (int) references.departure(taps[n]);
      luma[corner + offsets[n]] = pack(prediction, residual[n], label);
    }
  }

  private void predictChroma(
      int corner,
      int[] offsets,
      long[] taps,
      long alphas,
      int[] firstResidual,
      int[] secondResidual,
      int label) {
    int[] luma = canvas.planes[0];
    int[] first = canvas.planes[1];
    int[] second = canvas.planes[2];
    ReferenceSamples references = this.references;
    // Packing drops the low lane's 2^31, which keeps it from borrowing from the high one.
    long anchor = references.anchor() + Lanes.of(HALF, HALF) + (1L << 31);
    for (int n = 0; n < taps.length; n++) {
      int at = corner + offsets[n];
      long both =
          anchor + references.departure(taps[n]) + alphas * (luma[at] >> PackedSamples.VALUE_SHIFT);
      first[at] = pack((int) both, firstResidual[n], label);
      second[at] = pack((int) (both >> 32), secondResidual[n], label);
    }
  }

  private static void copy(
      int[] plane, int corner, int[] offsets, int distance, int[] residual, int label) {
    for (int n = 0; n < offsets.length; n++) {
      int at = corner + offsets[n];
      int value = plane[at + distance] >> PackedSamples.VALUE_SHIFT;
      plane[at] = pack((value << Taps.WEIGHT_BITS) + HALF, residual[n], label);
    }
  }

  private static int pack(int prediction, int residual, int label) {
    return ((prediction << TO_PACKED) + residual & VALUE_MASK) | label;
  }
}
