package dev.trigon.spark;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonWriter;
import dev.trigon.TrigonFile;
import dev.trigon.commandline.InfoFields;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The fields of {@code trigon info --json} as a struct. */
final class InfoStruct {
  static final StructType TYPE =
      StructType.fromDDL(
          """
          width INT, height INT, channels INT, alpha BOOLEAN, bits INT, lossless BOOLEAN,
          quality INT, transform STRING, bytes BIGINT, bpp DOUBLE, tile_width INT, tile_height INT,
          icc_bytes INT, exif_bytes INT, xmp_bytes INT, dpi_x DOUBLE, dpi_y DOUBLE, iptc_bytes INT,
          cicp STRUCT<primaries: INT, transfer: INT, matrix: INT, full_range: BOOLEAN>,
          texts ARRAY<STRUCT<keyword: STRING, language: STRING, translated_keyword: STRING, text: STRING>>,
          preview STRUCT<width: INT, height: INT, bytes: BIGINT>, lossy_alpha BOOLEAN,
          overviews ARRAY<STRUCT<width: INT, height: INT, bytes: BIGINT>>, pages INT,
          one_bit BOOLEAN,
          reversible_jpeg BOOLEAN
          """);

  private InfoStruct() {}

  static @Nullable Object of(TrigonFile file) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonWriter json = new JsonWriter(text)) {
      InfoFields.write(file.info(), file.page(0).info(), json.beginObject());
      json.endObject();
    }
    return value(JsonParser.parseString(text.toString()), TYPE);
  }

  private static @Nullable Object value(JsonElement json, DataType type) {
    if (json.isJsonNull()) {
      return null;
    } else if (type instanceof StructType struct) {
      return RowFactory.create(
          Arrays.stream(struct.fields())
              .map(field -> value(json.getAsJsonObject().get(field.name()), field.dataType()))
              .toArray());
    } else if (type instanceof ArrayType array) {
      return json.getAsJsonArray().asList().stream()
          .map(item -> value(item, array.elementType()))
          .toArray();
    }
    return switch (type.simpleString()) {
      case "int" -> json.getAsInt();
      case "bigint" -> json.getAsLong();
      case "double" -> json.getAsDouble();
      case "boolean" -> json.getAsBoolean();
      default -> json.getAsString();
    };
  }
}
