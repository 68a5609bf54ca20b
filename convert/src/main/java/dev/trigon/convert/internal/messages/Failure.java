package dev.trigon.convert.internal.messages;

import dev.trigon.TrigonException;
import dev.trigon.formats.io.OverLimitException;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Objects;

/** A failure that is already put into words: one line, which names the file at fault. */
public final class Failure extends IOException {
  /** The words before a heap size such as "512m". The Spark job replaces them with its own. */
  public static final String HEAP_ADVICE = "set TRIGON_OPTS=-Xmx";

  private static final long serialVersionUID = 1;
  private static final long MEGABYTE = 1 << 20;

  public Failure(String line) {
    super(line);
  }

  public Failure(String line, Throwable cause) {
    super(line, cause);
  }

  /**
   * Puts a file name before the reason for whatever was thrown, unless that is a failure already.
   */
  public static Failure of(Object file, Throwable cause) {
    return cause instanceof Failure failure
        ? failure
        : new Failure(file + ": " + reason(cause), cause);
  }

  /** Says how much heap a job wants; {@code needed} is in bytes, and 0 if it is not known. */
  public static Failure outOfMemory(Object file, long needed) {
    return new Failure(file + ": " + memoryAdvice(needed));
  }

  /** Returns the line that tells a user about anything thrown. */
  public static String describe(Throwable thrown) {
    if (thrown instanceof UncheckedIOException unchecked) {
      return describe(causeOf(unchecked));
    }
    return thrown instanceof FileSystemException e && e.getFile() != null
        ? e.getFile() + ": " + reason(e)
        : reason(thrown);
  }

  private static String reason(Throwable thrown) {
    if (thrown instanceof UncheckedIOException unchecked) {
      return reason(causeOf(unchecked));
    } else if (thrown instanceof OutOfMemoryError) {
      return memoryAdvice(0);
    } else if (thrown instanceof FileSystemException e) {
      return fileSystemReason(e);
    } else if (thrown instanceof InvalidPathException e) {
      return "not a usable file name here (is the locale UTF-8?): " + e.getInput();
    } else if (thrown instanceof EOFException && thrown.getMessage() == null) {
      return "the file is cut short";
    }
    String message = thrown.getMessage();
    boolean expected = thrown instanceof IOException || thrown instanceof IllegalArgumentException;
    return expected && message != null
        ? message + limitHint(thrown)
        : "internal error (TRIGON_OPTS=-Dtrigon.trace shows where): " + thrown;
  }

  private static IOException causeOf(UncheckedIOException unchecked) {
    return Objects.requireNonNull(unchecked.getCause());
  }

  private static String limitHint(Throwable thrown) {
    String option = null;
    if (thrown instanceof OverLimitException e) {
      option =
          switch (e.quantity()) {
            case PIXELS -> "--max-pixels";
            case PAGES -> "--max-pages";
            case METADATA_BYTES -> "--max-metadata";
            case FILE_BYTES -> "--max-bytes";
          };
    } else if (thrown instanceof TrigonException e && e.limit().isPresent()) {
      option =
          switch (e.limit().get()) {
            case PIXELS -> "--max-pixels";
            case METADATA_BYTES -> "--max-metadata";
            case TILES -> "--max-tiles";
            case PAGES -> "--max-pages";
            case MEMORY -> null;
          };
    }
    return option == null ? "" : "; " + option + " raises the limit";
  }

  private static String fileSystemReason(FileSystemException e) {
    return switch (e) {
      case NoSuchFileException _ -> "no such file or folder";
      case AccessDeniedException _ -> "permission denied";
      case FileAlreadyExistsException _ -> "a file is in the way";
      case NotDirectoryException _ -> "not a folder";
      default -> Objects.requireNonNullElse(e.getReason(), "the file system refuses it");
    };
  }

  private static String memoryAdvice(long needed) {
    long have = Runtime.getRuntime().maxMemory() / MEGABYTE;
    long estimate = needed / MEGABYTE;
    long advice = ((estimate > have ? estimate : 2 * have) + 15) / 16 * 16;
    return "out of memory: this needs "
        + (estimate > have ? "about " + advice + " MB and Java has " : "more than Java's ")
        + have
        + " MB; "
        + HEAP_ADVICE
        + advice
        + "m";
  }
}
