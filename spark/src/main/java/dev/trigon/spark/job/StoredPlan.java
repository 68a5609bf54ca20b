package dev.trigon.spark.job;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Keeps each task's list of files in the scratch folder. After the loss of an executor Spark would
 * otherwise list and plan again, and take this job's own outputs for files that were there before.
 */
final class StoredPlan {
  private StoredPlan() {}

  /** Stores the partitions, and returns those that are not empty as read from the store. */
  static JavaRDD<Row> of(JavaSparkContext spark, Job job, JavaRDD<Row> tasks) {
    List<String> stored = tasks.mapPartitions(rows -> write(job, rows).iterator()).collect();
    return spark
        .parallelize(stored, Math.max(1, stored.size()))
        .flatMap(name -> read(job, name).iterator());
  }

  /** Returns the name of the task's list if it has files. Each attempt writes one of its own. */
  private static List<String> write(Job job, Iterator<Row> rows) throws IOException {
    if (!rows.hasNext()) {
      return List.of();
    } else if (job.out().find(job.scratch()).isEmpty()) {
      throw new IOException(
          job.out().show("") + ": the driver and the executors do not see the same folder here");
    }
    String name = job.scratch() + "/task-" + TaskContext.get().taskAttemptId();
    try (DataOutputStream data =
        new DataOutputStream(new BufferedOutputStream(job.out().write(name)))) {
      while (rows.hasNext()) {
        Row row = rows.next();
        data.writeBoolean(true);
        data.writeUTF(row.name());
        data.writeUTF(row.target());
        data.writeLong(row.size());
      }
      data.writeBoolean(false);
    }
    return List.of(name);
  }

  private static List<Row> read(Job job, String name) throws IOException {
    List<Row> rows = new ArrayList<>();
    try (DataInputStream data =
        new DataInputStream(new BufferedInputStream(job.out().open(name)))) {
      while (data.readBoolean()) {
        rows.add(Row.pending(data.readUTF(), data.readUTF(), data.readLong()));
      }
    }
    return rows;
  }
}
