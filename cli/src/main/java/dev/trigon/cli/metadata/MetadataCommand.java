package dev.trigon.cli.metadata;

import dev.trigon.DecodeOptions;
import dev.trigon.FileInfo;
import dev.trigon.Metadata;
import dev.trigon.TrigonFile;
import dev.trigon.cli.options.PathArguments;
import dev.trigon.commandline.Console;
import dev.trigon.commandline.LimitOptions;
import dev.trigon.commandline.PageOption;
import dev.trigon.commandline.Usage;
import dev.trigon.convert.internal.coding.PageChoice;
import dev.trigon.convert.internal.files.FileNames;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.convert.internal.files.OutputFile;
import dev.trigon.convert.internal.messages.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The command {@code metadata}. */
@Command(
    name = "metadata",
    description = "Change or extract a .tri file's metadata, and leave its pixels alone.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  trigon metadata photo.tri --set-text 'Title=Low tide'",
      "  trigon metadata photo.tri public.tri --strip",
      "  trigon metadata photo.tri --extract-xmp photo.xmp",
      "  trigon metadata scan.tri --page 2 --density 300"
    })
public final class MetadataCommand implements Callable<Integer> {
  private final Console console;

  @Spec private CommandSpec command;

  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "A .tri file, or - for standard input.")
  private Path file;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "OUT",
      description =
          "A file or folder for the changed copy, or - for standard output (default: FILE itself).")
  private @Nullable Path out;

  @Mixin private PageOption page;
  @Mixin private EditOptions edits;

  @Option(
      names = {"-f", "--force"},
      order = 50,
      description = "Replace an existing OUT or extracted file.")
  private boolean force;

  @Option(names = "--quiet", order = 52, description = "Report only failures.")
  private boolean quiet;

  @Mixin private LimitOptions limits;

  private final Map<MetadataBlock, Path> extracts = new EnumMap<>(MetadataBlock.class);

  public MetadataCommand(Console console) {
    this.console = console;
  }

  @Option(
      names = "--extract-exif",
      paramLabel = "FILE",
      order = 9,
      description = "Write Exif to a file, or - for standard output.")
  void extractExif(Path file) {
    extracts.put(MetadataBlock.EXIF, file);
  }

  @Option(names = "--extract-xmp", paramLabel = "FILE", order = 9, description = "Likewise XMP.")
  void extractXmp(Path file) {
    extracts.put(MetadataBlock.XMP, file);
  }

  @Option(
      names = "--extract-iptc",
      paramLabel = "FILE",
      order = 9,
      description = "Likewise the IPTC-IIM records.")
  void extractIptc(Path file) {
    extracts.put(MetadataBlock.IPTC, file);
  }

  @Option(
      names = "--extract-profile",
      paramLabel = "FILE",
      order = 9,
      description = "Likewise the ICC profile.")
  void extractProfile(Path file) {
    extracts.put(MetadataBlock.PROFILE, file);
  }

  @Override
  public Integer call() throws IOException {
    PathArguments.makeFolderIfMeant(command, file, out);
    Path target = target();
    checkUsage(target);
    DecodeOptions options = limits.decodeOptions();
    edits.load(console, options.maxMetadataBytes());
    Input input = PathArguments.input(console, file, limits.maxBytes());
    try (TrigonFile open = input.openTrigon(options)) {
      // Whatever can be refused is, before anything is written.
      Metadata old = PageChoice.open(open, page.number()).info().metadata();
      Map<Output, byte[]> blocks = new LinkedHashMap<>();
      for (Map.Entry<MetadataBlock, Path> extract : extracts.entrySet()) {
        byte[] block =
            extract
                .getKey()
                .in(old)
                .orElseThrow(() -> new IOException("it has no " + extract.getKey().title));
        blocks.put(PathArguments.output(console, extract.getValue(), force, file), block);
      }
      Output output = target == null ? null : output(target);
      Set<String> notices = output == null ? Set.of() : check(input, open);
      for (Map.Entry<Output, byte[]> block : blocks.entrySet()) {
        block.getKey().write(stream -> stream.write(block.getValue()));
      }
      if (output != null) {
        output.write(stream -> open.copy((index, metadata) -> edited(open, index), stream));
      }
      if (!quiet) {
        notices.forEach(notice -> console.message(input + ": " + notice));
      }
    } catch (IOException | IllegalArgumentException e) {
      throw Failure.of(input, e);
    }
    return ExitCode.OK;
  }

  /** Returns where the changed file goes, or null if blocks are only extracted. */
  private @Nullable Path target() {
    if (out == null) {
      return edits.changesAnything() ? file : null;
    }
    boolean intoFolder =
        Files.isDirectory(out)
            && !PathArguments.isStandardOutput(out)
            && !PathArguments.isStandardInput(file);
    return intoFolder ? out.resolve(Objects.requireNonNullElse(file.getFileName(), file)) : out;
  }

  private void checkUsage(@Nullable Path target) {
    List<Path> outputs =
        Stream.concat(Stream.ofNullable(target), extracts.values().stream())
            .map(path -> path.toAbsolutePath().normalize())
            .toList();
    if (!edits.changesAnything() && extracts.isEmpty()) {
      throw Usage.error(command, "nothing to change or extract; 'trigon info' shows the metadata");
    } else if (Set.copyOf(outputs).size() < outputs.size()) {
      throw Usage.error(command, "two outputs have the same name");
    } else if (Stream.concat(Stream.of(file), edits.files().stream())
            .filter(PathArguments::isStandardInput)
            .count()
        > 1) {
      throw Usage.error(command, "standard input can be read only once");
    }
  }

  private Output output(Path target) throws IOException {
    if (!isInPlace(target)) {
      return copy(target);
    } else if (!Files.isRegularFile(file)) {
      throw new IOException("only a regular file can be changed in place; name an OUT");
    } else if (!Files.isWritable(file)) {
      throw new IOException("it is read-only; name an OUT");
    }
    return OutputFile.of(file, /* force= */ true);
  }

  /** A hard link is a file of its own here, since renaming replaces only one of the names. */
  private boolean isInPlace(Path target) throws IOException {
    return !PathArguments.isStandardOutput(target)
        && !PathArguments.isStandardInput(file)
        && (out == null || out.equals(target))
        && Files.exists(target)
        && Files.isSameFile(target, file)
        && (!Files.isRegularFile(file) || target.toRealPath().equals(file.toRealPath()));
  }

  private Output copy(Path target) throws IOException {
    if (PathArguments.hasOtherFormatsSuffix(target)) {
      throw Usage.error(
          command, "the output " + target + " would be a .tri file under another format's suffix");
    } else if (!force && Files.isRegularFile(target) && !PathArguments.isStandardOutput(target)) {
      // "metadata *.tri" on two files ends here, and --force would destroy the second.
      throw new Failure(
          FileNames.of(target)
              + ": already exists; --force replaces it with a copy of the first file."
              + " To change several files, give one at a time");
    }
    return PathArguments.output(console, target, force, edits.files().toArray(Path[]::new));
  }

  /** Tries the edit on each page that it applies to, and returns its notices. */
  private Set<String> check(Input input, TrigonFile open) throws IOException {
    if (input.size() < open.info().size()) {
      throw new IOException(
          "the file is cut short: it has " + input.size() + " of " + open.info().size() + " bytes");
    }
    Set<String> notices = new LinkedHashSet<>();
    Set<String> keywords = new HashSet<>();
    for (int index = 0; index < open.info().pageCount(); index++) {
      FileInfo info = open.page(index).info();
      if (applies(index)) {
        info.metadata().texts().forEach(text -> keywords.add(text.keyword()));
        edits.apply(info, notices::add);
      }
    }
    edits
        .keywordsMissingFrom(keywords)
        .forEach(keyword -> notices.add("it has no text with the keyword '" + keyword + "'"));
    return notices;
  }

  private boolean applies(int index) {
    return page.number() == 0 || page.number() == index + 1;
  }

  private Metadata edited(TrigonFile open, int index) throws IOException {
    FileInfo info = open.page(index).info();
    return applies(index) ? edits.apply(info, notice -> {}) : info.metadata();
  }
}
