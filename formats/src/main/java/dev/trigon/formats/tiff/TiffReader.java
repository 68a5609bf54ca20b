package dev.trigon.formats.tiff;

import dev.trigon.BandSource;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.api.Notice.Kind;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.metadata.TiffBuilder;
import dev.trigon.formats.metadata.TiffDirectory;
import dev.trigon.formats.metadata.TiffDirectory.Field;
import dev.trigon.formats.metadata.TiffTags;
import dev.trigon.formats.pixels.Libraries;
import dev.trigon.formats.reading.FormatReader;
import dev.trigon.formats.reading.Reading;
import java.io.EOFException;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a page of a TIFF or BigTIFF, and its metadata. TwelveMonkeys misreads or refuses valid
 * files with Lab, signed or planar samples.
 */
public final class TiffReader implements FormatReader {

  /** The fields without which the pixels are unknown. */
  private static final Set<Integer> ESSENTIAL =
      Set.of(
          TiffTags.WIDTH,
          TiffTags.HEIGHT,
          TiffTags.COMPRESSION,
          TiffTags.PHOTOMETRIC,
          TiffTags.FILL_ORDER,
          TiffTags.SAMPLES_PER_PIXEL,
          TiffTags.ROWS_PER_STRIP,
          TiffTags.PLANAR_CONFIGURATION,
          TiffTags.PREDICTOR,
          TiffTags.TILE_WIDTH,
          TiffTags.TILE_HEIGHT,
          TiffTags.BITS_PER_SAMPLE,
          TiffTags.STRIP_OFFSETS,
          TiffTags.STRIP_BYTE_COUNTS,
          TiffTags.COLOUR_MAP,
          TiffTags.TILE_OFFSETS,
          TiffTags.TILE_BYTE_COUNTS,
          TiffTags.EXTRA_SAMPLES,
          TiffTags.SAMPLE_FORMAT,
          TiffTags.JPEG_TABLES,
          TiffTags.YCBCR_COEFFICIENTS,
          TiffTags.YCBCR_SUBSAMPLING,
          TiffTags.REFERENCE_BLACK_WHITE);

  private final FileBytes input;
  private final TiffPages pages;
  private final TiffDirectory directory;
  private final long width;
  private final long height;
  private final long pixels;
  private List<Long> pageOffsets = List.of();

  /** Reads the first page. */
  public TiffReader(FileBytes input) throws IOException {
    this(new TiffPages(input));
  }

  private TiffReader(TiffPages pages) throws IOException {
    this(pages, pages.chosen);
  }

  private TiffReader(TiffPages pages, TiffDirectory directory) throws IOException {
    this.pages = pages;
    this.directory = directory;
    input = directory.input;
    width = directory.integer(TiffTags.WIDTH, 0);
    height = directory.integer(TiffTags.HEIGHT, 0);
    pixels = TiffPages.pixelsOf(directory);
  }

  @Override
  public long pixelCount() {
    return pixels;
  }

  @Override
  public long[] findPages(int most) throws IOException {
    Map<Long, Long> found = pages.find(most);
    pageOffsets = List.copyOf(found.keySet());
    return found.values().stream().mapToLong(Long::longValue).toArray();
  }

  @Override
  public FormatReader page(int index) throws IOException {
    return index == 0 ? this : new TiffReader(pages, directory.sibling(pageOffsets.get(index)));
  }

  @Override
  public long pixelsHeld(int rows) {
    try {
      TiffLayout layout = new TiffLayout(directory, (int) width, (int) height);
      return needsLibrary(layout)
          ? pixelCount()
          : Math.max(width, height) * Math.max(rows, new TiffStrips(input, layout).leastRows());
    } catch (IOException unreadable) {
      // Reading the file reports the fault.
      return pixelCount();
    }
  }

  /** A strip as it is stored, its samples, and their colours if those are a copy. */
  @Override
  public int heapPerPixel() {
    try {
      TiffLayout layout = new TiffLayout(directory, (int) width, (int) height);
      boolean copied =
          layout.photometric == TiffLayout.PALETTE
              || layout.photometric == TiffLayout.CMYK
              || directory.integer(TiffTags.ORIENTATION, 1) > 1;
      return (layout.samples * layout.bits + 7) / 8
          + (layout.bands() + (copied ? 4 : 0)) * (layout.bits > 8 ? 2 : 1);
    } catch (IOException unreadable) {
      return 1;
    }
  }

  private static boolean needsLibrary(TiffLayout layout) {
    return layout.compression == TiffLayout.OLD_JPEG;
  }

  @Override
  public BandSource read(Reading reading) throws IOException {
    reading.checkSize(width, height);
    if (!Collections.disjoint(directory.lostTags(), ESSENTIAL)) {
      throw new EOFException();
    }
    TiffLayout layout = new TiffLayout(directory, (int) width, (int) height);
    TiffStrips strips = new TiffStrips(input, layout);
    strips.checkPresent();
    readMetadata(reading);
    reading.oneBit = layout.bits == 1 && layout.samples == 1;
    if (directory.start == pages.chosen.start) {
      pages.noticeTheOthers(reading);
    }
    if (layout.samples > layout.bands()) {
      reading.noticeExtraChannels(layout.samples - layout.bands());
    }
    if (needsLibrary(layout)) {
      Picture picture = Libraries.guarded(() -> TiffLibrary.read(layout));
      if (layout.photometric == TiffLayout.YCBCR && picture.format() == PixelFormat.RGB8) {
        new YcbcrCoding(directory, 255).reinterpret(picture.bytes());
      }
      return reading.suitProfile(picture);
    }
    BandSource raw = strips.asRawPicture();
    if (raw != null) {
      return raw;
    }
    byte[] profile = reading.profile;
    int channels = layout.bands() + (layout.photometric == TiffLayout.PALETTE ? 2 : 0);
    return reading.store.keep(
        layout.height,
        width * channels * (layout.bits > 8 ? 2 : 1),
        strips.leastRows(),
        (top, rows) -> {
          TiffSamples samples = new TiffSamples(layout, top, rows);
          samples.read(strips, reading);
          // A conversion of the colours uses the profile up, and each band needs it.
          reading.profile = profile;
          return new TiffColours(layout, samples).toPicture(reading);
        });
  }

  private void noticeWhatIsLeftOut(Reading reading) throws IOException {
    boolean whole = directory.lostTags().isEmpty();
    for (int tag : new int[] {TiffTags.EXIF_DIRECTORY, TiffTags.GPS_DIRECTORY}) {
      TiffDirectory child = directory.child(tag);
      whole &= child == null ? directory.integer(tag, 0) == 0 : child.lostTags().isEmpty();
    }
    if (!whole) {
      reading.notice(Kind.METADATA, "some metadata is damaged or cut short, and is left out");
    }
    if (directory.fields.containsKey(TiffTags.PHOTOSHOP_LAYERS)) {
      reading.notice(
          Kind.EXTRA_DATA, "Photoshop's layers are left out; the flattened picture is used");
    }
    if (directory.fields.containsKey(TiffTags.GEO_KEYS)) {
      reading.notice(Kind.METADATA, "GeoTIFF's georeferencing is left out");
    }
  }

  private void readMetadata(Reading reading) throws IOException {
    noticeWhatIsLeftOut(reading);
    reading.profile = block(TiffTags.ICC_PROFILE, reading);
    reading.xmp = block(TiffTags.XMP, reading);
    for (int tag : new int[] {TiffTags.IPTC, TiffTags.PHOTOSHOP_RESOURCES}) {
      byte[] resources = block(tag, reading);
      if (resources != null) {
        reading.addResources(resources);
      }
    }
    reading.density = directory.density();
    reading.setPixelAspect(directory.pixelAspect());
    TiffBuilder exif = TiffBuilder.withExifOf(directory, reading::countMetadata);
    long orientation = directory.integer(TiffTags.ORIENTATION, 1);
    if (orientation > 1 && orientation <= 8) {
      exif.putShorts(TiffTags.ORIENTATION, (int) orientation);
    }
    reading.exif = exif.isEmpty() ? null : exif.toBytes();
  }

  private byte @Nullable [] block(int tag, Reading reading) throws IOException {
    Field field = directory.fields.get(tag);
    return field == null ? null : reading.metadataBlock(input, field.position(), field.length());
  }
}
