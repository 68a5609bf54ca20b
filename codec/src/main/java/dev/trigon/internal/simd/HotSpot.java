package dev.trigon.internal.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Asks the running JVM about its compilers. */
final class HotSpot {
  private HotSpot() {}

  /** Returns whether C2 is on, and has the instructions that the kernels need. */
  static boolean compilesVectors() {
    String info = System.getProperty("java.vm.info", "");
    if (!System.getProperty("java.vm.name", "").contains("Server VM")
        || info.contains("interpreted")
        || info.contains("emulated-client")) {
      return false;
    }
    // An image from jlink may lack this module. Its flags are then taken to be the defaults.
    return ModuleLayer.boot().findModule("jdk.management").isEmpty() || Flags.suit();
  }

  /** Apart, so that it is not linked without its module. */
  private static final class Flags {
    static boolean suit() {
      return (!is("TieredCompilation", "true") || is("TieredStopAtLevel", "4"))
          && !is("CompilationMode", "quick-only")
          && !is("UseJVMCICompiler", "true")
          && !is("UseAVX", "0");
    }

    private static boolean is(String flag, String value) {
      try {
        return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
            .getVMOption(flag)
            .getValue()
            .equals(value);
      } catch (IllegalArgumentException _) {
        return false;
      }
    }
  }
}
