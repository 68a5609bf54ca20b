package dev.trigon.convert.internal.coding;

import dev.trigon.BandSource;
import dev.trigon.DecodeOptions;
import dev.trigon.FileInfo;
import dev.trigon.Monitor;
import dev.trigon.Picture;
import dev.trigon.Region;
import dev.trigon.Salvage;
import dev.trigon.TrigonException;
import dev.trigon.TrigonFile;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.convert.internal.messages.AdvisedException;
import dev.trigon.convert.internal.messages.Units;
import dev.trigon.formats.PictureWriter;
import dev.trigon.formats.api.Notice;
import dev.trigon.formats.api.OutputFormat;
import dev.trigon.formats.pixels.PictureSamples;
import java.io.IOException;

/**
 * Decodes a Trigon file into another format.
 *
 * @param salvage whether a damaged file's intact tiles are recovered
 */
public record Decoding(DecodeOptions options, OutputFormat format, boolean salvage)
    implements Conversion {

  /** The part of the progress for decoding a whole picture; the rest is for writing it. */
  private static final double DECODING_SHARE = 0.5;

  @Override
  public String suffix() {
    return format.suffix();
  }

  @Override
  public boolean encodes() {
    return false;
  }

  @Override
  public long memoryFor(Input input) throws IOException {
    FileInfo info = input.info(options);
    Region area = areaOf(info);
    // A row of tiles as it is decoded, and perhaps as it is shrunk.
    int bands = options.maxSize() < Math.max(area.width(), area.height()) ? 2 : 1;
    long pixels = bands * (long) area.width() * Math.min(area.height(), HeapBudget.TILE_ROWS);
    if (!streams()) {
      boolean converted =
          info.format().bits() > 8
              || info.format().hasAlpha()
              || info.metadata().cicp().isPresent();
      long side = options.maxSize();
      pixels += (converted ? 2 : 1) * Math.min((long) area.width() * area.height(), side * side);
    }
    return pixels * PictureSamples.pixelBytes(info.format()) + HeapBudget.WORKING_MEMORY;
  }

  /** Salvaging needs the whole picture, to know before writing whether any tile is intact. */
  private boolean streams() {
    return !salvage && PictureWriter.streams(format);
  }

  @Override
  public Result convert(Input input, Output output, int threads, Listener listener)
      throws IOException {
    int fitting = HeapBudget.threadsThatFit(threads, 0);
    double share = streams() ? 1 : DECODING_SHARE;
    DecodeOptions settings =
        options.withThreads(fitting).withMonitor(listener.monitor().part(0, share));
    try (TrigonFile file = input.openTrigon(options)) {
      FileInfo info = file.info();
      BandSource picture =
          salvage
              ? report(file.salvage(settings), info, listener)
              : input.blamedFor(decode(file, info, settings));
      return new Result(
          write(picture, output, fitting, listener),
          info.size(),
          (long) info.width() * info.height(),
          picture.width() + "x" + picture.height());
    }
  }

  private BandSource decode(TrigonFile file, FileInfo info, DecodeOptions settings)
      throws IOException {
    try {
      return streams() ? file.bands(settings) : file.decode(settings);
    } catch (TrigonException e) {
      boolean damage =
          e.reason() == TrigonException.Reason.DAMAGED
              || e.reason() == TrigonException.Reason.TRUNCATED;
      if (damage && tileCount(info) > 1) {
        throw new AdvisedException(e, "--salvage recovers intact tiles");
      }
      throw e;
    }
  }

  private Picture report(Salvage salvaged, FileInfo info, Listener listener) throws IOException {
    Region wanted = areaOf(info);
    long lostPixels =
        salvaged.lost().stream().mapToLong(tile -> overlap(tile.area(), wanted)).sum();
    if (lostPixels == (long) wanted.width() * wanted.height()) {
      throw new IOException("no tile is intact: " + salvaged.lost().get(0).fault().getMessage());
    }
    for (Salvage.LostTile tile : salvaged.lost()) {
      Region area = tile.area();
      String place = area.x() + "," + area.y() + "," + area.width() + "," + area.height();
      listener
          .notices()
          .accept(
              new Notice(
                  Notice.Kind.TILES,
                  "lost tile " + tile.index() + " at " + place + ": " + tile.fault().getMessage()));
    }
    if (!salvaged.lost().isEmpty()) {
      String lost = salvaged.lost().size() + " of " + Units.count(tileCount(info), "tile");
      listener.notices().accept(new Notice(Notice.Kind.TILES, lost + " lost, and shown in grey"));
    }
    return salvaged.picture();
  }

  private Region areaOf(FileInfo info) {
    return options.region().orElse(new Region(0, 0, info.width(), info.height()));
  }

  private static long tileCount(FileInfo info) {
    return ((info.width() - 1L) / info.tileWidth() + 1)
        * ((info.height() - 1L) / info.tileHeight() + 1);
  }

  /** Returns the number of pixels that lie in both regions. */
  private static long overlap(Region a, Region b) {
    int width = Math.min(a.x() + a.width(), b.x() + b.width()) - Math.max(a.x(), b.x());
    int height = Math.min(a.y() + a.height(), b.y() + b.height()) - Math.max(a.y(), b.y());
    return (long) Math.max(0, width) * Math.max(0, height);
  }

  private long write(BandSource picture, Output output, int threads, Listener listener)
      throws IOException {
    // Only the bytes that come out tell how far a writer is, and their total is a guess.
    double guess = (double) picture.width() * picture.height() * picture.format().channels() / 4;
    Monitor monitor = streams() ? Monitor.NONE : listener.monitor().part(DECODING_SHARE, 1);
    return output.writeCounted(
        out -> PictureWriter.write(picture, format, out, listener.notices(), threads),
        written -> monitor.proceed(1 - Math.exp(-written / guess)));
  }
}
