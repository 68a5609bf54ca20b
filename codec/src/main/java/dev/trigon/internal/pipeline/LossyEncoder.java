package dev.trigon.internal.pipeline;

import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Monitor;
import dev.trigon.Region;
import dev.trigon.Transform;
import dev.trigon.internal.container.CodingMode;
import dev.trigon.internal.container.Header;
import dev.trigon.internal.container.Layout;
import dev.trigon.internal.container.TileGrid;
import dev.trigon.internal.container.TriWriter;
import dev.trigon.internal.lossless.LosslessCoder;
import dev.trigon.internal.lossy.Parameters;
import dev.trigon.internal.parallel.StepCounter;
import dev.trigon.internal.partition.Cut;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.partition.Shape;
import dev.trigon.internal.pixels.RowSource;
import dev.trigon.internal.restoration.TapPair;
import dev.trigon.internal.search.SearchSettings;
import dev.trigon.internal.search.TileEncoder;
import dev.trigon.internal.tuning.FilterFit;
import dev.trigon.internal.tuning.SourceTile;
import dev.trigon.internal.tuning.Tuning;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;

/** One lossy encoding of a picture: sets the parameters, codes the tiles and fits the filter. */
final class LossyEncoder {
  private final RowSource source;
  private final Metadata metadata;
  private final EncodeOptions options;
  private final Tuning tuning;
  private final EncoderHooks hooks;
  private final Header header;
  private final PlaneLayout layout;
  private final Parameters parameters;
  private final SearchSettings settings;
  private final List<FilterFit> fits = new ArrayList<>();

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
    this.tuning = new Tuning(quality, options.tune(), options.effort());
    this.hooks = hooks;
    Transform transform = options.transform();
    int features =
        (transform == Transform.DCT ? 0 : Header.TRIANGLES)
            | (transform == Transform.B2 ? 0 : Header.SQUARES);
    TileGrid grid = TileGrid.covering(source.width(), source.height());
    header =
        new Header(
            Layout.VERSION,
            CodingMode.LOSSY,
            features,
            grid,
            source.format(),
            (int) Math.max(1, Math.round(quality)));
    layout = PlaneLayout.of(grid);
    parameters = tuning.parameters(source, metadata, experiment.without());
    for (List<TapPair> tapPairs : parameters.tapPairs()) {
      fits.add(new FilterFit(tapPairs, (long) grid.width() * grid.height(), options.effort()));
    }
    settings = settings(options, experiment, tuning);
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
    List<List<TapPair>> tapPairs = new ArrayList<>();
    for (int plane = 0; plane < fits.size(); plane++) {
      tapPairs.add(
          fits.get(plane).solve(tuning.filterStrength(plane), parameters.quantizers().get(plane)));
    }
    return new TriWriter(header, parameters.withTapPairs(tapPairs).toBytes(), metadata, tiles);
  }

  /** One thread's share. */
  private final class TileWorker implements IntFunction<byte[]> {
    private final SourceTile input = new SourceTile(source, layout, parameters.colour());
    private final TileEncoder encoder =
        new TileEncoder(layout, header.features(), parameters, settings, input);
    private final StepCounter progress;

    TileWorker(StepCounter progress) {
      this.progress = progress;
    }

    @Override
    public byte[] apply(int index) {
      Region tile = header.grid().tile(index);
      input.load(tile);
      byte[] colour =
          encoder.encode(tile, hooks.initialProbabilities(), hooks::intercept, progress);
      int[][] planes = encoder.planes();
      for (int plane = 0; plane < planes.length; plane++) {
        fits.get(plane).observe(input.planes[plane], planes[plane], layout, tile);
      }
      hooks.reconstructed(index, planes);
      return header.format().hasAlpha() ? LossyTile.join(colour, encodeAlpha(tile)) : colour;
    }

    private byte[] encodeAlpha(Region tile) {
      return LosslessCoder.forAlpha(header.format().bits())
          .encodeTile(new int[][] {input.alpha}, tile.width(), tile.height(), options.effort());
    }
  }
}
