package dev.trigon.internal.jpeg;

import dev.trigon.internal.entropy.RansEncoder;

/** One thread's coder of tiles, between their bytes and blocks that cover them. */
public final class JpegTileCoder {
  private final JpegTiling tiling;
  private final ModelTables tables = ModelTables.standard();
  private final BlockModel model;
  private final RansEncoder encoder = new RansEncoder();

  public JpegTileCoder(JpegParameters parameters) {
    tiling = parameters.tiling;
    model = new BlockModel(tables, tiling.layout, parameters.steps, null);
  }

  public byte[] encode(int tile, DctBlocks blocks) {
    model.code(new LevelStream.Writer(tables, encoder), blocks, tiling.mcusOf(tile));
    return encoder.finish();
  }

  /** Fills in the tile's blocks, which must be zero. Any bytes decode. */
  public void decode(int tile, byte[] bytes, DctBlocks blocks) {
    model.code(new LevelStream.Reader(tables, bytes), blocks, tiling.mcusOf(tile));
  }
}
