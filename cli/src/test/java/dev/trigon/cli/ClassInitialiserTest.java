package dev.trigon.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/**
 * A class whose initialiser runs out of memory is lost for good, so tables are made on first use.
 */
class ClassInitialiserTest {
  /** A lambda alone leaves up to 12 KiB of garbage. */
  private static final int MOST_BYTES = 20 << 10;

  @Test
  void noInitialiserOfTheLibrariesAllocatesMuch() throws Exception {
    List<String> names = new ArrayList<>();
    List<URL> homes = new ArrayList<>();
    for (JavaClass type :
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.trigon")) {
      // The classes of the Vector API are absent here.
      if (!type.getName().matches("dev\\.trigon\\.(cli|commandline|lab)\\..*")
          && !type.getSimpleName().matches("Vector[A-Z].*|Species")) {
        names.add(type.getName());
        homes.add(type.reflect().getProtectionDomain().getCodeSource().getLocation());
      }
    }
    assertTrue(names.size() > 300);
    // The first round also initialises classes of the JDK.
    largeInitialisers(names, homes);
    assertEquals(Map.of(), largeInitialisers(names, homes));
  }

  private static Map<String, Long> largeInitialisers(List<String> names, List<URL> homes)
      throws Exception {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Map<String, Long> large = new TreeMap<>();
    ClassLoader libraries =
        new ClassLoader(ClassInitialiserTest.class.getClassLoader()) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.startsWith("dev.trigon.")) {
              throw new ClassNotFoundException(name);
            }
            return super.loadClass(name, resolve);
          }
        };
    try (URLClassLoader fresh = new URLClassLoader(homes.toArray(URL[]::new), libraries)) {
      for (String name : names) {
        // Reflection links a class without initialising it.
        Objects.requireNonNull(fresh.loadClass(name).getDeclaredMethods());
      }
      for (String name : names) {
        long before = threads.getCurrentThreadAllocatedBytes();
        Class.forName(name, true, fresh);
        long bytes = threads.getCurrentThreadAllocatedBytes() - before;
        if (bytes > MOST_BYTES) {
          large.put(name, bytes);
        }
      }
    }
    return large;
  }
}
