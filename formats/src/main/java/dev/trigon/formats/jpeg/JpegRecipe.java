package dev.trigon.formats.jpeg;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.trigon.DecodeOptions;
import dev.trigon.Metadata;
import dev.trigon.TrigonException;
import dev.trigon.TrigonException.Limit;
import dev.trigon.internal.container.FieldReader;
import dev.trigon.internal.container.FieldWriter;
import dev.trigon.internal.container.TileGrid;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What restoring a JPEG takes besides its blocks and its tail, the bytes after its last scan. The
 * tail follows the recipe in one stream.
 */
final class JpegRecipe {
  private static final Pattern SUFFIX = Pattern.compile("[A-Za-z0-9]{0,8}");

  /** The suffix of the JPEG's name, or nothing. */
  final String suffix;

  final long length;
  final byte[] sha256;

  /** The JPEG up to its tail, less the entropy-coded data of its scans. */
  final byte[] skeleton;

  /** The {@link ScanQuirks} of each scan. */
  final byte[] quirks;

  /** Replaces a suffix that would not be safe in a file's name. */
  JpegRecipe(String suffix, long length, byte[] sha256, byte[] skeleton, byte[] quirks) {
    this.suffix = SUFFIX.matcher(suffix).matches() ? suffix : "jpg";
    this.length = length;
    this.sha256 = sha256;
    this.skeleton = skeleton;
    this.quirks = quirks;
  }

  static MessageDigest newDigest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  void writeTo(OutputStream out, Metadata metadata) throws IOException {
    FieldWriter fields = new FieldWriter();
    fields.block(suffix.getBytes(US_ASCII));
    fields.fixed(length, Long.BYTES);
    fields.block(sha256);
    fields.block(Delta.encode(skeleton, dictionary(metadata)));
    fields.bytes(quirks);
    byte[] bytes = fields.toByteArray();
    new DataOutputStream(out).writeInt(bytes.length);
    out.write(bytes);
  }

  /** Reads a recipe, which may be as long as the metadata's limit and a byte for each pixel. */
  static JpegRecipe read(InputStream in, Metadata metadata, TileGrid grid, DecodeOptions limits)
      throws IOException {
    long most = Math.min(1 << 30, limits.maxMetadataBytes() + (long) grid.width() * grid.height());
    long claimed = Integer.toUnsignedLong(new DataInputStream(in).readInt());
    if (claimed > most) {
      throw new TrigonException(
          Limit.METADATA_BYTES,
          "the JPEG's segments take " + claimed + " bytes, over the limit of " + most,
          0);
    }
    FieldReader fields = new FieldReader(in.readNBytes((int) claimed), 0);
    String suffix = new String(fields.block("suffix"), US_ASCII);
    long length = fields.fixed("length of the JPEG", Long.BYTES);
    byte[] sha256 = fields.block("checksum of the JPEG");
    FieldReader delta = new FieldReader(fields.block("segments"), 0);
    byte[] skeleton = Delta.decode(delta, dictionary(metadata), (int) most);
    return new JpegRecipe(suffix, length, sha256, skeleton, fields.rest());
  }

  private static byte[] dictionary(Metadata metadata) {
    ByteArrayOutputStream blocks = new ByteArrayOutputStream();
    for (Optional<byte[]> block :
        List.of(metadata.iccProfile(), metadata.exif(), metadata.xmp(), metadata.iptc())) {
      block.ifPresent(blocks::writeBytes);
    }
    return blocks.toByteArray();
  }
}
