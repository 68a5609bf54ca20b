package dev.trigon.cli.research;

import dev.trigon.EncodeOptions;
import dev.trigon.Monitor;
import dev.trigon.commandline.Console;
import dev.trigon.commandline.Usage;
import dev.trigon.lab.gain.GainMeter;
import dev.trigon.lab.gain.Model;
import dev.trigon.lab.gain.PictureResiduals;
import dev.trigon.lab.gain.PictureSamples;
import dev.trigon.lab.gain.Source;
import dev.trigon.lab.gain.Support;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The options that say what {@code gain} measures on. */
final class SourceOptions {
  enum Signal {
    SAMPLES,
    RESIDUALS
  }

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Parameters(
      paramLabel = "INPUT",
      description = CorpusOptions.INPUTS + " With none, the source is a model.")
  private List<Path> inputs = new ArrayList<>();

  @Option(
      names = "--model",
      paramLabel = "KIND",
      order = 10,
      description = "isotropic (default), separable or directional.")
  private Model.Kind kind = Model.Kind.ISOTROPIC;

  @Option(
      names = "--rho",
      paramLabel = "R",
      order = 11,
      description = "The correlation of neighbours, from 0 to below 1 (default: 0.95).")
  private double rho = 0.95;

  @Option(
      names = "--angle",
      paramLabel = "DEGREES",
      order = 12,
      description = "Turn the model anticlockwise: 0 is horizontal (default), 45 is /.")
  private double angle;

  @Option(
      names = "--anisotropy",
      paramLabel = "A",
      order = 13,
      description =
          "How many times as fast the directional model decays across its angle (default: 5).")
  private double anisotropy = 5;

  @Option(
      names = "--source",
      paramLabel = "samples|residuals",
      order = 14,
      description =
          "Of pictures: their luma (default), or what the codec's prediction leaves of it, by mode.")
  private Signal signal = Signal.SAMPLES;

  @Option(
      names = "--quality",
      paramLabel = "1..100",
      order = 15,
      description = "The quality at which residuals are taken (default: ${DEFAULT-VALUE}).")
  private int quality = EncodeOptions.DEFAULT.quality();

  @Mixin private CorpusOptions corpusOptions;

  /** Returns a model, or a source that has yet to be given its pictures by {@link #fill}. */
  Source source(GainMeter meter) {
    if (inputs.isEmpty()) {
      refuse("needs pictures", "--source", "--quality");
      if (!(rho >= 0 && rho < 1)) {
        throw Usage.error(command, "--rho must be from 0 to below 1, not " + rho);
      } else if (!Double.isFinite(angle + anisotropy) || anisotropy <= 0) {
        throw Usage.error(command, "--angle must be finite, and --anisotropy finite and above 0");
      }
      return new Model(kind, rho, angle, anisotropy);
    }
    refuse("is for a model, not for pictures", "--model", "--rho", "--angle", "--anisotropy");
    if (signal == Signal.SAMPLES) {
      refuse("needs --source residuals", "--quality");
      return new PictureSamples(meter.sizes());
    } else if (!meter.supports().stream().allMatch(Support::isCoded)) {
      throw Usage.error(command, "the codec has residuals only at --size 4, 8, 16 and 32");
    }
    Usage.inRange(command, "--quality", quality, 1, 100);
    return new PictureResiduals(meter.sizes(), meter.cut(), quality);
  }

  private void refuse(String reason, String... options) {
    for (String option : options) {
      if (command.commandLine().getParseResult().hasMatchedOption(option)) {
        throw Usage.error(command, option + " " + reason);
      }
    }
  }

  void fill(Source source, Predicate<Path> ignored, Monitor monitor, Console console)
      throws IOException {
    if (source instanceof Source.OfPictures pictures) {
      corpusOptions.corpus(inputs, ignored).forEach(pictures::add, monitor, console::message);
    }
  }
}
