package dev.trigon.convert.internal.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.trigon.convert.internal.coding.Conversion;
import dev.trigon.convert.internal.files.Input;
import dev.trigon.convert.internal.files.Output;
import dev.trigon.formats.api.Notice;
import dev.trigon.formats.archives.Inputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchRunTest {
  @TempDir Path folder;

  /** Another run writes the output while this one converts. */
  private record Overtaken(Path target) implements Conversion {
    @Override
    public String suffix() {
      return "tri";
    }

    @Override
    public boolean encodes() {
      return true;
    }

    @Override
    public long memoryFor(Input input) {
      return 0;
    }

    @Override
    public Result convert(Input input, Output output, int threads, Listener listener)
        throws IOException {
      Files.writeString(target, "first");
      output.write(out -> out.write(1));
      return new Result(1, 1, 1, "");
    }
  }

  private static final class Silent implements BatchRun.Observer {
    @Override
    public void notice(String source, Notice notice) {}

    @Override
    public void finished(FileOutcome file) {}

    @Override
    public boolean progress(double fraction, Tally tally) {
      return true;
    }
  }

  @ParameterizedTest
  @CsvSource({"SKIP, 1 already there", "REFUSE, 1 failed"})
  void anOutputThatAppearsMeanwhileCountsAsExisting(RunSettings.Existing existing, String count)
      throws IOException {
    Path source = Files.writeString(folder.resolve("a.png"), "");
    Path target = folder.resolve("a.tri");
    RunSettings settings = new RunSettings(existing, false, 1, 100, new Inputs(100, null));
    Tally tally =
        BatchRun.run(new Overtaken(target), settings, List.of(source), folder, new Silent());
    assertEquals("0 files converted, " + count, tally.summary(new Overtaken(target), 0));
    assertEquals("first", Files.readString(target));
  }
}
