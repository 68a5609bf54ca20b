package dev.trigon.spark;

import dev.trigon.convert.internal.files.Input;
import java.io.IOException;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.Function2;

/**
 * Applies a function to each row, in the manner of Spark's {@code try_} functions: null or a bad
 * file gives null, while wrong options and a lack of memory fail the query.
 */
final class SqlCall implements Function2<byte[], String, @Nullable Object>, Serializable {
  private static final long serialVersionUID = 1;

  private record Prepared(String options, SqlFunction.Body body) {}

  private final SqlFunction function;

  /** The options are nearly always the same for every row. */
  private transient @Nullable Prepared last;

  SqlCall(SqlFunction function) {
    this.function = function;
  }

  /** Returns the function of one argument. */
  Function1<byte[], @Nullable Object> withoutOptions() {
    return new Plain(this);
  }

  private record Plain(SqlCall call) implements Function1<byte[], @Nullable Object>, Serializable {
    @Override
    public @Nullable Object apply(byte @Nullable [] file) {
      return call.apply(file, "");
    }
  }

  @Override
  public @Nullable Object apply(byte @Nullable [] file, @Nullable String options) {
    if (file == null || options == null) {
      return null;
    }
    Prepared prepared = last;
    if (prepared == null || !prepared.options().equals(options)) {
      prepared = new Prepared(options, function.with(options));
      last = prepared;
    }
    try {
      return prepared.body().apply(Input.ofValue("the value", file));
    } catch (IOException | IllegalArgumentException badFile) {
      return null;
    }
  }
}
