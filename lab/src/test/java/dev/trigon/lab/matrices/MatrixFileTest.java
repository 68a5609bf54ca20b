package dev.trigon.lab.matrices;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixFileTest {
  private static final double[][] MATRIX = {{0.5, -1.25}, {2, 0.001}};

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.5,-1.25\n2,1e-3",
        "\uFEFF0,5;-1,25;\r\n2;1,00E-03;\r\n;;\r\n",
        "sep=;\rMy matrix;\r.5;\u22121.25\r+2.;0.001\r",
        "0,5\t-1,25\n2\t0,001\n",
        "\"0,5\",\"-1,25\"\n2,\"0,001\"\n",
        "# 2 rows, 2 columns\n5.0e-01 -1.25e+00\n2.0e+00 1.0e-03\n",
        "% saved\n   5.0000000e-01  -1.2500000e+00\n   2.0000000e+00   1.0000000e-03\n",
        "0.5, -1.25\n2, 0.001\n",
        ",0,1\n0,0.5,-1.25\n1,2,0.001\n",
        "0,1\n0.5,-1.25\n2,0.001\n",
        "\"\",\"V1\",\"V2\"\n\"1\",0.5,-1.25\n\"2\",2,0.001\n",
        "Row,s0,s1\nlow,0.5,-1.25\nhigh,2,0.001\n"
      })
  void textReadsAsItsProgramsSaveIt(String text) throws IOException {
    assertArrayEquals(MATRIX, MatrixFile.read(text.getBytes(UTF_8)));
    assertArrayEquals(MATRIX, MatrixFile.read(text.getBytes(StandardCharsets.UTF_16LE)));
  }

  @Test
  void wholeNumbersAreNeitherDecimalsNorLabels() throws IOException {
    assertArrayEquals(new double[][] {{0, 1}, {1, 0}}, MatrixFile.read("0,1\n1,0".getBytes(UTF_8)));
  }

  private static byte[] npy(String type, String order, String shape, int... values) {
    String header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n".formatted(type, order, shape);
    ByteBuffer file = ByteBuffer.allocate(10 + header.length() + 2 * values.length);
    file.put(
        ("\u0093NUMPY\1\0"
                + (char) (header.length() & 0xFF)
                + (char) (header.length() >> 8)
                + header)
            .getBytes(StandardCharsets.ISO_8859_1));
    Arrays.stream(values).forEach(value -> file.putShort((short) value));
    return file.array();
  }

  @Test
  void aStackOfMatricesReadsInEitherOrder() throws IOException {
    double[][] rows = {{1, 2}, {3, 4}, {5, 6}, {7, -8}};
    assertArrayEquals(
        rows, MatrixFile.read(npy(">i2", "False", "2, 2, 2", 1, 2, 3, 4, 5, 6, 7, -8)));
    assertArrayEquals(
        rows, MatrixFile.read(npy(">i2", "True", "2, 2, 2", 1, 5, 3, 7, 2, 6, 4, -8)));
    ByteArrayOutputStream written = new ByteArrayOutputStream();
    Npy.write(written, List.of(new float[] {1, 2}, new float[] {3, 4}), 2, 2);
    assertArrayEquals(Arrays.copyOf(rows, 2), MatrixFile.read(written.toByteArray()));
  }

  @Test
  void faultsAreNamed() {
    assertFault("line 3, column 2 is 'NaN'", "1,2,3\n\n4,NaN,6\n7,8,9".getBytes(UTF_8));
    assertFault("line 2, column 3 has no number", "1,2,3\n4,5\n7,8,9".getBytes(UTF_8));
    assertFault("not finite", "1,2\n1e999,4".getBytes(UTF_8));
    assertFault("no numbers", new byte[0]);
    assertFault("workbook", "PK\3\4".getBytes(UTF_8));
    assertFault("cut short", npy(">i2", "False", "999999999, 999999999", 1));
    assertFault("empty", npy(">i2", "False", "999999999,".repeat(35) + "0", 1));
    assertFault("real numbers", npy("<c16", "False", "1,", 1));
  }

  /** The whole matrix would take 20 GB. */
  @Test
  @Tag("slow")
  void shortLinesBetweenLongOnesAreRefusedBeforeTheyTakeMemory() {
    String full = "2;".repeat(50_000) + "\n";
    assertFault("line 2, column 2", (full + "2\n".repeat(50_000) + full).getBytes(UTF_8));
  }

  private static void assertFault(String words, byte[] file) {
    String message = assertThrows(IOException.class, () -> MatrixFile.read(file)).getMessage();
    assertTrue(message.contains(words), message);
  }
}
