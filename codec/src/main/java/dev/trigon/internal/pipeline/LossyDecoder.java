package dev.trigon.internal.pipeline;

import dev.trigon.PixelFormat;
import dev.trigon.Region;
import dev.trigon.TrigonException;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.lossless.LosslessCoder;
import dev.trigon.internal.lossy.Assembler;
import dev.trigon.internal.lossy.Parameters;
import dev.trigon.internal.lossy.TileDecoder;
import dev.trigon.internal.lossy.TileFinisher;
import dev.trigon.internal.lossy.TilePlanes;
import dev.trigon.internal.parallel.Workers;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.pixels.RowSink;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Supplier;

/** One thread's share of decoding a lossy file. */
final class LossyDecoder implements Workers.Worker {
  private final TileFeed feed;
  private final Header header;
  private final PlaneLayout layout;
  private final Assembler assembler;
  private final Stages stages;
  private final int[][] alpha;

  /** The parts of one thread's work that depend on the format version. */
  record Stages(LossyTile.ColourDecoder decoder, TileFinisher finisher) {}

  private LossyDecoder(TileFeed feed, PlaneLayout layout, Assembler assembler, Stages stages) {
    this.feed = feed;
    this.header = feed.file().header();
    this.layout = layout;
    this.assembler = assembler;
    this.stages = stages;
    alpha = new int[1][header.format().hasAlpha() ? layout.maxWidth * layout.maxHeight : 0];
  }

  static Supplier<Workers.Worker> decoders(TileFeed feed, Region region, RowSink sink)
      throws TrigonException {
    TriFile file = feed.file();
    PlaneLayout layout = PlaneLayout.of(file.header().grid().tight());
    Supplier<Stages> stages =
        file.header().version() == 1 ? Version1.stages(file, layout) : stages(file, layout);
    Assembler assembler = new Assembler(file.header(), layout, region, sink);
    return () -> new LossyDecoder(feed, layout, assembler, stages.get());
  }

  private static Supplier<Stages> stages(TriFile file, PlaneLayout layout) throws TrigonException {
    Header header = file.header();
    Parameters parameters = Parameters.read(file.parameters(), header.format());
    return () ->
        new Stages(
            new TileDecoder(layout, header.features(), parameters, null)::decode,
            new TileFinisher(layout, header.format(), parameters.colour(), parameters.tapPairs()));
  }

  @Override
  public void run(int task) throws IOException {
    int index = assembler.tileOf(task);
    TilePlanes planes = assembler.borrowPlanes();
    try {
      decodeTile(new LossyTile(feed.take(index), feed.file(), index), planes);
    } catch (TrigonException e) {
      feed.lose(index, e);
      PixelFormat format = header.format();
      for (int c = 0; c < format.channels(); c++) {
        Arrays.fill(planes.channels[c], c < format.colourChannels() ? 0 : format.maxSample());
      }
    }
    assembler.deliver(task, planes, stages.finisher());
  }

  private void decodeTile(LossyTile coded, TilePlanes planes) throws TrigonException {
    Region tile = coded.area;
    coded.decodeColour(stages.decoder(), planes.channels);
    if (header.format().hasAlpha()) {
      int start = coded.colourStart + coded.colourLength;
      LosslessCoder.forAlpha(header.format().bits())
          .decodeTile(
              coded.bytes, start, coded.bytes.length - start, alpha, tile.width(), tile.height());
      TilePlanes.copy(
          alpha[0],
          0,
          tile.width(),
          planes.channels[header.format().colourChannels()],
          layout.at(0, 0),
          layout.stride,
          tile.width(),
          tile.height());
    }
  }
}
