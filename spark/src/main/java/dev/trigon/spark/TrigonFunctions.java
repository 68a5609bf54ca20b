package dev.trigon.spark;

import java.util.List;
import org.apache.spark.package$;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.encoders.ExpressionEncoder;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.ScalaUDF;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.StringType;
import scala.Function1;
import scala.Option;
import scala.Tuple3;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

/**
 * The SQL functions {@code trigon_encode}, {@code trigon_decode} and {@code trigon_info}. Name this
 * class in {@code spark.sql.extensions}, or call {@link #register}.
 */
public final class TrigonFunctions implements Function1<SparkSessionExtensions, BoxedUnit> {
  /** Adds the functions to a session that is already running. */
  public static void register(SparkSession session) {
    for (SqlFunction function : SqlFunction.values()) {
      session
          .sessionState()
          .functionRegistry()
          .createOrReplaceTempFunction(function.sqlName(), builder(function), "java_udf");
    }
  }

  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    for (SqlFunction function : SqlFunction.values()) {
      String name = function.sqlName();
      ExpressionInfo info =
          new ExpressionInfo(
              getClass().getName(),
              null,
              name,
              function.usage(),
              "",
              "",
              "",
              "",
              "",
              "",
              "java_udf");
      extensions.injectFunction(
          new Tuple3<>(new FunctionIdentifier(name), info, builder(function)));
    }
    return BoxedUnit.UNIT;
  }

  /** Spark's public way to register a function has no optional arguments, and checks no types. */
  private static Function1<Seq<Expression>, Expression> builder(SqlFunction function) {
    String version = package$.MODULE$.SPARK_VERSION();
    if (version.matches("[23]\\..*")) {
      return refusal(function.sqlName() + " needs Spark 4 or later, and this is Spark " + version);
    }
    return arguments -> {
      List<Expression> given = CollectionConverters.asJava(arguments);
      if (given.isEmpty()
          || given.size() > 2
          || !has(given.get(0), BinaryType.class)
          || (given.size() == 2 && !has(given.get(1), StringType.class))) {
        throw new IllegalArgumentException(
            function.sqlName()
                + " takes a BINARY file and an optional STRING of options, not "
                + given.stream().map(argument -> argument.dataType().sql()).toList());
      }
      if (given.size() == 2 && given.get(1) instanceof Literal literal && literal.value() != null) {
        // Wrong options fail the query before it runs.
        function.with(literal.value().toString());
      }
      SqlCall call = new SqlCall(function);
      return new ScalaUDF(
          given.size() == 2 ? call : call.withoutOptions(),
          function.resultType(),
          arguments,
          CollectionConverters.asScala(List.<Option<ExpressionEncoder<?>>>of()).toList(),
          Option.empty(),
          Option.apply(function.sqlName()),
          /* nullable= */ true,
          /* udfDeterministic= */ true);
    };
  }

  /** Takes any argument, since the Seq of Scala 2.12 is another class. */
  private static <T> Function1<T, Expression> refusal(String reason) {
    return arguments -> {
      throw new UnsupportedOperationException(reason);
    };
  }

  private static boolean has(Expression argument, Class<?> type) {
    return type.isInstance(argument.dataType()) || argument.dataType() instanceof NullType;
  }
}
