package dev.trigon.lab.gain;

import static dev.trigon.lab.report.Table.format;

import com.google.gson.stream.JsonWriter;
import dev.trigon.lab.coders.TrigonCoder;
import dev.trigon.lab.report.SummaryJson;
import dev.trigon.lab.report.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Coding gains as tables, and as JSON whose field names are a public interface. */
public record GainReport(GainMeter meter, Source source, List<Gain> rows) {
  /** Returns the figures by mode, if there are any, and then those of all pieces. */
  public List<Table> tables() {
    return List.of(table(false), table(true));
  }

  private Table table(boolean overall) {
    boolean counted = !(source instanceof Model);
    List<String> header =
        new ArrayList<>(
            List.of(
                "Block",
                "Piece",
                "Transform",
                "Samples",
                "Gain dB",
                "KLT dB",
                "Efficiency",
                "Energy in 1/4"));
    if (counted) {
      header.addAll(4, List.of("Pieces", "Variance dB"));
    }
    if (!overall) {
      header.add(2, "Mode");
    }
    Table table =
        new Table(
            "Coding gain on " + source.describe() + (overall ? "" : ", by mode"),
            overall ? 3 : 4,
            header);
    for (Gain row : rows.stream().filter(each -> each.isOverall() == overall).toList()) {
      int samples = row.support().samples();
      List<String> cells =
          new ArrayList<>(
              List.of(
                  format("%dx%1$d", row.support().size()),
                  row.support().name(),
                  row.transform(),
                  Integer.toString(samples),
                  format("%.4f", row.gain()),
                  Double.isNaN(row.klt()) ? "unknown" : format("%.4f", row.klt()),
                  format("%.2f %%", row.efficiency()),
                  format("%.2f %%", row.compaction()[(samples - 1) / 4])));
      if (counted) {
        cells.addAll(4, List.of(format("%.0f", row.pieces()), format("%.2f", row.variance())));
      }
      if (!overall) {
        cells.add(2, row.mode());
      }
      table.add(cells);
    }
    return table;
  }

  /** Writes the fields of an object. */
  public void writeFields(JsonWriter json) throws IOException {
    json.name("source").value(source.describe());
    json.name("cut").value(TrigonCoder.nameOf(meter.cut()));
    json.name("rows").beginArray();
    for (Gain row : rows) {
      json.beginObject();
      json.name("transform").value(row.transform());
      json.name("size").value(row.support().size());
      json.name("piece").value(row.support().name());
      json.name("samples").value(row.support().samples());
      json.name("mode").value(row.mode());
      json.name("pieces")
          .value(Double.isFinite(row.pieces()) ? Long.valueOf((long) row.pieces()) : null);
      json.name("variance_db").value(SummaryJson.rounded(row.variance()));
      json.name("gain_db").value(SummaryJson.rounded(row.gain()));
      json.name("klt_db").value(SummaryJson.rounded(row.klt()));
      json.name("efficiency").value(SummaryJson.rounded(row.efficiency()));
      json.name("compaction").beginArray();
      for (double share : row.compaction()) {
        json.value(SummaryJson.rounded(share));
      }
      json.endArray().endObject();
    }
    json.endArray();
  }
}
