package dev.trigon.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.convert.internal.files.FileNames;
import dev.trigon.formats.PictureWriter;
import dev.trigon.formats.api.OutputFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Trees of pictures for the tests, and what the tests ask of them. */
public final class Library {
  private Library() {}

  /** Returns a grainy slope, which differs with the seed. */
  public static byte[] picture(OutputFormat format, int side, int seed) throws IOException {
    Picture picture = Picture.blank(side, side, PixelFormat.RGB8);
    Random random = new Random(seed);
    for (int i = 0; i < picture.bytes().length; i++) {
      picture.bytes()[i] = (byte) (i / 3 % side * 150 / side + i % 3 * 30 + random.nextInt(40));
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    PictureWriter.write(picture, format, out, notice -> {});
    return out.toByteArray();
  }

  static byte[] png(int seed) throws IOException {
    return picture(OutputFormat.PNG, 48, seed);
  }

  static byte[] cut(byte[] file) {
    return Arrays.copyOf(file, file.length / 2);
  }

  public static Path write(Path file, byte[] bytes) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.write(file, bytes);
  }

  /** Fills a folder with 7 pictures that convert, 2 that fail, and 2 other files. */
  static Path mixed(Path folder) throws IOException {
    write(folder.resolve("a.jpg"), picture(OutputFormat.JPEG, 64, 1));
    write(folder.resolve("a.png"), png(2));
    write(folder.resolve("cut.png"), cut(png(3)));
    write(folder.resolve("summer 2019/Zürich 東京.png"), png(4));
    write(folder.resolve("summer 2019/deep/50% [x] {y}*#?.tif"), picture(OutputFormat.TIFF, 40, 5));
    write(folder.resolve("v1.0/no suffix"), picture(OutputFormat.TIFF, 90, 6));
    write(folder.resolve("_hadoop hides this/.and this.bmp"), picture(OutputFormat.BMP, 24, 7));
    write(folder.resolve("=1+1;=2,\"b\".png"), png(8));
    write(
        folder.resolve("web.webp"),
        Files.readAllBytes(
            Path.of(System.getProperty("trigon.root"), "testimages/webp/lossy.webp")));
    write(folder.resolve("a.txt"), new byte[9000]);
    write(folder.resolve("raw.dng"), picture(OutputFormat.TIFF, 16, 9));
    write(folder.resolve("._a.jpg"), new byte[9]);
    return folder;
  }

  /** Returns all that lies below a folder, hidden or not, with a digest for each file. */
  static Map<String, String> contents(Path folder) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.skip(1).toList()) {
        contents.put(
            FileNames.of(folder.relativize(path)),
            Files.isDirectory(path) ? "folder" : DigestUtils.sha256Hex(Files.readAllBytes(path)));
      }
    }
    return contents;
  }

  static void assertSameTree(Path expected, Path actual) throws IOException {
    assertFalse(contents(expected).isEmpty());
    assertEquals(contents(expected), contents(actual));
  }

  /** Returns a report's rows by their paths. */
  static Map<String, CSVRecord> report(Path file) throws IOException {
    Map<String, CSVRecord> rows = new TreeMap<>();
    try (Reader reader = Files.newBufferedReader(file);
        CSVParser parser = CSVFormat.RFC4180.builder().setHeader().get().parse(reader)) {
      List<CSVRecord> records = parser.getRecords();
      records.forEach(row -> rows.put(row.get("path"), row));
      assertEquals(records.size(), rows.size(), "a file has two rows");
    }
    return rows;
  }
}
