package dev.trigon.convert;

import dev.trigon.formats.api.Notice;
import java.util.List;

/** The result of converting one file. */
public final class Converted {
  private final long size;
  private final List<Notice> notices;

  Converted(long size, List<Notice> notices) {
    this.size = size;
    this.notices = List.copyOf(notices);
  }

  /**
   * Returns false if nothing was written, since it would not have been {@linkplain
   * ToTrigon#withOnlySmaller smaller}.
   */
  public boolean written() {
    return size > 0;
  }

  /** Returns the length of the output in bytes, or 0 if none was written. */
  public long size() {
    return size;
  }

  /** Returns what was left out, changed or found, in the order in which it came up. */
  public List<Notice> notices() {
    return notices;
  }

  /**
   * Returns whether any notice {@linkplain Notice#isLoss() is a loss}. What the options ask for,
   * such as lossy coding, a region or stripping, has no notice.
   */
  public boolean lostAnything() {
    return notices.stream().anyMatch(Notice::isLoss);
  }

  @Override
  public String toString() {
    return "Converted[size=" + size + ", notices=" + notices + "]";
  }
}
