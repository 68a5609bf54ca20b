package dev.trigon.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.trigon.DecodeOptions;
import dev.trigon.EncodeOptions;
import dev.trigon.Metadata;
import dev.trigon.Picture;
import dev.trigon.convert.Converter;
import dev.trigon.convert.FromTrigon;
import dev.trigon.convert.ToTrigon;
import dev.trigon.formats.api.OutputFormat;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The conversion library writes the command's bytes, from streams and from paths. */
class LibraryBytesTest {
  @TempDir Path folder;

  static List<Arguments> twins() {
    return List.of(
        arguments("encode - -", ToTrigon.DEFAULT),
        arguments(
            "encode - - -q 40 --strip",
            ToTrigon.DEFAULT.withOptions(EncodeOptions.DEFAULT.withQuality(40)).withStrip(true)),
        arguments("encode - - --target-size 900", ToTrigon.DEFAULT.withTargetSize(900)),
        arguments("encode - - --target-score 60", ToTrigon.DEFAULT.withTargetScore(60)),
        arguments("decode - -", FromTrigon.to(OutputFormat.PNG)),
        arguments(
            "decode - - --format jpeg --max-size 20",
            FromTrigon.to(OutputFormat.JPEG).withOptions(DecodeOptions.DEFAULT.withMaxSize(20))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("twins")
  void theBytesAreTheCommands(String line, Converter converter) throws IOException {
    Picture photo =
        Samples.photo(64, 48)
            .withMetadata(Metadata.NONE.withTexts(List.of(new Metadata.Text("Comment", "waves"))));
    byte[] source = converter instanceof ToTrigon ? Samples.png(photo) : Samples.tri(photo);
    byte[] expected = Run.piping(source, (Object[]) line.split(" ", -1)).succeeds().out;

    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    converter.convert(new ByteArrayInputStream(source), stream);
    assertArrayEquals(expected, stream.toByteArray());
    converter.convert(Files.write(folder.resolve("in"), source), folder.resolve("out"));
    assertArrayEquals(expected, Files.readAllBytes(folder.resolve("out")));
  }
}
