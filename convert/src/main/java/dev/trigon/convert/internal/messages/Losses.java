package dev.trigon.convert.internal.messages;

import dev.trigon.convert.LossException;
import dev.trigon.formats.api.Notice;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Puts losses into words. */
public final class Losses {
  /** A salvaged file may have a thousand notices of lost tiles. */
  private static final int MOST_NAMED = 8;

  private Losses() {}

  /** Returns the name of a kind in summaries and reports, such as "colour space". */
  public static String nameOf(Notice.Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  /** Returns each kind of loss among some notices once, in the order of the kinds. */
  public static List<Notice.Kind> kindsOf(List<Notice> notices) {
    return notices.stream().filter(Notice::isLoss).map(Notice::kind).distinct().sorted().toList();
  }

  /** Fails a source if any of its notices is a loss, with those losses after a verdict. */
  public static void refuse(Object source, String verdict, Collection<Notice> notices)
      throws Failure {
    List<Notice> losses = notices.stream().filter(Notice::isLoss).toList();
    if (!losses.isEmpty()) {
      String named =
          losses.stream().limit(MOST_NAMED).map(Notice::message).collect(Collectors.joining("; "));
      String rest =
          losses.size() > MOST_NAMED ? "; and " + (losses.size() - MOST_NAMED) + " more" : "";
      throw Failure.of(source, new LossException(verdict + ": " + named + rest, losses));
    }
  }
}
