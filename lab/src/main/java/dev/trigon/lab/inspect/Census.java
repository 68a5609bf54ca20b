package dev.trigon.lab.inspect;

import static dev.trigon.lab.report.SummaryJson.rounded;
import static dev.trigon.lab.report.Table.format;

import com.google.gson.stream.JsonWriter;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.pipeline.Inspector.CodedPiece;
import dev.trigon.lab.report.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Counts where a file's bits went, and how much of each plane each shape, size and tool covers. */
public final class Census implements Consumer<CodedPiece> {
  private static final List<String> PLANES = List.of("luma", "chroma 1", "chroma 2");
  private static final List<String> USES = List.of("partition", "prediction", "coefficients");
  private static final List<String> USE_FIELDS =
      List.of("partition_bytes", "prediction_bytes", "coefficient_bytes");
  private static final List<Cut> CUTS =
      List.of(Cut.RISING, Cut.FALLING_UPPER, Cut.FALLING_LOWER, Cut.SQUARE);
  private static final List<String> SHAPES = List.of("/ rising", "\\ upper", "\\ lower", "square");
  private static final List<String> SHAPE_FIELDS = List.of("rising", "upper", "lower", "square");

  private final TriFile file;
  private final int width;
  private final int height;
  private final double[][] bits = new double[PLANES.size()][USES.size()];

  /** For each block size, the pixels by plane and shape. */
  private final Map<Integer, long[][]> areas = new TreeMap<>();

  private final ToolAreas tools;
  private int planes;

  public Census(TriFile file) {
    this.file = file;
    this.width = file.header().grid().width();
    this.height = file.header().grid().height();
    this.tools = new ToolAreas(width, height);
  }

  @Override
  public void accept(CodedPiece piece) {
    planes = Math.max(planes, piece.plane() + 1);
    bits[piece.plane()][0] += piece.partitionBits();
    bits[piece.plane()][1] += piece.predictionBits();
    bits[piece.plane()][2] += piece.coefficientBits();
    tools.add(piece);
    if (piece.piece() == 0) {
      long across = Math.max(0, Math.min(piece.size(), width - piece.x()));
      long down = Math.max(0, Math.min(piece.size(), height - piece.y()));
      long[][] byPlane =
          areas.computeIfAbsent(piece.size(), size -> new long[PLANES.size()][SHAPES.size()]);
      byPlane[piece.plane()][CUTS.indexOf(piece.cut())] += across * down;
    }
  }

  /** Returns a table of bits, one of areas for each plane, and from version 2 one of tools. */
  public List<Table> tables() {
    List<Table> tables = new ArrayList<>(List.of(bitTable()));
    for (int plane = 0; plane < planes; plane++) {
      tables.add(areaTable(plane));
    }
    if (!tools.isEmpty()) {
      tables.add(tools.table(PLANES.subList(0, planes)));
    }
    return tables;
  }

  /** Writes the same as the fields of a JSON object, whose names are a public interface. */
  public void writeFields(JsonWriter json) throws IOException {
    json.name("width").value(width).name("height").value(height);
    json.name("bytes").value(file.size());
    json.name("header_bytes").value(file.tileOffset(0));
    json.name("other_bytes").value(rounded(otherBytes()));
    json.name("planes").beginArray();
    for (int plane = 0; plane < planes; plane++) {
      json.beginObject().name("name").value(PLANES.get(plane));
      for (int use = 0; use < USES.size(); use++) {
        json.name(USE_FIELDS.get(use)).value(rounded(bits[plane][use] / 8));
      }
      json.name("blocks").beginArray();
      for (Map.Entry<Integer, long[][]> size : areas.entrySet()) {
        json.beginObject().name("size").value(size.getKey());
        for (int shape = 0; shape < SHAPES.size(); shape++) {
          json.name(SHAPE_FIELDS.get(shape)).value(size.getValue()[plane][shape]);
        }
        json.endObject();
      }
      json.endArray();
      tools.write(plane, json.name("tools"));
      json.endObject();
    }
    json.endArray();
  }

  /** Returns the tiles' bytes that no piece accounts for. */
  private double otherBytes() {
    double coded = Arrays.stream(bits).flatMapToDouble(Arrays::stream).sum() / 8;
    // Where the pieces account for all, rounding could leave less than nothing.
    return Math.max(0, file.size() - file.tileOffset(0) - coded);
  }

  private Table bitTable() {
    Table table = new Table("Where the bits went", 1, List.of("Part", "Bytes", "Share", "bpp"));
    addBytes(table, "header, metadata and index", (double) file.tileOffset(0));
    for (int plane = 0; plane < planes; plane++) {
      for (int use = 0; use < USES.size(); use++) {
        addBytes(table, PLANES.get(plane) + " " + USES.get(use), bits[plane][use] / 8);
      }
    }
    String restName =
        switch (file.header().mode()) {
          case LOSSLESS -> "lossless samples";
          case JPEG -> "the JPEG's blocks and recipe";
          case LOSSY -> file.header().format().hasAlpha() ? "alpha and the rest" : "the rest";
        };
    addBytes(table, restName, otherBytes());
    addBytes(table, "whole file", (double) file.size());
    return table;
  }

  private void addBytes(Table table, String part, double bytes) {
    table.add(
        List.of(
            part,
            Long.toString(Math.round(bytes)),
            format("%.1f %%", 100 * bytes / file.size()),
            format("%.4f", 8 * bytes / width / height)));
  }

  private Table areaTable(int plane) {
    List<String> header = new ArrayList<>(SHAPES);
    header.add(0, "Block");
    header.add("all");
    Table table = new Table("Area of " + PLANES.get(plane) + " by size and cut", 1, header);
    long[] totals = new long[SHAPES.size()];
    areas.forEach((size, byPlane) -> {
      addAreas(table, size + "x" + size, byPlane[plane]);
      Arrays.setAll(totals, shape -> totals[shape] + byPlane[plane][shape]);
    });
    addAreas(table, "all", totals);
    return table;
  }

  private void addAreas(Table table, String name, long[] byShape) {
    List<String> row = new ArrayList<>(List.of(name));
    Arrays.stream(byShape).forEach(area -> row.add(share(area)));
    row.add(share(Arrays.stream(byShape).sum()));
    table.add(row);
  }

  private String share(long area) {
    return format("%.1f %%", 100.0 * area / width / height);
  }
}
