package dev.trigon.formats.jpeg;

import dev.trigon.Region;
import dev.trigon.internal.jpeg.DctBlocks;
import dev.trigon.internal.jpeg.McuLayout;
import java.io.IOException;
import java.util.Arrays;

/**
 * Visits the blocks and the restart markers of a scan in their order, a band of MCU rows at a time.
 * All scans of a file advance side by side, so that a progressive one needs only a band in memory.
 */
abstract class ScanWalk {
  /** The symbol for a run of 16 zeros (ZRL). */
  static final int SIXTEEN_ZEROS = 0xF0;

  static final int LONGEST_END_OF_BAND_RUN = 0x7FFF;

  final JpegScan scan;
  final int[] zigzag = DctBlocks.zigzag();

  /** For each member of the scan, the DC value of its last block. */
  final int[] lastDc;

  /** How many blocks came before the present one. */
  int blocks;

  private final McuLayout layout;
  private int units;

  ScanWalk(JpegScan scan, McuLayout layout) {
    this.scan = scan;
    this.layout = layout;
    lastDc = new int[scan.members().size()];
  }

  /** Takes the block of a member of the scan that starts at an offset. */
  abstract void block(int member, short[] levels, int offset) throws IOException;

  /** Ends a restart interval with this marker. */
  abstract void restart(int marker) throws IOException;

  /** Visits the next band, which spans the picture's width. */
  final void walk(DctBlocks band) throws IOException {
    if (scan.members().size() == 1) {
      walkComponent(band, scan.members().get(0).component());
      return;
    }
    Region mcus = band.mcus();
    for (int row = mcus.y(); row < mcus.y() + mcus.height(); row++) {
      for (int column = 0; column < mcus.width(); column++) {
        startUnit();
        for (int member = 0; member < lastDc.length; member++) {
          walkUnit(band, member, column, row);
        }
      }
    }
  }

  private void walkUnit(DctBlocks band, int member, int column, int row) throws IOException {
    int component = scan.members().get(member).component();
    McuLayout.Factors factors = layout.components().get(component);
    for (int y = 0; y < factors.down(); y++) {
      int offset = band.offset(component, column * factors.across(), row * factors.down() + y);
      for (int x = 0; x < factors.across(); x++, blocks++) {
        block(member, band.levels(component), offset + x * DctBlocks.SIZE);
      }
    }
  }

  /** A scan of one component has one block in a unit, and no blocks that only pad an MCU. */
  private void walkComponent(DctBlocks band, int component) throws IOException {
    int down = layout.components().get(component).down();
    int columns = (layout.samplesAcross(component) - 1) / DctBlocks.SIDE + 1;
    int rows = (layout.samplesDown(component) - 1) / DctBlocks.SIDE + 1;
    int end = Math.min(rows, (band.mcus().y() + band.mcus().height()) * down);
    for (int row = band.mcus().y() * down; row < end; row++) {
      int offset = band.offset(component, 0, row);
      for (int x = 0; x < columns; x++, blocks++) {
        startUnit();
        block(0, band.levels(component), offset + x * DctBlocks.SIZE);
      }
    }
  }

  private void startUnit() throws IOException {
    int interval = scan.restartInterval();
    if (interval > 0 && units > 0 && units % interval == 0) {
      restart(JpegSegments.RST0 + (units / interval - 1) % 8);
      Arrays.fill(lastDc, 0);
    }
    units++;
  }
}
