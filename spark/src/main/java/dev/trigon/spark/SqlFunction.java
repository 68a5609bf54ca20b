package dev.trigon.spark;

import dev.trigon.DecodeOptions;
import dev.trigon.Monitor;
import dev.trigon.TrigonFile;
import dev.trigon.commandline.DecodingOptions;
import dev.trigon.commandline.EncodingOptions;
import dev.trigon.commandline.LimitOptions;
import dev.trigon.commandline.Suggestions;
import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.spark.job.Converting;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParameterException;

/** What each SQL function does with a file, given the command's options as a string. */
enum SqlFunction {
  TRIGON_ENCODE("Encodes a picture of any format as a Trigon file."),
  TRIGON_DECODE("Decodes a Trigon file, by default to PNG."),
  TRIGON_INFO("Describes a Trigon file from its header.");

  /** A function with its options. It throws for a bad file. */
  @FunctionalInterface
  interface Body {
    @Nullable Object apply(Input input) throws IOException;
  }

  private static final Pattern SPACES = Pattern.compile("(?U)\\s+");

  private final String description;

  SqlFunction(String description) {
    this.description = description;
  }

  String sqlName() {
    return name().toLowerCase(Locale.ROOT);
  }

  String usage() {
    return "_FUNC_(file[, options]) - " + description + " Returns NULL for a bad file.";
  }

  DataType resultType() {
    return this == TRIGON_INFO ? InfoStruct.TYPE : DataTypes.BinaryType;
  }

  /** Reads the options, and throws an {@link IllegalArgumentException} for wrong ones. */
  Body with(String options) {
    List<String> words = SPACES.splitAsStream(options).filter(word -> !word.isEmpty()).toList();
    Options given =
        switch (this) {
          case TRIGON_ENCODE -> new ForEncoding();
          case TRIGON_DECODE -> new ForDecoding();
          case TRIGON_INFO -> new ForInfo();
        };
    try {
      Arguments.parse(given, words);
      return given.body();
    } catch (ParameterException e) {
      throw new IllegalArgumentException(sqlName() + ": " + Suggestions.explain(e));
    }
  }

  private abstract static class Options {
    @Mixin LimitOptions limits;

    abstract Body body();
  }

  private static final class ForEncoding extends Options {
    @Mixin EncodingOptions coding;

    @Override
    Body body() {
      return converting(coding.encoding(limits));
    }
  }

  private static final class ForDecoding extends Options {
    @Mixin DecodingOptions coding;

    @Override
    Body body() {
      return converting(coding.decoding(limits));
    }
  }

  private static final class ForInfo extends Options {
    @Override
    Body body() {
      DecodeOptions options = limits.decodeOptions();
      return input -> {
        try (TrigonFile file = input.openTrigon(options)) {
          return input.size() < file.info().size() ? null : InfoStruct.of(file);
        }
      };
    }
  }

  private static Body converting(Conversion conversion) {
    Conversion.Listener silent = new Conversion.Listener(notice -> {}, Monitor.NONE);
    return input -> {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      Conversion.Result result =
          conversion.convert(input, content -> content.writeTo(out), Converting.threads(), silent);
      return result.equals(Conversion.Result.NOT_SMALLER) ? null : out.toByteArray();
    };
  }
}
