package dev.trigon.lab.train;

import dev.trigon.Picture;
import dev.trigon.internal.rotation.RotationClasses;
import dev.trigon.internal.transform.Scan;
import dev.trigon.lab.coders.TrigonCoder;
import dev.trigon.lab.coders.Variant;
import dev.trigon.lab.matrices.Npy;
import dev.trigon.lab.tables.ClassNames;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;

/** The samples that rotations are trained on, as a {@code .npy} file for each class. */
public final class ResidualExport {
  private final List<Variant> variants;
  private final Samples samples = new Samples();

  /** Takes variants of Trigon, with which to encode each picture at each of their levels. */
  public ResidualExport(List<Variant> variants) {
    this.variants = variants;
  }

  /** Returns the names of the classes' files, and then of one that lists their frequencies. */
  public static List<String> names() {
    return IntStream.rangeClosed(0, RotationClasses.COUNT)
        .mapToObj(number ->
            number < RotationClasses.COUNT ? ClassNames.of(number) + ".npy" : "columns.csv")
        .toList();
  }

  public void add(Picture plain) {
    for (Variant variant : variants) {
      variant
          .levels()
          .forEach(level -> ((TrigonCoder) variant.coder()).observe(plain, level, samples));
    }
  }

  public int pieces() {
    return IntStream.range(0, RotationClasses.COUNT).map(number -> samples.of(number).size()).sum();
  }

  /** Writes the file with one of the {@link #names}. An array has a row for each piece. */
  public void write(String name, OutputStream out) throws IOException {
    int number = names().indexOf(name);
    if (number < RotationClasses.COUNT) {
      Npy.write(out, samples.of(number), samples.of(number).size(), RotationClasses.order(number));
    } else {
      out.write(columns().getBytes(StandardCharsets.US_ASCII));
    }
  }

  private static String columns() {
    StringBuilder csv = new StringBuilder("class,column,p,q\n");
    for (int number = 0; number < RotationClasses.COUNT; number++) {
      Scan scan = RotationClasses.shapeOf(number).scan;
      for (int n = 0; n < scan.rotatedCount; n++) {
        csv.append("%s,%s,%s,%s\n".formatted(ClassNames.of(number), n, scan.p(n), scan.q(n)));
      }
    }
    return csv.toString();
  }
}
