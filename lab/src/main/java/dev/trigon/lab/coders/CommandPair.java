package dev.trigon.lab.coders;

import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.lab.coders.CommandTemplate.Placeholder;
import dev.trigon.lab.programs.Programs;
import dev.trigon.lab.programs.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A command that encodes and one that decodes. Their times include starting them. */
final class CommandPair {
  private static final List<String> NAMES = List.of("in", "coded", "out", "level");

  final CommandTemplate encode;
  final CommandTemplate decode;
  private final PictureSource reader;
  private final Map<String, String> suffixes = new HashMap<>();

  /**
   * Checks the commands.
   *
   * @throws IllegalArgumentException if a placeholder is wrong or missing
   * @throws IOException if a program is missing
   */
  CommandPair(String encode, String decode, PictureSource reader) throws IOException {
    this.encode = CommandTemplate.parse(encode);
    this.decode = CommandTemplate.parse(decode);
    this.reader = reader;
    learn(this.encode, "encode", "in", "coded", "level");
    learn(this.decode, "decode", "coded", "out");
    suffixes.putIfAbsent("in", ".png");
    suffixes.putIfAbsent("out", ".png");
    if (!List.of(".png", ".ppm").contains(suffixes.get("in"))) {
      throw new IllegalArgumentException("the original is {in.png} or {in.ppm}");
    }
    for (String program : List.of(this.encode.program(), this.decode.program())) {
      if (Programs.find(program).isEmpty()) {
        throw Programs.missing(program);
      }
    }
  }

  private void learn(CommandTemplate command, String role, String... needed) {
    List<Placeholder> placeholders = command.placeholders();
    for (Placeholder each : placeholders) {
      if (!NAMES.contains(each.name())
          || (each.name().equals("level") && !each.suffix().isEmpty())) {
        throw new IllegalArgumentException(
            "{%s%s} is no placeholder; try {in}, {coded}, {out} or {level}"
                .formatted(each.name(), each.suffix()));
      } else if (!each.suffix().isEmpty()
          && !suffixes.computeIfAbsent(each.name(), name -> each.suffix()).equals(each.suffix())) {
        throw new IllegalArgumentException("{" + each.name() + "} has two different suffixes");
      }
    }
    for (String name : needed) {
      if (placeholders.stream().noneMatch(each -> each.name().equals(name))) {
        throw new IllegalArgumentException("the " + role + " command lacks {" + name + "}");
      }
    }
  }

  boolean takesPng() {
    return ".png".equals(suffixes.get("in"));
  }

  Coder.Trial run(Picture picture, double level) throws IOException {
    try (Scratch scratch = new Scratch()) {
      Path in = file(scratch, "in");
      Path coded = file(scratch, "coded");
      Path out = file(scratch, "out");
      Map<String, String> values =
          Map.of(
              "in", in.toString(),
              "coded", coded.toString(),
              "out", out.toString(),
              "level", Variant.format(level));
      Files.write(in, takesPng() ? Plain.png(Plain.toImage(picture)) : Plain.ppm(picture));
      long start = System.nanoTime();
      byte[] file = produce(encode, values, coded);
      long encoded = System.nanoTime();
      byte[] decoded = produce(decode, values, out);
      long end = System.nanoTime();
      return new Coder.Trial(
          file, read(decoded, picture.format().hasAlpha()), encoded - start, end - encoded);
    }
  }

  private Path file(Scratch scratch, String name) {
    return scratch.file(name + suffixes.getOrDefault(name, ""));
  }

  private static byte[] produce(CommandTemplate command, Map<String, String> values, Path result)
      throws IOException {
    String output = Programs.run(command.fill(values));
    if (!Files.isRegularFile(result) || Files.size(result) == 0) {
      throw new IOException(
          "%s wrote nothing to {%s}%s"
              .formatted(command.program(), result.getFileName(), Programs.quote(output)));
    }
    return Files.readAllBytes(result);
  }

  private Picture read(byte[] decoded, boolean alpha) throws IOException {
    try {
      // The samples are in the input's space, whatever a decoder labels them.
      return Plain.of(reader.read(decoded, notice -> {}).withMetadata(Metadata.NONE), alpha);
    } catch (IOException e) {
      throw new IOException(
          "cannot read what " + decode.program() + " wrote: " + e.getMessage(), e);
    }
  }
}
