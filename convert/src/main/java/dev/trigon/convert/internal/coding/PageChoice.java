package dev.trigon.convert.internal.coding;

import dev.trigon.TrigonFile;
import dev.trigon.convert.internal.messages.Units;
import java.io.IOException;

/** Opens the page that a user has named. */
public final class PageChoice {
  private PageChoice() {}

  /** Returns the page of a number that is counted from 1, and the first page for 0. */
  public static TrigonFile open(TrigonFile file, int number) throws IOException {
    int count = file.info().pageCount();
    if (number > count) {
      throw new IOException("it has " + Units.count(count, "page") + ", and so no page " + number);
    }
    return file.page(Math.max(0, number - 1));
  }
}
