package dev.trigon.imageio;

import dev.trigon.internal.container.TrigonTypeDetector;

/** What the reader's and the writer's providers both say. The providers copy these arrays. */
final class Format {
  static final String VENDOR = "Trigon";
  static final String VERSION = "1.2";
  static final String[] NAMES = {"trigon", "TRIGON", "tri", "TRI"};
  static final String[] SUFFIXES = {"tri"};
  static final String[] MIME_TYPES = {TrigonTypeDetector.TYPE};

  private Format() {}
}
