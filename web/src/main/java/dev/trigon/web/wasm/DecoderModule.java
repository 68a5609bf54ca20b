package dev.trigon.web.wasm;

import dev.trigon.DecodeOptions;
import dev.trigon.FileInfo;
import dev.trigon.Overview;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Trigon;
import dev.trigon.TrigonFile;
import dev.trigon.internal.container.CodingMode;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.jpeg.ModelTables;
import dev.trigon.internal.lossy.Parameters;
import dev.trigon.internal.pipeline.Decoder;
import dev.trigon.internal.pipeline.FittedDecoder;
import dev.trigon.internal.rotation.RotationTable;
import dev.trigon.internal.syntax.InitialProbabilities;
import java.io.IOException;
import org.teavm.interop.Export;

/** The exports of every decoder module. Requests and replies are as trigon.d.ts declares them. */
public final class DecoderModule {
  private DecoderModule() {}

  @Export(name = "info")
  public static void info() {
    Calls.answer(DecoderModule::putInfo);
  }

  @Export(name = "decode")
  public static void decode() {
    Calls.answer(DecoderModule::putPicture);
  }

  /**
   * Decodes the overview of an index, or else the preview, as it is and with its page's metadata.
   */
  @Export(name = "decodeCopy")
  public static void decodeCopy() {
    Calls.answer(DecoderModule::putCopy);
  }

  /**
   * Names the tables that a file of version 3 needs, by its header, so that they can be fetched
   * together and before its tiles. A decode asks for any others as it meets them.
   */
  @Export(name = "tables")
  public static void tables() {
    Calls.answer(DecoderModule::putTables);
  }

  private static void putTables() throws IOException {
    TriFile file = Calls.page(Host.bytes("file"));
    Header header = file.header();
    if (header.mode() == CodingMode.JPEG) {
      Host.put("tables.0", "jpeg/" + ModelTables.RESOURCE);
    }
    if (header.mode() != CodingMode.LOSSY || header.version() < 3) {
      return;
    }
    Host.put("tables.0", "syntax/" + InitialProbabilities.RESOURCE);
    if (Parameters.read(file.parameters(), header, header.format()).switches().rotations()) {
      boolean triangles = (header.shapes() & Header.TRIANGLES) != 0;
      Host.put("tables.1", "syntax/" + InitialProbabilities.ROTATED_RESOURCE);
      Host.put(
          "tables.2", "rotation/" + (triangles ? RotationTable.TRIANGLES : RotationTable.SQUARES));
    }
  }

  private static void putInfo() throws IOException {
    byte[] file = Host.bytes("file");
    TrigonFile whole = Trigon.open(file, Calls.decodeOptions());
    int pages = whole.info().pageCount();
    FileInfo info = (Host.has("options.page") ? whole.page(Calls.pageIndex(pages)) : whole).info();
    Host.put("pages", pages);
    putShape(info.width(), info.height(), info.format());
    Host.put("version", Calls.page(file).header().version());
    Host.put("size", (double) info.size());
    Host.put("lossless", info.lossless());
    Host.put("reversibleJpeg", info.reversibleJpeg());
    Host.put("lossyAlpha", info.lossyAlpha());
    if (info.quality().isPresent()) {
      Host.put("quality", info.quality().getAsInt());
    }
    info.transform().ifPresent(transform -> Host.put("transform", EnumNames.of(transform)));
    Host.put("tileWidth", info.tileWidth());
    Host.put("tileHeight", info.tileHeight());
    info.preview()
        .ifPresent(preview -> {
          Host.put("preview.width", preview.width());
          Host.put("preview.height", preview.height());
        });
    int index = 0;
    for (Overview overview : info.overviews()) {
      String path = "overviews." + index++;
      Host.put(path + ".width", overview.width());
      Host.put(path + ".height", overview.height());
      Host.put(path + ".offset", (double) overview.offset());
      Host.put(path + ".size", (double) overview.size());
    }
    MetadataFields.put(info.metadata());
  }

  private static void putCopy() throws IOException {
    TriFile page = Calls.page(Host.bytes("file"));
    TriFile copy =
        Host.has("overview")
            ? page.open(page.overviews().get(Host.integer("overview")))
            : page.preview().orElse(null);
    if (copy == null) {
      throw new IOException("this decoder cannot read the copy");
    }
    put(Decoder.decode(copy, DecodeOptions.DEFAULT, Calls.MONITOR).withMetadata(page.metadata()));
  }

  private static void putPicture() throws IOException {
    put(new FittedDecoder(Calls.page(Host.bytes("file")), Calls.decodeOptions()).decode());
  }

  private static void put(Picture picture) {
    putShape(picture.width(), picture.height(), picture.format());
    if (picture.format().bits() == 8) {
      Host.put("samples", picture.bytes());
    } else {
      Host.put("samples", picture.shorts());
    }
    MetadataFields.put(picture.metadata());
  }

  private static void putShape(int width, int height, PixelFormat format) {
    Host.put("width", width);
    Host.put("height", height);
    Host.put("channels", format.channels());
    Host.put("bits", format.bits());
  }
}
