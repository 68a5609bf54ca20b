package dev.trigon.lab.coders;

import dev.trigon.Picture;
import dev.trigon.lab.programs.Programs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A codec in two command lines of the user's. */
final class PeerCoder implements Coder {
  private final CommandPair commands;
  private final Dial dial;
  private final List<Path> files = new ArrayList<>();

  PeerCoder(CommandPair commands, List<Double> levels) {
    this.commands = commands;
    // A program that is given only whole levels may take no others.
    dial = new Dial(0, Double.MAX_VALUE, levels.stream().allMatch(level -> level % 1 == 0), levels);
    for (CommandTemplate command : List.of(commands.encode, commands.decode)) {
      Programs.find(command.program()).ifPresent(files::add);
      command.words().stream().skip(1).forEach(word -> Programs.file(word).ifPresent(files::add));
    }
  }

  @Override
  public String settings() {
    return commands.encode.text() + "; " + commands.decode.text();
  }

  /** No flag asks every program for its version, so its file and those of its scripts stand in. */
  @Override
  public List<Path> programFiles() {
    return List.copyOf(files);
  }

  @Override
  public Dial dial() {
    return dial;
  }

  @Override
  public boolean takesAlpha() {
    return commands.takesPng();
  }

  @Override
  public Trial run(Picture picture, double level) throws IOException {
    return commands.run(picture, level);
  }
}
