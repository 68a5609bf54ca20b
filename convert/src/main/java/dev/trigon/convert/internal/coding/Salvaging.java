package dev.trigon.convert.internal.coding;

import dev.trigon.DecodeOptions;
import dev.trigon.FileInfo;
import dev.trigon.Picture;
import dev.trigon.Region;
import dev.trigon.Salvage;
import dev.trigon.TrigonException;
import dev.trigon.TrigonFile;
import dev.trigon.convert.internal.messages.Units;
import dev.trigon.formats.api.Notice;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Recovers what is left of a page, and names what is lost. */
final class Salvaging {
  /** Callers keep the notices, so a file's further lost tiles are only counted. */
  private static final int MOST_NAMED = 1000;

  private final TrigonFile page;
  private final FileInfo info;
  private final DecodeOptions options;
  private final Region wanted;
  private final Consumer<Notice> notices;

  Salvaging(TrigonFile page, DecodeOptions options, Consumer<Notice> notices) {
    this.page = page;
    this.options = options;
    this.notices = notices;
    info = page.info();
    wanted = options.region().orElse(new Region(0, 0, info.width(), info.height()));
  }

  static long tileCount(FileInfo info) {
    return ((info.width() - 1L) / info.tileWidth() + 1)
        * ((info.height() - 1L) / info.tileHeight() + 1);
  }

  /** Returns the longer sides of a page's reduced copies, from the largest on. */
  static List<Integer> copySides(FileInfo info) {
    List<Integer> sides = new ArrayList<>();
    info.preview().ifPresent(copy -> sides.add(Math.max(copy.width(), copy.height())));
    info.overviews().forEach(copy -> sides.add(0, Math.max(copy.width(), copy.height())));
    return sides;
  }

  /**
   * Returns the picture with its lost tiles filled in, or a reduced copy if all are lost.
   *
   * @param named counts the tiles that have been named, over all pages of the file
   */
  Picture recover(AtomicInteger named) throws IOException {
    Salvage salvaged = page.salvage(options);
    long lostPixels = salvaged.lost().stream().mapToLong(tile -> overlap(tile.area())).sum();
    if (lostPixels == (long) wanted.width() * wanted.height()) {
      return reducedCopy("no tile is intact: " + salvaged.lost().get(0).fault().getMessage());
    }
    int count = Math.min(salvaged.lost().size(), MOST_NAMED - named.get());
    named.addAndGet(count);
    for (Salvage.LostTile tile : salvaged.lost().subList(0, count)) {
      Region area = tile.area();
      String place = area.x() + "," + area.y() + "," + area.width() + "," + area.height();
      notice("lost tile " + tile.index() + " at " + place + ": " + tile.fault().getMessage());
    }
    if (!salvaged.lost().isEmpty()) {
      String filling =
          copySides(info).isEmpty() ? "shown in grey" : "filled in from the best reduced copy";
      notice(
          salvaged.lost().size()
              + " of "
              + Units.count(tileCount(info), "tile")
              + " lost, and "
              + filling);
    }
    return salvaged.picture();
  }

  private Picture reducedCopy(String fault) throws IOException {
    for (int copySide : copySides(info)) {
      // A side that is one less is served however the copy's own sides were rounded.
      int side = longerSideIn(copySide);
      for (int size = side; size >= Math.max(1, side - 1); size--) {
        try {
          Picture copy = page.decode(options.withMaxSize(Math.min(size, options.maxSize())));
          notice(fault + "; a reduced copy of " + copy.width() + "x" + copy.height() + " is used");
          return copy;
        } catch (TrigonException lost) {
          // A smaller size may still be there.
        }
      }
    }
    throw new IOException(fault);
  }

  private int longerSideIn(int copySide) {
    return (int)
        Math.max(
            1,
            (long) Math.max(wanted.width(), wanted.height())
                * copySide
                / Math.max(info.width(), info.height()));
  }

  private void notice(String message) {
    notices.accept(new Notice(Notice.Kind.TILES, message));
  }

  /** Returns the number of wanted pixels that lie in a tile. */
  private long overlap(Region tile) {
    int width =
        Math.min(tile.x() + tile.width(), wanted.x() + wanted.width())
            - Math.max(tile.x(), wanted.x());
    int height =
        Math.min(tile.y() + tile.height(), wanted.y() + wanted.height())
            - Math.max(tile.y(), wanted.y());
    return (long) Math.max(0, width) * Math.max(0, height);
  }
}
