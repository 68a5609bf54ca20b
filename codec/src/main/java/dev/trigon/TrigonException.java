package dev.trigon;

import java.io.IOException;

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
    /** The file exceeds a limit of {@link DecodeOptions}. */
    OVER_LIMIT
  }

  /** The kind of fault. */
  private final Reason reason;

  /** The place of the fault. */
  private final long offset;

  /** Creates an exception whose message is the detail followed by the offset. */
  public TrigonException(Reason reason, String detail, long offset) {
    super(detail + " (at byte " + offset + ")");
    this.reason = reason;
    this.offset = offset;
  }

  /** Returns the kind of fault. */
  public Reason reason() {
    return reason;
  }

  /** Returns where the faulty part starts, in bytes from the start of the file. */
  public long offset() {
    return offset;
  }
}
