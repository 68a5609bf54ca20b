package dev.trigon.internal.pipeline;

import dev.trigon.Region;
import dev.trigon.internal.container.TileGrid;
import dev.trigon.internal.lossy.Parameters;
import dev.trigon.internal.lossy.TrainedTables;
import dev.trigon.internal.partition.PlaneLayout;
import dev.trigon.internal.restoration.TapPair;
import dev.trigon.internal.search.SearchSettings;
import dev.trigon.internal.search.TileEncoder;
import dev.trigon.internal.tuning.FilterFit;
import dev.trigon.internal.tuning.SourceTile;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Codes one stream of every tile, the colour or the lossy alpha, and fits its filter. */
final class LossyStreamEncoder {
  final Parameters parameters;
  private final TileGrid grid;
  private final PlaneLayout layout;
  private final SearchSettings settings;
  private final TrainedTables tables;
  private final EncoderHooks hooks;
  private final List<FilterFit> fits = new ArrayList<>();

  /** Whether some tile is a pattern of block copies. */
  volatile boolean repeats;

  LossyStreamEncoder(
      TileGrid grid,
      PlaneLayout layout,
      Parameters parameters,
      SearchSettings settings,
      @Nullable TrainedTables tables,
      EncoderHooks hooks) {
    this.grid = grid;
    this.layout = layout;
    this.parameters = parameters;
    this.settings = settings;
    this.tables = TrainedTables.orStandard(tables, parameters.switches());
    this.hooks = hooks;
    for (List<TapPair> tapPairs : parameters.tapPairs()) {
      fits.add(new FilterFit(tapPairs, (long) grid.width() * grid.height(), settings.effort()));
    }
  }

  /** Returns the parameters with the filter that suits the tiles. */
  Parameters fitted() {
    List<List<TapPair>> tapPairs = new ArrayList<>();
    for (int plane = 0; plane < fits.size(); plane++) {
      double strength = settings.tuning().filterStrength(plane);
      tapPairs.add(fits.get(plane).solve(strength, parameters.quantizers().get(plane)));
    }
    return parameters.withTapPairs(tapPairs);
  }

  /** One thread's share. */
  final class TileCoder {
    final SourceTile input;
    private final TileEncoder encoder;

    TileCoder(SourceTile input) {
      this.input = input;
      encoder = new TileEncoder(layout, parameters, tables, settings, input, hooks.observer());
    }

    byte[] encode(int index, Runnable afterSuperblock) {
      Region tile = grid.tile(index);
      input.load(tile);
      byte[] stream = encoder.encode(tile, hooks::intercept, afterSuperblock);
      if (encoder.repeats()) {
        repeats = true;
      }
      hooks.reconstructed(index, encoder.planes());
      return stream;
    }

    /** Lets the filter learn from the tile that was coded last. */
    void observe(int index) {
      for (int plane = 0; plane < fits.size(); plane++) {
        fits.get(plane)
            .observe(input.planes[plane], encoder.planes()[plane], layout, grid.tile(index));
      }
    }
  }
}
