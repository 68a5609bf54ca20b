package dev.trigon.web;

import dev.trigon.EncodeOptions;
import dev.trigon.PageWriter;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.Trigon;
import dev.trigon.imageio.BufferedImages;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import javax.imageio.ImageIO;

/** Pictures for the tests, and their hashes. */
final class Pictures {
  static final Path FOLDER = Site.ROOT.resolve("testimages");
  static final EncodeOptions LOSSY = EncodeOptions.DEFAULT.withLosslessFallback(false);

  /** Declares hashOf(picture) in a script, which agrees with {@link #hash}. */
  static final String HASH_SCRIPT =
      """
      const hashOf = async ({samples, bits}) => {
        const bytes = bits === 8 ? samples : samples.map((s) => (s << 8) | (s >> 8));
        const hash = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
        return Array.from(hash, (byte) => byte.toString(16).padStart(2, "0")).join("");
      };
      """;

  private Pictures() {}

  static Picture read(String name) throws IOException {
    return BufferedImages.toPicture(ImageIO.read(FOLDER.resolve(name).toFile()));
  }

  /** Returns a picture of one colour. */
  static Picture flat(int width, int height, PixelFormat format, int... colour) {
    Picture picture = Picture.blank(width, height, format);
    for (int i = 0; i < width * height * colour.length; i++) {
      if (format.bits() == 8) {
        picture.bytes()[i] = (byte) colour[i % colour.length];
      } else {
        picture.shorts()[i] = (short) colour[i % colour.length];
      }
    }
    return picture;
  }

  static byte[] lossless(Picture picture) {
    return Trigon.encode(picture, EncodeOptions.DEFAULT.withLossless(true));
  }

  /** Joins files as the pages of one. */
  static byte[] pages(byte[]... files) throws IOException {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    try (PageWriter writer = new PageWriter()) {
      for (byte[] file : files) {
        writer.next().write(file);
      }
      writer.writeTo(joined);
    }
    return joined.toByteArray();
  }

  /** Hashes the samples as testimages/conformance does. */
  static String hash(Picture picture) {
    if (picture.format().bits() == 8) {
      return hash(picture.bytes());
    }
    ByteBuffer bytes = ByteBuffer.allocate(2 * picture.shorts().length);
    bytes.asShortBuffer().put(picture.shorts());
    return hash(bytes.array());
  }

  static String hash(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }
}
