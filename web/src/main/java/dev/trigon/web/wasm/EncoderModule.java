package dev.trigon.web.wasm;

import dev.trigon.AlphaQuality;
import dev.trigon.EncodeOptions;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Preview;
import dev.trigon.Transform;
import dev.trigon.Trigon;
import dev.trigon.Tune;
import dev.trigon.internal.pipeline.Inspector;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.teavm.interop.Export;

/** The exports of encoder.wasm: what a page that only shows pictures need not load. */
public final class EncoderModule {
  private EncoderModule() {}

  @Export(name = "encode")
  public static void encode() {
    Calls.answer(() -> Host.put("file", Trigon.encode(picture(), options())));
  }

  /** Lists luma's blocks, each as four little-endian ints: x, y, side and the cut's number. */
  @Export(name = "mesh")
  public static void mesh() {
    Calls.answer(EncoderModule::putMesh);
  }

  private static void putMesh() throws IOException {
    ByteArrayOutputStream blocks = new ByteArrayOutputStream();
    Inspector.visit(
        Calls.page(Host.bytes("file")),
        piece -> {
          if (piece.plane() == 0 && piece.piece() == 0) {
            for (int field : new int[] {piece.x(), piece.y(), piece.size(), piece.cut().number()}) {
              for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
                blocks.write(field >> shift);
              }
            }
          }
        });
    Host.put("blocks", blocks.toByteArray());
  }

  private static Picture picture() {
    int width = Host.integer("picture.width");
    int height = Host.integer("picture.height");
    PixelFormat format =
        PixelFormat.of(Host.integer("picture.channels"), Host.integer("picture.bits"));
    Picture picture =
        format.bits() == 8
            ? Picture.of(width, height, format, Host.bytes("picture.samples"))
            : Picture.of(width, height, format, Host.shorts("picture.samples"));
    return picture.withMetadata(MetadataFields.get());
  }

  private static EncodeOptions options() {
    EncodeOptions options = EncodeOptions.DEFAULT.withMonitor(Calls.MONITOR);
    if (Host.has("options.quality")) {
      options = options.withFineQuality(Host.number("options.quality"));
    }
    if (Host.has("options.alphaQuality")) {
      options = options.withAlphaQuality(AlphaQuality.parse(Host.text("options.alphaQuality")));
    }
    if (Host.has("options.effort")) {
      options = options.withEffort(Host.integer("options.effort"));
    }
    if (Host.has("options.transform")) {
      options = options.withTransform(EnumNames.choose("options.transform", Transform.values()));
    }
    if (Host.has("options.tune")) {
      options = options.withTune(EnumNames.choose("options.tune", Tune.values()));
    }
    if (Host.has("options.preview")) {
      options = options.withPreview(EnumNames.choose("options.preview", Preview.values()));
    }
    if (Host.has("options.overviews")) {
      options = options.withOverviews(Host.number("options.overviews") != 0);
    }
    if (Host.has("options.lossless")) {
      options = options.withLossless(Host.number("options.lossless") != 0);
    }
    if (Host.has("options.losslessFallback")) {
      options = options.withLosslessFallback(Host.number("options.losslessFallback") != 0);
    }
    return options;
  }
}
