package dev.trigon.internal.pipeline;

import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Monitor;
import dev.trigon.Preview;
import dev.trigon.Region;
import dev.trigon.TrigonException;
import dev.trigon.internal.container.ByteSpool;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.container.TileSpool;
import dev.trigon.internal.container.TriFile;
import dev.trigon.internal.container.TriWriter;
import dev.trigon.internal.jpeg.DctBlocks;
import dev.trigon.internal.jpeg.JpegParameters;
import dev.trigon.internal.jpeg.JpegRenderer;
import dev.trigon.internal.jpeg.JpegTileCoder;
import dev.trigon.internal.jpeg.JpegTiling;
import dev.trigon.internal.parallel.Reusable;
import dev.trigon.internal.parallel.Workers;
import dev.trigon.internal.pixels.BandedRows;
import dev.trigon.internal.pixels.RowSink;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Supplier;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/**
 * Takes a JPEG's blocks into tiles, and tiles to blocks or to pixels. Blocks pass in bands across
 * the JPEG as it is stored, from its top down.
 */
public final class JpegPipeline {
  private static final int HEAP_SHARE = 16;
  private static final int RECIPE_PART_BYTES = 1 << 20;

  /** A JPEG file that is being taken apart. The calls come in this order. */
  public interface Source {
    /** Fills in the next band, whose levels are zero. */
    void read(DctBlocks band) throws IOException;

    /** Writes what else it takes to restore the JPEG. */
    void writeRecipe(OutputStream out) throws IOException;

    /** Throws unless the coded file gives the JPEG back. */
    void prove(TriFile file, Monitor monitor) throws IOException;
  }

  /** Takes the bands of a JPEG that is being restored. */
  public interface Sink {
    void write(DctBlocks band) throws IOException;
  }

  private JpegPipeline() {}

  /** Writes the file once it is proved. It has a preview only if the options insist on one. */
  public static void encode(
      JpegParameters parameters,
      Metadata metadata,
      Source source,
      EncodeOptions options,
      OutputStream out)
      throws IOException {
    boolean preview = options.preview() == Preview.ALWAYS;
    double proved = (preview || options.overviews()) ? 0.5 : 1;
    Monitor monitor = options.monitor();
    try (ByteSpool parts = new ByteSpool(HEAP_SHARE);
        ByteSpool whole = new ByteSpool(HEAP_SHARE)) {
      TileSpool tiles = new TileSpool(parameters.tiling.grid().count(), parts);
      encodeTiles(parameters, source, tiles, options.threads(), monitor.part(0, proved / 2));
      long recipeStart = parts.size();
      deflateRecipe(source, parts);
      tiles.addFrom(recipeStart, RECIPE_PART_BYTES);
      Header header =
          Header.ofJpeg(
              parameters.tiling.grid(),
              JpegParameters.formatOf(parameters.layout().components().size()),
              tiles.size() - parameters.tiling.grid().count());
      TriWriter bare = TriWriter.ofJpeg(header, parameters.toByteArray(), metadata, tiles);
      bare.writeTo(whole);
      TriFile file = new TriFile(whole, Decoder.UNLIMITED);
      source.prove(file, monitor.part(proved / 2, proved));
      if (proved == 1) {
        bare.writeTo(out);
        return;
      }
      DecodeOptions decoding = Decoder.UNLIMITED.withThreads(options.threads());
      EncodeOptions copies =
          options.withLossless(true).withPreview(preview ? Preview.ALWAYS : Preview.NEVER);
      try (BandedRows rows = new BandedRows(new FittedDecoder(file, decoding).bands())) {
        Encoder.addCopies(bare, rows, metadata, copies, monitor.part(proved, 1)).writeTo(out);
      }
    }
  }

  private static void encodeTiles(
      JpegParameters parameters, Source source, TileSpool tiles, int threads, Monitor monitor)
      throws IOException {
    JpegTiling tiling = parameters.tiling;
    Reusable<JpegTileCoder> coders = new Reusable<>(() -> new JpegTileCoder(parameters));
    DctBlocks blocks = new DctBlocks(parameters.layout());
    for (int n = 0; n < tiling.bands(); n++) {
      int band = n;
      blocks.clear(tiling.mcusOfBand(band));
      source.read(blocks);
      Workers.run(
          tiling.tilesPerBand(),
          threads,
          partFor(band, tiling, monitor),
          () ->
              task -> {
                JpegTileCoder coder = coders.borrow();
                int tile = tiling.tileOf(band, task);
                tiles.put(tile, coder.encode(tile, blocks));
                coders.giveBack(coder);
              });
    }
  }

  private static void deflateRecipe(Source source, OutputStream out) throws IOException {
    Deflater deflater = new Deflater(Deflater.BEST_COMPRESSION);
    try {
      DeflaterOutputStream recipe = new DeflaterOutputStream(out, deflater, 1 << 13);
      source.writeRecipe(recipe);
      recipe.finish();
    } finally {
      deflater.end();
    }
  }

  private static Monitor partFor(int band, JpegTiling tiling, Monitor whole) {
    return whole.part((double) band / tiling.bands(), (band + 1.0) / tiling.bands());
  }

  /** Decodes all blocks of a file that is not on a stream. */
  public static void decodeBands(TriFile file, Sink sink, int threads, Monitor monitor)
      throws IOException {
    JpegParameters parameters = JpegParameters.of(file);
    JpegTiling tiling = parameters.tiling;
    TileFeed feed = new TileFeed(file, WarmUp.OF_THIS_JVM);
    Reusable<JpegTileCoder> coders = new Reusable<>(() -> new JpegTileCoder(parameters));
    DctBlocks blocks = new DctBlocks(parameters.layout());
    for (int n = 0; n < tiling.bands(); n++) {
      int band = n;
      blocks.clear(tiling.mcusOfBand(band));
      feed.run(
          tiling.tilesPerBand(),
          task -> tiling.tileOf(band, task),
          threads,
          partFor(band, tiling, monitor),
          () ->
              task -> {
                JpegTileCoder coder = coders.borrow();
                int tile = tiling.tileOf(band, task);
                coder.decode(tile, feed.take(tile), blocks);
                coders.giveBack(coder);
              });
      sink.write(blocks);
    }
  }

  static Supplier<Workers.Worker> decoders(TileFeed feed, Region region, RowSink sink)
      throws TrigonException {
    JpegRenderer renderer = new JpegRenderer(JpegParameters.of(feed.file()), region, sink);
    return () -> {
      JpegRenderer.Painter painter = renderer.new Painter();
      return task -> {
        byte[] bytes = null;
        try {
          bytes = feed.take(renderer.tileOf(task));
        } catch (TrigonException e) {
          feed.lose(renderer.tileOf(task), e);
        }
        painter.render(task, bytes);
      };
    };
  }
}
