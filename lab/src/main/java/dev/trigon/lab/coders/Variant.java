package dev.trigon.lab.coders;

import dev.trigon.Transform;
import dev.trigon.convert.internal.files.FileNames;
import dev.trigon.lab.tables.TableFile;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/** A named codec and the levels at which to try it. */
public record Variant(String name, Coder coder, List<Double> levels) {
  /**
   * Reads {@code [NAME=]CODEC[,KEY=VALUE]...}. With no name, the whole text is the name.
   *
   * @param base the settings that Trigon's variants start from
   * @param qualities the levels for Trigon's variants; empty for the usual ones
   * @throws IllegalArgumentException if the text is wrong
   * @throws IOException if the codec's programs are missing, or its table is unusable
   */
  public static Variant parse(
      String text, TrigonCoder base, List<Double> qualities, PictureSource reader)
      throws IOException {
    String[] parts = text.split(",", -1);
    int equals = parts[0].indexOf('=');
    String name = equals < 0 ? text : parts[0].substring(0, equals);
    String codec = parts[0].substring(equals + 1);
    Coder coder =
        switch (codec) {
          case "b2", "dct", "mixed" -> base.with("transform", codec);
          case "jpeg" -> new JpegCoder();
          default -> new ToolCoder(codec, reader);
        };
    List<Double> levels =
        coder instanceof TrigonCoder && !qualities.isEmpty() ? qualities : coder.dial().usual();
    for (int i = 1; i < parts.length; i++) {
      String[] setting = parts[i].strip().split("=", 2);
      if (setting.length < 2) {
        throw new IllegalArgumentException("a setting is KEY=VALUE, not '" + parts[i] + "'");
      } else if (setting[0].equals("levels")) {
        levels = Arrays.stream(setting[1].split("\\+", -1)).map(Variant::number).toList();
      } else if (coder instanceof TrigonCoder trigon) {
        coder =
            setting[0].equals("table")
                ? trigon.with(new TableFile(FileNames.ofArgument(setting[1])))
                : trigon.with(setting[0], setting[1]);
      } else {
        throw new IllegalArgumentException(codec + " has no setting but levels");
      }
    }
    return new Variant(name, coder, levels);
  }

  /**
   * Makes a variant of the user's command lines.
   *
   * @param levels numbers, with commas or plus signs between them
   * @throws IllegalArgumentException if a command or the levels are wrong
   * @throws IOException if a program is missing
   */
  public static Variant ofCommands(
      String name, String encode, String decode, String levels, PictureSource reader)
      throws IOException {
    List<Double> numbers =
        Arrays.stream(levels.split("[,+]", -1)).map(level -> number(level.strip())).toList();
    return new Variant(
        name, new PeerCoder(new CommandPair(encode, decode, reader), numbers), numbers);
  }

  public Variant {
    if (name.isBlank()) {
      throw new IllegalArgumentException("a variant's name cannot be empty");
    }
    Coder.Dial dial = coder.dial();
    for (double level : levels) {
      if (!(level >= dial.least() && level <= dial.most()) || (dial.whole() && level % 1 != 0)) {
        throw new IllegalArgumentException(
            "the levels of %s are %snumbers from %s to %s"
                .formatted(
                    name, dial.whole() ? "whole " : "", format(dial.least()), format(dial.most())));
      }
    }
    levels = levels.stream().distinct().sorted().toList();
  }

  private static double number(String text) {
    if (!text.matches("[0-9]+(\\.[0-9]+)?")) {
      throw new IllegalArgumentException("a level is a number, not '" + text + "'");
    }
    return Double.parseDouble(text);
  }

  /** Prints a level with no needless decimals. */
  public static String format(double level) {
    return BigDecimal.valueOf(level).stripTrailingZeros().toPlainString();
  }

  /** Returns whether this is Trigon with the given shapes. */
  public boolean uses(Transform transform) {
    return coder instanceof TrigonCoder trigon && trigon.options().transform() == transform;
  }
}
