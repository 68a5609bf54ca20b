package dev.trigon.spark.job;

import dev.trigon.commandline.Console;
import dev.trigon.convert.internal.batch.ReportTable;
import dev.trigon.convert.internal.batch.RunSettings;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.convert.internal.files.OutputFile;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.spark.storage.Location;
import dev.trigon.spark.storage.Node;
import dev.trigon.spark.storage.Tree;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** Takes a job through its stages. */
public final class Driver {
  private final JavaSparkContext spark;
  private final Job job;
  private final Summary summary;
  private final @Nullable ReportTable report;
  private long settled;

  private Driver(JavaSparkContext spark, Job job, Summary summary, @Nullable ReportTable report) {
    this.spark = spark;
    this.job = job;
    this.summary = summary;
    this.report = report;
  }

  /**
   * Runs a job, and returns whether no file failed. It stops Spark before it clears up and reports,
   * so that no duplicate of a task is still writing.
   */
  public static boolean run(JavaSparkContext spark, Job.Source source, Console console)
      throws IOException {
    Request request = source.request();
    Configuration settings = spark.hadoopConfiguration();
    Location in = Location.of(request.in(), settings);
    Node top = find(in);
    if (top == null) {
      throw new Failure(in + ": no such file or folder");
    }
    Tree sources = (top.folder() ? in : in.parent()).tree();
    Node start = top.folder() ? top : new Node(in.name(), false, top.size(), top.fault());
    Tree outputs =
        request.out() == null ? sources : folder(Location.of(request.out(), settings), request);
    Job job = new Job(source, sources, outputs, OutputFile.draftName());
    Output reportFile =
        request.report() == null ? null : reportAt(Location.of(request.report(), settings), job);
    try (Summary summary = new Summary(job);
        ReportTable report = reportFile == null ? null : new ReportTable()) {
      Failure abort = new Driver(spark, job, summary, report).attempt(start, console);
      summary.print(console);
      if (report != null && reportFile != null) {
        reportFile.write(report);
        if (!request.quiet()) {
          console.message(reportFile + ": the report");
        }
      }
      if (abort != null) {
        throw abort;
      } else if (summary.tally().isEmpty()) {
        throw new Failure(
            in
                + ": holds no "
                + (request.conversion().encodes() ? "pictures" : ".tri files")
                + (top.folder() ? "" : "; this job does not unpack archives"));
      }
      return summary.tally().isClean();
    }
  }

  private static @Nullable Node find(Location place) throws Failure {
    try {
      return place.tree().find("").orElse(null);
    } catch (IOException e) {
      throw Failure.of(place, e);
    }
  }

  /** Fails, before any work is spent, if the report may not be written. */
  private static Output reportAt(Location place, Job job) throws IOException {
    Tree folder = place.parent().tree();
    RunSettings.Existing existing = job.request().existing();
    Output output =
        folder.create(
            ReportTable.nameFor(place.name(), existing, folder::hasFile),
            job.in().show(""),
            new Tree.Writing(existing == RunSettings.Existing.REPLACE));
    // Only an attempt shows whether the folder may be written.
    String trial = OutputFile.draftName();
    try {
      folder.makeFolder(trial);
      folder.deleteFolder(trial);
    } catch (IOException e) {
      throw Failure.of(output, e);
    }
    return output;
  }

  private static Tree folder(Location place, Request request) throws Failure {
    Node node = find(place);
    if (node == null && !request.writes()) {
      throw new Failure(place + ": no such file or folder");
    } else if (node != null && !node.folder()) {
      throw new Failure(place + ": is a file, and a folder is needed for the outputs");
    }
    return place.tree();
  }

  /** Returns why Spark gave up on the job, if it did. */
  private @Nullable Failure attempt(Node start, Console console) throws IOException {
    try (var _ = new Scratch(job, console);
        spark) {
      convertAll(start);
      return null;
    } catch (SparkException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      String reason =
          cause instanceof IOException ? Failure.describe(cause) : String.valueOf(e.getMessage());
      return new Failure(
          "the job did not finish: "
              + reason.lines().findFirst().orElse("")
              + (job.request().writes() ? "; --skip-existing resumes it" : ""));
    }
  }

  /** Spark throws its checked exception without declaring it. */
  private void convertAll(Node start) throws SparkException {
    // Tasks must not capture the driver.
    Job shared = job;
    Listing listing = Listing.of(spark, job.in(), start);
    JavaRDD<Row> rows = Planning.of(job, listing, spark.defaultParallelism());
    Delivery.run(rows.filter(row -> !row.isPending()), this::receive);
    long pending = listing.count() - settled;
    if (pending > 0) {
      JavaRDD<Row> tasks =
          Balancing.deal(
              rows.filter(Row::isPending),
              pending,
              spark.defaultParallelism(),
              job.request().tasks());
      JavaRDD<Row> plan = job.request().writes() ? StoredPlan.of(spark, job, tasks) : tasks;
      try (Replacer replacer = new Replacer(job, this::receive)) {
        Delivery.run(plan.map(row -> Converting.convert(shared, row)), replacer::accept);
      }
    }
  }

  private synchronized void receive(Row row) {
    try {
      settled++;
      summary.add(row.settled());
      if (report != null) {
        report.add(row.settled());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
