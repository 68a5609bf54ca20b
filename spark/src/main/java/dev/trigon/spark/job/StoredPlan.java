package dev.trigon.spark.job;

import dev.trigon.convert.internal.files.FileStamp;
import dev.trigon.spark.storage.Tree;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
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
    List<Integer> stored =
        tasks
            .mapPartitionsWithIndex((task, rows) -> write(job, task, rows).iterator(), false)
            .collect();
    return spark
        .parallelize(stored, Math.max(1, stored.size()))
        .flatMap(task -> read(job, task).iterator());
  }

  private static String nameOf(Job job, int task) {
    return job.scratch() + "/task-" + task;
  }

  /** Returns the task's number if it has files. */
  private static List<Integer> write(Job job, int task, Iterator<Row> rows) throws IOException {
    if (!rows.hasNext()) {
      return List.of();
    } else if (job.out().find(job.scratch()).isEmpty()) {
      throw new IOException(
          job.out().show("") + ": the driver and the executors do not see the same folder here");
    }
    job.out()
        .create(
            nameOf(job, task),
            job.in().show(""),
            new Tree.Writing(true, FileStamp.NONE, job.scratch()))
        .write(
            out -> {
              DataOutputStream data = new DataOutputStream(out);
              while (rows.hasNext()) {
                Row row = rows.next();
                data.writeBoolean(true);
                data.writeUTF(row.name());
                data.writeLong(row.size());
              }
              data.writeBoolean(false);
            });
    return List.of(task);
  }

  private static List<Row> read(Job job, int task) throws IOException {
    List<Row> rows = new ArrayList<>();
    try (DataInputStream data =
        new DataInputStream(new BufferedInputStream(job.out().open(nameOf(job, task))))) {
      while (data.readBoolean()) {
        rows.add(Row.of(data.readUTF(), data.readLong(), Row.Status.PENDING));
      }
    }
    return rows;
  }
}
