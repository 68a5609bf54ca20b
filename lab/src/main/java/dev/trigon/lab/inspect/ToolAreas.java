package dev.trigon.lab.inspect;

import static dev.trigon.lab.report.Table.format;

import com.google.gson.stream.JsonWriter;
import dev.trigon.internal.pipeline.Inspector.CodedPiece;
import dev.trigon.internal.pipeline.Inspector.Prediction;
import dev.trigon.internal.pipeline.Inspector.Tools;
import dev.trigon.internal.transform.Kernels;
import dev.trigon.lab.report.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Counts how much of each plane each prediction and each kernel covers. */
final class ToolAreas {
  private record Row(String field, String name, Predicate<Tools> counts) {}

  private static final List<Row> ROWS =
      List.of(
          prediction("dc", "DC prediction", Prediction.DC),
          prediction("smooth", "smooth prediction", Prediction.SMOOTH),
          prediction("coarse_direction", "coarse direction", Prediction.DIRECTION),
          prediction("fine_direction", "fine direction", Prediction.FINE_DIRECTION),
          prediction("copy", "block copy", Prediction.COPY),
          prediction("background", "background", Prediction.BACKGROUND),
          kernel("no_residual", "no residual", Kernels.NONE),
          kernel("cosine", "cosine kernel", Kernels.COSINE),
          kernel("first_rotation", "cosine kernel, first rotation", Kernels.cosineWith(1)),
          kernel("second_rotation", "cosine kernel, second rotation", Kernels.cosineWith(2)),
          kernel("sine", "sine kernel", Kernels.SINE),
          kernel("identity", "identity kernel", Kernels.IDENTITY),
          new Row("cfl", "chroma from luma", Tools::chromaFromLuma));

  private final int width;
  private final int height;

  /** The pixels by row and plane. */
  private final long[][] areas = new long[ROWS.size()][3];

  private boolean empty = true;

  ToolAreas(int width, int height) {
    this.width = width;
    this.height = height;
  }

  private static Row prediction(String field, String name, Prediction prediction) {
    return new Row(field, name, tools -> tools.prediction() == prediction);
  }

  private static Row kernel(String field, String name, int kernel) {
    return new Row(field, name, tools -> tools.kernel() == kernel);
  }

  void add(CodedPiece piece) {
    Tools tools = piece.tools();
    if (tools == null) {
      return;
    }
    empty = false;
    int pixels = pixels(piece);
    for (int row = 0; row < ROWS.size(); row++) {
      areas[row][piece.plane()] += ROWS.get(row).counts().test(tools) ? pixels : 0;
    }
  }

  /** Returns whether no piece named its tools, as in a lossless file or one of version 1. */
  boolean isEmpty() {
    return empty;
  }

  private int pixels(CodedPiece piece) {
    int pixels = 0;
    for (int y = 0; y < Math.min(piece.size(), height - piece.y()); y++) {
      for (int x = 0; x < Math.min(piece.size(), width - piece.x()); x++) {
        pixels += piece.cut().pieceAt(x, y, piece.size()) == piece.piece() ? 1 : 0;
      }
    }
    return pixels;
  }

  /** Writes one plane's pixels by tool, or null if no piece named its tools. */
  void write(int plane, JsonWriter json) throws IOException {
    if (empty) {
      json.nullValue();
      return;
    }
    json.beginObject();
    for (int row = 0; row < ROWS.size(); row++) {
      json.name(ROWS.get(row).field()).value(areas[row][plane]);
    }
    json.endObject();
  }

  /** Returns a table with a column for each of the named planes. */
  Table table(List<String> planes) {
    List<String> header = new ArrayList<>(List.of("Tool"));
    header.addAll(planes);
    Table table = new Table("Area by prediction and kernel", 1, header);
    for (int row = 0; row < ROWS.size(); row++) {
      List<String> cells = new ArrayList<>(List.of(ROWS.get(row).name()));
      for (int plane = 0; plane < planes.size(); plane++) {
        cells.add(format("%.1f %%", 100.0 * areas[row][plane] / width / height));
      }
      table.add(cells);
    }
    return table;
  }
}
