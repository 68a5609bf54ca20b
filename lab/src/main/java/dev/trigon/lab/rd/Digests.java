package dev.trigon.lab.rd;

import dev.trigon.Picture;
import dev.trigon.Trigon;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Stream;

/** Short digests of the things that decide a point. */
final class Digests {
  private Digests() {}

  static String ofText(String... parts) {
    MessageDigest digest = start();
    digest.update(String.join("\n", parts).getBytes(StandardCharsets.UTF_8));
    return finish(digest);
  }

  static String ofPicture(Picture plain) {
    MessageDigest digest = start();
    digest.update(plain.bytes());
    return ofText(finish(digest), plain.width() + "x" + plain.height());
  }

  /** Covers the code of the codec and of the metrics: in research it changes between versions. */
  static String ofProgram() throws IOException {
    List<Path> all = new ArrayList<>();
    for (Path code : new LinkedHashSet<>(List.of(codeOf(Trigon.class), codeOf(Digests.class)))) {
      try (Stream<Path> files = Files.walk(code)) {
        all.addAll(files.filter(Files::isRegularFile).sorted().toList());
      }
    }
    return ofFiles(all);
  }

  static String ofFiles(List<Path> files) throws IOException {
    MessageDigest digest = start();
    for (Path file : files) {
      try (InputStream in = Files.newInputStream(file)) {
        in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
      }
    }
    return finish(digest);
  }

  private static Path codeOf(Class<?> type) throws IOException {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException("cannot find the program's own code", e);
    }
  }

  private static MessageDigest start() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java has SHA-256", e);
    }
  }

  private static String finish(MessageDigest digest) {
    return HexFormat.of().formatHex(digest.digest(), 0, 12);
  }
}
