package dev.trigon.cli.console;

import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** One JSON object on one line of ASCII, so that it reads the same in every locale. */
public final class Json {
  private final StringJoiner fields = new StringJoiner(", ", "{", "}");

  /**
   * Adds a field: a string, a number, a boolean, another object or null. A number that is not
   * finite becomes null.
   */
  public Json put(String name, @Nullable Object value) {
    fields.add(quoted(name) + ": " + literal(value));
    return this;
  }

  private static String literal(@Nullable Object value) {
    if (value == null || (value instanceof Number n && !Double.isFinite(n.doubleValue()))) {
      return "null";
    }
    boolean bare = value instanceof Number || value instanceof Boolean || value instanceof Json;
    return bare ? value.toString() : quoted(value.toString());
  }

  private static String quoted(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        quoted.append('\\').append(c);
      } else if (c < ' ' || c > '~') {
        quoted.append(Console.escaped(c));
      } else {
        quoted.append(c);
      }
    }
    return quoted.append('"').toString();
  }

  @Override
  public String toString() {
    return fields.toString();
  }
}
