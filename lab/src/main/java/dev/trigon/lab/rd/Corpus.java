package dev.trigon.lab.rd;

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

  Picture read(Entry entry, Consumer<String> notices) throws IOException {
    try {
      return Plain.of(reader.read(entry.read(), notices));
    } catch (OutOfMemoryError e) {
      throw new IOException(describe.apply(e), e);
    }
  }

  /** Reads some pictures again, without those that have changed or came through a pipe. */
  Map<MeasuredPicture, Picture> readAgain(List<MeasuredPicture> subjects) {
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
                Picture picture = read(entry, alreadyListed -> {});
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
