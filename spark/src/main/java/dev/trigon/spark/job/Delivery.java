package dev.trigon.spark.job;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;
import scala.Function1;
import scala.Function2;
import scala.collection.Iterator;
import scala.reflect.ClassTag;
import scala.runtime.BoxedUnit;

/**
 * Hands rows to the driver as each task ends: once, however often the task ran. Unlike {@code
 * collect} it keeps none, and unlike {@code toLocalIterator} it runs all tasks at once.
 */
final class Delivery {
  private Delivery() {}

  static void run(JavaRDD<Row> rows, Consumer<Row> receiver) {
    Function2<Object, List<Row>, BoxedUnit> handler =
        (task, batch) -> {
          batch.forEach(receiver);
          return BoxedUnit.UNIT;
        };
    ClassTag<List<Row>> type = ClassTag.apply(List.class);
    rows.context().runJob(rows.rdd(), new Gather(), handler, type);
  }

  private static final class Gather implements Function1<Iterator<Row>, List<Row>>, Serializable {
    private static final long serialVersionUID = 1;

    @Override
    public List<Row> apply(Iterator<Row> rows) {
      List<Row> batch = new ArrayList<>();
      while (rows.hasNext()) {
        batch.add(rows.next());
      }
      return batch;
    }
  }
}
