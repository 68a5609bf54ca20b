package dev.trigon.commandline;

import dev.trigon.Transform;
import dev.trigon.Tune;
import dev.trigon.formats.api.OutputFormat;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Locale;

/** The values that shell completion offers for an option, in lower case as the help has them. */
abstract class Choices implements Iterable<String> {
  abstract Enum<?>[] values();

  @Override
  public Iterator<String> iterator() {
    return Arrays.stream(values()).map(value -> value.name().toLowerCase(Locale.ROOT)).iterator();
  }

  static final class Transforms extends Choices {
    @Override
    Enum<?>[] values() {
      return Transform.values();
    }
  }

  static final class Tunes extends Choices {
    @Override
    Enum<?>[] values() {
      return Tune.values();
    }
  }

  static final class Formats extends Choices {
    @Override
    Enum<?>[] values() {
      return OutputFormat.values();
    }
  }
}
