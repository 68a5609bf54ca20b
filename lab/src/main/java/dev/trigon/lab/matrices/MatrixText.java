package dev.trigon.lab.matrices;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/**
 * A matrix as spreadsheets, NumPy, pandas, R and MATLAB save it as text. Cells are parted by
 * semicolons, tabs, commas or spaces; unless by commas, a comma is a decimal one. Comments, empty
 * rows and columns, lines of words above and below, and labels of rows and columns are left out.
 */
final class MatrixText {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  /** A cell that stands where a number should, and so is no label. */
  private static final Pattern FAILED = Pattern.compile("(?i)[-+]?(nan|inf|infinity)|#.*");

  private record Line(int number, List<String> cells) {
    long numbers() {
      return cells.stream().filter(MatrixText::isNumber).count();
    }

    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  private MatrixText() {}

  static double[][] read(byte[] file) throws IOException {
    List<String> texts =
        decode(file)
            .replace("\uFEFF", "")
            .replace('\u2212', '-')
            .replaceAll("[\u00A0\u202F]", " ")
            .lines()
            .map(line -> line.matches("\\s*(#(?![A-Z/0]+[!?]|N/A)|%).*") ? "" : line)
            .toList();
    List<Line> lines = List.of();
    long most = 0;
    // The right delimiter gives the most numbers. Commas are tried last, as they may be decimal.
    for (char delimiter : new char[] {';', '\t', '|', ' ', ','}) {
      List<Line> tried = split(texts, delimiter);
      long numbers = tried.stream().mapToLong(Line::numbers).sum();
      if (numbers > most && !(delimiter == ',' && isRegular(lines))) {
        lines = tried;
        most = numbers;
      }
    }
    if (most == 0) {
      throw new IOException("it holds no numbers; a matrix is a .npy file or CSV");
    }
    return withoutCounters(numbers(body(lines)));
  }

  /** UTF-16 is known by its zeros, since the numbers are ASCII. */
  private static String decode(byte[] file) {
    int[] zeros = new int[2];
    for (int n = 0; n < file.length; n++) {
      zeros[n % 2] += file[n] == 0 ? 1 : 0;
    }
    return new String(
        file,
        zeros[0] + zeros[1] <= file.length / 4
            ? StandardCharsets.UTF_8
            : zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
  }

  private static List<Line> split(List<String> texts, char delimiter) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(delimiter != ' ')
            .setTrailingData(true)
            .setLenientEof(true)
            .get();
    List<Line> lines = new ArrayList<>();
    for (int n = 0; n < texts.size(); n++) {
      String text = delimiter == ' ' ? texts.get(n).strip().replaceAll("\\s+", " ") : texts.get(n);
      try (CSVParser parser = CSVParser.parse(text, format)) {
        List<String> cells =
            parser.stream()
                .flatMap(record -> record.stream().map(cell -> cell.strip().replace(',', '.')))
                .toList();
        if (!cells.stream().allMatch(String::isEmpty)) {
          lines.add(new Line(n + 1, cells));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return lines;
  }

  /** Returns whether there are rows of several numbers, and no cell of theirs is half a number. */
  private static boolean isRegular(List<Line> lines) {
    List<Line> body = body(lines);
    return !body.isEmpty()
        && body.stream()
            .allMatch(line ->
                line.numbers() > 1
                    && line.cells().stream().noneMatch(cell -> cell.matches(".*\\d\\.")));
  }

  private static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches();
  }

  /** Drops the lines above and below those that are mostly numbers. */
  private static List<Line> body(List<Line> lines) {
    long widest = lines.stream().mapToLong(Line::numbers).max().orElse(0);
    int[] full =
        IntStream.range(0, lines.size()).filter(n -> 2 * lines.get(n).numbers() > widest).toArray();
    return full.length == 0 ? List.of() : lines.subList(full[0], full[full.length - 1] + 1);
  }

  private static double[][] numbers(List<Line> body) throws IOException {
    int[] columns =
        IntStream.range(0, body.stream().mapToInt(line -> line.cells().size()).max().orElseThrow())
            .filter(column ->
                body.stream()
                    .map(line -> line.cell(column))
                    .anyMatch(cell -> isNumber(cell) || FAILED.matcher(cell).matches()))
            .toArray();
    // A spreadsheet's corner between the numbers of its rows and those of its columns is no number.
    boolean cornered =
        body.size() > 1
            && !isNumber(body.get(0).cell(columns[0]))
            && counts(columns.length - 1, n -> valueOf(body.get(0).cell(columns[n + 1])));
    List<Line> rows = cornered ? body.subList(1, body.size()) : body;
    double[][] matrix = new double[rows.size()][];
    for (int row = 0; row < matrix.length; row++) {
      // Memory grows only with the rows that are full.
      matrix[row] = new double[columns.length];
      for (int n = 0; n < columns.length; n++) {
        String cell = rows.get(row).cell(columns[n]);
        if (!isNumber(cell)) {
          throw new IOException(
              "line %s, column %s %s"
                  .formatted(
                      rows.get(row).number(),
                      columns[n] + 1,
                      cell.isEmpty()
                          ? "has no number, where other lines have one"
                          : "is '" + cell + "', not a number"));
        }
        matrix[row][n] = valueOf(cell);
      }
    }
    return matrix;
  }

  private static double valueOf(String cell) {
    return isNumber(cell) ? Double.parseDouble(cell) : Double.NaN;
  }

  /** Drops a first row or column that only counts, if that leaves whole square matrices. */
  private static double[][] withoutCounters(double[][] matrix) {
    int rows = matrix.length;
    int columns = matrix[0].length;
    if (rows % columns == 0) {
      return matrix;
    } else if ((rows - 1) % columns == 0 && rows > 1 && counts(columns, n -> matrix[0][n])) {
      return Arrays.copyOfRange(matrix, 1, rows);
    } else if (rows % (columns - 1) == 0 && counts(rows, n -> matrix[n][0])) {
      return Arrays.stream(matrix)
          .map(row -> Arrays.copyOfRange(row, 1, columns))
          .toArray(double[][]::new);
    }
    return matrix;
  }

  /** Returns whether values count up from 0 or from 1. */
  private static boolean counts(int length, IntToDoubleFunction value) {
    return length > 1
        && IntStream.of(0, 1)
            .anyMatch(start ->
                IntStream.range(0, length).allMatch(n -> value.applyAsDouble(n) == start + n));
  }
}
