package dev.trigon.lab.coders;

import dev.trigon.Picture;
import dev.trigon.lab.programs.Programs;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** A well-known codec in two programs on the PATH. */
final class ToolCoder implements Coder {
  /**
   * In a command, {@code {quality}} is the quality that avifenc maps to the level, its quantizer.
   * Its tuning is named, as the default differs between versions.
   */
  private record Tool(String encode, String decode, String versionFlag, Dial dial) {}

  private static final Map<String, Tool> TOOLS =
      Map.of(
          "webp",
          new Tool(
              "cwebp -quiet -m 6 -sharp_yuv -q {level} {in} -o {coded.webp}",
              "dwebp -quiet {coded} -o {out}",
              "-version",
              new Dial(0, 100, false, List.of(3.0, 15.0, 35.0, 60.0, 80.0, 89.0, 95.0, 99.0))),
          "jxl",
          new Tool(
              "cjxl --num_threads 0 -e 7 -d {level} {in} {coded.jxl}",
              "djxl --num_threads 0 {coded} {out}",
              "--version",
              new Dial(0.1, 25, false, List.of(10.0, 6.5, 4.2, 2.7, 1.7, 1.1, 0.7, 0.4))),
          "avif",
          new Tool(
              "avifenc -j 1 -c aom -s 6 -y 444 -a tune=ssim -q {quality} {in} {coded.avif}",
              "avifdec -j 1 {coded} {out}",
              "--version",
              new Dial(0, 63, true, List.of(54.0, 46.0, 38.0, 30.0, 22.0, 14.0, 8.0, 4.0))));

  private final Tool tool;
  private final CommandPair commands;
  private final String version;
  private final String encode;

  /** Finds the programs of {@code webp}, {@code jxl} or {@code avif}, or says which is missing. */
  ToolCoder(String name, PictureSource reader) throws IOException {
    Tool known = TOOLS.get(name);
    if (known == null) {
      throw new IllegalArgumentException(
          "'" + name + "' is no codec; try b2, dct, mixed, jpeg, webp, jxl or avif");
    }
    this.tool = known;
    this.version = versionOf(tool.encode(), tool.versionFlag());
    this.encode = forVersion(tool.encode(), version);
    this.commands = new CommandPair(encode.replace("{quality}", "{level}"), tool.decode(), reader);
  }

  /** avifenc has -q from version 1.0 on, and later versions deprecate --min and --max. */
  static String forVersion(String command, String version) {
    return version.startsWith("Version: 0.")
        ? command.replace("-q {quality}", "--min {level} --max {level}")
        : command;
  }

  /** Inverts libavif's mapping from qualities of 0 to 100 onto quantizers of 63 to 0. */
  static long avifQuality(double quantizer) {
    return Math.round(100 - quantizer * 100 / 63);
  }

  private static String versionOf(String command, String flag) throws IOException {
    String program = command.substring(0, command.indexOf(' '));
    return Programs.run(List.of(program, flag)).lines().findFirst().orElse("").strip();
  }

  @Override
  public String settings() {
    return encode + " (" + version + ")";
  }

  @Override
  public Dial dial() {
    return tool.dial();
  }

  @Override
  public Trial run(Picture picture, double level) throws IOException {
    return commands.run(picture, encode.contains("{quality}") ? avifQuality(level) : level);
  }
}
