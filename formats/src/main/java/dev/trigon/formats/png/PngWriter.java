package dev.trigon.formats.png;

import dev.trigon.BandSource;
import dev.trigon.Density;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.PixelFormat;
import dev.trigon.formats.api.Notice;
import dev.trigon.formats.metadata.GammaProfile;
import dev.trigon.formats.metadata.Inches;
import dev.trigon.formats.metadata.Texts;
import dev.trigon.formats.pixels.BandSources;
import dev.trigon.formats.pixels.PictureSamples;
import dev.trigon.formats.pixels.TwoColours;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;

/**
 * Writes PNG for speed. Bands of rows are deflated on all cores and joined into one stream, whose
 * bytes do not depend on the number of threads. TwelveMonkeys has no PNG writer, and the JDK's
 * needs AWT and the whole picture.
 */
public final class PngWriter implements Runnable {
  private static final int BAND_BYTES = 1 << 18;
  private static final int BANDS_AT_ONCE = 16;
  private static final int INDEXED = 3;
  private static final byte[] ZLIB_HEADER = {0x78, 0x01};

  /** An empty, final deflate block with the fixed codes. */
  private static final short LAST_BLOCK = 0x0300;

  private final BandSource source;

  /** The source's colours if it is written with one bit a pixel. */
  private final @Nullable TwoColours oneBit;

  /** The rows as they are filtered. */
  private final BandSource picture;

  private final OutputStream out;
  private final int bandRows;
  private final byte[][] filtered = new byte[BANDS_AT_ONCE][];
  private final byte[][] deflated = new byte[BANDS_AT_ONCE][];
  private final AtomicInteger nextTask = new AtomicInteger();

  /** The rows of the bands that are being packed, and the row above them with its padding. */
  private @Nullable Picture batch;

  private byte[] aboveBatch = {};
  private int tasks;

  public PngWriter(BandSource source, OutputStream out) throws IOException {
    this.source = source;
    TwoColours two = TwoColours.of(source);
    // A palette cannot have a grey profile.
    boolean greyProfile =
        source.format().colourChannels() == 1 && source.metadata().iccProfile().isPresent();
    oneBit = two == null || (greyProfile && !two.isBlackAndWhite()) ? null : two;
    picture = oneBit == null ? source : oneBit.packed();
    this.out = out;
    bandRows = Math.max(1, BAND_BYTES / (PictureSamples.rowBytes(picture) + 1));
  }

  public void write(int threads, Consumer<Notice> notices) throws IOException {
    out.write(latin1(PngChunks.SIGNATURE));
    TwoColours palette = oneBit == null || oneBit.isBlackAndWhite() ? null : oneBit;
    ByteBuffer header = ByteBuffer.allocate(13).putInt(source.width()).putInt(source.height());
    header.put((byte) (oneBit == null ? picture.format().bits() : 1));
    header.put(
        (byte)
            (palette != null
                ? INDEXED
                : PngPixels.COLOUR_TYPES.charAt(picture.format().channels() - 1)));
    chunk("IHDR", "", header.array());
    writeMetadata(source.metadata());
    writeTexts(source.metadata(), notices);
    if (palette != null) {
      writePalette(palette);
    }
    chunk("IDAT", "", ZLIB_HEADER);
    Adler32 checksum = new Adler32();
    int length = PictureSamples.rowBytes(picture);
    int step = PictureSamples.pixelBytes(picture.format());
    aboveBatch = new byte[step + length];
    for (int top = 0; top < picture.height(); top += batch.height()) {
      batch = BandSources.nextBand(picture, top, BANDS_AT_ONCE * bandRows, batch);
      tasks = (batch.height() - 1) / bandRows + 1;
      packBands(threads);
      PictureSamples.copyRow(batch, batch.height() - 1, ByteBuffer.wrap(aboveBatch, step, length));
      for (int i = 0; i < tasks; i++) {
        checksum.update(filtered[i]);
        chunk("IDAT", "", deflated[i]);
      }
    }
    ByteBuffer end = ByteBuffer.allocate(6).putShort(LAST_BLOCK).putInt((int) checksum.getValue());
    chunk("IDAT", "", end.array());
    chunk("IEND", "", new byte[0]);
  }

  private void writePalette(TwoColours colours) throws IOException {
    PixelFormat format = source.format();
    byte[] entries = new byte[6];
    for (int i = 0; i < entries.length; i++) {
      entries[i] = colours.sample(i / 3, i % format.colourChannels());
    }
    chunk("PLTE", "", entries);
    if (format.hasAlpha()) {
      int alpha = format.colourChannels();
      chunk("tRNS", "", new byte[] {colours.sample(0, alpha), colours.sample(1, alpha)});
    }
  }

  private void writeMetadata(Metadata metadata) throws IOException {
    Metadata.Cicp cicp = metadata.cicp().orElse(null);
    if (cicp != null) {
      chunk(
          "cICP",
          "",
          new byte[] {
            (byte) cicp.primaries(),
            (byte) cicp.transfer(),
            (byte) cicp.matrix(),
            (byte) (cicp.fullRange() ? 1 : 0)
          });
    }
    byte[] profile = metadata.iccProfile().orElse(null);
    GammaProfile gamma = profile == null ? null : GammaProfile.of(profile);
    if (gamma != null) {
      chunk("gAMA", "", gamma.gammaChunk());
      chunk("cHRM", "", gamma.chromaticityChunk());
    } else if (profile != null) {
      chunk("iCCP", "ICC profile\0\0", PngText.deflate(profile));
    }
    Density density = metadata.density().orElse(null);
    if (density != null) {
      ByteBuffer perMetre = ByteBuffer.allocate(9).putInt(Inches.toPerMetre(density.horizontal()));
      chunk(
          "pHYs", "", perMetre.putInt(Inches.toPerMetre(density.vertical())).put((byte) 1).array());
    }
    chunk("eXIf", "", metadata.exif().orElse(null));
    chunk("iTXt", PngText.XMP_KEYWORD + "\0\0\0\0\0", metadata.xmp().orElse(null));
  }

  private void writeTexts(Metadata metadata, Consumer<Notice> notices) throws IOException {
    List<Metadata.Text> texts = new ArrayList<>(metadata.texts());
    byte[] iptc = metadata.iptc().orElse(null);
    if (iptc != null) {
      texts.add(PngText.rawProfile("iptc", iptc));
    }
    List<Metadata.Text> others = new ArrayList<>();
    for (Metadata.Text text : texts) {
      if (PngText.canHold(text)) {
        chunk(PngText.typeFor(text), "", PngText.contentsOf(text));
      } else {
        others.add(text);
      }
    }
    Texts.noticeLeftOut("PNG", others, notices);
  }

  /** The caller works too, so a busy common pool delays nothing. */
  private void packBands(int threads) {
    int cores = Runtime.getRuntime().availableProcessors();
    int workers = Math.min(tasks, threads == 0 ? cores : Math.min(threads, cores));
    nextTask.set(0);
    List<ForkJoinTask<?>> forked = new ArrayList<>();
    for (int i = 1; i < workers; i++) {
      forked.add(ForkJoinTask.adapt(this).fork());
    }
    run();
    for (int i = forked.size() - 1; i >= 0; i--) {
      forked.get(i).join();
    }
  }

  @Override
  public void run() {
    for (int task = nextTask.getAndIncrement(); task < tasks; task = nextTask.getAndIncrement()) {
      packBand(Objects.requireNonNull(batch), task);
    }
  }

  private void packBand(Picture batchRows, int task) {
    int top = task * bandRows;
    int rows = Math.min(bandRows, batchRows.height() - top);
    int length = PictureSamples.rowBytes(picture);
    int step = length / picture.width();
    byte[] row = new byte[step + length];
    byte[] above = aboveBatch.clone();
    if (top > 0) {
      PictureSamples.copyRow(batchRows, top - 1, ByteBuffer.wrap(above, step, length));
    }
    byte[] band = new byte[rows * (1 + length)];
    int zeros = 0;
    for (int y = 0; y < rows; y++) {
      if (oneBit != null) {
        // Filters gain nothing on packed bits.
        PictureSamples.copyRow(
            batchRows, top + y, ByteBuffer.wrap(band, y * (1 + length) + 1, length));
        continue;
      }
      PictureSamples.copyRow(batchRows, top + y, ByteBuffer.wrap(row, step, length));
      band[y * (1 + length)] = PngFilters.PAETH;
      zeros += PngFilters.applyPaeth(row, above, step, band, y * (1 + length) + 1);
      byte[] spare = above;
      above = row;
      row = spare;
    }
    filtered[task] = band;
    deflated[task] = deflate(band, oneBit != null || zeros > band.length / 3 * 2);
  }

  /** Looks for repeats only in flat bands: in a photograph that takes long and gains little. */
  private static byte[] deflate(byte[] band, boolean flat) {
    ByteArrayOutputStream result = new ByteArrayOutputStream(band.length / 2);
    byte[] buffer = new byte[1 << 15];
    Deflater deflater = new Deflater(4, true);
    try {
      deflater.setStrategy(flat ? Deflater.DEFAULT_STRATEGY : Deflater.HUFFMAN_ONLY);
      // The first call only applies the strategy.
      result.write(buffer, 0, deflater.deflate(buffer));
      deflater.setInput(band);
      int count;
      do {
        count = deflater.deflate(buffer, 0, buffer.length, Deflater.SYNC_FLUSH);
        result.write(buffer, 0, count);
      } while (count == buffer.length || !deflater.needsInput());
      return result.toByteArray();
    } finally {
      deflater.end();
    }
  }

  /** Writes a chunk of the prefix and the contents, or nothing if there are no contents. */
  private void chunk(String type, String prefix, byte @Nullable [] contents) throws IOException {
    if (contents == null) {
      return;
    }
    ByteBuffer chunk = ByteBuffer.allocate(12 + prefix.length() + contents.length);
    chunk.putInt(prefix.length() + contents.length).put(latin1(type)).put(latin1(prefix));
    chunk.put(contents);
    CRC32 checksum = new CRC32();
    checksum.update(chunk.array(), 4, chunk.position() - 4);
    out.write(chunk.putInt((int) checksum.getValue()).array());
  }

  private static byte[] latin1(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }
}
