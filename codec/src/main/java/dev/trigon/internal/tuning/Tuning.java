package dev.trigon.internal.tuning;

import dev.trigon.Metadata;
import dev.trigon.Tune;
import dev.trigon.internal.colour.ColourTransform;
import dev.trigon.internal.colour.TransferCurve;
import dev.trigon.internal.container.Layout;
import dev.trigon.internal.lossy.Parameters;
import dev.trigon.internal.lossy.Tool;
import dev.trigon.internal.partition.PackedSamples;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.pixels.RowSource;
import dev.trigon.internal.quantization.Quantizer;
import dev.trigon.internal.restoration.TapPair;
import dev.trigon.internal.syntax.Switches;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Maps a quality, a tune and an effort to the quantizer, lambda and filter of each plane. The
 * perceptual constants were tuned on the training pictures by SSIMULACRA 2 and Butteraugli, with
 * PSNR as a guard.
 */
public final class Tuning {
  /**
   * For each plane, the octaves by which the perceptual weighting curve rises from point to point.
   */
  private static final double[][] RISES = {
    {0.19, 0.17, 0.29, 0.425, 0.38, 0.68},
    {0.58, 0.26, 0.34, 0.42, 0.51, 0.51},
    {0.25, 0.21, 0.30, 0.38, 0.51, 0.51}
  };

  /** The octaves by which each plane's step exceeds luma's, at the medium step. */
  private static final double[] OCTAVES = {0, 0.2, 0.45};

  /** How much that grows for each octave of luma's step. */
  private static final double[] OCTAVES_GROWTH = {0, 0.1, 0.22};

  /** A middle sample with more light than this has a gamma below 1.5, nearer to 1 than to 2.2. */
  private static final double NEARLY_LINEAR = 0.354;

  /** The step, in 8-bit levels, from which {@link #coarseness} counts. */
  private static final double MEDIUM_STEP = 6;

  /** The perceptual tools are off at this coarseness and below, which is quality 100. */
  private static final double FADED_OUT = -1.8;

  /** The octaves of coarseness over which they come to full strength. */
  private static final double FADE_OCTAVES = 0.8;

  /** Squared steps of error for a bit: in luma, in chroma, and in both when tuned for PSNR. */
  private static final double LUMA_LAMBDA = 0.065;

  private static final double CHROMA_LAMBDA = 0.09;
  private static final double PSNR_LAMBDA = 0.075;

  /** Each plane's reconstruction offset under TCQ, in 64ths of a step. */
  private static final int[] RECONSTRUCTION_OFFSETS = {4, 1, 1};

  private static final int PSNR_RECONSTRUCTION_OFFSET = 2;

  /** How much luma's curve steepens for each octave of coarseness, and the limit of its slope. */
  private static final double STEEPENING = 0.35;

  private static final double STEEPEST = 1.12;

  /** The highest effort that may skip chroma's high band, and that has one clipping limit. */
  static final int LAST_QUICK_EFFORT = 5;

  /** The steps, in 8-bit levels, above which chroma's high band is mostly quantized to zero. */
  private static final double SOFT_CHROMA_STEP = 4.5;

  private static final double PSNR_SOFT_CHROMA_STEP = 14;

  /** The share of the least-squares filter that luma gets; a little less looks sharper. */
  private static final double LUMA_FILTER_STRENGTH = 0.8;

  /** Each plane's clipping limit in the filter, in its steps. */
  private static final double[] CLIPS = {0.75, 1.3, 1.3};

  private static final double PSNR_CLIP = 0.35;

  /** The ratio of luma's second clipping limit to its first. */
  private static final double SECOND_CLIP = 5.6;

  /** Scalar quantization has the distortion of TCQ at this fraction of its step. */
  private static final double ROUNDING_STEP = 0.87;

  /** Triangles of side 15 and more weight their hypotenuse, where a dip would show as a scratch. */
  public static final int ORTHOGONAL_SIZES = 2;

  /** Where the identity kernel's step lies between the curve's values at 0 and at Nyquist's. */
  private static final float IDENTITY_STEP = 0.35f;

  /** Lossy alpha's step over luma's at one quality, fitted on cut-outs over dark and light grey. */
  private static final double ALPHA_STEP = 1.4;

  /** The offsets of the filter's tap pairs; those along the axes come first. */
  private static final int[][] NEIGHBOURS = {{1, 0}, {0, 1}, {1, 1}, {-1, 1}};

  private final boolean perceptual;
  private final int effort;
  private final double step;

  /** The octaves by which the step exceeds the medium one. */
  private final double coarseness;

  public Tuning(double quality, Tune tune, int effort) {
    this(tune, QualityScale.step(quality, tune), effort);
  }

  /** Returns the tuning for lossy alpha. */
  public static Tuning forAlpha(double quality, Tune tune, int effort) {
    double factor = tune == Tune.PERCEPTUAL ? ALPHA_STEP : 1;
    return new Tuning(tune, factor * QualityScale.step(quality, tune), effort);
  }

  private Tuning(Tune tune, double step, int effort) {
    this.perceptual = tune == Tune.PERCEPTUAL;
    this.effort = effort;
    this.step = step;
    this.coarseness = StrictMath.log(step / MEDIUM_STEP) / StrictMath.log(2);
  }

  /** Returns the strength of the perceptual tools, 0 to 1; it falls to 0 towards quality 100. */
  public double perceptualStrength() {
    return perceptual ? Math.max(0, Math.min((coarseness - FADED_OUT) / FADE_OCTAVES, 1)) : 0;
  }

  /** Returns whether levels are trellis-coded, which only the full search can do. */
  public boolean trellis() {
    return effort > 1;
  }

  /**
   * Returns whether high chroma frequencies are quantized so coarsely that a quick search may skip
   * them in large blocks.
   */
  public boolean softChroma() {
    return effort <= LAST_QUICK_EFFORT
        && step > (perceptual ? SOFT_CHROMA_STEP : PSNR_SOFT_CHROMA_STEP);
  }

  /** Returns how many squared steps of error one bit is worth in luma (0) or chroma (1). */
  public double lambda(int tree) {
    return !perceptual ? PSNR_LAMBDA : tree == 0 ? LUMA_LAMBDA : CHROMA_LAMBDA;
  }

  /** Returns the fraction of the least-squares filter to apply. */
  public double filterStrength(int plane) {
    return perceptual && plane == 0 ? LUMA_FILTER_STRENGTH : 1;
  }

  /** Returns a picture's parameters, with tap pairs whose weights are still to be fitted. */
  public Parameters parameters(RowSource source, Metadata metadata, int shapes, Set<Tool> without) {
    boolean trellis = trellis();
    List<Quantizer> quantizers = new ArrayList<>();
    List<List<TapPair>> tapPairs = new ArrayList<>();
    for (int plane = 0; plane < source.format().colourChannels(); plane++) {
      double octaves =
          perceptualStrength() * (OCTAVES[plane] + OCTAVES_GROWTH[plane] * Math.min(coarseness, 1));
      double base = step * StrictMath.pow(2, octaves) * (1 << PackedSamples.FRACTION_BITS);
      int reconstructionOffset =
          !trellis ? 0 : perceptual ? RECONSTRUCTION_OFFSETS[plane] : PSNR_RECONSTRUCTION_OFFSET;
      quantizers.add(
          new Quantizer(
              (int)
                  Math.round(
                      base
                          * (trellis ? 1 : ROUNDING_STEP)
                          * (1 << (Quantizer.STEP_BITS - PackedSamples.FRACTION_BITS))),
              reconstructionOffset,
              curve(plane)));
      tapPairs.add(without.contains(Tool.RESTORATION) ? List.of() : tapPairs(plane, base));
    }
    int[] axes = perceptual ? ChromaAxes.perceptual(source) : ChromaAxes.principal(source);
    return new Parameters(
        new ColourTransform(
            source.format(),
            axes,
            TransferCurve.of(metadata, source.format()).toLinear(0.5) > NEARLY_LINEAR,
            SampleDepth.of(source)),
        new Switches(Layout.VERSION, shapes, trellis, trellis && !without.contains(Tool.ROTATION)),
        without.contains(Tool.WEIGHTING) ? Shape.SIZES : ORTHOGONAL_SIZES,
        quantizers,
        tapPairs);
  }

  /**
   * Luma's curve steepens with the step: the coarser the picture, the more its outlines matter.
   * SSIMULACRA 2 would reward a steeper curve still, but small text would blur.
   */
  private int[] curve(int plane) {
    double steepness =
        perceptualStrength() * (plane == 0 ? Math.min(1 + STEEPENING * coarseness, STEEPEST) : 1);
    int[] curve = new int[Quantizer.CURVE_VALUES];
    double octaves = 0;
    for (int point = 0; point < curve.length - 1; point++) {
      octaves += point == 0 ? 0 : steepness * RISES[plane][point - 1];
      curve[point] = (int) Math.round(Quantizer.CURVE_UNIT * StrictMath.pow(2, octaves));
    }
    curve[curve.length - 1] = Math.round(curve[0] + (curve[5] - curve[0]) * IDENTITY_STEP);
    return curve;
  }

  /**
   * A second, larger clipping limit lets the fit tell ringing from edges, for twice the filter's
   * work.
   */
  private List<TapPair> tapPairs(int plane, double base) {
    List<TapPair> tapPairs = new ArrayList<>();
    int clips = plane == 0 && effort > 1 && (!perceptual || effort > LAST_QUICK_EFFORT) ? 2 : 1;
    double clip = base * (perceptual ? CLIPS[plane] : PSNR_CLIP);
    for (int round = 0; round < clips; round++, clip *= SECOND_CLIP) {
      for (int[] neighbour : NEIGHBOURS) {
        int limit = (int) Math.max(1, Math.round(clip / PackedSamples.UNIT_SCALE));
        tapPairs.add(new TapPair(neighbour[0], neighbour[1], limit, 0, 0));
      }
    }
    return tapPairs;
  }
}
