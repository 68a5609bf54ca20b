package dev.trigon.conformance;

import dev.trigon.AlphaQuality;
import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Monitor;
import dev.trigon.PageWriter;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Preview;
import dev.trigon.Transform;
import dev.trigon.Trigon;
import dev.trigon.internal.container.CodingMode;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.container.TriWriter;
import dev.trigon.internal.lossless.Drawings;
import dev.trigon.internal.pipeline.Encoder;
import dev.trigon.internal.pixels.PictureRows;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes the conformance files of version 3 that a folder lacks, and prints their lines of {@code
 * hashes.txt}, then those of {@code parts.txt}.
 */
public final class Version3Cases {
  private static final EncodeOptions LOSSY = EncodeOptions.DEFAULT.withLosslessFallback(false);
  private static final EncodeOptions EXACT = LOSSY.withLossless(true);
  private static final EncodeOptions LOSSY_ALPHA = LOSSY.withAlphaQuality(AlphaQuality.AUTO);
  private static final Metadata LINEAR = Metadata.NONE.withCicp(new Metadata.Cicp(1, 8, 0, true));

  private Version3Cases() {}

  public static void main(String[] args) throws Exception {
    Path folder = Path.of(args[0]);
    Map<String, byte[]> files = encoded();
    for (ForgedCases forged : ForgedCases.values()) {
      files.put(forged.fileName(), forged.forge());
    }
    Map<String, byte[]> composed = composed(folder);
    files.putAll(composed);
    files.keySet().removeIf(name -> Files.exists(folder.resolve(name)));
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      System.out.println(
          Conformance.lineOf(Files.write(folder.resolve(file.getKey()), file.getValue())));
    }
    Conformance.decodeParts(folder, composed.keySet().stream().filter(files::containsKey).toList())
        .forEach(System.out::println);
  }

  private static Map<String, byte[]> encoded() throws IOException {
    Picture twelveBits = Drawings.WAVES.draw(50, 40, PixelFormat.RGB16, 4);
    for (int n = 0; n < twelveBits.shorts().length; n++) {
      twelveBits.shorts()[n] = (short) ((twelveBits.shorts()[n] & 0xFFFF) >> 4);
    }
    Picture collage = Drawings.COLLAGE.draw(125, 94, PixelFormat.RGB8, 1);
    Map<String, byte[]> files = new LinkedHashMap<>();
    files.put("v3-b2-rgb8.tri", Trigon.encode(collage, LOSSY.withTransform(Transform.B2)));
    files.put("v3-dct-grey8.tri", waves(70, 45, PixelFormat.GREY8, Transform.DCT));
    files.put("v3-mixed-rgba8.tri", waves(64, 48, PixelFormat.RGBA8, Transform.MIXED));
    files.put("v3-one-pixel.tri", waves(1, 1, PixelFormat.RGB8, Transform.B2));
    files.put("v3-three-tiles.tri", waves(1030, 9, PixelFormat.RGB8, Transform.MIXED));
    files.put("v3-effort-1.tri", Trigon.encode(collage, LOSSY.withEffort(1)));
    files.put("v3-twelve-bits-rgb16.tri", Trigon.encode(twelveBits, LOSSY));
    files.put(
        "v3-screen-rgb8.tri",
        Trigon.encode(Drawings.TEXT.draw(160, 64, PixelFormat.RGB8, 1), LOSSY.withQuality(50)));
    for (PixelFormat format : List.of(PixelFormat.RGB16, PixelFormat.GREY8)) {
      files.put(
          "v3-linear-" + (format.bits() == 8 ? "grey8" : "rgb16") + ".tri",
          Trigon.encode(Drawings.WAVES.draw(40, 33, format, 5).withMetadata(LINEAR), LOSSY));
    }
    files.put(
        "v3-lossy-alpha-rgba8.tri",
        Trigon.encode(Drawings.WAVES.draw(530, 12, PixelFormat.RGBA8, 6), LOSSY_ALPHA));
    files.put(
        "v3-lossy-alpha-grey16.tri",
        Trigon.encode(Drawings.WAVES.draw(41, 37, PixelFormat.GREY_ALPHA16, 7), LOSSY_ALPHA));
    files.put(
        "v3-lossy-alpha-grey8.tri",
        Trigon.encode(Drawings.WAVES.draw(33, 20, PixelFormat.GREY_ALPHA8, 8), LOSSY_ALPHA));
    files.put("v3-lossless.tri", losslessInVersion3());
    return files;
  }

  private static byte[] waves(int width, int height, PixelFormat format, Transform transform) {
    return Trigon.encode(
        Drawings.WAVES.draw(width, height, format, width), LOSSY.withTransform(transform));
  }

  /** It states the feature of lossy alpha, which means nothing in a lossless file. */
  private static byte[] losslessInVersion3() throws IOException {
    TriFile file = Conformance.open(coded(24, 16, PixelFormat.RGBA8, EXACT).toByteArray());
    Header old = file.header();
    Header header =
        new Header(3, CodingMode.LOSSLESS, Header.LOSSY_ALPHA, old.grid(), old.format(), 0);
    return new TriWriter(header, file.parameters().rest(), Metadata.NONE, List.of(file.readTile(0)))
        .toByteArray();
  }

  /** Returns the files with a preview, overviews or pages. */
  private static Map<String, byte[]> composed(Path folder) throws IOException {
    PixelFormat rgb = PixelFormat.RGB8;
    PixelFormat rgba = PixelFormat.RGBA8;
    Map<String, byte[]> files = new LinkedHashMap<>();
    files.put(
        "v3-preview.tri",
        Trigon.encode(Drawings.WAVES.draw(400, 24, rgb, 8), LOSSY.withPreview(Preview.ALWAYS)));
    files.put(
        "v3-overviews.tri",
        coded(1100, 12, rgba, LOSSY_ALPHA)
            .withOverviews(List.of(coded(69, 1, rgba, LOSSY), coded(550, 6, rgba, LOSSY_ALPHA)))
            .toByteArray());
    files.put(
        "v3-copies-in-version-1.tri",
        coded(64, 16, rgb, EXACT)
            .withPreview(coded(16, 4, rgb, LOSSY))
            .withOverviews(List.of(coded(32, 8, rgb, LOSSY)))
            .toByteArray());
    byte[] jpeg = jpegInParts(folder).withOverviews(List.of(coded(9, 2, rgb, LOSSY))).toByteArray();
    files.put("v3-jpeg-recipe-parts.tri", jpeg);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (PageWriter pages = new PageWriter()) {
      coded(40, 24, rgb, LOSSY).writeTo(pages.next());
      pages.next().write(Files.readAllBytes(folder.resolve("b2-one-pixel.tri")));
      pages.next().write(jpeg);
      coded(20, 12, PixelFormat.GREY_ALPHA16, LOSSY_ALPHA).writeTo(pages.next());
      pages.writeTo(out);
    }
    files.put("v3-pages.tri", out.toByteArray());
    return files;
  }

  /** Returns a reversible JPEG with its recipe cut in two. */
  private static TriWriter jpegInParts(Path folder) throws IOException {
    TriFile file = Conformance.open(Files.readAllBytes(folder.resolve("jpeg-narrow.tri")));
    byte[] recipe = file.recipe().readAllBytes();
    List<byte[]> entries =
        List.of(
            file.readTile(0),
            Arrays.copyOf(recipe, 7),
            Arrays.copyOfRange(recipe, 7, recipe.length));
    Header header = Header.ofJpeg(file.header().grid(), file.header().format(), 2);
    return TriWriter.ofJpeg(header, file.parameters().rest(), file.packedMetadata(), entries);
  }

  /** The copies show other pictures than their page, so that a hash tells which one was decoded. */
  private static TriWriter coded(int width, int height, PixelFormat format, EncodeOptions options) {
    return Encoder.encode(
        new PictureRows(Drawings.WAVES.draw(width, height, format, width)),
        Metadata.NONE,
        options,
        Monitor.NONE);
  }
}
