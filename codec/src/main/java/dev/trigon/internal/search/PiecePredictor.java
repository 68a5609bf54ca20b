package dev.trigon.internal.search;

import dev.trigon.internal.partition.Block;
import dev.trigon.internal.partition.PackedSamples;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.prediction.Modes;
import dev.trigon.internal.prediction.ReferenceSamples;
import dev.trigon.internal.prediction.Taps;
import dev.trigon.internal.prediction.Vectors;
import dev.trigon.internal.reconstruction.Canvas;
import dev.trigon.internal.transform.InverseTransform;
import dev.trigon.internal.transform.Lanes;
import dev.trigon.internal.transform.Scan;
import org.jspecify.annotations.Nullable;

/**
 * Forms the residuals of candidate predictions for one piece, in luma or in both chroma planes. It
 * holds the piece's source samples and reference samples.
 */
final class PiecePredictor {
  /** The shift from a prediction's unit to a coefficient's. */
  static final int TO_RESIDUAL =
      PackedSamples.FRACTION_BITS + Taps.WEIGHT_BITS - InverseTransform.COEFFICIENT_BITS;

  final boolean chroma;

  /** The piece's references; in chroma, those of both planes in {@link Lanes}. */
  private final ReferenceSamples references;

  /** In chroma, luma's references at the same places. */
  private final ReferenceSamples lumaReferences;

  /** The same two for a background. */
  private final ReferenceSamples flat;

  private final ReferenceSamples flatLuma;

  /** The source in the unit of predictions; in chroma, both planes in lanes. */
  final long[] samples = new long[Scan.MAX_COUNT];

  /** In chroma, the decoded luma in that unit. */
  final long[] luma = new long[Scan.MAX_COUNT];

  private final PlaneLayout layout;
  private final Canvas canvas;
  private final int[][] source;
  private int[] offsets = {};
  private int corner;

  PiecePredictor(PlaneLayout layout, Canvas canvas, int[][] source, boolean chroma) {
    this.layout = layout;
    this.canvas = canvas;
    this.source = source;
    this.chroma = chroma;
    references = new ReferenceSamples(layout);
    lumaReferences = new ReferenceSamples(layout);
    flat = new ReferenceSamples(layout);
    flatLuma = new ReferenceSamples(layout);
  }

  /**
   * The first triangle is not reconstructed yet, so use source samples as the second's references.
   */
  void assumeFirst(Block block, Shape second) {
    int corner = layout.at(block.x, block.y);
    int[] offsets = layout.referenceOffsets(second);
    for (int plane = chroma ? 1 : 0; plane <= (chroma ? 2 : 0); plane++) {
      int[] from = source[plane];
      int[] to = canvas.planes[plane];
      for (int k = second.referencesLeft; k < offsets.length - second.referencesAbove; k++) {
        to[corner + offsets[k]] = from[corner + offsets[k]] << PackedSamples.VALUE_SHIFT;
      }
    }
  }

  /** Loads a piece's references and source samples. */
  void load(Block block, Shape shape) {
    int[] offsets = layout.sampleOffsets(shape);
    int corner = layout.at(block.x, block.y);
    this.offsets = offsets;
    this.corner = corner;
    (chroma ? lumaReferences : references)
        .load(canvas.planes[0], block, shape, canvas.header.firstValues[0]);
    if (chroma) {
      references.loadChroma(canvas.planes, block, shape, canvas.header.firstValues, 0, 0);
      int[] first = source[1];
      int[] second = source[2];
      int[] decoded = canvas.planes[0];
      for (int n = 0; n < offsets.length; n++) {
        int at = corner + offsets[n];
        samples[n] = Lanes.of(first[at], second[at]) << Taps.WEIGHT_BITS;
        luma[n] = (long) decoded[at] >> PackedSamples.VALUE_SHIFT << Taps.WEIGHT_BITS;
      }
    } else {
      int[] plane = source[0];
      for (int n = 0; n < offsets.length; n++) {
        samples[n] = (long) plane[corner + offsets[n]] << Taps.WEIGHT_BITS;
      }
    }
  }

  /** Returns the references that a mode predicts the loaded piece from. */
  ReferenceSamples references(Shape shape, int mode) {
    if (mode < Modes.BACKGROUND) {
      return references;
    }
    int[] colour = canvas.header.backgrounds[mode - Modes.BACKGROUND];
    flat.fill(shape, chroma ? Lanes.of(colour[1], colour[2]) : colour[0]);
    return flat;
  }

  /** In chroma, returns luma's references for a mode. */
  ReferenceSamples lumaReferences(Shape shape, int mode) {
    if (mode < Modes.BACKGROUND) {
      return lumaReferences;
    }
    flatLuma.fill(shape, canvas.header.backgrounds[mode - Modes.BACKGROUND][0]);
    return flatLuma;
  }

  /** Returns what a block copy predicts for one sample. */
  long copied(int sample, int vector) {
    int at = corner + offsets[sample] + Vectors.offset(vector, layout);
    int[][] planes = canvas.planes;
    long value =
        chroma
            ? Lanes.of(
                planes[1][at] >> PackedSamples.VALUE_SHIFT,
                planes[2][at] >> PackedSamples.VALUE_SHIFT)
            : planes[0][at] >> PackedSamples.VALUE_SHIFT;
    return value << Taps.WEIGHT_BITS;
  }

  /** Gives the residual that a prediction leaves in luma. */
  void subtract(Shape shape, int prediction, int[] residual) {
    if (Predictions.mode(prediction) == Modes.COPY) {
      subtractCopy(shape, prediction, residual, null);
    } else {
      subtract(samples, references(shape, prediction), Taps.of(shape, prediction), residual);
    }
  }

  /** Gives the residuals that a prediction leaves in the chroma planes, before chroma from luma. */
  void subtract(Shape shape, int prediction, int[] first, int[] second) {
    if (Predictions.mode(prediction) == Modes.COPY) {
      subtractCopy(shape, prediction, first, second);
      return;
    }
    long[] taps = Taps.of(shape, prediction);
    ReferenceSamples references = references(shape, prediction);
    for (int n = 0; n < taps.length; n++) {
      long both = samples[n] - references.predict(taps[n]);
      first[n] = toResidual(Lanes.low(both));
      second[n] = toResidual(Lanes.high(both));
    }
  }

  /** Gives the residual that a chroma piece's mode would leave in the decoded luma. */
  void subtractFromLuma(Shape shape, int mode, int[] residual) {
    subtract(luma, lumaReferences(shape, mode), Taps.of(shape, mode), residual);
  }

  private static void subtract(
      long[] wanted, ReferenceSamples references, long[] taps, int[] residual) {
    for (int n = 0; n < taps.length; n++) {
      residual[n] = toResidual((int) (wanted[n] - references.predict(taps[n])));
    }
  }

  private void subtractCopy(Shape shape, int prediction, int[] first, int @Nullable [] second) {
    for (int n = 0; n < shape.count; n++) {
      long both = samples[n] - copied(n, Predictions.vector(prediction));
      first[n] = toResidual(Lanes.low(both));
      if (second != null) {
        second[n] = toResidual(Lanes.high(both));
      }
    }
  }

  private static int toResidual(int difference) {
    return (difference + (1 << (TO_RESIDUAL - 1))) >> TO_RESIDUAL;
  }
}
