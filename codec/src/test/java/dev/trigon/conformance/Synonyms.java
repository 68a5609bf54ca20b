package dev.trigon.conformance;

import dev.trigon.internal.syntax.Contexts;
import dev.trigon.internal.syntax.SymbolSink;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/**
 * Chooses where a forged stream uses a synonym: symbols that no encoder writes, because the syntax
 * clamps them or reads them as others. It has its own random numbers, so a stream holds the same
 * decisions with synonyms as without.
 */
final class Synonyms {
  enum Kind {
    STEP_BEYOND_RANGE,
    LONGEST_STEP,
    SPLIT_ABOVE_ONE,
    SQUARE_ABOVE_ONE,
    CUT_ABOVE_TWO,
    MISSING_BACKGROUND,
    FIRST_VECTOR_BY_INDEX,
    MISSING_LIKELIEST_DIRECTION,
    MISSING_RUNNER_UP,
    PREDICTED_ALPHA_OF_ZERO,
    SINE_OF_TRIANGLE,
    ROTATION_ABOVE_TWO,
    END_BEYOND_PIECE
  }

  /** Takes a symbol in place of a sink. */
  interface Rewriter {
    void put(int context, int symbol);
  }

  private static final List<Contexts.Group> GROUPS = Contexts.groups();

  final Set<Kind> used = EnumSet.noneOf(Kind.class);

  private final Random random = new Random(1);
  private final boolean enabled;

  Synonyms(boolean enabled) {
    this.enabled = enabled;
  }

  /** Returns whether to use a synonym at a place that allows it. */
  boolean choose(Kind kind) {
    boolean chosen = enabled && random.nextBoolean();
    if (chosen) {
      used.add(kind);
    }
    return chosen;
  }

  /** Returns a sink that may replace the highest meaningful symbol of a group with a higher one. */
  SymbolSink raising(SymbolSink out, String group, int highest, Kind kind) {
    return rewriting(
        out,
        group,
        (context, symbol) ->
            out.put(
                context,
                symbol == highest && highest < 3 && choose(kind)
                    ? random.nextInt(highest + 1, 4)
                    : symbol));
  }

  /** Returns a sink that writes one symbol for any of a group's. */
  static SymbolSink replacing(SymbolSink out, String group, int symbol) {
    return rewriting(out, group, (context, _) -> out.put(context, symbol));
  }

  /** Returns a sink that drops a group's symbols. */
  static SymbolSink dropping(SymbolSink out, String group) {
    return rewriting(out, group, (_, _) -> {});
  }

  /** Returns a sink that gives the symbols of a group of contexts to a rewriter. */
  static SymbolSink rewriting(SymbolSink out, String name, Rewriter rewriter) {
    Contexts.Group group = group(name);
    return new SymbolSink() {
      @Override
      public void put(int context, int symbol) {
        if (context >= group.start() && context < group.start() + group.size()) {
          rewriter.put(context, symbol);
        } else {
          out.put(context, symbol);
        }
      }

      @Override
      public void putBypass(int value, int count) {
        out.putBypass(value, count);
      }
    };
  }

  static Contexts.Group group(String name) {
    return GROUPS.stream().filter(group -> group.name().equals(name)).findFirst().orElseThrow();
  }
}
