package dev.trigon.lab.report;

import static dev.trigon.lab.report.Table.format;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;

/** Tables for booktabs and curves for pgfplots, each to be input into a float. Names stay text. */
final class Latex {
  /** The marks of pgfplots that are nearest to those of a {@link LineChart}. */
  private static final List<String> MARKS =
      List.of("triangle*", "square*", "diamond*", "*", "pentagon*");

  private Latex() {}

  static String of(Table table) {
    return "% "
        + oneLine(table.title())
        + "\n% Needs \\usepackage{booktabs}\n"
        + table.header().stream()
            .map(cell -> cell.name() ? "l" : "r")
            .collect(joining("", "\\begin{tabular}{", "}\n"))
        + "\\toprule\n"
        + row(table.header())
        + "\\midrule\n"
        + table.rows().stream().map(Latex::row).collect(joining())
        + "\\bottomrule\n\\end{tabular}\n";
  }

  private static String row(List<Table.Cell> cells) {
    return cells.stream().map(Latex::cell).collect(joining(" & ", "", " \\\\\n"));
  }

  private static String cell(Table.Cell cell) {
    return cell.name()
        ? escape(cell.text()).replaceFirst("^ +", "\\\\quad ")
        : escape(cell.text()).replaceAll("([-+])(?=\\d)", "\\$$1\\$").replace(" \\%", "\\,\\%");
  }

  static String of(Charts.Plot plot) {
    StringBuilder text =
        new StringBuilder("% Needs \\usepackage{pgfplots}\n\\begin{tikzpicture}\n");
    for (int i = 0; i < LineChart.COLOURS.size(); i++) {
      text.append(
          format(
              "\\definecolor{trigon%d}{HTML}{%s}\n",
              i, LineChart.COLOURS.get(i).substring(1).toUpperCase(Locale.ROOT)));
    }
    text.append(
        format(
            "\\begin{axis}[xlabel={%s}, ylabel={%s},%s\n  grid=major, legend cell align=left, legend pos=outer north east]\n",
            escape(plot.xLabel()),
            escape(plot.yLabel()),
            plot.logarithmicX() ? logarithmicAxis(plot.curves()) : ""));
    List<LineChart.Series> series = plot.curves().series;
    for (int i = 0; i < series.size(); i++) {
      // pgfplots drops an empty plot, and would give its legend to the next.
      if (!series.get(i).dots().isEmpty()) {
        text.append(
            format(
                "\\addplot[color=trigon%d, mark=%s] coordinates {\n",
                i % LineChart.COLOURS.size(), MARKS.get(i % MARKS.size())));
        series
            .get(i)
            .dots()
            .forEach(dot -> text.append(format("  (%.6f, %.4f)\n", dot.x(), dot.y())));
        text.append(format("};\n\\addlegendentry{%s}\n", escape(series.get(i).name())));
      }
    }
    return text.append("\\end{axis}\n\\end{tikzpicture}\n").toString();
  }

  /** Left to itself, pgfplots puts ticks at fractional powers of ten. */
  private static String logarithmicAxis(LineChart curves) {
    return new Axis(curves.extent(LineChart.Dot::x), true)
        .ticks().stream()
            .map(Axis::label)
            .collect(joining(",", " xmode=log, log ticks with fixed point, xtick={", "},"));
  }

  private static String oneLine(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }

  /** Braces keep a bracket or a star from the line break before it, and dashes from joining. */
  static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (char c : oneLine(text).toCharArray()) {
      escaped.append(
          switch (c) {
            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + c;
            case '[', ']', '*', '`' -> "{" + c + "}";
            case '\\' -> "\\textbackslash{}";
            case '^' -> "\\textasciicircum{}";
            case '~' -> "\\textasciitilde{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            case '"' -> "\\texttt{\\char34}";
            default -> String.valueOf(c);
          });
    }
    return escaped.toString().replaceAll("([-',])(?=\\1)", "$1{}");
  }
}
