package dev.trigon.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Queries and jobs written against release 1.1.0 keep working: all that its list says holds. */
class SparkCompatibilityTest {
  private static final Path LIST =
      Path.of(System.getProperty("trigon.root"), "src/api/spark-1.1.0.txt");

  @TempDir Path folder;

  private static void assertNoneLost(String kind, List<String> present) throws IOException {
    List<String> promised =
        Files.readAllLines(LIST).stream()
            .filter(line -> line.startsWith(kind + " "))
            .map(line -> line.substring(kind.length() + 1))
            .toList();
    assertFalse(promised.isEmpty());
    assertEquals(List.of(), promised.stream().filter(fact -> !present.contains(fact)).toList());
  }

  @Test
  void everyFunctionKeepsItsArgumentsAndResult() throws IOException {
    List<String> facts = new ArrayList<>();
    try (SparkSession spark =
        SparkSession.builder()
            .config(Ended.local().set("spark.sql.warehouse.dir", folder.toString()))
            .config("spark.sql.extensions", "dev.trigon.spark.TrigonFunctions")
            .getOrCreate()) {
      for (SqlFunction function : SqlFunction.values()) {
        for (String arguments : List.of("(X'00')", "(X'00','')")) {
          String call = function.sqlName() + arguments;
          addTypes(call, spark.sql("SELECT " + call).schema().apply(0).dataType(), facts);
        }
      }
    }
    assertNoneLost("sql", facts);
  }

  private static void addTypes(String path, DataType type, List<String> facts) {
    facts.add(path + " " + type.typeName());
    if (type instanceof StructType struct) {
      for (int i = 0; i < struct.size(); i++) {
        addTypes(
            path + "." + (i + 1) + ":" + struct.apply(i).name(), struct.apply(i).dataType(), facts);
      }
    } else if (type instanceof ArrayType array) {
      addTypes(path + "[]", array.elementType(), facts);
    }
  }

  @Test
  void everyPublicMethodRemains() throws IOException {
    assertNoneLost(
        "java",
        Stream.of(TrigonFunctions.class.getMethods(), SparkMain.class.getMethods())
            .flatMap(Stream::of)
            .map(Object::toString)
            .toList());
  }

  @Test
  void everyOptionOfTheJobRemains() throws IOException {
    List<String> facts = new ArrayList<>();
    for (CommandLine command : new CommandLine(new Arguments.Root()).getSubcommands().values()) {
      for (OptionSpec option : command.getCommandSpec().options()) {
        for (String name : option.names()) {
          facts.add(command.getCommandName() + " " + name + (option.arity().min() > 0 ? "=" : ""));
        }
      }
    }
    assertNoneLost("option", facts);
  }

  @Test
  void everyColumnOfTheReportKeepsItsPlace() throws IOException {
    Path in = Library.write(folder.resolve("in/a.png"), Library.png(1)).getParent();
    Ended.job("encode", in, "--report", folder.resolve("report.csv")).exits(0);
    List<String> facts = new ArrayList<>();
    for (String name : Files.readAllLines(folder.resolve("report.csv")).get(0).split(",", -1)) {
      facts.add((facts.size() + 1) + ":" + name);
    }
    assertNoneLost("column", facts);
  }
}
