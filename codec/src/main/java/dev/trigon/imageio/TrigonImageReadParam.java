package dev.trigon.imageio;

import dev.trigon.DecodeOptions;
import javax.imageio.ImageReadParam;
import org.jspecify.annotations.Nullable;

/**
 * Adds a maximum size, threads and limits to ImageIO's read parameters. The defaults and ranges are
 * those of {@link DecodeOptions}.
 */
public final class TrigonImageReadParam extends ImageReadParam {
  private DecodeOptions options;

  /** Creates the default parameters. */
  public TrigonImageReadParam() {
    this(DecodeOptions.DEFAULT);
  }

  TrigonImageReadParam(DecodeOptions options) {
    this.options = options;
  }

  static DecodeOptions optionsOf(@Nullable ImageReadParam param) {
    if (param instanceof TrigonImageReadParam own) {
      return own.options;
    } else if (param == null || !OtherCopies.isInstance(param, TrigonImageReadParam.class)) {
      return DecodeOptions.DEFAULT;
    }
    // Release 1.1 has neither of these two.
    DecodeOptions options =
        OtherCopies.has(param, "getMaxSize")
            ? DecodeOptions.DEFAULT
                .withMaxSize(OtherCopies.get(param, "getMaxSize", Integer.class))
                .withMaxPages(OtherCopies.get(param, "getMaxPages", Integer.class))
            : DecodeOptions.DEFAULT;
    return options
        .withThreads(OtherCopies.get(param, "getThreads", Integer.class))
        .withMaxPixels(OtherCopies.get(param, "getMaxPixels", Long.class))
        .withMaxMetadataBytes(OtherCopies.get(param, "getMaxMetadataBytes", Integer.class))
        .withMaxTiles(OtherCopies.get(param, "getMaxTiles", Integer.class));
  }

  /** Returns the side of the square that the source region is fitted to. */
  public int getMaxSize() {
    return options.maxSize();
  }

  /**
   * Shrinks a larger picture or source region to fit a square of this side, from the smallest
   * overview or preview that is large enough. Any subsampling applies to the result.
   */
  public void setMaxSize(int maxSize) {
    options = options.withMaxSize(maxSize);
  }

  /** Returns the most threads that one read uses; 0 means one for each core. */
  public int getThreads() {
    return options.threads();
  }

  /** Sets the most threads that one read uses; 0 means one for each core. */
  public void setThreads(int threads) {
    options = options.withThreads(threads);
  }

  /** Returns the most pixels that a page may have. */
  public long getMaxPixels() {
    return options.maxPixels();
  }

  /** Sets the most pixels that a file may have, in any page and in all of them together. */
  public void setMaxPixels(long maxPixels) {
    options = options.withMaxPixels(maxPixels);
  }

  /** Returns the most bytes of metadata that a page may have. */
  public int getMaxMetadataBytes() {
    return options.maxMetadataBytes();
  }

  /** Sets the most bytes of metadata that a page may have. */
  public void setMaxMetadataBytes(int maxMetadataBytes) {
    options = options.withMaxMetadataBytes(maxMetadataBytes);
  }

  /** Returns the most tiles that a file may have. */
  public int getMaxTiles() {
    return options.maxTiles();
  }

  /** Sets the most tiles that a file may have. */
  public void setMaxTiles(int maxTiles) {
    options = options.withMaxTiles(maxTiles);
  }

  /** Returns the most pages that a file may have. */
  public int getMaxPages() {
    return options.maxPages();
  }

  /** Sets the most pages that a file may have. */
  public void setMaxPages(int maxPages) {
    options = options.withMaxPages(maxPages);
  }
}
