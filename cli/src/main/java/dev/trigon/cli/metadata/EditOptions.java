package dev.trigon.cli.metadata;

import dev.trigon.Density;
import dev.trigon.FileInfo;
import dev.trigon.Metadata;
import dev.trigon.cli.options.PathArguments;
import dev.trigon.commandline.Console;
import dev.trigon.commandline.Usage;
import dev.trigon.convert.internal.coding.Encoding;
import dev.trigon.convert.internal.files.FileNames;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.messages.Failure;
import dev.trigon.formats.io.OverLimitException;
import dev.trigon.formats.metadata.Exif;
import dev.trigon.formats.metadata.IccProfiles;
import dev.trigon.formats.metadata.Xmp;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that change metadata. What is removed goes first, and then what is set. */
final class EditOptions {
  private static final String NUMBER = "([0-9]+(?:\\.[0-9]*)?)";

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--set-text",
      paramLabel = "KEY=VALUE",
      order = 3,
      description = "Replace the texts with this keyword, such as Title; may be repeated.")
  private List<String> newTexts = new ArrayList<>();

  @Option(
      names = "--remove-text",
      paramLabel = "KEY",
      order = 4,
      description = "Remove the texts with this keyword; may be repeated.")
  private List<String> oldKeywords = new ArrayList<>();

  @Option(
      names = "--strip",
      order = 5,
      description = "Remove Exif, XMP, IPTC and texts; the picture looks the same.")
  private boolean strip;

  @Option(
      names = "--remove",
      paramLabel = "BLOCK",
      split = ",",
      order = 6,
      description = "Remove exif, xmp, iptc or profile.")
  private List<MetadataBlock> oldBlocks = new ArrayList<>();

  @Option(
      names = "--density",
      paramLabel = "DPI",
      order = 7,
      description = "Set the pixels an inch, as in 300 or 204x98; none removes them.")
  private @Nullable String density;

  private final Map<MetadataBlock, Path> files = new EnumMap<>(MetadataBlock.class);
  private final Map<MetadataBlock, byte[]> newBlocks = new EnumMap<>(MetadataBlock.class);

  @Option(
      names = "--set-exif",
      paramLabel = "FILE",
      order = 8,
      description = "Set Exif from a file, or - for standard input.")
  void setExif(Path file) {
    files.put(MetadataBlock.EXIF, file);
  }

  @Option(names = "--set-xmp", paramLabel = "FILE", order = 8, description = "Likewise XMP.")
  void setXmp(Path file) {
    files.put(MetadataBlock.XMP, file);
  }

  @Option(
      names = "--set-iptc",
      paramLabel = "FILE",
      order = 8,
      description = "Likewise IPTC-IIM records.")
  void setIptc(Path file) {
    files.put(MetadataBlock.IPTC, file);
  }

  @Option(
      names = "--set-profile",
      paramLabel = "FILE",
      order = 8,
      description = "Likewise the ICC profile; no sample is converted.")
  void setProfile(Path file) {
    files.put(MetadataBlock.PROFILE, file);
  }

  boolean changesAnything() {
    return strip
        || density != null
        || !newTexts.isEmpty()
        || !oldKeywords.isEmpty()
        || !oldBlocks.isEmpty()
        || !files.isEmpty();
  }

  Collection<Path> files() {
    return files.values();
  }

  /** Checks the options and reads their files, each of at most {@code maxBytes}. */
  void load(Console console, int maxBytes) throws IOException {
    texts();
    density();
    for (Map.Entry<MetadataBlock, Path> file : files.entrySet()) {
      Input input = PathArguments.input(console, file.getValue(), Math.max(1, maxBytes));
      try (InputStream in = input.open()) {
        if (input.size() > maxBytes) {
          throw new OverLimitException(
              OverLimitException.Quantity.METADATA_BYTES, "longer than " + maxBytes + " bytes");
        }
        newBlocks.put(file.getKey(), file.getKey().parse(in.readAllBytes()));
      } catch (IOException e) {
        throw Failure.of(input, e);
      }
    }
  }

  /** Returns the keywords to remove that are not among these. */
  List<String> keywordsMissingFrom(Set<String> present) {
    return oldKeywords.stream().filter(keyword -> !present.contains(keyword(keyword))).toList();
  }

  /** Returns the new metadata of a page, or throws if the edit does not suit it. */
  Metadata apply(FileInfo page, Consumer<String> notices) throws IOException {
    if (strip && page.reversibleJpeg()) {
      throw new IOException(
          "the file restores a JPEG byte for byte, with every segment, so it cannot be stripped;"
              + " restore the JPEG, strip that, and encode it again");
    }
    Metadata metadata = strip ? Encoding.stripped(page.metadata()) : page.metadata();
    for (MetadataBlock block : oldBlocks) {
      metadata = block.put(metadata, null);
    }
    for (Map.Entry<MetadataBlock, byte[]> block : newBlocks.entrySet()) {
      metadata = block.getKey().put(metadata, block.getValue());
    }
    byte[] profile = newBlocks.get(MetadataBlock.PROFILE);
    if (profile != null && !IccProfiles.fits(profile, page.format())) {
      throw new IOException(
          page.format().colourChannels() == 1
              ? "the profile is for RGB, and the picture is grey"
              : "the profile is for grey, and the picture is RGB");
    } else if (profile != null && metadata.cicp().isPresent()) {
      notices.accept("the cICP colour space would override the profile, and is removed");
      metadata = metadata.withCicp(null);
    }
    byte[] exif = newBlocks.get(MetadataBlock.EXIF);
    if (exif != null && new Exif(exif).orientation() != 1) {
      notices.accept("the picture is stored upright, so the Exif orientation is reset");
      metadata = metadata.withExif(new Exif(exif).upright());
    }
    byte[] xmp = newBlocks.get(MetadataBlock.XMP);
    if (xmp != null && !Arrays.equals(xmp, Xmp.upright(xmp))) {
      notices.accept("the picture is stored upright, so the XMP orientation is reset");
      metadata = metadata.withXmp(Xmp.upright(xmp));
    }
    if (density != null) {
      metadata = metadata.withDensity(density());
      // The blocks of a reversible JPEG cannot change.
      metadata = page.reversibleJpeg() ? metadata : withDensityInBlocks(metadata);
    }
    return metadata.withTexts(edited(metadata.texts()));
  }

  /** Exif and XMP repeat the density, and many programs prefer theirs. */
  private static Metadata withDensityInBlocks(Metadata metadata) throws IOException {
    Density density = metadata.density().orElse(null);
    byte[] exif = metadata.exif().orElse(null);
    byte[] xmp = metadata.xmp().orElse(null);
    return density == null
        ? metadata
        : metadata
            .withExif(exif == null ? null : new Exif(exif).withDensity(density))
            .withXmp(xmp == null ? null : Xmp.withDensity(xmp, density));
  }

  /** A new text takes the place of the first old one with its keyword. */
  private List<Metadata.Text> edited(List<Metadata.Text> old) {
    List<Metadata.Text> added = texts();
    List<String> gone =
        Stream.concat(
                oldKeywords.stream().map(EditOptions::keyword),
                added.stream().map(Metadata.Text::keyword))
            .toList();
    List<Metadata.Text> texts = new ArrayList<>();
    for (Metadata.Text text : old) {
      if (gone.contains(text.keyword())) {
        added.stream().filter(each -> each.keyword().equals(text.keyword())).forEach(texts::add);
        added.removeIf(each -> each.keyword().equals(text.keyword()));
      } else {
        texts.add(text);
      }
    }
    texts.addAll(added);
    return texts;
  }

  private static String keyword(String typed) {
    return Objects.requireNonNullElse(FileNames.textOf(typed), typed).strip();
  }

  private List<Metadata.Text> texts() {
    List<Metadata.Text> texts = new ArrayList<>();
    for (String typed : newTexts) {
      String pair = FileNames.textOf(typed);
      if (pair == null) {
        throw Usage.error(
            command, "--set-text is neither in the locale's charset nor in UTF-8: " + typed);
      }
      int equals = pair.indexOf('=');
      if (equals < 0 || pair.substring(0, equals).isBlank()) {
        throw Usage.error(
            command, "--set-text must be KEY=VALUE, as in Title=Sunset, not '" + pair + "'");
      }
      texts.add(new Metadata.Text(keyword(pair.substring(0, equals)), pair.substring(equals + 1)));
    }
    return texts;
  }

  private @Nullable Density density() {
    if (density == null || density.strip().equalsIgnoreCase("none")) {
      return null;
    }
    Matcher parts =
        Pattern.compile("(?i)" + NUMBER + "(?: *[x×] *" + NUMBER + ")?(?: *[dp]pi)?")
            .matcher(density.strip());
    if (parts.matches()) {
      double across = Double.parseDouble(parts.group(1));
      double down = parts.group(2) == null ? across : Double.parseDouble(parts.group(2));
      if (across > 0 && down > 0 && Double.isFinite(across + down)) {
        return new Density(across, down);
      }
    }
    throw Usage.error(
        command,
        "--density must be pixels an inch, as in 300, 72.5 or 204x98, or none; not '"
            + density
            + "'");
  }
}
