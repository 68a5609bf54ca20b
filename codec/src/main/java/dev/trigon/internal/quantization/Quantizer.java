package dev.trigon.internal.quantization;

import dev.trigon.TrigonException;
import dev.trigon.internal.container.FieldReader;
import dev.trigon.internal.container.FieldWriter;
import dev.trigon.internal.partition.PackedSamples;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.transform.InverseTransform;
import dev.trigon.internal.transform.Kernels;
import dev.trigon.internal.transform.Scan;
import org.jspecify.annotations.Nullable;

/**
 * The quantizer of one plane: a base step, scaled for each superblock by its step offset and for
 * each frequency by a weighting curve. Immutable.
 */
public final class Quantizer {
  /** The fractional bits of a step, in 8-bit levels. */
  public static final int STEP_BITS = 10;

  /** The fractional bits of a weight. */
  public static final int WEIGHT_BITS = 8;

  /**
   * The weighting curve is linear between points at 0, 1/16, 1/8, 1/4, 1/2, 1 and 2 times Nyquist's
   * frequency. An eighth value weights the identity kernel.
   */
  public static final int CURVE_VALUES = 8;

  /** The value on the curve that leaves the step as it is. */
  public static final int CURVE_UNIT = 16;

  /** A superblock's step is up to this many sixths of an octave from the base, either way. */
  public static final int MAX_OFFSET = 18;

  public static final int MAX_BASE = 1 << 20;
  public static final int MAX_CURVE = 1023;

  /** 256 times 2^(n / 6), rounded. */
  private static final int[] SIXTHS = {256, 287, 323, 362, 406, 456};

  private final int base;

  /** What is added to the magnitude of every nonzero coefficient, in 64ths of a step. */
  private final int reconstructionOffset;

  private final int[] curve;

  /** A table of weights; the final field publishes it safely to other threads. */
  private static final class WeightTable {
    final int[] byPosition;

    WeightTable(int[] byPosition) {
      this.byPosition = byPosition;
    }
  }

  /** For each scan and kernel, made on first use. */
  private final @Nullable WeightTable[] weights = new WeightTable[Shape.SCANS * Kernels.PRIMARY];

  public Quantizer(int base, int reconstructionOffset, int[] curve) {
    this.reconstructionOffset = reconstructionOffset;
    this.base = base;
    this.curve = curve.clone();
  }

  public static Quantizer read(FieldReader in) throws TrigonException {
    int base = in.unsigned("base step", 1, MAX_BASE);
    int reconstructionOffset = in.signed("reconstruction offset", -16, 16);
    int[] curve = new int[CURVE_VALUES];
    for (int k = 0; k < CURVE_VALUES; k++) {
      curve[k] = in.unsigned("weighting curve", 1, MAX_CURVE);
    }
    return new Quantizer(base, reconstructionOffset, curve);
  }

  public void write(FieldWriter out) {
    out.unsigned(base);
    out.signed(reconstructionOffset);
    for (int point : curve) {
      out.unsigned(point);
    }
  }

  public int base() {
    return base;
  }

  /** Returns the step at an offset from the base. */
  public int step(int offset) {
    return scaled(base, offset);
  }

  /** Returns the step at an offset in sixteenths of the base, as {@link PackedSamples} holds it. */
  public static int scale(int offset) {
    return Math.min(PackedSamples.SCALE_MASK, scaled(PackedSamples.UNIT_SCALE, offset));
  }

  private static int scaled(int value, int offset) {
    int sixths = offset + MAX_OFFSET;
    return Math.max(1, (value * SIXTHS[sixths % 6]) >> (8 + MAX_OFFSET / 6 - sixths / 6));
  }

  /**
   * Returns the factor on the step at each scan position of a primary kernel, for {@link
   * #dequantize}.
   */
  public int[] weights(Shape shape, int kernel) {
    int index = shape.scanIndex * Kernels.PRIMARY + kernel;
    WeightTable table = weights[index];
    if (table == null) {
      table = new WeightTable(weigh(shape, kernel));
      weights[index] = table;
    }
    return table.byPosition;
  }

  private int[] weigh(Shape shape, int kernel) {
    Scan scan = shape.scan;
    // Version 2 has an odd mirror in the sine kernel of a second triangle.
    boolean evenMirror = scan.triangle && (kernel != Kernels.SINE || shape.piece == 0);
    int[] result = new int[scan.count];
    for (int position = 0; position < result.length; position++) {
      int p = scan.p(position);
      int q = scan.q(position);
      int squared = (2 * p + 1) * (2 * p + 1) + (2 * q + 1) * (2 * q + 1);
      int weight =
          kernel == Kernels.IDENTITY
              ? curve[CURVE_VALUES - 1] * ((1 << WEIGHT_BITS) / CURVE_UNIT)
              : onCurve((int) (128 * Math.sqrt(squared)) / scan.side);
      // A coefficient that is its own mirror image appears once, so it needs √2 to weigh the same.
      result[position] = evenMirror && p == q ? (weight * 362 + 128) >> 8 : weight;
    }
    return result;
  }

  /** Takes a frequency in 256ths of Nyquist's, so the curve's points lie at 0, 16, 32 and so on. */
  private int onCurve(int frequency) {
    int point = 32 - Integer.numberOfLeadingZeros(frequency >> 4);
    int from = point == 0 ? 0 : 8 << point;
    int to = 16 << point;
    int blend = curve[point] * (to - frequency) + curve[point + 1] * (frequency - from);
    return (1 << WEIGHT_BITS) / CURVE_UNIT * blend / (to - from);
  }

  /** Returns the value of a level that is not zero, in 64ths of a step. */
  public int inSteps(int halfSteps) {
    return 32 * halfSteps + reconstructionOffset * (halfSteps >> 31 | 1);
  }

  /** Returns a coefficient for the {@link InverseTransform}. It wraps at 32 bits. */
  public static int dequantize(int sixtyFourths, int step, int weight) {
    int shift = STEP_BITS + WEIGHT_BITS + 6 - InverseTransform.COEFFICIENT_BITS;
    return (int) (((long) sixtyFourths * step * weight + (1 << (shift - 1))) >> shift);
  }
}
