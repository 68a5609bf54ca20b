package dev.trigon.imageio;

import dev.trigon.AlphaQuality;
import dev.trigon.EncodeOptions;
import dev.trigon.Preview;
import dev.trigon.Transform;
import dev.trigon.Tune;
import dev.trigon.internal.imageio.metadata.Description;
import javax.imageio.ImageWriteParam;
import org.jspecify.annotations.Nullable;

/**
 * Adds the rest of {@link EncodeOptions} to ImageIO's write parameters. These settings hold in
 * every compression mode.
 *
 * <p>In {@link #MODE_EXPLICIT} the compression type starts as {@link #LOSSY}, and a quality of 0.8
 * is Trigon's 80. {@link #MODE_DISABLED} is lossless.
 */
public final class TrigonImageWriteParam extends ImageWriteParam {
  /** The compression type that follows the quality. */
  public static final String LOSSY = "Lossy";

  /** The compression type that keeps every sample. */
  public static final String LOSSLESS = "Lossless";

  private static final float DEFAULT_QUALITY = EncodeOptions.DEFAULT.quality() / 100f;

  private EncodeOptions options = EncodeOptions.DEFAULT;

  /** Creates the default parameters. */
  public TrigonImageWriteParam() {
    canWriteCompressed = true;
    compressionTypes = new String[] {LOSSY, LOSSLESS};
    compressionType = LOSSY;
    compressionQuality = DEFAULT_QUALITY;
  }

  /** Returns what any parameters ask for, given the metadata of the image. */
  static EncodeOptions optionsOf(@Nullable ImageWriteParam param, Description metadata) {
    EncodeOptions base = settingsOf(param);
    if (param == null
        || !param.canWriteCompressed()
        || param.getCompressionMode() == MODE_COPY_FROM_METADATA) {
      return base.withLossless(metadata.lossless()).withQuality(metadata.quality());
    } else if (param.getCompressionMode() != MODE_EXPLICIT) {
      return base.withLossless(param.getCompressionMode() == MODE_DISABLED);
    } else if (param.getCompressionTypes() != null && param.getCompressionType() == null) {
      // Another plugin's parameters have no quality until they have a type.
      return base;
    }
    return base.withLossless(LOSSLESS.equalsIgnoreCase(param.getCompressionType()))
        .withQuality(Math.max(1, Math.round(100 * param.getCompressionQuality())));
  }

  private static EncodeOptions settingsOf(@Nullable ImageWriteParam param) {
    if (param instanceof TrigonImageWriteParam own) {
      return own.options;
    } else if (param == null || !OtherCopies.isInstance(param, TrigonImageWriteParam.class)) {
      return EncodeOptions.DEFAULT;
    }
    // Release 1.0 has no previews.
    Preview preview =
        OtherCopies.has(param, "getPreview")
            ? Preview.valueOf(OtherCopies.get(param, "getPreview", Enum.class).name())
            : Preview.AUTO;
    // Release 1.1 has no lossy alpha and no overviews.
    AlphaQuality alphaQuality =
        OtherCopies.has(param, "getAlphaQuality")
            ? AlphaQuality.parse(OtherCopies.get(param, "getAlphaQuality", Object.class).toString())
            : AlphaQuality.EXACT;
    return EncodeOptions.DEFAULT
        .withAlphaQuality(alphaQuality)
        .withPreview(preview)
        .withOverviews(
            OtherCopies.has(param, "hasOverviews")
                && OtherCopies.get(param, "hasOverviews", Boolean.class))
        .withThreads(OtherCopies.get(param, "getThreads", Integer.class))
        .withEffort(OtherCopies.get(param, "getEffort", Integer.class))
        .withTune(Tune.valueOf(OtherCopies.get(param, "getTune", Enum.class).name()))
        .withTransform(
            Transform.valueOf(OtherCopies.get(param, "getTransform", Enum.class).name()));
  }

  @Override
  public void unsetCompression() {
    super.unsetCompression();
    compressionType = LOSSY;
    compressionQuality = DEFAULT_QUALITY;
  }

  /** Sets {@link #LOSSY} or {@link #LOSSLESS}, in any case; null means lossy. */
  @Override
  public void setCompressionType(@Nullable String type) {
    if (type == null || LOSSY.equalsIgnoreCase(type)) {
      super.setCompressionType(LOSSY);
    } else {
      super.setCompressionType(LOSSLESS.equalsIgnoreCase(type) ? LOSSLESS : type);
    }
  }

  @Override
  public boolean isCompressionLossless() {
    return LOSSLESS.equals(getCompressionType());
  }

  /** Returns the effort, 1 to 9. */
  public int getEffort() {
    return options.effort();
  }

  /** Sets the effort, from 1 (fastest) to 9 (smallest). */
  public void setEffort(int effort) {
    options = options.withEffort(effort);
  }

  /** Returns how lossy coding treats alpha. */
  public AlphaQuality getAlphaQuality() {
    return options.alphaQuality();
  }

  /** Sets how lossy coding treats alpha. By default it is exact, which is large for soft edges. */
  public void setAlphaQuality(AlphaQuality alphaQuality) {
    options = options.withAlphaQuality(alphaQuality);
  }

  /** Returns what lossy coding aims at. */
  public Tune getTune() {
    return options.tune();
  }

  /** Sets what lossy coding aims at. */
  public void setTune(Tune tune) {
    options = options.withTune(tune);
  }

  /** Returns the shapes that lossy coding may use. */
  public Transform getTransform() {
    return options.transform();
  }

  /** Sets the shapes that lossy coding may use. */
  public void setTransform(Transform transform) {
    options = options.withTransform(transform);
  }

  /** Returns whether the file carries a preview, which readers offer as its thumbnail. */
  public Preview getPreview() {
    return options.preview();
  }

  /** Sets whether the file carries a preview, which readers offer as its thumbnail. */
  public void setPreview(Preview preview) {
    options = options.withPreview(preview);
  }

  /** Returns whether the file carries overviews. */
  public boolean hasOverviews() {
    return options.overviews();
  }

  /** Sets whether the file carries overviews, for {@link TrigonImageReadParam#setMaxSize}. */
  public void setOverviews(boolean overviews) {
    options = options.withOverviews(overviews);
  }

  /** Returns the most threads that one write uses; 0 means one for each core. */
  public int getThreads() {
    return options.threads();
  }

  /** Sets the most threads that one write uses; 0 means one for each core. */
  public void setThreads(int threads) {
    options = options.withThreads(threads);
  }
}
