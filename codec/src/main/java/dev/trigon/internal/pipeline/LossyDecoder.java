package dev.trigon.internal.pipeline;

import dev.trigon.PixelFormat;
import dev.trigon.Region;
import dev.trigon.TrigonException;
import dev.trigon.internal.container.FieldReader;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.lossy.Assembler;
import dev.trigon.internal.lossy.Parameters;
import dev.trigon.internal.lossy.TileDecoder;
import dev.trigon.internal.lossy.TileFinisher;
import dev.trigon.internal.lossy.TilePlanes;
import dev.trigon.internal.lossy.TrainedTables;
import dev.trigon.internal.parallel.Workers;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.pixels.RowSink;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One thread's share of decoding a lossy file. */
final class LossyDecoder implements Workers.Worker {
  private final TileFeed feed;
  private final Assembler assembler;
  private final Stages stages;
  private final @Nullable AlphaDecoder alpha;

  /** The parts of one thread's work that depend on the format version. */
  record Stages(LossyTile.StreamDecoder decoder, TileFinisher finisher) {
    /** Returns those of versions 2 and 3. */
    static Stages of(
        PlaneLayout layout,
        PixelFormat format,
        Parameters parameters,
        @Nullable TrainedTables own) {
      TrainedTables tables = TrainedTables.orStandard(own, parameters.switches());
      return new Stages(
          new TileDecoder(layout, parameters, tables, null)::decode,
          new TileFinisher(layout, format, parameters.colour(), parameters.tapPairs()));
    }
  }

  private LossyDecoder(
      TileFeed feed, Assembler assembler, Stages stages, @Nullable AlphaDecoder alpha) {
    this.feed = feed;
    this.assembler = assembler;
    this.stages = stages;
    this.alpha = alpha;
  }

  static Supplier<Workers.Worker> decoders(TileFeed feed, Region region, RowSink sink)
      throws TrigonException {
    TriFile file = feed.file();
    Header header = file.header();
    PixelFormat format = header.format();
    PlaneLayout layout = PlaneLayout.of(header.grid().tight());
    FieldReader fields = file.parameters();
    Supplier<Stages> stages =
        header.version() == 1
            ? Version1.stages(file, layout)
            : stages(fields, header, layout, feed.tables);
    Parameters alpha =
        header.lossyAlpha()
            ? Parameters.read(fields, header, PixelFormat.of(1, format.bits()))
            : null;
    Assembler assembler = new Assembler(header, layout, region, sink);
    return () ->
        new LossyDecoder(
            feed,
            assembler,
            stages.get(),
            format.hasAlpha() ? new AlphaDecoder(layout, format.bits(), alpha) : null);
  }

  private static Supplier<Stages> stages(
      FieldReader fields, Header header, PlaneLayout layout, @Nullable TrainedTables tables)
      throws TrigonException {
    Parameters parameters = Parameters.read(fields, header, header.format());
    return () -> Stages.of(layout, header.format(), parameters, tables);
  }

  @Override
  public void run(int task) throws IOException {
    int index = assembler.tileOf(task);
    TilePlanes planes = assembler.borrowPlanes();
    try {
      decodeTile(new LossyTile(feed.take(index), feed.file(), index), planes);
    } catch (TrigonException e) {
      feed.lose(index, e);
      PixelFormat format = feed.file().header().format();
      for (int c = 0; c < format.channels(); c++) {
        Arrays.fill(planes.channels[c], c < format.colourChannels() ? 0 : format.maxSample());
      }
    }
    assembler.deliver(task, planes, stages.finisher());
  }

  private void decodeTile(LossyTile coded, TilePlanes planes) throws TrigonException {
    coded.decodeColour(stages.decoder(), planes.channels);
    if (alpha != null) {
      alpha.decode(coded, planes.channels[planes.channels.length - 1]);
    }
  }
}
