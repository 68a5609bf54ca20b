package dev.trigon.convert.internal.coding;

import dev.trigon.FileInfo;
import dev.trigon.formats.api.Notice;

/** Names the option for lossy alpha where exact alpha makes a lossy file large. */
final class AlphaAdvice {
  static final String OPTION = "--alpha-quality auto codes it lossily";

  private static final int LARGE_PERCENT = 25;

  /** Lossy alpha has parameters of its own, so it saves nothing on fewer bytes than this. */
  private static final int LEAST_BYTES = 100;

  private AlphaAdvice() {}

  /** Returns about how many bytes of a lossy file are exact alpha. */
  private static long exactBytes(FileInfo file) {
    return file.lossyAlpha() ? 0 : file.size() * file.alphaPercent() / 100;
  }

  /** Returns whether lossy alpha may make a file notably smaller. */
  static boolean mayHelp(FileInfo file) {
    return exactBytes(file) >= LEAST_BYTES;
  }

  static void giveIfLarge(FileInfo file, Conversion.Listener listener) {
    if (mayHelp(file) && file.alphaPercent() >= LARGE_PERCENT) {
      String share = "exact alpha takes " + file.alphaPercent() + " % of the coded picture; ";
      listener.notices().accept(new Notice(Notice.Kind.ADVICE, share + OPTION));
    }
  }
}
