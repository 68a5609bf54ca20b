package dev.trigon.pipeline;

import dev.trigon.EncodeOptions;
import dev.trigon.K;
import dev.trigon.Metadata;
import dev.trigon.Region;
import dev.trigon.Transform;
import dev.trigon.Tune;
import dev.trigon.container.Header;
import dev.trigon.container.TileGrid;
import dev.trigon.container.TriWriter;
import dev.trigon.lossless.LosslessCoder;
import dev.trigon.lossy.Parameters;
import dev.trigon.parallel.Monitor;
import dev.trigon.parallel.Workers;
import dev.trigon.partition.Cut;
import dev.trigon.partition.PlaneLayout;
import dev.trigon.partition.Shape;
import dev.trigon.pixels.RowSource;
import dev.trigon.reconstruction.Plane;
import dev.trigon.restoration.Link;
import dev.trigon.search.Plan;
import dev.trigon.search.TileEncoder;
import dev.trigon.syntax.StartingOdds;
import dev.trigon.tuning.FilterFit;
import dev.trigon.tuning.Masking;
import dev.trigon.tuning.SourceTile;
import dev.trigon.tuning.Tuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** One lossy encoding of a picture: sets the parameters, codes the tiles and fits the filter. */
public final class LossyEncoder {
  private final RowSource source;
  private final EncodeOptions options;
  private final double quality;
  private final StartingOdds odds;
  private final Header header;
  private final PlaneLayout layout;
  private final Parameters parameters;
  private final Plan plan;
  private final List<FilterFit> fits = new ArrayList<>();
  private final byte[][] tiles;
  private int @Nullable [] tally;
  private @Nullable BiConsumer<Integer, Plane[]> witness;

  /** Prepares an encoding. Only {@link StartingOdds#standard} gives a file that decodes. */
  public LossyEncoder(RowSource source, EncodeOptions options, double quality, Experiment experiment, StartingOdds odds) {
    this.source = source;
    this.options = options;
    this.quality = quality;
    this.odds = odds;
    Transform transform = options.transform();
    int features = (transform == Transform.DCT ? 0 : Header.TRIANGLES) | (transform == Transform.B2 ? 0 : Header.SQUARES);
    TileGrid grid = TileGrid.covering(source.width(), source.height());
    header = new Header(features, grid, source.format(), (int) Math.max(1, Math.round(quality)));
    layout = PlaneLayout.of(grid);
    parameters = Tuning.parameters(source, options, quality, experiment.restoration());
    for (List<Link> links : parameters.links()) {
      fits.add(new FilterFit(links));
    }
    List<Cut> cuts = new ArrayList<>();
    for (Cut cut : Cut.values()) {
      if (cut == Cut.SQUARE ? transform != Transform.B2 : transform != Transform.DCT && experiment.triangleCuts().contains(cut)) {
        cuts.add(cut);
      }
    }
    boolean fixed = experiment.blockSize() != 0;
    int level = Integer.numberOfTrailingZeros(experiment.blockSize() / 4);
    plan = new Plan(cuts, fixed ? level : K.i("minlevel", 0), fixed ? level : Shape.LEVELS - 1, experiment.prediction(), parameters.trellis(), options.effort(), Tuning.lambda(options, false), Tuning.lambda(options, true));
    tiles = new byte[grid.count()][];
  }

  /** Counts every binary decision, for the trainer. Use one thread. */
  public void tallyInto(int[] tally) {
    this.tally = tally;
  }

  /** Shows each tile's number and the encoder's own reconstruction of it, before restoration. */
  void showTilesTo(BiConsumer<Integer, Plane[]> witness) {
    this.witness = witness;
  }

  public TriWriter encode(Metadata metadata, Monitor monitor) {
    Workers.compute(tiles.length, options.threads(), monitor, TileWorker::new);
    List<List<Link>> links = new ArrayList<>();
    for (FilterFit fit : fits) {
      links.add(fit.solve(options.tune() == Tune.PSNR ? 1 : K.d(links.isEmpty() ? "ystrength" : "cstrength", links.isEmpty() ? 0.6 : 1)));
    }
    return new TriWriter(header, parameters.withLinks(links).toBytes(), metadata, Arrays.asList(tiles));
  }

  /** One thread's share. */
  private final class TileWorker implements Workers.Worker {
    private final SourceTile input = new SourceTile(source, layout, parameters.colour());
    private final Masking masking = new Masking(layout);
    private final Plane[] planes = Plane.allocate(layout, parameters.steps());
    private final TileEncoder encoder = new TileEncoder(layout, header.features(), plan, input.planes, planes);
    private final int[][] stepOffsets = new int[planes.length][Shape.areasIn(layout.maxWidth) * Shape.areasIn(layout.maxHeight)];

    @Override
    public void run(int index) {
      Region tile = header.grid().tile(index);
      input.load(tile);
      if (options.tune() == Tune.PERCEPTUAL) {
        for (int c = 0; c < planes.length; c++) {
          masking.choose(input.planes[c], c, tile, stepOffsets[c], Math.log(parameters.steps().get(0).base() / 1024.0 / 6) / Math.log(2));
        }
      }
      byte[] colour = encoder.encode(tile, stepOffsets, odds, tally);
      for (Plane plane : planes) {
        fits.get(plane.index).observe(input.planes[plane.index], plane.samples, layout, tile, K.i("spacing", 13));
      }
      if (witness != null) {
        witness.accept(index, planes);
      }
      tiles[index] = header.format().hasAlpha() ? LossyTile.join(colour, encodeAlpha(tile)) : colour;
    }

    private byte[] encodeAlpha(Region tile) {
      return LosslessCoder.forAlpha(header.format().bits())
          .encodeTile(new int[][] {input.alpha}, tile.width(), tile.height(), options.effort());
    }
  }
}
