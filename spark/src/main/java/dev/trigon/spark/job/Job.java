package dev.trigon.spark.job;

import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.spark.storage.Tree;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What the driver and every task know of a job. */
public final class Job implements Serializable {
  private static final long serialVersionUID = 1;

  /** Gives the request on any machine, as by reading the command line again. */
  @FunctionalInterface
  public interface Source extends Serializable {
    Request request();
  }

  private final Source source;
  private final Tree in;
  private final Tree out;
  private final String scratch;
  private transient @Nullable Request request;

  Job(Source source, Tree in, Tree out, String scratch) {
    this.source = source;
    this.in = in;
    this.out = out;
    this.scratch = scratch;
  }

  Request request() {
    if (request == null) {
      request = source.request();
    }
    return request;
  }

  Conversion conversion() {
    return request().conversion();
  }

  Tree in() {
    return in;
  }

  Tree out() {
    return out;
  }

  /** Returns the name of the folder in {@link #out} for the plan and the unfinished outputs. */
  String scratch() {
    return scratch;
  }
}
