package dev.trigon;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Says why bytes are not a Trigon file that can be decoded, and where. */
public final class TrigonException extends IOException {
  private static final long serialVersionUID = 1;

  /** The kind of fault. Later releases may add kinds. */
  public enum Reason {
    /** The bytes do not start with Trigon's signature. */
    NOT_TRIGON,
    /** The file ends too early. */
    TRUNCATED,
    /** A checksum fails, or a value is impossible. */
    DAMAGED,
    /** The file uses a version or a feature that this release does not know. */
    NEEDS_NEWER_VERSION,
    /** The file exceeds a limit of {@link DecodeOptions}, or of memory. */
    OVER_LIMIT
  }

  /** A limit that a file can exceed. Later releases may add limits. */
  public enum Limit {
    /** {@link DecodeOptions#maxPixels} or {@link DecodeOptions#maxTotalPixels}. */
    PIXELS,
    /** {@link DecodeOptions#maxTiles}. */
    TILES,
    /** {@link DecodeOptions#maxMetadataBytes}. */
    METADATA_BYTES,
    /** The result does not fit one array or the heap. No option raises this; a region may fit. */
    MEMORY,
    /** {@link DecodeOptions#maxPages}. */
    PAGES
  }

  /** The kind of fault. */
  private final Reason reason;

  /** The limit that was exceeded. */
  private final @Nullable Limit limit;

  /** The place of the fault. */
  private final long offset;

  /** Creates an exception whose message is the detail followed by the offset. */
  public TrigonException(Reason reason, String detail, long offset) {
    this(reason, null, detail, offset);
  }

  /** Creates such an exception with the reason {@link Reason#OVER_LIMIT}. */
  public TrigonException(Limit limit, String detail, long offset) {
    this(Reason.OVER_LIMIT, limit, detail, offset);
  }

  private TrigonException(Reason reason, @Nullable Limit limit, String detail, long offset) {
    super(detail + " (at byte " + offset + ")");
    this.reason = reason;
    this.limit = limit;
    this.offset = offset;
  }

  /** Returns the kind of fault. */
  public Reason reason() {
    return reason;
  }

  /** Returns the limit that was exceeded, or nothing for another kind of fault. */
  public Optional<Limit> limit() {
    return Optional.ofNullable(limit);
  }

  /** Returns where the faulty part starts, in bytes from the start of the file. */
  public long offset() {
    return offset;
  }
}
