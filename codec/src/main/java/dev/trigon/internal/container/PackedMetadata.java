package dev.trigon.internal.container;

import dev.trigon.Metadata;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * The chunk that holds a reversible JPEG's own metadata chunks, deflated. The JPEG is restored from
 * them, so an edit can only add to them, by plain chunks that come first.
 */
final class PackedMetadata {
  private PackedMetadata() {}

  static Pieces chunkOf(Metadata metadata) throws IOException {
    Pieces plain = MetadataChunks.of(metadata);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed)) {
      plain.writeTo(out);
    }
    return plain.isEmpty() ? plain : Pieces.chunk(Layout.PACKED_METADATA, packed.toByteArray());
  }

  /** Returns the chunks in a payload, or their first {@code most} bytes. */
  static byte[] inflate(byte[] payload, int most) throws IOException {
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(payload))) {
      return in.readNBytes(most);
    }
  }

  /** Returns what plain chunks must hold for a file to show the edited metadata. */
  static Metadata additions(Metadata packed, Metadata edited) throws IOException {
    require(edited.texts().containsAll(packed.texts()), "comment");
    require(edited.density().isPresent() || packed.density().isEmpty(), "density");
    return edited
        .withIccProfile(added(packed.iccProfile(), edited.iccProfile(), "profile").orElse(null))
        .withExif(added(packed.exif(), edited.exif(), "Exif").orElse(null))
        .withXmp(added(packed.xmp(), edited.xmp(), "XMP").orElse(null))
        .withIptc(added(packed.iptc(), edited.iptc(), "IPTC").orElse(null))
        .withTexts(edited.texts().equals(packed.texts()) ? List.of() : edited.texts())
        .withDensity(
            edited.density().filter(_ -> !edited.density().equals(packed.density())).orElse(null));
  }

  private static Optional<byte[]> added(
      Optional<byte[]> packed, Optional<byte[]> edited, String name) throws IOException {
    require(packed.isEmpty() || Arrays.equals(packed.get(), edited.orElse(null)), name);
    return packed.isEmpty() ? edited : Optional.empty();
  }

  private static void require(boolean kept, String name) throws IOException {
    if (!kept) {
      throw new IOException(
          "the file restores a JPEG byte for byte, so that JPEG's "
              + name
              + " cannot be removed or replaced; restore the JPEG, edit it, and encode it again");
    }
  }
}
