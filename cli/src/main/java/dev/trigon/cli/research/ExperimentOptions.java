package dev.trigon.cli.research;

import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.commandline.Console;
import dev.trigon.commandline.Usage;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.lab.coders.PictureSource;
import dev.trigon.lab.coders.TrigonCoder;
import dev.trigon.lab.coders.Variant;
import dev.trigon.lab.metrics.Butteraugli;
import dev.trigon.lab.programs.Programs;
import dev.trigon.lab.rd.ExperimentDesign;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say what an experiment compares. */
final class ExperimentOptions {
  private static final List<String> USUAL = List.of("b2", "dct", "mixed");
  private static final List<String> PEERS = List.of("webp", "jxl", "avif");

  enum Preset {
    FULL,
    TEXTBOOK
  }

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--variant",
      paramLabel = "SPEC",
      order = 10,
      description = {
        "[NAME=]CODEC[,KEY=VALUE]..., once for each variant (default: b2, dct, mixed, jpeg). Other codecs: webp, jxl, avif.",
        "Keys: tune=perceptual|psnr, effort=1..9, block=4|8|16|32|any, cuts=rising+upper+lower, levels=30+60+90, alpha=exact|auto|1..100, table=FILE from 'trigon train'.",
        "Tools, each =on|off: prediction, restoration, weighting, rotation, sine, identity, copy, background, fine, cfl, aq."
      })
  private List<String> specs = new ArrayList<>();

  @Option(
      names = "--peers",
      order = 11,
      description = "Add webp, jxl and avif, where their programs are on the PATH.")
  private boolean peers;

  @Option(
      names = "--peer",
      arity = "4",
      hideParamSyntax = true,
      paramLabel = "NAME ENCODE DECODE LEVELS",
      order = 11,
      description =
          "Add a codec of your own, once for each. The two commands use {in}, {coded}, {out} and {level}, and a file may have a suffix: {coded.avif}.")
  private List<String> commands = new ArrayList<>();

  @Option(
      names = "--preset",
      paramLabel = "full|textbook",
      order = 12,
      description =
          "What Trigon's variants start from. The textbook has fixed 8x8 blocks, the paper's transform alone, DC prediction, no filter, and tune=psnr.")
  private Preset preset = Preset.FULL;

  @Option(
      names = "--tune",
      paramLabel = "perceptual|psnr",
      order = 13,
      description = "The tune that they start from.")
  private @Nullable String tune;

  @Option(
      names = "--effort",
      paramLabel = "1..9",
      order = 14,
      description = "The effort that they start from.")
  private @Nullable String effort;

  @Option(
      names = "--qualities",
      paramLabel = "Q",
      split = ",",
      order = 15,
      description = "Their levels (default: 10,25,40,55,70,82,91,97).")
  private List<Double> qualities = new ArrayList<>();

  @Option(
      names = "--anchor",
      paramLabel = "NAME",
      order = 16,
      description = "The variant to compare with (default: dct, or else the first).")
  private @Nullable String anchor;

  @Option(
      names = "--full-range",
      order = 17,
      description =
          "Compare curves wherever they overlap, not only at 30 to 42 dB, SSIMULACRA 2 of 50 to 85 and Butteraugli of 2.0 to 0.6.")
  private boolean fullRange;

  @Option(
      names = "--butteraugli",
      paramLabel = "PROGRAM|off",
      order = 18,
      description = "What measures Butteraugli (default: butteraugli_main, if it is on the PATH).")
  private @Nullable String butteraugli;

  @Option(
      names = "--alpha",
      order = 19,
      description =
          "Keep alpha, and take the worse score over dark and light grey. JPEG is then no default.")
  private boolean alpha;

  ExperimentDesign experiment(Console console, PictureSource reader) throws IOException {
    try {
      TrigonCoder base = preset == Preset.TEXTBOOK ? TrigonCoder.TEXTBOOK : TrigonCoder.FULL;
      base = tune == null ? base : base.with("tune", tune.toLowerCase(Locale.ROOT));
      base = effort == null ? base : base.with("effort", effort);
      List<Variant> variants = new ArrayList<>();
      for (String spec : specs.isEmpty() ? USUAL : specs) {
        variants.add(Variant.parse(spec, base, qualities, reader));
      }
      if (specs.isEmpty() && !alpha) {
        variants.add(Variant.parse("jpeg", base, qualities, reader));
      }
      for (int i = 0; i < commands.size(); i += 4) {
        variants.add(peerOf(commands.subList(i, i + 4), reader));
      }
      for (String peer : PEERS) {
        if (peers && variants.stream().noneMatch(variant -> variant.name().equals(peer))) {
          try {
            variants.add(Variant.parse(peer, base, qualities, reader));
          } catch (IOException missing) {
            console.message(peer + " is left out: " + missing.getMessage());
          }
        }
      }
      ExperimentDesign experiment = ExperimentDesign.of(variants, anchor, fullRange);
      experiment = alpha ? experiment.withAlpha() : experiment;
      return butteraugli(console).map(experiment::with).orElse(experiment);
    } catch (IllegalArgumentException e) {
      throw Usage.error(command, String.valueOf(e.getMessage()));
    }
  }

  private static Variant peerOf(List<String> words, PictureSource reader) throws IOException {
    String which = "--peer " + words.get(0) + ": ";
    try {
      return Variant.ofCommands(words.get(0), words.get(1), words.get(2), words.get(3), reader);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(which + e.getMessage(), e);
    } catch (IOException e) {
      throw new Failure(which + e.getMessage());
    }
  }

  /** A program that was named must work. One that was only found is left out if it does not. */
  private Optional<Butteraugli> butteraugli(Console console) throws IOException {
    String name = butteraugli == null ? Butteraugli.PROGRAM : butteraugli;
    Optional<Path> program = Programs.find(name);
    if (name.equalsIgnoreCase("off") || (butteraugli == null && program.isEmpty())) {
      return Optional.empty();
    }
    try {
      Butteraugli metric = new Butteraugli(program.orElseThrow(() -> Programs.missing(name)));
      Picture probe = Picture.blank(16, 16, PixelFormat.RGB8);
      metric.score(probe, probe);
      return Optional.of(metric);
    } catch (IOException e) {
      if (butteraugli != null) {
        throw new Failure("--butteraugli: " + e.getMessage());
      }
      console.message("Butteraugli is left out: " + e.getMessage());
      return Optional.empty();
    }
  }
}
