package dev.trigon.formats.metadata;

import dev.trigon.Metadata;
import dev.trigon.formats.api.Notice;
import dev.trigon.formats.api.Notice.Kind;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** What the formats have in common about texts with keywords. */
public final class Texts {
  /** The keyword of a comment in a format that has no keywords. */
  public static final String COMMENT = "Comment";

  private static final int MAX_NAMED = 5;
  private static final int MAX_KEYWORD = 40;

  private Texts() {}

  /** Names, by their first few keywords, the texts that an output format cannot hold. */
  public static void noticeLeftOut(
      String format, List<Metadata.Text> texts, Consumer<Notice> notices) {
    Set<String> keywords = new LinkedHashSet<>();
    for (Metadata.Text text : texts) {
      String keyword = text.keyword().substring(0, Math.min(text.keyword().length(), MAX_KEYWORD));
      keywords.add(
          keywords.size() < MAX_NAMED
              ? keyword.isEmpty() ? "\"\"" : keyword.replaceAll("\\p{C}", "?")
              : "...");
    }
    if (!texts.isEmpty()) {
      notices.accept(
          new Notice(
              Kind.METADATA,
              format
                  + " cannot hold some text, which is left out: "
                  + String.join(", ", keywords)));
    }
  }
}
