package dev.trigon.spark.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trigon.convert.internal.batch.FileSelection;
import dev.trigon.convert.internal.batch.OutputFolder;
import dev.trigon.convert.internal.batch.RunSettings.Existing;
import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.convert.internal.files.OutputFile;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.spark.storage.Node;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/**
 * Settles, before anything is written, which files are to be converted and why the rest are not.
 */
final class Planning {
  /** Bounds the rows that a task hands to the driver at once. */
  private static final int FILES_PER_TASK = 10_000;

  /** The order in which the command meets files. */
  private static final Comparator<Row> BY_NAME =
      Comparator.comparing(row -> row.name().getBytes(UTF_8), Arrays::compareUnsigned);

  private Planning() {}

  /** Returns a row for each file, which is pending if the file is to be converted. */
  static JavaRDD<Row> of(Job job, Listing listing, int cores) {
    int tasks = (int) Math.max(cores, listing.count() / FILES_PER_TASK);
    boolean paired = job.conversion().hasOutputs();
    // The files of a folder are listed by one task, and are spread before any is read.
    return listing
        .files()
        .keyBy(Node::name)
        .partitionBy(new HashPartitioner(tasks))
        .map(named -> select(job, named._2()))
        .groupBy(row -> paired && row.isPending() ? job.out().key(row.target()) : row.name(), tasks)
        .flatMap(rivals -> settle(job, rivals._2()).iterator())
        .persist(StorageLevel.DISK_ONLY());
  }

  /** Returns a pending row with its output's name, unless the file is left out or unreadable. */
  private static Row select(Job job, Node node) {
    Row unpaired = Row.pending(node.name(), "", node.size());
    try {
      return isWanted(job, node)
          ? Row.pending(node.name(), targetOf(job, node.name()), node.size())
          : unpaired.leftOut(job);
    } catch (IOException | IllegalArgumentException | OutOfMemoryError e) {
      Faults.endIfCancelled();
      return unpaired.failed(job, Failure.of(job.in().show(node.name()), e));
    }
  }

  private static String targetOf(Job job, String name) throws IOException {
    Conversion conversion = job.conversion();
    String suffix =
        conversion.namesByContent()
            ? conversion.suffixFor(job.in().input(name, job.request().maxBytes()))
            : conversion.suffix();
    return Conversion.withSuffix(name, suffix);
  }

  /** Of the files that would have one output, such as a.jpg and a.png, the first one gets it. */
  private static List<Row> settle(Job job, Iterable<Row> rivals) {
    List<Row> sorted = new ArrayList<>();
    rivals.forEach(sorted::add);
    sorted.sort(BY_NAME);
    List<Row> rows = new ArrayList<>();
    String first = null;
    for (Row row : sorted) {
      String source = job.in().show(row.name());
      if (!row.isPending()) {
        rows.add(row);
      } else if (first != null) {
        rows.add(row.failed(job, OutputFolder.taken(source, first, job.out().show(row.target()))));
      } else {
        first = source;
        rows.add(job.request().writes() ? checkOutput(job, row) : row);
      }
    }
    return rows;
  }

  private static boolean isWanted(Job job, Node node) throws Failure {
    if (node.fault() != null) {
      throw new Failure(node.fault());
    }
    String name = node.name();
    FileSelection selection = FileSelection.of(job.conversion(), name);
    if (selection != FileSelection.BY_CONTENT) {
      return selection == FileSelection.TAKEN;
    }
    try {
      return job.in()
          .sniff(
              name,
              job.request().maxBytes(),
              input -> FileSelection.suits(job.conversion(), input));
    } catch (Failure storageFault) {
      throw storageFault;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      Faults.endIfCancelled();
      return false;
    }
  }

  private static Row checkOutput(Job job, Row row) {
    Existing existing = job.request().existing();
    String target = row.target();
    try {
      if (existing == Existing.REPLACE || !job.out().hasFile(target)) {
        return row;
      }
      return existing == Existing.SKIP
          ? row.skipped(job)
          : row.failed(job, OutputFile.exists(job.out().show(target)));
    } catch (IOException | IllegalArgumentException e) {
      return row.failed(job, Failure.of(job.out().show(target), e));
    }
  }
}
