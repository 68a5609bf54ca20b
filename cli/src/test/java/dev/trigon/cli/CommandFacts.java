package dev.trigon.cli;

import static dev.trigon.cli.Run.trigon;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import dev.trigon.Density;
import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.Preview;
import dev.trigon.Trigon;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;

/**
 * Observes what scripts depend on: options, exit codes, and JSON and CSV fields. One fact a line.
 */
final class CommandFacts {
  private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z]+)  +[A-Z]");
  private static final Pattern OPTION =
      Pattern.compile("(?m)^  (?:(-\\w), |    )(--[a-z0-9-]+)(=?)");

  private final Path folder;

  /** Fills a folder with the files that command lines may name. */
  CommandFacts(Path folder) throws IOException {
    this.folder = folder;
    Picture photo = Samples.photo(48, 40);
    Samples.write(folder.resolve("in/a.png"), Samples.png(photo));
    Samples.write(folder.resolve("mixed/a.png"), Samples.png(photo));
    Files.writeString(folder.resolve("mixed/bad.png"), "no picture");
    Metadata printed = Metadata.NONE.withDensity(new Density(300, 300));
    Files.write(
        folder.resolve("lossy.tri"),
        Trigon.encode(photo.withMetadata(printed), EncodeOptions.DEFAULT));
    Metadata described =
        Metadata.NONE
            .withTexts(List.of(new Metadata.Text("Title", "de", "Titel", "Wellen")))
            .withCicp(new Metadata.Cicp(1, 13, 0, true));
    Files.write(
        folder.resolve("described.tri"),
        Trigon.encode(
            photo.withMetadata(described), EncodeOptions.DEFAULT.withPreview(Preview.ALWAYS)));
    byte[] exact = Samples.tri(Samples.photo(640, 8));
    Files.write(folder.resolve("exact.tri"), exact);
    Files.write(folder.resolve("cut.tri"), Arrays.copyOf(exact, exact.length - 9));
  }

  /** Runs a command line, in which a word that starts with @ is a path in the folder. */
  Run run(String line) {
    return trigon(
        Arrays.stream(line.split(" ", -1))
            .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)) : word)
            .toArray());
  }

  /** Returns every command's options, with a closing = for those that take a value. */
  static Set<String> options() {
    Set<String> facts = new TreeSet<>();
    for (Matcher command = COMMAND.matcher(trigon("--help").text()); command.find(); ) {
      String start = "option " + command.group(1) + " ";
      Matcher option = OPTION.matcher(trigon(command.group(1), "--help").text());
      while (option.find()) {
        facts.add(start + option.group(2) + option.group(3));
        if (option.group(1) != null) {
          facts.add(start + option.group(1) + " is " + option.group(2));
        }
      }
    }
    return facts;
  }

  /** Returns the path and type of each JSON field, and the place of each CSV column. */
  Set<String> fields() throws IOException {
    Set<String> facts = new TreeSet<>();
    for (String line :
        List.of(
            "info @lossy.tri",
            "info @exact.tri",
            "info @described.tri",
            "compare @in/a.png @lossy.tri",
            "compare @in/a.png @in/a.png")) {
      String json = run(line + " --json").succeeds().text();
      addFields(
          "field " + line.substring(0, line.indexOf(' ')) + " ",
          JsonParser.parseString(json),
          facts);
    }
    writeAnimation(folder.resolve("mixed/noted.gif"));
    run("rd @mixed --out @rd --variant b2 --variant dct --effort 1 --full-range --butteraugli off")
        .succeeds();
    String summary = Files.readString(folder.resolve("rd/summary.json"));
    addFields("field summary.json ", JsonParser.parseString(summary), facts);
    String[] columns = Files.readAllLines(folder.resolve("rd/points.csv")).get(0).split(",", -1);
    for (int i = 0; i < columns.length; i++) {
      facts.add("field points.csv " + columns[i] + " in column " + (i + 1));
    }
    return facts;
  }

  /** Its second frame is left out, which gives the summary a notice. */
  private static void writeAnimation(Path file) throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
    IIOImage frame =
        new IIOImage(new BufferedImage(16, 16, BufferedImage.TYPE_BYTE_INDEXED), null, null);
    try (ImageOutputStream out = ImageIO.createImageOutputStream(file.toFile())) {
      writer.setOutput(out);
      writer.prepareWriteSequence(null);
      writer.writeToSequence(frame, null);
      writer.writeToSequence(frame, null);
      writer.endWriteSequence();
    }
  }

  private static void addFields(String path, JsonElement value, Set<String> facts) {
    if (value.isJsonObject()) {
      value
          .getAsJsonObject()
          .asMap()
          .forEach((name, child) -> addFields(path + "." + name, child, facts));
    } else if (value.isJsonArray()) {
      value.getAsJsonArray().forEach(child -> addFields(path + "[]", child, facts));
    } else if (value instanceof JsonPrimitive leaf) {
      facts.add(path + (leaf.isNumber() ? " number" : leaf.isBoolean() ? " boolean" : " string"));
    } else {
      facts.add(path + " null");
    }
  }
}
