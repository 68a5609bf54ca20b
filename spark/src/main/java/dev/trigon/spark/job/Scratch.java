package dev.trigon.spark.job;

import dev.trigon.commandline.Console;
import dev.trigon.convert.internal.files.OutputFile;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.spark.storage.Node;
import dev.trigon.spark.storage.Tree;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.util.ShutdownHookManager;

/**
 * The hidden folder in OUT that holds a job's plan, and a note of each draft. It goes when the job
 * ends, or when a signal ends the driver, and so do the drafts that a killed executor has left.
 */
final class Scratch implements AutoCloseable {
  /** After Spark has stopped its tasks, and before Hadoop closes its file systems. */
  private static final int HOOK_PRIORITY = FileSystem.SHUTDOWN_HOOK_PRIORITY + 1;

  private final Job job;
  private final Console console;
  private final Runnable hook = this::delete;

  Scratch(Job job, Console console) throws IOException {
    this.job = job;
    this.console = console;
    if (job.request().writes()) {
      try {
        job.out().makeFolder(job.scratch());
      } catch (IOException e) {
        throw Failure.of(job.out().show(""), e);
      }
      ShutdownHookManager.get().addShutdownHook(hook, HOOK_PRIORITY);
    }
  }

  /** Notes a draft in the output tree before it is made. */
  static void note(Job job, String draft) throws IOException {
    try (DataOutputStream note = new DataOutputStream(job.out().write(noteOf(job, draft)))) {
      note.writeUTF(draft);
    }
  }

  /** Deletes the note of a draft that is gone. */
  static void forget(Job job, String draft) {
    try {
      job.out().delete(noteOf(job, draft));
    } catch (IOException _) {
      // It goes with the folder.
    }
  }

  private static String noteOf(Job job, String draft) {
    return job.scratch() + "/" + draft.substring(draft.lastIndexOf('/') + 1);
  }

  private void deleteDrafts() throws IOException {
    try (Tree.Entries files = job.out().list(job.scratch())) {
      for (Node file = files.next(); file != null; file = files.next()) {
        if (OutputFile.isDraft(file.name())) {
          deleteDraftNotedIn(file.name());
        }
      }
    }
  }

  private void deleteDraftNotedIn(String name) throws IOException {
    try (DataInputStream note = new DataInputStream(job.out().open(name))) {
      String draft = note.readUTF();
      if (OutputFile.isDraft(draft)) {
        job.out().delete(draft);
      }
    } catch (EOFException | FileNotFoundException | NoSuchFileException _) {
      // The draft was not yet made, or is gone.
    }
  }

  private synchronized void delete() {
    try {
      deleteDrafts();
      job.out().deleteFolder(job.scratch());
    } catch (IOException e) {
      console.message(
          job.out().show(job.scratch()) + ": is left, and safe to delete: " + Failure.describe(e));
    }
  }

  @Override
  public void close() {
    if (job.request().writes() && !ShutdownHookManager.get().isShutdownInProgress()) {
      delete();
      ShutdownHookManager.get().removeShutdownHook(hook);
    }
  }
}
