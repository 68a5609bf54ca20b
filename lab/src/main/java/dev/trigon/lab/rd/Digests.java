package dev.trigon.lab.rd;

import dev.trigon.Picture;
import dev.trigon.Trigon;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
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
    MessageDigest digest = start();
    for (Path code : new LinkedHashSet<>(List.of(codeOf(Trigon.class), codeOf(Digests.class)))) {
      try (Stream<Path> files = Files.walk(code)) {
        for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
          digest.update(Files.readAllBytes(file));
        }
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
