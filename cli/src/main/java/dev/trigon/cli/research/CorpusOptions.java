package dev.trigon.cli.research;

import dev.trigon.DecodeOptions;
import dev.trigon.cli.options.ArchiveOption;
import dev.trigon.commandline.LimitOptions;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.formats.PictureReader;
import dev.trigon.lab.coders.PictureSource;
import dev.trigon.lab.rd.Corpus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import picocli.CommandLine.Mixin;

/** The options that say how pictures, folders and archives are read. */
final class CorpusOptions {
  static final String INPUTS = "Pictures, folders, and zip or tar archives.";

  @Mixin private ArchiveOption archives;
  @Mixin private LimitOptions limits;

  PictureSource reader() {
    DecodeOptions decoding = limits.decodeOptions();
    return (bytes, notices) ->
        PictureReader.read(bytes, decoding, notice -> notices.accept(notice.message()));
  }

  /** Takes inputs, which must exist, and what picks out the files to pass over. */
  Corpus corpus(List<Path> inputs, Predicate<Path> ignored) throws IOException {
    Corpus corpus =
        new Corpus(inputs, archives.walker(limits), reader(), ignored, Failure::describe);
    for (Path input : inputs) {
      if (Files.notExists(input)) {
        throw new Failure(input + ": no such file or folder");
      }
    }
    return corpus;
  }
}
