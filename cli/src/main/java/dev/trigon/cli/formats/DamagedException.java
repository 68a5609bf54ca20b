package dev.trigon.cli.formats;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Says what is impossible in a file. {@link PictureReader} adds the format's name. */
final class DamagedException extends IOException {
  private static final long serialVersionUID = 1;

  DamagedException(String detail) {
    this(detail, null);
  }

  DamagedException(String detail, @Nullable Throwable cause) {
    super(detail, cause);
  }
}
