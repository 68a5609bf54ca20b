package dev.trigon.formats;

import static dev.trigon.formats.Fixtures.latin1;
import static dev.trigon.formats.Fixtures.write;

import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.api.OutputFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;

/** Sound inputs for mutations to start from. */
final class Seeds {
  private static final Picture PICTURE =
      Fixtures.scene(24, 16, PixelFormat.RGB8).withMetadata(Fixtures.everything());

  /** More of ImageMagick's arguments, for the parsers' less trodden paths. */
  private static final String RARER_KINDS =
      """
      -strip -monochrome out.png
      -strip -colors 4 -transparent black -define png:format=png8 out.png
      -strip -set gamma 0.7 out.png
      -strip -sampling-factor 2x1 out.jpg
      -strip -colorspace gray -interlace plane out.jpg
      -strip -compress zip -define tiff:predictor=2 -depth 16 out.tif
      -strip -compress rle -define tiff:rows-per-strip=5 -define tiff:endian=msb out.tif
      -strip -compress lzw -define tiff:tile-geometry=16x16 -interlace plane out.tif
      -strip -compress jpeg -colorspace YCbCr -define tiff:rows-per-strip=8 out.tif
      -strip -compress zip -define quantum:format=floating-point -depth 32 out.tif
      -strip -compress zip -define quantum:format=floating-point -depth 16 out.tif
      -strip -define quantum:format=signed -colorspace gray -depth 16 out.tif
      -strip -colorspace Lab -depth 8 out.tif
      -strip -colorspace CMYK -alpha copy -define tiff:alpha=associated -depth 8 out.tif
      -strip -colorspace YCbCr -sampling-factor 1x1 -depth 8 out.tif
      -strip -colors 9 -type palette -depth 4 TIFF64:out.tif
      -strip -monochrome -compress fax -define tiff:fill-order=lsb out.tif
      -strip ( +clone ) -colorspace gray -depth 12 out.tif
      -strip -monochrome BMP3:out.bmp
      -strip -colors 9 BMP2:out.bmp
      -strip -define bmp:subtype=RGB565 out.bmp
      -strip -colors 4 -transparent black -interlace line out.gif
      -strip ( +clone -flop ) -set comment hi -repage 30x20+2+2 out.gif
      -strip -monochrome out.pbm
      -strip -monochrome -compress none out.pbm
      -strip -resize 25% -compress none out.ppm
      -strip -resize 25% -compress none -depth 10 out.pgm
      -strip -resize 25% -colorspace gray -alpha copy -depth 16 out.pam
      -strip ( +clone -flop ) -repage 30x20+2+2 out.webp
      -strip -quality 99 out.webp
      """;

  private Seeds() {}

  /** Returns the formats that we write, and ImageMagick's arguments for other kinds of file. */
  static Stream<String> kinds() {
    return Stream.of(
        "PNG",
        "JPEG",
        "TIFF",
        "BMP",
        "PNM",
        "-interlace plane out.jpg",
        "-colorspace CMYK out.jpg",
        "-colors 9 -interlace PNG out.png",
        "-compress lzw out.tif",
        "-compress jpeg out.tif",
        "-monochrome -compress group4 out.tif",
        "-strip -colors 99 -compress rle BMP3:out.bmp",
        "out.gif",
        "-alpha copy out.webp",
        "-define webp:lossless=true out.webp",
        "out.pam");
  }

  static byte[] file(String kind, Path folder) throws IOException, InterruptedException {
    if (!kind.contains("out.")) {
      return write(PICTURE, OutputFormat.valueOf(kind));
    }
    Tools tools = new Tools(folder);
    tools.save("in.jpg", write(PICTURE, OutputFormat.JPEG));
    tools.line("convert in.jpg -define png:exclude-chunks=date,time " + kind);
    return tools.load(kind.substring(kind.indexOf("out.")));
  }

  /** Returns files of one format. Those from ImageMagick are left out where it is missing. */
  static List<byte[]> files(InputFormat format, Path folder)
      throws IOException, InterruptedException {
    List<byte[]> files = new ArrayList<>(ownFiles(format));
    String suffixes =
        switch (format) {
          case JPEG -> "jpg";
          case TIFF -> "tif";
          case PNM -> "p[abgp]m";
          default -> format.name().toLowerCase(Locale.ROOT);
        };
    for (String kind : Stream.concat(kinds(), RARER_KINDS.lines()).toList()) {
      if (Tools.isInstalled("mogrify") && kind.matches(".*out\\." + suffixes)) {
        files.add(file(kind, folder));
      }
    }
    return files;
  }

  private static List<byte[]> ownFiles(InputFormat format) throws IOException {
    List<byte[]> files = new ArrayList<>();
    switch (format) {
      case GIF ->
          files.add(
              latin1(
                  "GIF89a\1\0\1\0\200\0\0abcdef!\371\4\1\0\0\0\0!\376\2hi\0"
                      + "!\377\13XMP DataXMP<x/>\1"
                      + "\1\1".repeat(128)
                      + "\0,\0\0\0\0\1\0\1\0\0\2\2D\1\0;"));
      case WEBP -> {
        try (Stream<Path> paths =
            Files.list(Path.of(System.getProperty("trigon.root"), "testimages", "webp"))) {
          for (Path path : paths.filter(p -> p.toString().endsWith(".webp")).sorted().toList()) {
            files.add(Files.readAllBytes(path));
          }
        }
      }
      default -> {
        Metadata rarer =
            Metadata.NONE
                .withIptc(MetadataSeeds.RECORDS)
                .withCicp(new Metadata.Cicp(9, 16, 0, true))
                .withTexts(
                    List.of(
                        new Metadata.Text("Comment", "a".repeat(1100)),
                        new Metadata.Text("Title", "el", "Τίτλος", "α")));
        OutputFormat output = OutputFormat.valueOf(format.name());
        files.add(write(PICTURE, output));
        files.add(write(Fixtures.scene(5, 3, PixelFormat.RGB16).withMetadata(rarer), output));
        for (PixelFormat pixels : PixelFormat.values()) {
          files.add(write(Fixtures.scene(9, 5, pixels), output));
        }
      }
    }
    return files;
  }

  /** Returns the contents of the WebP seeds' chunks of a type. */
  static List<byte[]> webpChunks(String type, Path folder)
      throws IOException, InterruptedException {
    List<byte[]> chunks = new ArrayList<>();
    for (byte[] file : files(InputFormat.WEBP, folder)) {
      int at = Fixtures.text(file).indexOf(type);
      if (at >= 0) {
        int length = Integer.reverseBytes(ByteBuffer.wrap(file).getInt(at + 4));
        chunks.add(Arrays.copyOfRange(file, at + 8, at + 8 + length));
      }
    }
    return chunks;
  }

  /** Returns inputs for {@link Wrappers#pngAround}. Any byte of them will do as a filter type. */
  static List<byte[]> pngRows() {
    List<byte[]> inputs = new ArrayList<>();
    Random random = new Random(1);
    int[][] depthsAndTypes = {{1, 0}, {4, 0}, {16, 0}, {8, 2}, {2, 3}, {8, 3}, {8, 4}, {16, 6}};
    for (int[] kind : depthsAndTypes) {
      for (int interlaced = 0; interlaced < 2; interlaced++) {
        int transparency = interlaced * (kind[1] == 2 ? 6 : 2);
        int[] prefix = {8, 5, kind[0], kind[1], interlaced, kind[1] == 3 ? 4 : 0, transparency};
        byte[] input = new byte[Wrappers.PNG_PREFIX + 8 * (8 + 9 * kind[0])];
        for (int i = 0; i < input.length; i++) {
          input[i] = (byte) (i < prefix.length ? prefix[i] : random.nextInt(5));
        }
        inputs.add(input);
      }
    }
    return inputs;
  }
}
