package dev.trigon.internal.pipeline;

import dev.trigon.Salvage.LostTile;
import dev.trigon.TrigonException;
import dev.trigon.TrigonException.Reason;
import dev.trigon.internal.container.TileGrid;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The tiles that a salvage has lost. An exception takes about a kilobyte, and a tile may have 32
 * pixels or fewer, so only the first tiles keep their own. The others share one for each reason.
 * The result does not depend on the order in which the tiles are added.
 */
final class LostTiles {
  private static final int MOST_OWN_FAULTS = 1000;

  /** The tiles that share a fault, and the lowest of their faults' offsets. */
  private static final class SharedFault {
    final BitSet tiles = new BitSet();
    long offset = Long.MAX_VALUE;
  }

  private final BitSet all = new BitSet();
  private final TreeMap<Integer, TrigonException> own = new TreeMap<>();
  private final Map<Reason, SharedFault> shared = new HashMap<>();

  void add(int tile, TrigonException fault) {
    all.set(tile);
    own.put(tile, fault);
    if (own.size() > MOST_OWN_FAULTS) {
      Map.Entry<Integer, TrigonException> last = own.pollLastEntry();
      TrigonException dropped = last.getValue();
      SharedFault group = shared.computeIfAbsent(dropped.reason(), _ -> new SharedFault());
      group.tiles.set(last.getKey());
      group.offset = Math.min(group.offset, dropped.offset());
    }
  }

  boolean contains(int tile) {
    return all.get(tile);
  }

  /** Returns the tiles in file order. */
  List<LostTile> toList(TileGrid grid) {
    List<LostTile> list = new ArrayList<>();
    own.forEach((tile, fault) -> list.add(new LostTile(tile, grid.tile(tile), fault)));
    shared.forEach((reason, group) -> {
      TrigonException fault = new TrigonException(reason, "one of many lost tiles", group.offset);
      group.tiles.stream().forEach(tile -> list.add(new LostTile(tile, grid.tile(tile), fault)));
    });
    list.sort(Comparator.comparingInt(LostTile::index));
    return list;
  }
}
