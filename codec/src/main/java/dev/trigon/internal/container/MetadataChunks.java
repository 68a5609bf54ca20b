package dev.trigon.internal.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trigon.Density;
import dev.trigon.Metadata;
import dev.trigon.TrigonException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads the payloads of the metadata chunks.
 *
 * <p>A malformed text or cICP chunk is skipped, as a decoder that does not know the type skips it,
 * so that all releases agree on which files decode.
 */
final class MetadataChunks {
  private MetadataChunks() {}

  /** Returns whether chunks of a type are what {@link #write} writes. */
  static boolean includes(int type) {
    return switch (type) {
      case Layout.ICC_PROFILE,
          Layout.CICP,
          Layout.EXIF,
          Layout.XMP,
          Layout.IPTC,
          Layout.TEXTS,
          Layout.DENSITY,
          Layout.ONE_BIT ->
          true;
      default -> false;
    };
  }

  /** Returns the chunks that the metadata needs. */
  static Pieces of(Metadata metadata) {
    Pieces chunks = new Pieces();
    write(metadata, (type, payload) -> chunks.then(Pieces.chunk(type, payload)));
    return chunks;
  }

  /** Passes on the type and the payload of each chunk that the metadata needs. */
  static void write(Metadata metadata, BiConsumer<Integer, byte[]> chunks) {
    metadata.iccProfile().ifPresent(block -> chunks.accept(Layout.ICC_PROFILE, block));
    metadata.cicp().ifPresent(cicp -> chunks.accept(Layout.CICP, payloadOf(cicp)));
    metadata.exif().ifPresent(block -> chunks.accept(Layout.EXIF, block));
    metadata.xmp().ifPresent(block -> chunks.accept(Layout.XMP, block));
    metadata.iptc().ifPresent(block -> chunks.accept(Layout.IPTC, block));
    if (!metadata.texts().isEmpty()) {
      chunks.accept(Layout.TEXTS, payloadOf(metadata.texts()));
    }
    metadata.density().ifPresent(density -> chunks.accept(Layout.DENSITY, payloadOf(density)));
    if (metadata.oneBit()) {
      chunks.accept(Layout.ONE_BIT, new byte[0]);
    }
  }

  /** Returns the metadata with one more chunk; an unknown type changes nothing. */
  static Metadata read(Metadata metadata, int type, byte[] payload, ChunkReader chunks)
      throws TrigonException {
    return switch (type) {
      case Layout.ICC_PROFILE -> metadata.withIccProfile(payload);
      case Layout.CICP -> metadata.withCicp(cicp(payload));
      case Layout.EXIF -> metadata.withExif(payload);
      case Layout.XMP -> metadata.withXmp(payload);
      case Layout.IPTC -> metadata.withIptc(payload);
      case Layout.TEXTS -> metadata.withTexts(texts(payload));
      case Layout.DENSITY -> metadata.withDensity(density(payload, chunks));
      case Layout.ONE_BIT -> metadata.withOneBit(true);
      default -> metadata;
    };
  }

  private static byte[] payloadOf(Metadata.Cicp cicp) {
    return new byte[] {
      (byte) cicp.primaries(),
      (byte) cicp.transfer(),
      (byte) cicp.matrix(),
      (byte) (cicp.fullRange() ? 1 : 0)
    };
  }

  private static Metadata.@Nullable Cicp cicp(byte[] payload) {
    return payload.length != 4 || (payload[3] & ~1) != 0
        ? null
        : new Metadata.Cicp(
            payload[0] & 0xFF, payload[1] & 0xFF, payload[2] & 0xFF, payload[3] == 1);
  }

  private static byte[] payloadOf(List<Metadata.Text> texts) {
    FieldWriter out = new FieldWriter();
    for (Metadata.Text text : texts) {
      for (String part :
          List.of(text.keyword(), text.language(), text.translatedKeyword(), text.text())) {
        out.block(part.getBytes(UTF_8));
      }
    }
    return out.toByteArray();
  }

  private static List<Metadata.Text> texts(byte[] payload) {
    FieldReader in = new FieldReader(payload, 0);
    List<Metadata.Text> texts = new ArrayList<>();
    try {
      while (in.remaining() > 0 && texts.size() < Metadata.MAX_TEXTS) {
        texts.add(
            new Metadata.Text(
                in.string("keyword"),
                in.string("language"),
                in.string("translated keyword"),
                in.string("text")));
      }
    } catch (TrigonException malformed) {
      return List.of();
    }
    return in.remaining() == 0 ? texts : List.of();
  }

  private static byte[] payloadOf(Density density) {
    return ByteBuffer.allocate(2 * Double.BYTES)
        .putDouble(density.horizontal())
        .putDouble(density.vertical())
        .array();
  }

  private static Density density(byte[] payload, ChunkReader chunks) throws TrigonException {
    if (payload.length != 2 * Double.BYTES) {
      throw chunks.damaged("the density chunk has " + payload.length + " bytes");
    }
    ByteBuffer fields = ByteBuffer.wrap(payload);
    try {
      return new Density(fields.getDouble(), fields.getDouble());
    } catch (IllegalArgumentException e) {
      throw chunks.damaged(String.valueOf(e.getMessage()));
    }
  }
}
