package dev.trigon.lab.matrices;

import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** Reads a matrix from a {@code .npy} file or from text, whichever its content is. */
public final class MatrixFile {
  private MatrixFile() {}

  /** Returns one or more rows of finite numbers, all of one length. */
  public static double[][] read(byte[] file) throws IOException {
    String start = new String(file, 0, Math.min(file.length, 6), StandardCharsets.ISO_8859_1);
    if (start.startsWith("PK\3\4") || start.equals("MATLAB")) {
      throw new IOException("it is a workbook or an archive; save the one matrix as .npy or CSV");
    }
    double[][] matrix = Npy.matches(file) ? Npy.read(file) : MatrixText.read(file);
    for (int row = 0; row < matrix.length; row++) {
      for (double entry : matrix[row]) {
        if (!Double.isFinite(entry)) {
          throw new IOException("row " + (row + 1) + " holds " + entry + ", which is not finite");
        }
      }
    }
    return matrix;
  }
}
