package dev.trigon.convert.internal.metrics;

import dev.trigon.BandSource;
import dev.trigon.Density;
import dev.trigon.Metadata;
import dev.trigon.PixelFormat;
import dev.trigon.formats.api.Notice;
import dev.trigon.formats.api.Notice.Kind;
import dev.trigon.formats.metadata.Inches;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Names what differs between two pictures beside their samples, which no score sees. */
public final class Differences {
  private Differences() {}

  public static List<Notice> between(BandSource original, BandSource copy) {
    PixelFormat from = original.format();
    PixelFormat to = copy.format();
    Metadata first = original.metadata();
    Metadata second = copy.metadata();
    List<Notice> found = new ArrayList<>();
    if (from.bits() != to.bits()) {
      found.add(
          new Notice(
              Kind.DEPTH, "the samples have " + from.bits() + " and " + to.bits() + " bits"));
    }
    if (from.channels() != to.channels()) {
      found.add(
          new Notice(
              Kind.CHANNEL,
              "the pixels have " + from.channels() + " and " + to.channels() + " channels"));
    }
    compare(
        Kind.COLOUR_SPACE, "the colour profile", first.iccProfile(), second.iccProfile(), found);
    compare(Kind.COLOUR_SPACE, "the cICP colour space", first.cicp(), second.cicp(), found);
    compare(Kind.METADATA, "Exif", first.exif(), second.exif(), found);
    compare(Kind.METADATA, "XMP", first.xmp(), second.xmp(), found);
    compare(Kind.METADATA, "IPTC", first.iptc(), second.iptc(), found);
    compare(Kind.METADATA, "the text", textsOf(first), textsOf(second), found);
    if (!isClose(first.density().orElse(null), second.density().orElse(null))) {
      compare(Kind.METADATA, "the density", first.density(), second.density(), found);
    }
    return found;
  }

  private static Optional<List<Metadata.Text>> textsOf(Metadata metadata) {
    return Optional.of(metadata.texts()).filter(texts -> !texts.isEmpty());
  }

  /** Each format rounds a density in its own way. */
  private static boolean isClose(@Nullable Density first, @Nullable Density second) {
    return first != null
        && second != null
        && Math.abs(first.horizontal() / second.horizontal() - 1) <= Inches.TOLERANCE
        && Math.abs(first.vertical() / second.vertical() - 1) <= Inches.TOLERANCE;
  }

  private static void compare(
      Kind kind, String name, Optional<?> first, Optional<?> second, List<Notice> found) {
    if (!Objects.deepEquals(first.orElse(null), second.orElse(null))) {
      String how =
          first.isEmpty()
              ? " is only in the copy"
              : second.isEmpty() ? " is only in the original" : " differs";
      found.add(new Notice(kind, name + how));
    }
  }
}
