package dev.trigon.cli.research;

import dev.trigon.internal.partition.Cut;

/** The values of {@code --cut}. */
enum TriangleCut {
  RISING(Cut.RISING),
  UPPER(Cut.FALLING_UPPER),
  LOWER(Cut.FALLING_LOWER);

  final Cut cut;

  TriangleCut(Cut cut) {
    this.cut = cut;
  }
}
