package dev.trigon.imageio;

import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.PageWriter;
import dev.trigon.PixelFormat;
import dev.trigon.Region;
import dev.trigon.internal.container.TriWriter;
import dev.trigon.internal.imageio.metadata.Description;
import dev.trigon.internal.imageio.metadata.ImageMetadata;
import dev.trigon.internal.imageio.raster.ImageRows;
import dev.trigon.internal.imageio.raster.Profiles;
import dev.trigon.internal.imageio.raster.Relay;
import dev.trigon.internal.imageio.raster.SelectedRows;
import dev.trigon.internal.parallel.Workers;
import dev.trigon.internal.pipeline.Encoder;
import dev.trigon.internal.pixels.RowSource;
import dev.trigon.internal.resizing.ResizedMetadata;
import java.awt.Rectangle;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Optional;
import javax.imageio.IIOImage;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.spi.ImageWriterSpi;
import javax.imageio.stream.ImageOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes any image or raster as a Trigon file, or a sequence of them as its pages. Nothing is
 * written until all of it is coded.
 */
final class TrigonImageWriter extends ImageWriter {
  private @Nullable PageWriter sequence;

  /** How many pages of the sequence are coded. */
  private int imageIndex;

  TrigonImageWriter(ImageWriterSpi provider) {
    super(provider);
  }

  @Override
  public ImageWriteParam getDefaultWriteParam() {
    return new TrigonImageWriteParam();
  }

  @Override
  public boolean canWriteRasters() {
    return true;
  }

  @Override
  public @Nullable IIOMetadata getDefaultStreamMetadata(@Nullable ImageWriteParam param) {
    return null;
  }

  @Override
  public @Nullable IIOMetadata convertStreamMetadata(
      IIOMetadata metadata, @Nullable ImageWriteParam param) {
    return null;
  }

  @Override
  public IIOMetadata getDefaultImageMetadata(
      @Nullable ImageTypeSpecifier type, @Nullable ImageWriteParam param) {
    Description blank = Description.blank(formatOf(type));
    EncodeOptions options = TrigonImageWriteParam.optionsOf(param, blank);
    return new ImageMetadata(blank.withCompression(options.lossless(), options.quality()));
  }

  @Override
  public IIOMetadata convertImageMetadata(
      @Nullable IIOMetadata metadata,
      @Nullable ImageTypeSpecifier type,
      @Nullable ImageWriteParam param) {
    if (metadata == null) {
      throw new IllegalArgumentException("the metadata is null");
    }
    return new ImageMetadata(ImageMetadata.describe(metadata, formatOf(type)));
  }

  private static PixelFormat formatOf(@Nullable ImageTypeSpecifier type) {
    return type == null ? PixelFormat.RGB8 : ImageRows.formatOf(type);
  }

  @Override
  public void write(
      @Nullable IIOMetadata streamMetadata,
      @Nullable IIOImage image,
      @Nullable ImageWriteParam writeParam)
      throws IOException {
    if (sequence != null) {
      throw new IllegalStateException("a sequence is being written");
    }
    write(image, writeParam, new FlushingStream(stream()));
  }

  @Override
  public boolean canWriteSequence() {
    return true;
  }

  @Override
  public void prepareWriteSequence(@Nullable IIOMetadata streamMetadata) throws IOException {
    stream();
    if (sequence != null) {
      throw new IllegalStateException("a sequence is being written already");
    }
    sequence = new PageWriter();
  }

  @Override
  public void writeToSequence(@Nullable IIOImage image, @Nullable ImageWriteParam param)
      throws IOException {
    if (write(image, param, sequence().next())) {
      imageIndex++;
    }
  }

  @Override
  public void endWriteSequence() throws IOException {
    PageWriter pages = sequence();
    try {
      if (imageIndex > 0) {
        pages.writeTo(new FlushingStream(stream()));
      }
    } finally {
      dropSequence();
    }
  }

  @Override
  public void setOutput(@Nullable Object output) {
    super.setOutput(output);
    dropSequence();
  }

  @Override
  public void dispose() {
    dropSequence();
  }

  private void dropSequence() {
    try (PageWriter dropped = sequence) {
      sequence = null;
      imageIndex = 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private ImageOutputStream stream() {
    if (!(output instanceof ImageOutputStream stream)) {
      throw new IllegalStateException("the writer has no output");
    }
    return stream;
  }

  private PageWriter sequence() {
    if (sequence == null) {
      throw new IllegalStateException("prepareWriteSequence has not been called");
    }
    return sequence;
  }

  /** Returns false if the writing was aborted. */
  private boolean write(
      @Nullable IIOImage image, @Nullable ImageWriteParam writeParam, OutputStream out)
      throws IOException {
    if (image == null) {
      throw new IllegalArgumentException("the image is null");
    }
    ImageWriteParam param = writeParam == null ? getDefaultWriteParam() : writeParam;
    Relay relay = new Relay();
    ImageRows whole;
    int[] channels;
    if (image.hasRaster()) {
      whole = new ImageRows(chosenBands(image.getRaster(), param));
      channels = Destinations.checkBands("source", null, whole.format().channels());
    } else {
      whole = new ImageRows(image.getRenderedImage(), relay);
      channels =
          chosenChannels(whole, image.getRenderedImage().getSampleModel().getNumBands(), param);
    }
    RowSource rows =
        new SelectedRows(
            whole,
            regionOf(whole.bounds(), param),
            param.getSourceXSubsampling(),
            param.getSourceYSubsampling(),
            channels);
    Description description = ImageMetadata.describe(image.getMetadata(), rows.format());
    Optional<byte[]> profile =
        whole
            .profile()
            .filter(own -> whole.format().colourChannels() == rows.format().colourChannels())
            .or(() -> profileOf(description, image.hasRaster()));
    Metadata blocks =
        rows.width() == whole.width() && rows.height() == whole.height()
            ? description.blocks()
            : ResizedMetadata.of(description.blocks(), rows.width(), rows.height());
    boolean oneBit =
        !image.hasRaster()
            && Arrays.equals(
                image.getRenderedImage().getSampleModel().getSampleSize(), new int[] {1});
    Metadata metadata =
        withProfile(blocks, profile.orElse(null)).withOneBit(oneBit || blocks.oneBit());
    if (image.getNumThumbnails() > 0) {
      processWarningOccurred(
          imageIndex, "the given thumbnails are left out; a preview is made only from the image");
    }
    EncodeOptions asked = TrigonImageWriteParam.optionsOf(param, description);
    boolean inMemory = image.hasRaster() || image.getRenderedImage() instanceof BufferedImage;
    long held = inMemory ? (long) whole.width() * whole.height() : 0;
    EncodeOptions options =
        asked.withThreads(Workers.threadsFor(asked.threads(), whole.format(), held));
    Progress.Job<TriWriter> direct = monitor -> Encoder.encode(rows, metadata, options, monitor);
    Progress.Job<TriWriter> relayed =
        monitor ->
            relay.serve(() ->
                Encoder.encode(
                    rows, metadata, options, done -> relay.ask(() -> monitor.proceed(done))));
    return encode(inMemory || options.threads() == 1 ? direct : relayed, out);
  }

  /** Code points would override a new profile, or outlive a conversion away from the old one. */
  private Metadata withProfile(Metadata metadata, byte @Nullable [] profile) {
    Metadata changed = metadata.withIccProfile(profile);
    if (metadata.cicp().isEmpty() || changed.equals(metadata)) {
      return changed;
    }
    processWarningOccurred(
        imageIndex, "the image is in another colour space than its metadata's cICP; left out");
    return changed.withCicp(null);
  }

  private boolean encode(Progress.Job<TriWriter> job, OutputStream out) throws IOException {
    clearAbortRequest();
    processImageStarted(imageIndex);
    Optional<TriWriter> file =
        new Progress(this::processImageProgress, this::abortRequested).resultOf(job);
    if (file.isPresent()) {
      file.get().writeTo(out);
      processImageComplete();
    } else {
      processWriteAborted();
    }
    return file.isPresent();
  }

  private static Raster chosenBands(Raster raster, ImageWriteParam param) {
    if (param.getSourceBands() == null) {
      return raster;
    }
    int[] bands = Destinations.checkBands("source", param.getSourceBands(), raster.getNumBands());
    Rectangle area = raster.getBounds();
    return raster.createChild(area.x, area.y, area.width, area.height, area.x, area.y, bands);
  }

  /** Bands are the channels after conversion; but naming all of a palette or CMYK keeps all. */
  private static int[] chosenChannels(RowSource rows, int storedBands, ImageWriteParam param) {
    int[] chosen = param.getSourceBands();
    boolean all = Arrays.equals(chosen, Destinations.checkBands("source", null, storedBands));
    return Destinations.checkBands("source", all ? null : chosen, rows.format().channels());
  }

  /** Returns the region from the first chosen pixel on, counted from the image's corner. */
  private static Region regionOf(Rectangle bounds, ImageWriteParam param) {
    Rectangle asked = param.getSourceRegion();
    Rectangle area = asked == null ? bounds : bounds.intersection(asked);
    int offsetX = param.getSubsamplingXOffset();
    int offsetY = param.getSubsamplingYOffset();
    if (area.width <= offsetX || area.height <= offsetY) {
      throw new IllegalArgumentException("the source region and subsampling leave no pixel");
    }
    return new Region(
        area.x - bounds.x + offsetX,
        area.y - bounds.y + offsetY,
        area.width - offsetX,
        area.height - offsetY);
  }

  /**
   * Returns the metadata's profile, for samples that bring none. A profile that the reader made an
   * image's colour space does not describe an sRGB image, which must have been converted since.
   */
  private Optional<byte[]> profileOf(Description description, boolean rawSamples) {
    Optional<byte[]> profile = description.blocks().iccProfile();
    Optional<ColorSpace> space =
        profile.flatMap(bytes -> Profiles.spaceOf(bytes, description.format()));
    if (space.isEmpty()) {
      if (profile.isPresent()) {
        processWarningOccurred(
            imageIndex, "the ICC profile is broken or made for other channels; left out");
      }
      return Optional.empty();
    }
    boolean applies = description.profileAssigned() || rawSamples || Profiles.isPlain(space.get());
    return applies ? profile : Optional.empty();
  }
}
