package dev.trigon.lab.tables;

import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.formats.archives.Entry;
import dev.trigon.formats.archives.Inputs;
import dev.trigon.internal.lossy.TrainedTables;
import dev.trigon.internal.rotation.RotationClasses;
import dev.trigon.internal.rotation.RotationMatrix;
import dev.trigon.internal.rotation.RotationTable;
import dev.trigon.internal.syntax.Contexts;
import dev.trigon.internal.syntax.InitialProbabilities;
import dev.trigon.internal.transform.Kernels;
import dev.trigon.lab.matrices.Matrices;
import dev.trigon.lab.matrices.MatrixFile;
import dev.trigon.lab.matrices.Npy;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A table of rotations: a {@code .npz} file or a folder, with an array for each class that it
 * replaces. Training adds the initial probabilities, and a checksum of the rotations that they were
 * fitted to.
 */
public final class TableFile {
  private static final String PROBABILITIES = "probabilities";
  private static final String FITTED_TO = "fitted_to";

  /** How far inner products may be from an orthonormal matrix's; three decimals stay within it. */
  private static final double TOLERANCE = 0.005;

  private static final float UNIT = 1 << RotationMatrix.BITS;

  private final Path path;
  private final RotationTable rotations;

  /** Null if there are none, or if they were fitted to other rotations. */
  private final byte @Nullable [] probabilities;

  /** Reads a table. The classes that it leaves out keep the format's rotations. */
  public TableFile(Path path) throws IOException {
    this.path = path;
    try {
      Map<String, double[][]> arrays = readArrays(path);
      double[][] entries = arrays.remove(PROBABILITIES);
      double[][] fittedTo = arrays.remove(FITTED_TO);
      rotations = rotationsOf(arrays);
      boolean fitted =
          fittedTo != null
              && fittedTo[0][0] == checksum(rotations)
              && entries != null
              && entries[0].length == 3 * Contexts.COUNT;
      probabilities = fitted && entries != null ? toBytes(entries[0]) : null;
    } catch (IOException e) {
      throw Failure.of(path, e);
    }
  }

  public RotationTable rotations() {
    return rotations;
  }

  /** Returns the tables to code with, or says how to fit the probabilities. */
  public TrainedTables tables() throws IOException {
    if (probabilities == null) {
      throw new Failure(
          "%s has no probabilities that were fitted to its rotations; use the result of: trigon train PICTURES --rotations %1$s --out FITTED.npz"
              .formatted(path));
    }
    return new TrainedTables(new InitialProbabilities(probabilities), rotations);
  }

  /** Returns the path, and checksums that change with the content. */
  public String describe() {
    return "%s (%06x-%08x)".formatted(path, checksum(rotations), Arrays.hashCode(probabilities));
  }

  private static Map<String, double[][]> readArrays(Path path) throws IOException {
    Map<String, double[][]> arrays = new TreeMap<>();
    Inputs.Visitor reader =
        new Inputs.Visitor() {
          @Override
          public void entry(Entry entry) throws IOException {
            String file = entry.name().replaceFirst(".*/", "");
            String name = file.replaceFirst("(?i)\\.(npy|csv)$", "");
            if (!name.equals(file) && arrays.put(name, MatrixFile.read(entry.read())) != null) {
              throw new IOException("another file has the same class");
            }
          }

          @Override
          public void failure(String name, IOException cause) {
            throw new UncheckedIOException(
                Failure.of(name.equals(path.toString()) ? path : path + ": " + name, cause));
          }
        };
    try {
      new Inputs(Inputs.DEFAULT_MAX_ENTRY_BYTES).walk(path, reader);
    } catch (UncheckedIOException e) {
      throw new Failure(Failure.describe(e), e);
    }
    return arrays;
  }

  private static RotationTable rotationsOf(Map<String, double[][]> arrays) throws IOException {
    if (arrays.isEmpty()) {
      throw new IOException(
          "a table is a .npz file or a folder, with a .npy or .csv file for each class, and this has none");
    }
    RotationMatrix[][] byClass = new RotationMatrix[RotationClasses.COUNT][Kernels.ROTATIONS];
    for (int number = 0; number < byClass.length; number++) {
      double[][] rows = arrays.remove(ClassNames.of(number));
      for (int which = 0; which < Kernels.ROTATIONS; which++) {
        byClass[number][which] =
            rows == null
                ? RotationTable.standard().matrix(number, which)
                : matrixOf(rows, number, which);
      }
    }
    if (!arrays.isEmpty()) {
      throw new IOException(
          "'%s' is no class; they have names like %s, as 'trigon residuals' writes them"
              .formatted(arrays.keySet().iterator().next(), ClassNames.of(1)));
    }
    return new RotationTable(byClass);
  }

  /** A single matrix serves as both of its class's. */
  private static RotationMatrix matrixOf(double[][] rows, int number, int which)
      throws IOException {
    String name = ClassNames.of(number);
    int order = RotationClasses.order(number);
    if (rows[0].length != order
        || (rows.length != order && rows.length != Kernels.ROTATIONS * order)) {
      throw new IOException(
          "%s has the wrong shape, %s rows of %s; it takes one or two matrices of %sx%4$s"
              .formatted(name, rows.length, rows[0].length, order));
    }
    int first = which * order % rows.length;
    double[][] functions = Arrays.copyOfRange(rows, first, first + order);
    double[][] products = Matrices.gram(functions);
    int[][] entries = new int[order][order];
    for (int k = 0; k < order; k++) {
      for (int n = 0; n < order; n++) {
        if (!(Math.abs(products[k][n] - (k == n ? 1 : 0)) < TOLERANCE)) {
          throw new IOException(
              "%s is not orthonormal: the inner product of rows %s and %s is %s"
                  .formatted(name, first + k + 1, first + n + 1, (float) products[k][n]));
        }
        entries[k][n] = (int) Math.round(UNIT * functions[k][n]);
      }
    }
    return new RotationMatrix(entries);
  }

  private static byte[] toBytes(double[] values) {
    byte[] bytes = new byte[values.length];
    for (int n = 0; n < bytes.length; n++) {
      bytes[n] = (byte) values[n];
    }
    return bytes;
  }

  /** Returns 24 bits, which a float holds exactly. */
  private static int checksum(RotationTable table) {
    CRC32 crc = new CRC32();
    for (int number = 0; number < RotationClasses.COUNT; number++) {
      for (float[] row : rowsOf(table, number)) {
        for (float entry : row) {
          crc.update((int) (UNIT * entry));
          crc.update((int) (UNIT * entry) >> 8);
        }
      }
    }
    return (int) crc.getValue() >>> 8;
  }

  private static List<float[]> rowsOf(RotationTable table, int number) {
    List<float[]> rows = new ArrayList<>();
    for (int which = 0; which < Kernels.ROTATIONS; which++) {
      for (int[] function : table.matrix(number, which).functions) {
        float[] row = new float[function.length];
        for (int n = 0; n < row.length; n++) {
          row[n] = function[n] / UNIT;
        }
        rows.add(row);
      }
    }
    return rows;
  }

  /** Writes a {@code .npz} file of every class, and leaves the stream open. */
  public static void write(OutputStream out, RotationTable rotations, byte[] probabilities)
      throws IOException {
    ZipOutputStream zip = new ZipOutputStream(out);
    for (int number = 0; number < RotationClasses.COUNT; number++) {
      int order = RotationClasses.order(number);
      add(zip, ClassNames.of(number), rowsOf(rotations, number), Kernels.ROTATIONS, order, order);
    }
    float[] entries = new float[probabilities.length];
    for (int n = 0; n < entries.length; n++) {
      entries[n] = probabilities[n];
    }
    add(zip, PROBABILITIES, List.of(entries), entries.length);
    add(zip, FITTED_TO, List.of(new float[] {checksum(rotations)}), 1);
    zip.finish();
  }

  private static void add(ZipOutputStream zip, String name, List<float[]> rows, int... shape)
      throws IOException {
    ZipEntry entry = new ZipEntry(name + ".npy");
    // A fixed date, so that the same pictures give the same file.
    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
    zip.putNextEntry(entry);
    Npy.write(zip, rows, shape);
  }
}
