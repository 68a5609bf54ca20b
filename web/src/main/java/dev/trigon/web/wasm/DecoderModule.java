package dev.trigon.web.wasm;

import dev.trigon.DecodeOptions;
import dev.trigon.FileInfo;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Trigon;
import dev.trigon.internal.container.ByteSource;
import dev.trigon.internal.container.CodingMode;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.lossy.Parameters;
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
   * Names the tables that a file of version 3 needs, by its header, so that they can be fetched
   * together and before its tiles. A decode asks for any others as it meets them.
   */
  @Export(name = "tables")
  public static void tables() {
    Calls.answer(DecoderModule::putTables);
  }

  private static void putTables() throws IOException {
    TriFile file = new TriFile(ByteSource.of(Host.bytes("file")), DecodeOptions.DEFAULT);
    Header header = file.header();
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
    FileInfo info = Trigon.info(file, Calls.decodeOptions());
    putShape(info.width(), info.height(), info.format());
    Host.put("version", file[Integer.BYTES]);
    Host.put("size", (double) info.size());
    Host.put("lossless", info.lossless());
    Host.put("lossyAlpha", info.lossyAlpha());
    if (info.quality().isPresent()) {
      Host.put("quality", info.quality().getAsInt());
    }
    info.transform().ifPresent(transform -> Host.put("transform", EnumNames.of(transform)));
    Host.put("tileWidth", info.tileWidth());
    Host.put("tileHeight", info.tileHeight());
    info.preview()
        .ifPresent(
            preview -> {
              Host.put("preview.width", preview.width());
              Host.put("preview.height", preview.height());
            });
    MetadataFields.put(info.metadata());
  }

  private static void putPicture() throws IOException {
    Picture picture = Trigon.decode(Host.bytes("file"), Calls.decodeOptions());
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
