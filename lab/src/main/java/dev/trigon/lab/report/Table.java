package dev.trigon.lab.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table of text for the terminal and the page. Its first columns are names, the rest numbers. */
public final class Table {
  /** One cell; {@code name} is false for a number, which aligns right. */
  public record Cell(String text, boolean name) {}

  private final String title;
  private final int nameColumns;
  private final List<Cell> header;
  private final List<List<Cell>> rows = new ArrayList<>();

  public Table(String title, int nameColumns, List<String> header) {
    this.title = title;
    this.nameColumns = nameColumns;
    this.header = cells(header);
  }

  public void add(List<String> row) {
    rows.add(cells(row));
  }

  private List<Cell> cells(List<String> texts) {
    return IntStream.range(0, texts.size())
        .mapToObj(i ->
            i < nameColumns
                ? new Cell(texts.get(i), true)
                : new Cell(withoutNegativeZero(texts.get(i)), false))
        .toList();
  }

  /** Drops the sign of each number that has been rounded to zero. */
  static String withoutNegativeZero(String numbers) {
    return numbers.replaceAll("-(0\\.0+)(?!\\d)", "$1");
  }

  public String title() {
    return title;
  }

  public List<Cell> header() {
    return header;
  }

  public List<List<Cell>> rows() {
    return rows;
  }

  /** Returns the lines of those tables that have rows, with an empty line between two. */
  public static List<String> lines(List<Table> tables) {
    return tables.stream()
        .filter(table -> !table.rows.isEmpty())
        .flatMap(table -> Stream.concat(Stream.of(""), table.lines().stream()))
        .skip(1)
        .toList();
  }

  /** Returns the title and the aligned rows. */
  private List<String> lines() {
    List<List<Cell>> all = new ArrayList<>(rows);
    all.add(0, header);
    int[] widths = new int[header.size()];
    for (List<Cell> row : all) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], row.get(i).text().length());
      }
    }
    List<String> lines = new ArrayList<>(List.of(title));
    for (List<Cell> row : all) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        Cell cell = row.get(i);
        String padding = " ".repeat(widths[i] - cell.text().length());
        line.append("  ").append(cell.name() ? cell.text() + padding : padding + cell.text());
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }

  /** Formats numbers the same in every locale. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
