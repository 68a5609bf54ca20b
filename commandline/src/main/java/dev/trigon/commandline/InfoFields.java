package dev.trigon.commandline;

import com.google.gson.stream.JsonWriter;
import dev.trigon.Density;
import dev.trigon.FileInfo;
import dev.trigon.Metadata;
import dev.trigon.Overview;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The description of a Trigon file for programs. */
public final class InfoFields {
  private InfoFields() {}

  /** Returns the name that {@code --transform} takes, or nothing for a lossless file. */
  public static Optional<String> transform(FileInfo info) {
    return info.transform().map(transform -> transform.name().toLowerCase(Locale.ROOT));
  }

  /** Returns the bits a pixel of a page. */
  public static double bitsPerPixel(FileInfo page) {
    return 8.0 * page.size() / page.width() / page.height();
  }

  /** Writes the fields for a file and one of its pages into an open JSON object. */
  public static void write(FileInfo file, FileInfo info, JsonWriter json) throws IOException {
    Metadata metadata = info.metadata();
    json.name("width").value(info.width());
    json.name("height").value(info.height());
    json.name("channels").value(info.format().channels());
    json.name("alpha").value(info.format().hasAlpha());
    json.name("bits").value(info.format().bits());
    json.name("lossless").value(info.lossless());
    json.name("quality").value(info.quality().stream().boxed().findAny().orElse(null));
    json.name("transform").value(transform(info).orElse(null));
    json.name("bytes").value(file.size());
    json.name("bpp").value(Math.round(bitsPerPixel(info) * 1e4) / 1e4);
    json.name("tile_width").value(info.tileWidth());
    json.name("tile_height").value(info.tileHeight());
    json.name("icc_bytes").value(length(metadata.iccProfile()));
    json.name("exif_bytes").value(length(metadata.exif()));
    json.name("xmp_bytes").value(length(metadata.xmp()));
    json.name("dpi_x").value(metadata.density().map(Density::horizontal).orElse(null));
    json.name("dpi_y").value(metadata.density().map(Density::vertical).orElse(null));
    json.name("iptc_bytes").value(length(metadata.iptc()));
    writeCicp(metadata.cicp().orElse(null), json.name("cicp"));
    json.name("texts").beginArray();
    for (Metadata.Text text : metadata.texts()) {
      json.beginObject();
      json.name("keyword").value(text.keyword());
      json.name("language").value(text.language());
      json.name("translated_keyword").value(text.translatedKeyword());
      json.name("text").value(text.text());
      json.endObject();
    }
    json.endArray();
    writePreview(info.preview().orElse(null), json.name("preview"));
    json.name("lossy_alpha").value(info.lossyAlpha());
    json.name("overviews").beginArray();
    for (Overview overview : info.overviews()) {
      writeCopy(overview.width(), overview.height(), overview.size(), json);
    }
    json.endArray();
    json.name("pages").value(file.pageCount());
    json.name("one_bit").value(metadata.oneBit());
    json.name("reversible_jpeg").value(info.reversibleJpeg());
  }

  private static void writePreview(@Nullable FileInfo preview, JsonWriter json) throws IOException {
    if (preview == null) {
      json.nullValue();
    } else {
      writeCopy(preview.width(), preview.height(), preview.size(), json);
    }
  }

  private static void writeCopy(int width, int height, long bytes, JsonWriter json)
      throws IOException {
    json.beginObject();
    json.name("width").value(width);
    json.name("height").value(height);
    json.name("bytes").value(bytes);
    json.endObject();
  }

  private static void writeCicp(Metadata.@Nullable Cicp cicp, JsonWriter json) throws IOException {
    if (cicp == null) {
      json.nullValue();
      return;
    }
    json.beginObject();
    json.name("primaries").value(cicp.primaries());
    json.name("transfer").value(cicp.transfer());
    json.name("matrix").value(cicp.matrix());
    json.name("full_range").value(cicp.fullRange());
    json.endObject();
  }

  private static int length(Optional<byte[]> block) {
    return block.map(bytes -> bytes.length).orElse(0);
  }
}
