package dev.trigon.conformance;

import dev.trigon.Density;
import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Monitor;
import dev.trigon.PageWriter;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Trigon;
import dev.trigon.internal.container.TriWriter;
import dev.trigon.internal.lossless.Drawings;
import dev.trigon.internal.pipeline.Encoder;
import dev.trigon.internal.pixels.PictureRows;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Writes the conformance files for overviews, pages and one bit into a folder, and prints their
 * lines of {@code parts.txt}. They are lossless, and so do not depend on a lossy coding.
 */
public final class ContainerCases {
  private static final EncodeOptions EXACT = EncodeOptions.DEFAULT.withLossless(true);

  private ContainerCases() {}

  public static void main(String[] args) throws Exception {
    Path folder = Path.of(args[0]);
    byte[] overviews =
        coded(1100, 12, PixelFormat.GREY8)
            .withPreview(coded(32, 1, PixelFormat.GREY8))
            .withOverviews(
                List.of(coded(69, 1, PixelFormat.GREY8), coded(550, 6, PixelFormat.GREY8)))
            .toByteArray();
    Picture bits = Drawings.BOXES.draw(37, 21, PixelFormat.GREY8, 1);
    for (int i = 0; i < bits.bytes().length; i++) {
      bits.bytes()[i] >>= 7;
    }
    byte[] oneBit =
        Trigon.encode(
            bits.withMetadata(Metadata.NONE.withOneBit(true).withDensity(new Density(204, 98))),
            EXACT);
    Files.write(folder.resolve("overviews.tri"), overviews);
    Files.write(folder.resolve("one-bit.tri"), oneBit);
    try (PageWriter pages = new PageWriter();
        OutputStream out = Files.newOutputStream(folder.resolve("pages.tri"))) {
      pages.next().write(oneBit);
      coded(24, 16, PixelFormat.RGBA16)
          .withOverviews(List.of(coded(6, 4, PixelFormat.RGBA16)))
          .writeTo(pages.next());
      pages.next().write(Files.readAllBytes(folder.resolve("v2-one-pixel.tri")));
      pages.writeTo(out);
    }
    Conformance.decodeParts(folder, List.of("overviews.tri", "pages.tri"))
        .forEach(System.out::println);
  }

  /** The copies show other pictures than their page, so that a hash tells which one was decoded. */
  private static TriWriter coded(int width, int height, PixelFormat format) {
    return Encoder.encode(
        new PictureRows(Drawings.BOXES.draw(width, height, format, width)),
        Metadata.NONE,
        EXACT,
        Monitor.NONE);
  }
}
