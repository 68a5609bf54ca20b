package dev.trigon.lab.metrics;

import dev.trigon.Picture;
import dev.trigon.convert.internal.metrics.SrgbRows;
import dev.trigon.lab.coders.Plain;
import dev.trigon.lab.programs.Programs;
import dev.trigon.lab.programs.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The 3-norm of Butteraugli's map of differences, from libjxl's program. Lower is better. */
public record Butteraugli(Path program) {
  /** The program's usual name. */
  public static final String PROGRAM = "butteraugli_main";

  private static final Pattern NORM = Pattern.compile("3-norm: ([0-9]+\\.[0-9]+)");

  /** Scores a decoded picture. With alpha, the worse score over dark and over light counts. */
  public double score(Picture original, Picture decoded) throws IOException {
    double worst = 0;
    for (float grey : SrgbRows.backgrounds(original)) {
      worst =
          Math.max(
              worst,
              score(Plain.ppm(Plain.over(original, grey)), Plain.ppm(Plain.over(decoded, grey))));
    }
    return worst;
  }

  private double score(byte[] original, byte[] decoded) throws IOException {
    try (Scratch scratch = new Scratch()) {
      Path first = Files.write(scratch.file("original.ppm"), original);
      Path second = Files.write(scratch.file("decoded.ppm"), decoded);
      String output =
          Programs.run(
              List.of(program.toString(), first.toString(), second.toString(), "--pnorm", "3"));
      Matcher norm = NORM.matcher(output);
      if (!norm.find()) {
        throw new IOException(program + " printed no 3-norm" + Programs.quote(output));
      }
      return Double.parseDouble(norm.group(1));
    }
  }
}
