package dev.trigon.convert;

import dev.trigon.formats.api.Notice;
import java.io.IOException;
import java.util.List;

/**
 * A {@linkplain ToTrigon#withStrict strict} conversion would have lost something, and wrote
 * nothing.
 */
public final class LossException extends IOException {
  private static final long serialVersionUID = 1;

  private final Notice[] losses;

  /** Takes a message that names the losses, and their notices. */
  public LossException(String message, List<Notice> losses) {
    super(message);
    this.losses = losses.toArray(Notice[]::new);
  }

  /** Returns a notice for each thing that would have been lost. */
  public List<Notice> losses() {
    return List.of(losses);
  }
}
