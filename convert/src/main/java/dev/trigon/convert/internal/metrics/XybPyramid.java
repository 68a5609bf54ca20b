package dev.trigon.convert.internal.metrics;

import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Streams a picture's rows in the XYB colour space, at full size and at each halving of it. Only a
 * few rows exist at a time, so the work stays in the processor's cache.
 */
final class XybPyramid {
  /** How linear red, green and blue excite the long, medium and short cones. */
  private static final float[][] CONES = {
    {0.30f, 0.622f, 0.078f}, {0.23f, 0.692f, 0.078f}, {0.24342269f, 0.20476744f, 0.55180985f}
  };

  private static final float BIAS = 0.0037930734f;

  /** X, Y and B from the cones' cube roots, scaled and moved to lie between 0 and 1. */
  private static final float[][] OPPONENTS = {{7, -7, 0}, {0.5f, 0.5f, 0}, {-0.5f, -0.5f, 1}};

  private static final float[] OFFSETS = {0.42f, 0.01f - (float) Math.cbrt(BIAS), 0.55f};

  /** Says who takes the rows of a plane, or null if nobody does. */
  @FunctionalInterface
  interface Sinks {
    @Nullable Consumer<float[]> open(int scale, int channel, int width, int height);
  }

  private final int height;
  private final @Nullable Consumer<float[]> xSink;
  private final @Nullable Consumer<float[]> ySink;
  private final @Nullable Consumer<float[]> bSink;
  private final @Nullable XybPyramid coarser;
  private final float[][] linear;
  private final float[][] rowAbove;
  private final float[][] roots;
  private final float[] scratch;
  private int rowsSeen;

  private XybPyramid(int scale, int scales, int width, int height, Sinks sinks) {
    this.height = height;
    this.xSink = sinks.open(scale, 0, width, height);
    this.ySink = sinks.open(scale, 1, width, height);
    this.bSink = sinks.open(scale, 2, width, height);
    this.coarser =
        scale + 1 < scales
            ? new XybPyramid(scale + 1, scales, (width + 1) / 2, (height + 1) / 2, sinks)
            : null;
    this.linear = new float[3][width];
    this.rowAbove = new float[3][width];
    this.roots = new float[3][width];
    this.scratch = new float[width];
  }

  /** Opens the sinks, and returns what sends them a row of the view, to be called from the top. */
  static IntConsumer open(SrgbRows view, int scales, Sinks sinks) {
    XybPyramid finest = new XybPyramid(0, scales, view.width(), view.height(), sinks);
    return y -> {
      view.linearRow(y, finest.linear);
      finest.takeRow();
    };
  }

  private void takeRow() {
    int cones = bSink == null ? 2 : 3;
    for (int cone = 0; cone < cones; cone++) {
      RowMath.mix(linear, CONES[cone], BIAS, scratch);
      RowMath.cubeRoot(scratch, roots[cone]);
    }
    emit(0, xSink);
    emit(1, ySink);
    emit(2, bSink);
    rowsSeen++;
    if (coarser != null) {
      feed(coarser);
    }
  }

  private void emit(int channel, @Nullable Consumer<float[]> sink) {
    if (sink != null) {
      RowMath.mix(roots, OPPONENTS[channel], OFFSETS[channel], scratch);
      sink.accept(scratch);
    }
  }

  private void feed(XybPyramid next) {
    boolean paired = rowsSeen % 2 == 0;
    if (paired || rowsSeen == height) {
      for (int c = 0; c < 3; c++) {
        RowMath.add(linear[c], paired ? rowAbove[c] : linear[c], scratch);
        RowMath.halve(scratch, next.linear[c]);
      }
      next.takeRow();
    } else {
      for (int c = 0; c < 3; c++) {
        float[] free = rowAbove[c];
        rowAbove[c] = linear[c];
        linear[c] = free;
      }
    }
  }
}
