package dev.trigon.web.wasm;

import dev.trigon.FileInfo;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Trigon;
import java.io.IOException;
import org.teavm.interop.Export;

/** The exports of both decoders. Requests and replies are as trigon.d.ts declares them. */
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
