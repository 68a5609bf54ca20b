package dev.trigon.spark.job;

import java.io.Serializable;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Deals files into tasks of equal weight. It sorts them by falling size and cuts that sequence at
 * even steps of the running weight, so the largest files start first and a job ends on small ones.
 */
final class Balancing {
  /** What opening, creating and renaming a file cost, as bytes to convert. An estimate. */
  private static final long FILE_WEIGHT = 16 << 10;

  /** Minutes of one core's work on JPEG files, which is what a lost executor costs. */
  private static final long TASK_WEIGHT = 32 << 20;

  /** The last task keeps the other cores waiting for at most this fraction of a job. */
  private static final int TASKS_PER_CORE = 32;

  /** The driver keeps some state for every task. */
  private static final int MOST_TASKS = 100_000;

  private Balancing() {}

  private static final class LargestFirst implements Comparator<Row>, Serializable {
    private static final long serialVersionUID = 1;

    @Override
    public int compare(Row a, Row b) {
      return a.size() == b.size() ? a.name().compareTo(b.name()) : Long.compare(b.size(), a.size());
    }
  }

  /**
   * Returns the files with a partition for each task. Those that follow a very large file are
   * empty.
   *
   * @param count the number of files, from 1
   * @param asked the number of tasks, or 0 to choose it
   */
  static JavaRDD<Row> deal(JavaRDD<Row> files, long count, int cores, int asked) {
    JavaRDD<Row> sorted =
        files.mapToPair(row -> new Tuple2<>(row, true)).sortByKey(new LargestFirst()).keys();
    List<Long> weights = sorted.mapPartitions(rows -> List.of(weigh(rows)).iterator()).collect();
    long[] starts = new long[weights.size() + 1];
    for (int i = 0; i < weights.size(); i++) {
      starts[i + 1] = starts[i] + weights.get(i);
    }
    long total = starts[weights.size()];
    long chosen =
        Math.min(MOST_TASKS, Math.max((long) TASKS_PER_CORE * cores, total / TASK_WEIGHT));
    int tasks = (int) Math.min(count, asked > 0 ? asked : chosen);
    double step = (double) total / tasks;
    JavaRDD<Tuple2<Integer, Row>> numbered =
        sorted.mapPartitionsWithIndex(
            (index, rows) -> number(rows, starts[index], step, tasks), false);
    // An integer is its own hash, so it names the partition.
    return JavaPairRDD.fromJavaRDD(numbered).partitionBy(new HashPartitioner(tasks)).values();
  }

  private static long weigh(Iterator<Row> rows) {
    long weight = 0;
    while (rows.hasNext()) {
      weight += rows.next().size() + FILE_WEIGHT;
    }
    return weight;
  }

  private static Iterator<Tuple2<Integer, Row>> number(
      Iterator<Row> rows, long start, double step, int tasks) {
    return new Iterator<>() {
      private long before = start;

      @Override
      public boolean hasNext() {
        return rows.hasNext();
      }

      @Override
      public Tuple2<Integer, Row> next() {
        Row row = rows.next();
        int task = (int) Math.min(tasks - 1.0, before / step);
        before += row.size() + FILE_WEIGHT;
        return new Tuple2<>(task, row);
      }
    };
  }
}
