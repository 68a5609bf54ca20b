package dev.trigon.conformance;

import dev.trigon.DecodeOptions;
import dev.trigon.FileInfo;
import dev.trigon.Overview;
import dev.trigon.Picture;
import dev.trigon.Trigon;
import dev.trigon.TrigonFile;
import dev.trigon.internal.container.ByteSource;
import dev.trigon.internal.container.TriFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Checks the frozen files against their hashes. It needs only the codec, so any JVM can run it. */
public final class Conformance {
  private Conformance() {}

  public static void main(String[] args) throws Exception {
    Path folder = Path.of(args[0]);
    if (!decodeAll(folder).equals(Files.readAllLines(folder.resolve("hashes.txt")))) {
      throw new AssertionError("the conformance files decode differently on " + Runtime.version());
    }
    System.out.println("The conformance files decode alike on Java " + Runtime.version());
  }

  static List<Path> files(Path folder) throws IOException {
    return Files.readAllLines(folder.resolve("hashes.txt")).stream()
        .map(line -> folder.resolve(line.substring(line.lastIndexOf(' ') + 1)))
        .toList();
  }

  /** Returns the lines that the list of hashes should have. */
  static List<String> decodeAll(Path folder) throws IOException, NoSuchAlgorithmException {
    List<String> lines = new ArrayList<>();
    for (Path file : files(folder)) {
      lines.add(lineOf(file));
    }
    return lines;
  }

  static String lineOf(Path file) throws IOException, NoSuchAlgorithmException {
    return describe(Trigon.decode(file, DecodeOptions.DEFAULT)) + " " + file.getFileName();
  }

  static TriFile open(byte[] file) throws IOException {
    return new TriFile(ByteSource.of(file), DecodeOptions.DEFAULT);
  }

  /** Returns the lines that the list of parts should have: each page's copies, and the page. */
  static List<String> decodeParts(Path folder, List<String> names)
      throws IOException, NoSuchAlgorithmException {
    List<String> lines = new ArrayList<>();
    for (String name : names) {
      try (TrigonFile file = Trigon.open(folder.resolve(name), DecodeOptions.DEFAULT)) {
        for (int index = 0; index < file.info().pageCount(); index++) {
          TrigonFile page = file.page(index);
          String place = " " + (index + 1) + " " + name;
          for (FileInfo preview : page.info().preview().stream().toList()) {
            lines.add(describeCopy(page, preview.width(), preview.height()) + place);
          }
          for (Overview overview : page.info().overviews()) {
            lines.add(describeCopy(page, overview.width(), overview.height()) + place);
          }
          lines.add(describe(page.decode(DecodeOptions.DEFAULT)) + place);
        }
      }
    }
    return lines;
  }

  private static String describeCopy(TrigonFile page, int width, int height)
      throws IOException, NoSuchAlgorithmException {
    return describe(page.decode(DecodeOptions.DEFAULT.withMaxSize(Math.max(width, height))));
  }

  private static String describe(Picture picture) throws NoSuchAlgorithmException {
    return sha256(bytesOf(picture))
        + " "
        + picture.width()
        + " "
        + picture.height()
        + " "
        + picture.format();
  }

  static String sha256(byte[] bytes) throws NoSuchAlgorithmException {
    return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
  }

  private static byte[] bytesOf(Picture picture) {
    if (picture.format().bits() == 8) {
      return picture.bytes();
    }
    ByteBuffer bytes = ByteBuffer.allocate(2 * picture.shorts().length);
    bytes.asShortBuffer().put(picture.shorts());
    return bytes.array();
  }
}
