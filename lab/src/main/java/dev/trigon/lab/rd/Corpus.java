package dev.trigon.lab.rd;

import dev.trigon.Monitor;
import dev.trigon.Picture;
import dev.trigon.formats.archives.Entry;
import dev.trigon.formats.archives.Inputs;
import dev.trigon.lab.coders.PictureSource;
import dev.trigon.lab.coders.Plain;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Where an experiment's pictures come from.
 *
 * @param ignored picks out files to pass over in silence, such as the experiment's own results
 * @param describe puts a failure into words
 */
public record Corpus(
    List<Path> inputs,
    Inputs walker,
    PictureSource reader,
    Predicate<Path> ignored,
    Function<Throwable, String> describe) {
  public static final String NO_PICTURE = "the inputs hold no picture that can be read";

  boolean ignores(Entry entry) {
    return entry.file().filter(ignored).isPresent();
  }

  Picture read(Entry entry, boolean keepAlpha, Consumer<String> notices) throws IOException {
    try {
      return Plain.of(reader.read(entry.read(), notices), keepAlpha);
    } catch (OutOfMemoryError e) {
      throw new IOException(describe.apply(e), e);
    }
  }

  /**
   * Gives each picture to an action in turn, opaque, and returns their number.
   *
   * @param messages takes a line for each file that is skipped, and for each notice from reading
   */
  public int forEach(Consumer<Picture> action, Monitor monitor, Consumer<String> messages)
      throws IOException {
    AtomicInteger count = new AtomicInteger();
    for (int n = 0; n < inputs.size(); n++) {
      Monitor part = monitor.part((double) n / inputs.size(), (n + 1.0) / inputs.size());
      walker.walk(
          inputs.get(n),
          new Inputs.Visitor() {
            @Override
            public void entry(Entry entry) throws IOException {
              if (!ignores(entry)) {
                action.accept(
                    read(entry, false, text -> messages.accept(entry.name() + ": " + text)));
                count.incrementAndGet();
              }
              part.proceed(entry.position());
            }

            @Override
            public void failure(String name, IOException cause) {
              messages.accept("skipped " + name + ": " + describe.apply(cause));
            }
          });
    }
    if (count.get() == 0) {
      throw new IOException(NO_PICTURE);
    }
    return count.get();
  }

  /** Reads some pictures again, without those that have changed or came through a pipe. */
  Map<MeasuredPicture, Picture> readAgain(List<MeasuredPicture> subjects, boolean keepAlpha) {
    Map<MeasuredPicture, Picture> pictures = new HashMap<>();
    for (Path input :
        subjects.stream().map(subject -> subject.origin().input()).distinct().toList()) {
      if (!Files.isRegularFile(input) && !Files.isDirectory(input)) {
        continue;
      }
      walker.walk(
          input,
          new Inputs.Visitor() {
            @Override
            public void entry(Entry entry) throws IOException {
              if (subjects.stream()
                  .anyMatch(subject -> subject.origin().entry().equals(entry.name()))) {
                Picture picture = read(entry, keepAlpha, alreadyListed -> {});
                String digest = Digests.ofPicture(picture);
                subjects.stream()
                    .filter(subject -> subject.origin().digest().equals(digest))
                    .forEach(subject -> pictures.put(subject, picture));
              }
            }

            @Override
            public void failure(String name, IOException cause) {
              // The sweep has listed it.
            }
          });
    }
    return pictures;
  }
}
