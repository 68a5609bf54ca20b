package dev.trigon.formats.tiff;

import dev.trigon.formats.api.Notice.Kind;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.metadata.TiffDirectory;
import dev.trigon.formats.metadata.TiffTags;
import dev.trigon.formats.reading.Reading;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the pages among a TIFF's directories, which may include reduced copies. */
final class TiffPages {
  private static final int REDUCED_RESOLUTION = 1;
  private static final int MASK = 4;
  private static final int OLD_REDUCED_RESOLUTION = 2;
  private static final int MAX_SEARCHED = 32;

  /** Fields that are about the whole file, and so may stand only in its first directory. */
  private static final int[] SHARED = {
    TiffTags.EXIF_DIRECTORY,
    TiffTags.GPS_DIRECTORY,
    TiffTags.XMP,
    TiffTags.IPTC,
    TiffTags.PHOTOSHOP_RESOURCES
  };

  private final TiffDirectory first;
  private final List<TiffDirectory> children;
  private final List<TiffDirectory> pages = new ArrayList<>();
  private boolean masked;
  private boolean unreadable;

  /** The first full picture, or a reduced one if no full one is of a kind that can be read. */
  final TiffDirectory chosen;

  TiffPages(FileBytes input) throws IOException {
    first = TiffDirectory.first(input);
    children = first.children(TiffTags.SUBDIRECTORIES, isPage(first) ? 0 : MAX_SEARCHED);
    List<TiffDirectory> all = new ArrayList<>(children);
    Set<Long> seen = new HashSet<>();
    for (TiffDirectory next = first;
        next != null && seen.size() < MAX_SEARCHED && seen.add(next.start);
        next = next.next()) {
      all.add(next);
    }
    for (TiffDirectory directory : all) {
      masked |= isMask(directory);
      if (isPage(directory)) {
        pages.add(directory);
      }
    }
    chosen = pages.isEmpty() || !isSupported(pages.get(0)) ? first : pages.get(0);
    if (chosen.start != first.start) {
      TiffTags.DESCRIPTIVE.forEach(this::inherit);
      Arrays.stream(SHARED).forEach(this::inherit);
    }
    if (children.contains(chosen)) {
      inherit(TiffTags.ORIENTATION);
      inherit(TiffTags.ICC_PROFILE);
    }
  }

  private void inherit(int tag) {
    chosen.fields.computeIfAbsent(tag, first.fields::get);
  }

  private static boolean isPage(TiffDirectory directory) throws IOException {
    return (directory.integer(TiffTags.SUBFILE_TYPE, 0) & (REDUCED_RESOLUTION | MASK)) == 0
        && directory.integer(TiffTags.OLD_SUBFILE_TYPE, 0) != OLD_REDUCED_RESOLUTION;
  }

  private static boolean isSupported(TiffDirectory directory) {
    try {
      return new TiffLayout(directory, 1, 1).bands() > 0;
    } catch (IOException unsupported) {
      return false;
    }
  }

  /**
   * Returns the chosen directory's offset and pixels and those of the pages after it, up to one
   * page more than {@code most}.
   */
  Map<Long, Long> find(int most) throws IOException {
    Map<Long, Long> found = new LinkedHashMap<>();
    found.put(chosen.start, pixelsOf(chosen));
    if (!pages.contains(chosen)) {
      return found;
    }
    for (TiffDirectory child : children) {
      consider(child, found);
    }
    Set<Long> seen = new HashSet<>();
    // Sound directories do not overlap, and few of them are not pages.
    long allowance = first.input.size();
    TiffDirectory next = first;
    while (found.size() <= most && seen.add(next.start)) {
      consider(next, found);
      allowance -= next.tableLength();
      if (!next.isLinked()) {
        break;
      }
      next = allowance < 0 || seen.size() > (long) MAX_SEARCHED * found.size() ? null : next.next();
      if (next == null) {
        unreadable = true;
        break;
      }
    }
    return found;
  }

  private void consider(TiffDirectory directory, Map<Long, Long> found) throws IOException {
    masked |= isMask(directory);
    if (isPage(directory) && !found.containsKey(directory.start)) {
      if (pixelsOf(directory) > 0 && isSupported(directory)) {
        found.put(directory.start, pixelsOf(directory));
      } else {
        unreadable = true;
      }
    }
  }

  /** Returns 0 for a size that is impossible. */
  static long pixelsOf(TiffDirectory directory) throws IOException {
    long width = directory.integer(TiffTags.WIDTH, 0);
    long height = directory.integer(TiffTags.HEIGHT, 0);
    return width < 1 || height < 1 || Math.max(width, height) > Integer.MAX_VALUE
        ? 0
        : width * height;
  }

  private static boolean isMask(TiffDirectory directory) throws IOException {
    return (directory.integer(TiffTags.SUBFILE_TYPE, 0) & MASK) != 0;
  }

  void noticeTheOthers(Reading reading) {
    if (!pages.contains(chosen)) {
      reading.notice(
          Kind.FRAMES, "the first picture in the file is only a preview, and is the one used");
    } else if (unreadable) {
      reading.notice(
          Kind.FRAMES,
          "a further page is cut short, damaged or of an unsupported kind, and is left out");
    }
    if (masked) {
      reading.notice(Kind.CHANNEL, "the transparency mask is left out");
    }
  }
}
