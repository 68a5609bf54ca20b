package dev.trigon.lab;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.internal.rotation.RotationClasses;
import dev.trigon.internal.rotation.RotationMatrix;
import dev.trigon.lab.matrices.MatrixFile;
import dev.trigon.lab.matrices.Npy;
import dev.trigon.lab.tables.ClassNames;
import dev.trigon.lab.tables.TableFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The lab's fuzz targets, and Jazzer's way into them. docs/fuzzing.md describes each. */
public enum LabTarget {
  MATRIX,
  TABLE;

  /** The arrays of a table, in the order in which an input has them between form feeds. */
  private static final List<String> ARRAYS =
      List.of(ClassNames.of(0), "fitted_to", "probabilities");

  private static LabTarget chosen;

  /** Checks an input, and returns whether it got past the refusals. */
  boolean run(byte[] input) throws IOException {
    return this == MATRIX ? readsMatrix(input) : readsTable(input);
  }

  private static boolean readsMatrix(byte[] file) {
    double[][] matrix;
    try {
      matrix = MatrixFile.read(file);
    } catch (IOException refused) {
      return false;
    }
    int columns = matrix[0].length;
    assertTrue(columns > 0 && (long) matrix.length * columns <= file.length);
    for (double[] row : matrix) {
      assertEquals(columns, Arrays.stream(row).filter(Double::isFinite).count());
    }
    return true;
  }

  private static boolean readsTable(byte[] input) throws IOException {
    String[] arrays = new String(input, ISO_8859_1).split("\f", ARRAYS.size());
    Path folder = Files.createTempDirectory("table");
    List<Path> files = new ArrayList<>();
    for (int n = 0; n < arrays.length; n++) {
      files.add(Files.writeString(folder.resolve(ARRAYS.get(n) + ".csv"), arrays[n], ISO_8859_1));
    }
    try {
      for (int[] function : new TableFile(folder).rotations().matrix(0, 1).functions) {
        double energy = Arrays.stream(function).mapToDouble(entry -> (double) entry * entry).sum();
        assertEquals(1, Math.sqrt(energy) / (1 << RotationMatrix.BITS), 0.01);
      }
      return true;
    } catch (IOException refused) {
      return false;
    } finally {
      for (Path file : files) {
        Files.delete(file);
      }
      Files.delete(folder);
    }
  }

  List<byte[]> seeds() throws IOException {
    if (this == TABLE) {
      int order = RotationClasses.order(0);
      String identity =
          IntStream.range(0, order)
              .mapToObj(row -> "0,".repeat(row) + "1.000" + ",0".repeat(order - 1 - row) + "\n")
              .collect(Collectors.joining());
      return List.of(identity.getBytes(UTF_8), (identity + identity + "\f7\f1,2").getBytes(UTF_8));
    }
    ByteArrayOutputStream npy = new ByteArrayOutputStream();
    Npy.write(npy, List.of(new float[] {1, 2, 3, 4}, new float[] {5, 6, 7, 8}), 2, 1, 4);
    return List.of(
        npy.toByteArray(),
        npy.toString(ISO_8859_1)
            .replace("<f4", ">i2")
            .replace("False", "True ")
            .getBytes(ISO_8859_1),
        ",0,1\n0,0.5,-1.25\n1,2,1e-3\n".getBytes(UTF_8),
        "# saved\n 5.0e-01  -1.25\n 2 3\n".getBytes(UTF_8),
        "\"\";\"V1\";\"V2\"\r\n\"1\";0,5;\u22121,25\r\n\"2\";2;0\r\n".getBytes(UTF_16));
  }

  public static void fuzzerInitialize(String[] names) throws IOException {
    chosen = valueOf(names[0].toUpperCase(Locale.ROOT));
    // Instrumenting the classes must not count as an input's time.
    for (byte[] seed : chosen.seeds()) {
      chosen.run(seed);
    }
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    chosen.run(input);
  }

  /** Writes each target's seeds into a folder of its name, within the folder that is given. */
  public static void main(String[] arguments) throws IOException {
    for (LabTarget target : values()) {
      Path folder = Path.of(arguments[0], target.name().toLowerCase(Locale.ROOT));
      Files.createDirectories(folder);
      for (byte[] seed : target.seeds()) {
        Files.write(folder.resolve(Integer.toHexString(Arrays.hashCode(seed))), seed);
      }
    }
  }
}
