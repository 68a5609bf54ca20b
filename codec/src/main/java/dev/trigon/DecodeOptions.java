package dev.trigon;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How to decode, and what to refuse. Immutable: each {@code with} method returns a changed copy.
 * The limits are checked before memory is allocated.
 */
public final class DecodeOptions {
  /**
   * The whole picture on all cores. A page may have 2<sup>28</sup> pixels and 64 MiB of metadata,
   * and a file 2<sup>16</sup> pages, 2<sup>33</sup> pixels and 2<sup>20</sup> tiles.
   */
  public static final DecodeOptions DEFAULT =
      new DecodeOptions(
          null, Integer.MAX_VALUE, 1L << 28, 1L << 33, 64 << 20, 1 << 20, 1 << 16, 0, Monitor.NONE);

  private final @Nullable Region region;
  private final int maxSize;
  private final long maxPixels;
  private final long maxTotalPixels;
  private final int maxMetadataBytes;
  private final int maxTiles;
  private final int maxPages;
  private final int threads;
  private final Monitor monitor;

  private DecodeOptions(
      @Nullable Region region,
      int maxSize,
      long maxPixels,
      long maxTotalPixels,
      int maxMetadataBytes,
      int maxTiles,
      int maxPages,
      int threads,
      Monitor monitor) {
    this.region = region;
    this.maxSize = Ranges.check("maxSize", maxSize, 1, Integer.MAX_VALUE);
    this.maxPixels = Ranges.check("maxPixels", maxPixels, 1, Long.MAX_VALUE);
    this.maxMetadataBytes =
        Ranges.check("maxMetadataBytes", maxMetadataBytes, 0, Integer.MAX_VALUE);
    this.maxTiles = Ranges.check("maxTiles", maxTiles, 1, Integer.MAX_VALUE);
    this.maxTotalPixels = maxTotalPixels;
    this.maxPages = Ranges.check("maxPages", maxPages, 1, Integer.MAX_VALUE);
    this.threads = Ranges.check("threads", threads, 0, Integer.MAX_VALUE);
    this.monitor = Objects.requireNonNull(monitor, "monitor");
  }

  /** Returns the part to decode, or nothing for the whole picture. */
  public Optional<Region> region() {
    return Optional.ofNullable(region);
  }

  /**
   * Sets the part to decode, or null for the whole picture. Only the tiles that it needs are read.
   */
  public DecodeOptions withRegion(@Nullable Region region) {
    return new DecodeOptions(
        region,
        maxSize,
        maxPixels,
        maxTotalPixels,
        maxMetadataBytes,
        maxTiles,
        maxPages,
        threads,
        monitor);
  }

  /** Returns the side of the square that the result fits; by default the largest int. */
  public int maxSize() {
    return maxSize;
  }

  /**
   * Shrinks a larger picture or region to fit a square of this side, and keeps its proportions. It
   * is decoded from the smallest of the preview and the overviews that is large enough, and only
   * that copy's tiles are read.
   */
  public DecodeOptions withMaxSize(int maxSize) {
    return new DecodeOptions(
        region,
        maxSize,
        maxPixels,
        maxTotalPixels,
        maxMetadataBytes,
        maxTiles,
        maxPages,
        threads,
        monitor);
  }

  /** Returns the most pixels that a page may have. */
  public long maxPixels() {
    return maxPixels;
  }

  /** Returns the most pixels that all pages of a file may have together. */
  public long maxTotalPixels() {
    return maxTotalPixels;
  }

  /**
   * Sets the most pixels that a file may have, in any page and in all of them together. So even the
   * default for a page lowers the default total.
   */
  public DecodeOptions withMaxPixels(long maxPixels) {
    return new DecodeOptions(
        region,
        maxSize,
        maxPixels,
        /* maxTotalPixels= */ maxPixels,
        maxMetadataBytes,
        maxTiles,
        maxPages,
        threads,
        monitor);
  }

  /** Returns the most pages that a file may have. */
  public int maxPages() {
    return maxPages;
  }

  /** Sets the most pages that a file may have. */
  public DecodeOptions withMaxPages(int maxPages) {
    return new DecodeOptions(
        region,
        maxSize,
        maxPixels,
        maxTotalPixels,
        maxMetadataBytes,
        maxTiles,
        maxPages,
        threads,
        monitor);
  }

  /** Returns the most bytes of metadata that a page may have. */
  public int maxMetadataBytes() {
    return maxMetadataBytes;
  }

  /** Sets the most bytes of metadata that a page may have. */
  public DecodeOptions withMaxMetadataBytes(int maxMetadataBytes) {
    return new DecodeOptions(
        region,
        maxSize,
        maxPixels,
        maxTotalPixels,
        maxMetadataBytes,
        maxTiles,
        maxPages,
        threads,
        monitor);
  }

  /** Returns the most tiles that a file may have. */
  public int maxTiles() {
    return maxTiles;
  }

  /** Sets the most tiles that a file may have. */
  public DecodeOptions withMaxTiles(int maxTiles) {
    return new DecodeOptions(
        region,
        maxSize,
        maxPixels,
        maxTotalPixels,
        maxMetadataBytes,
        maxTiles,
        maxPages,
        threads,
        monitor);
  }

  /** Returns the most threads that one call uses; 0 means one for each core. */
  public int threads() {
    return threads;
  }

  /**
   * Sets the most threads that one call uses; 0 means one for each core. A small heap allows fewer.
   * The result is the same for any number.
   */
  public DecodeOptions withThreads(int threads) {
    return new DecodeOptions(
        region,
        maxSize,
        maxPixels,
        maxTotalPixels,
        maxMetadataBytes,
        maxTiles,
        maxPages,
        threads,
        monitor);
  }

  /** Returns what follows the progress of each call. */
  public Monitor monitor() {
    return monitor;
  }

  /** Sets what follows the progress of each call, and may cancel it. */
  public DecodeOptions withMonitor(Monitor monitor) {
    return new DecodeOptions(
        region,
        maxSize,
        maxPixels,
        maxTotalPixels,
        maxMetadataBytes,
        maxTiles,
        maxPages,
        threads,
        monitor);
  }
}
