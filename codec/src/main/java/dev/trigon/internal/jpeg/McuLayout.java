package dev.trigon.internal.jpeg;

import java.util.List;

/**
 * A JPEG's size as it is stored, and how its components' blocks form minimum coded units (MCUs).
 */
public record McuLayout(int width, int height, List<Factors> components) {
  public static final int MAX_FACTOR = 4;

  /** A component's sampling factors: its blocks across and down in an MCU. */
  public record Factors(int across, int down) {}

  /** The MCU of a lone component is one block, whatever its factors. */
  public McuLayout {
    components = components.size() == 1 ? List.of(new Factors(1, 1)) : List.copyOf(components);
  }

  public int mcuWidth() {
    int most = 1;
    for (Factors component : components) {
      most = Math.max(most, component.across);
    }
    return DctBlocks.SIDE * most;
  }

  public int mcuHeight() {
    int most = 1;
    for (Factors component : components) {
      most = Math.max(most, component.down);
    }
    return DctBlocks.SIDE * most;
  }

  public int mcuColumns() {
    return (width - 1) / mcuWidth() + 1;
  }

  public int mcuRows() {
    return (height - 1) / mcuHeight() + 1;
  }

  /** Returns the samples in a row of a component, without those that pad its last MCU. */
  public int samplesAcross(int component) {
    return (width * DctBlocks.SIDE * components.get(component).across - 1) / mcuWidth() + 1;
  }

  public int samplesDown(int component) {
    return (height * DctBlocks.SIDE * components.get(component).down - 1) / mcuHeight() + 1;
  }
}
