package dev.trigon.lab.coders;

import dev.trigon.AlphaQuality;
import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Monitor;
import dev.trigon.Picture;
import dev.trigon.Transform;
import dev.trigon.Tune;
import dev.trigon.internal.container.ByteSource;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.lossy.CoefficientObserver;
import dev.trigon.internal.lossy.Tool;
import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.pipeline.Decoder;
import dev.trigon.internal.pipeline.Encoder;
import dev.trigon.internal.pipeline.EncoderHooks;
import dev.trigon.internal.pipeline.Experiment;
import dev.trigon.internal.pipeline.Inspector;
import dev.trigon.internal.pixels.PictureRows;
import dev.trigon.lab.tables.TableFile;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Trigon's lossy codec, perhaps with some of its tools taken away, or with other tables. What it
 * codes with those stays in memory, since no other decoder could read it.
 *
 * @param table names the experiment's tables; empty for the format's
 */
public record TrigonCoder(EncodeOptions options, Experiment experiment, String table)
    implements Coder {
  /** The codec as the {@code encode} command has it. */
  public static final TrigonCoder FULL =
      new TrigonCoder(EncodeOptions.DEFAULT, Experiment.NONE, "");

  /** Little but the paper's transform: fixed 8×8 blocks, DC prediction, one step, and no filter. */
  public static final TrigonCoder TEXTBOOK =
      FULL.with("block", "8")
          .with("prediction", "off")
          .with("restoration", "off")
          .with("weighting", "off")
          .with("sine", "off")
          .with("rotation", "off")
          .with("identity", "off")
          .with("tune", "psnr");

  private static final Dial DIAL =
      new Dial(1, 100, false, List.of(10.0, 25.0, 40.0, 55.0, 70.0, 82.0, 91.0, 97.0));

  private static final DecodeOptions DECODING =
      DecodeOptions.DEFAULT.withThreads(1).withMaxPixels(Long.MAX_VALUE);

  private static final List<Cut> CUTS = List.of(Cut.RISING, Cut.FALLING_UPPER, Cut.FALLING_LOWER);
  private static final List<String> CUT_NAMES = List.of("rising", "upper", "lower");

  /** Returns a copy with one setting changed, as {@link #settings} spells it. */
  public TrigonCoder with(String key, String value) {
    int block = experiment.blockSize();
    Set<Cut> cuts = experiment.triangleCuts();
    Set<Tool> without = EnumSet.noneOf(Tool.class);
    without.addAll(experiment.without());
    EncodeOptions changed = options;
    switch (key) {
      case "transform" ->
          changed =
              options.withTransform(
                  List.of(Transform.B2, Transform.DCT, Transform.MIXED)
                      .get(choose(key, value, List.of("b2", "dct", "mixed"))));
      case "tune" ->
          changed =
              options.withTune(
                  choose(key, value, List.of("perceptual", "psnr")) == 0
                      ? Tune.PERCEPTUAL
                      : Tune.PSNR);
      case "effort" ->
          changed =
              options.withEffort(
                  1 + choose(key, value, List.of("1", "2", "3", "4", "5", "6", "7", "8", "9")));
      case "alpha" -> changed = options.withAlphaQuality(AlphaQuality.parse(value));
      case "block" -> {
        int choice = choose(key, value, List.of("any", "4", "8", "16", "32"));
        block = choice == 0 ? 0 : 2 << choice;
      }
      case "cuts" ->
          cuts =
              Arrays.stream(value.split("\\+", -1))
                  .map(cut -> CUTS.get(choose("a cut", cut, CUT_NAMES)))
                  .collect(Collectors.toSet());
      default -> {
        Tool tool = toolNamed(key);
        if (choose(key, value, List.of("on", "off")) == 0) {
          without.remove(tool);
        } else {
          without.add(tool);
        }
      }
    }
    return new TrigonCoder(
        changed, new Experiment(block, cuts, without, experiment.tables()), table);
  }

  public TrigonCoder with(TableFile file) throws IOException {
    return new TrigonCoder(options, experiment.withTables(file.tables()), file.describe());
  }

  public static String nameOf(Cut cut) {
    return CUT_NAMES.get(CUTS.indexOf(cut));
  }

  private static Tool toolNamed(String key) {
    List<String> names =
        Arrays.stream(Tool.values()).map(tool -> tool.name().toLowerCase(Locale.ROOT)).toList();
    if (!names.contains(key)) {
      throw new IllegalArgumentException(
          "'"
              + key
              + "' is no setting; try tune, effort, block, cuts, alpha, table, "
              + String.join(", ", names)
              + " or levels");
    }
    return Tool.valueOf(key.toUpperCase(Locale.ROOT));
  }

  private static int choose(String key, String value, List<String> choices) {
    if (!choices.contains(value)) {
      throw new IllegalArgumentException(
          key + " is one of " + String.join(", ", choices) + ", not '" + value + "'");
    }
    return choices.indexOf(value);
  }

  @Override
  public String settings() {
    return String.format(
                Locale.ROOT,
                "%s, tune=%s, effort=%d, block=%s, cuts=%s, %s",
                options.transform(),
                options.tune(),
                options.effort(),
                experiment.blockSize() == 0 ? "any" : experiment.blockSize(),
                CUTS.stream()
                    .filter(experiment.triangleCuts()::contains)
                    .map(TrigonCoder::nameOf)
                    .collect(Collectors.joining("+")),
                Arrays.stream(Tool.values())
                    .map(tool -> tool + (experiment.without().contains(tool) ? "=off" : "=on"))
                    .collect(Collectors.joining(", ")))
            .toLowerCase(Locale.ROOT)
        + (options.alphaQuality().equals(AlphaQuality.EXACT)
            ? ""
            : ", alpha=" + options.alphaQuality())
        + (table.isEmpty() ? "" : ", table=" + table);
  }

  @Override
  public Dial dial() {
    return DIAL;
  }

  @Override
  public Trial run(Picture picture, double level) throws IOException {
    long start = System.nanoTime();
    byte[] file =
        Encoder.encode(
                new PictureRows(picture), Metadata.NONE, at(level), level, experiment, Monitor.NONE)
            .toByteArray();
    long encoded = System.nanoTime();
    Picture decoded =
        Decoder.decode(new TriFile(ByteSource.of(file), DECODING), DECODING, experiment);
    return new Trial(file, decoded, encoded - start, System.nanoTime() - encoded);
  }

  private EncodeOptions at(double level) {
    return options.withQuality((int) Math.round(level)).withLosslessFallback(false).withThreads(1);
  }

  /** Visits the pieces of a trial's file. */
  public void inspect(byte[] file, Consumer<Inspector.CodedPiece> visitor) throws IOException {
    Inspector.visit(new TriFile(ByteSource.of(file), DECODING), experiment.tables(), visitor);
  }

  /** Encodes a picture on the calling thread, only to show luma's residuals to an observer. */
  public void observe(Picture picture, double level, CoefficientObserver observer) {
    new EncoderHooks() {
      @Override
      public CoefficientObserver observer() {
        return observer;
      }
    }.encode(new PictureRows(picture), at(level), experiment);
  }
}
