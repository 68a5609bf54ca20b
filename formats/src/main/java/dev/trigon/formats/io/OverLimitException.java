package dev.trigon.formats.io;

import java.io.IOException;

/** A file in another format, or an archive's entry, exceeds a limit that the caller has set. */
public final class OverLimitException extends IOException {
  private static final long serialVersionUID = 1;

  /** What the limit counts. */
  public enum Quantity {
    PIXELS,
    PAGES,
    METADATA_BYTES,
    FILE_BYTES
  }

  private final Quantity quantity;

  public OverLimitException(Quantity quantity, String message) {
    super(message);
    this.quantity = quantity;
  }

  public Quantity quantity() {
    return quantity;
  }
}
