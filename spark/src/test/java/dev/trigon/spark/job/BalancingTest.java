package dev.trigon.spark.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.spark.Ended;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;

class BalancingTest {
  @Test
  void tasksHaveEqualBytesAndTheLargestFileStartsFirstAndAlone() {
    Random random = new Random(1);
    List<Row> files = new ArrayList<>();
    for (int i = 0; i < 2000; i++) {
      files.add(
          Row.pending("f" + i, "", i < 100 ? 20_000_000 : 1_000_000 + random.nextInt(99_999)));
    }
    Row huge = Row.pending("huge", "", 1_000_000_000);
    files.add(huge);
    List<List<Row>> tasks;
    try (JavaSparkContext spark = new JavaSparkContext(Ended.local())) {
      tasks = Balancing.deal(spark.parallelize(files, 5), files.size(), 2, 10).glom().collect();
    }
    List<Row> dealt = tasks.stream().flatMap(List::stream).toList();
    assertEquals(files.size(), dealt.size());
    assertEquals(Set.copyOf(files), Set.copyOf(dealt));
    assertEquals(10, tasks.size());
    assertEquals(List.of(huge), tasks.get(0));
    for (List<Row> task : tasks.subList(2, 10)) {
      long bytes = task.stream().mapToLong(Row::size).sum();
      assertTrue(Math.abs(bytes - 500_000_000) <= 25_000_000, "a task of " + bytes);
    }
  }
}
