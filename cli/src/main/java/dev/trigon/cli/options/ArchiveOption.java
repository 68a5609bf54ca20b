package dev.trigon.cli.options;

import dev.trigon.commandline.LimitOptions;
import dev.trigon.commandline.Usage;
import dev.trigon.formats.archives.Inputs;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The option for the names in archives; a command that reads them takes it as a picocli mixin. */
public final class ArchiveOption {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--archive-charset",
      paramLabel = "NAME",
      order = 60,
      description = "The charset of an archive's names that are not UTF-8, such as Shift_JIS.")
  private @Nullable String charset;

  /** Returns what walks the inputs, with this option and the limit on an entry's size. */
  public Inputs walker(LimitOptions limits) {
    return new Inputs(limits.maxBytes(), charset == null ? null : named(charset));
  }

  private Charset named(String name) {
    try {
      return Charset.forName(name.strip());
    } catch (IllegalArgumentException unknown) {
      throw Usage.error(
          command,
          "--archive-charset: '"
              + name
              + "' is not a known charset; some are Shift_JIS, GBK, EUC-KR, IBM866 and ISO-8859-1");
    }
  }
}
