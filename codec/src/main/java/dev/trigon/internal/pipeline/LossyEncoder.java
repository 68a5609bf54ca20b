package dev.trigon.internal.pipeline;

import dev.trigon.AlphaQuality;
import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Monitor;
import dev.trigon.Region;
import dev.trigon.Transform;
import dev.trigon.internal.container.CodingMode;
import dev.trigon.internal.container.FieldWriter;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.container.Layout;
import dev.trigon.internal.container.TileGrid;
import dev.trigon.internal.container.TriWriter;
import dev.trigon.internal.lossless.LosslessCoder;
import dev.trigon.internal.parallel.StepCounter;
import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.pixels.AlphaRows;
import dev.trigon.internal.pixels.RowSource;
import dev.trigon.internal.search.SearchSettings;
import dev.trigon.internal.tuning.SourceTile;
import dev.trigon.internal.tuning.Tuning;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One lossy encoding of a picture: sets the parameters, and codes each tile's colour and alpha. */
final class LossyEncoder {
  /** The most bytes that a tile of a small pattern takes, on average. */
  private static final int PATTERN_BYTES = 512;

  private static final double BEST_QUALITY = 100;

  private final RowSource source;
  private final Metadata metadata;
  private final EncodeOptions options;
  private final Header header;
  private final PlaneLayout layout;
  private final LossyStreamEncoder colour;
  private final @Nullable LossyStreamEncoder alpha;
  private long colourBytes;
  private long alphaBytes;

  /** Codes at {@code quality}, and records that of the options. */
  LossyEncoder(
      RowSource source,
      Metadata metadata,
      EncodeOptions options,
      double quality,
      Experiment experiment,
      EncoderHooks hooks) {
    this.source = source;
    this.metadata = metadata;
    this.options = options;
    boolean lossyAlpha =
        source.format().hasAlpha() && !options.alphaQuality().equals(AlphaQuality.EXACT);
    int features =
        (options.transform() == Transform.DCT ? 0 : Header.TRIANGLES)
            | (options.transform() == Transform.B2 ? 0 : Header.SQUARES)
            | (lossyAlpha ? Header.LOSSY_ALPHA : 0);
    header =
        new Header(
            Layout.VERSION,
            CodingMode.LOSSY,
            features,
            TileGrid.covering(source.width(), source.height()),
            source.format(),
            options.quality());
    layout = PlaneLayout.of(header.grid());
    Tuning tuning = new Tuning(quality, options.tune(), options.effort());
    colour = stream(source, metadata, tuning, experiment, hooks);
    OptionalInt fixed = options.alphaQuality().quality();
    Tuning alphaTuning =
        Tuning.forAlpha(
            fixed.isPresent() ? fixed.getAsInt() : quality, options.tune(), options.effort());
    alpha =
        lossyAlpha
            ? stream(
                new AlphaRows(source),
                Metadata.NONE,
                alphaTuning,
                experiment.withTables(null),
                EncoderHooks.NONE)
            : null;
  }

  private LossyStreamEncoder stream(
      RowSource rows, Metadata metadata, Tuning tuning, Experiment experiment, EncoderHooks hooks) {
    return new LossyStreamEncoder(
        header.grid(),
        layout,
        tuning.parameters(rows, metadata, header.shapes(), experiment.without()),
        settings(options, experiment, tuning),
        experiment.tables(),
        hooks);
  }

  private static SearchSettings settings(
      EncodeOptions options, Experiment experiment, Tuning tuning) {
    Set<Cut> cuts = EnumSet.noneOf(Cut.class);
    if (options.transform() != Transform.DCT) {
      cuts.addAll(experiment.triangleCuts());
    }
    if (options.transform() != Transform.B2) {
      cuts.add(Cut.SQUARE);
    }
    boolean fixed = experiment.blockSize() != 0;
    int logSize = Integer.numberOfTrailingZeros(experiment.blockSize() / 4);
    return new SearchSettings(
        List.copyOf(cuts),
        fixed ? logSize : 0,
        fixed ? logSize : Shape.MAX_LOG_SIZE,
        experiment.without(),
        options.effort(),
        tuning);
  }

  /**
   * Encodes a picture. A small pattern is coded at the best quality whatever was asked for: its
   * copies repeat the errors of a few pieces, which vary by chance from one quality to the next,
   * and those pieces cost only some bytes more. Qualities below 1 still give the smallest file.
   */
  static TriWriter encode(
      RowSource source,
      Metadata metadata,
      EncodeOptions options,
      Experiment experiment,
      Monitor monitor) {
    double quality = options.fineQuality();
    LossyEncoder asked =
        new LossyEncoder(source, metadata, options, quality, experiment, EncoderHooks.NONE);
    TriWriter file = asked.encode(monitor);
    if (quality < 1 || quality == BEST_QUALITY || !asked.colour.repeats || !asked.isSmall(file)) {
      return file;
    }
    TriWriter best =
        new LossyEncoder(source, metadata, options, BEST_QUALITY, experiment, EncoderHooks.NONE)
            .encode(monitor.part(1, 1));
    return asked.isSmall(best) ? best : file;
  }

  private boolean isSmall(TriWriter file) {
    return file.tileBytes() <= (long) PATTERN_BYTES * header.grid().count();
  }

  TriWriter encode(Monitor monitor) {
    long superblocks =
        (long) Shape.superblocksIn(source.width()) * Shape.superblocksIn(source.height());
    StepCounter progress = new StepCounter(monitor, superblocks);
    List<byte[]> tiles =
        source.codeTiles(
            header.grid(),
            options.threads(),
            fraction -> progress.report(),
            () -> new TileWorker(progress));
    FieldWriter parameters = new FieldWriter();
    colour.fitted().write(parameters);
    if (alpha != null) {
      alpha.fitted().write(parameters);
    }
    return new TriWriter(
        header.withAlphaPercent(alphaPercent()), parameters.toByteArray(), metadata, tiles);
  }

  private synchronized int alphaPercent() {
    return (int) (100 * alphaBytes / Math.max(1, colourBytes + alphaBytes));
  }

  private synchronized byte[] join(byte[] colourStream, boolean lossyAlpha, byte[] alphaStream) {
    colourBytes += colourStream.length;
    alphaBytes += alphaStream.length;
    return LossyTile.join(colourStream, header, lossyAlpha, alphaStream);
  }

  /** One thread's share. */
  private final class TileWorker implements IntFunction<byte[]> {
    private final StepCounter progress;
    private final LossyStreamEncoder.TileCoder colourCoder;
    private final LossyStreamEncoder.@Nullable TileCoder alphaCoder;

    TileWorker(StepCounter progress) {
      this.progress = progress;
      int opaque = alpha == null ? 0 : alpha.parameters.colour().peak();
      colourCoder =
          colour
          .new TileCoder(SourceTile.ofColour(source, layout, colour.parameters.colour(), opaque));
      alphaCoder =
          alpha == null
              ? null
              : alpha.new TileCoder(SourceTile.ofAlpha(source, layout, alpha.parameters));
    }

    @Override
    public byte[] apply(int index) {
      byte[] colourStream = colourCoder.encode(index, progress);
      colourCoder.observe(index);
      if (!header.format().hasAlpha()) {
        return colourStream;
      }
      Region tile = header.grid().tile(index);
      byte[] exact =
          LosslessCoder.forAlpha(header.format().bits())
              .encodeTile(
                  new int[][] {colourCoder.input.alpha},
                  tile.width(),
                  tile.height(),
                  options.effort());
      if (alphaCoder != null) {
        byte[] lossy = alphaCoder.encode(index, () -> {});
        if (lossy.length < exact.length) {
          alphaCoder.observe(index);
          return join(colourStream, true, lossy);
        }
      }
      return join(colourStream, false, exact);
    }
  }
}
