package dev.trigon.cli.view;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.trigon.convert.internal.messages.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs a shell and POSIX permissions")
class OpeningTest {
  @TempDir Path folder;

  @Test
  void theFirstBrowserThatStartsGetsThePage() throws Exception {
    Path browser =
        Files.writeString(folder.resolve("browser"), "#!/bin/sh\necho \"$@\" >\"$0.log\"\n");
    assertTrue(browser.toFile().setExecutable(true));
    Path page = folder.resolve("a page.html");
    DefaultBrowser.open(page, folder.resolve("absent") + ":" + browser);
    assertEquals(page.toUri() + "\n", Files.readString(folder.resolve("browser.log")));
    DefaultBrowser.open(page, browser + " --app=%s --new");
    assertEquals(
        "--app=" + page.toUri() + " --new\n", Files.readString(folder.resolve("browser.log")));
  }

  @Test
  void withoutABrowserTheMessageNamesThePage() {
    Path page = folder.resolve("page.html");
    assertEquals(
        "no browser opened (false ended with code 1); the page is " + page,
        assertThrows(Failure.class, () -> DefaultBrowser.open(page, "false")).getMessage());
  }

  @Test
  void aTemporaryPageIsPrivateAndGoesWhenItIsOld() throws IOException {
    Path old = TemporaryPages.write(folder, out -> out.write(1));
    Path recent = TemporaryPages.write(folder, out -> out.write(2));
    Path kept = Files.createFile(folder.resolve("trigon-view-mine.html"));
    Files.setLastModifiedTime(old, FileTime.fromMillis(0));
    Files.setLastModifiedTime(kept, FileTime.fromMillis(0));
    Path page = TemporaryPages.write(folder, out -> out.write(3));
    assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(page)));
    assertFalse(Files.exists(old));
    assertTrue(Files.exists(recent) && Files.exists(kept));
  }
}
