package dev.trigon.internal.build;

import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassFile.ClassHierarchyResolverOption;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeTransform;
import java.lang.classfile.Label;
import java.lang.classfile.MethodModel;
import java.lang.classfile.MethodTransform;
import java.lang.classfile.attribute.CodeAttribute;
import java.lang.classfile.instruction.BranchInstruction;
import java.lang.classfile.instruction.LabelTarget;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Keeps HotSpot from inlining the lossy codec's loops and longer methods.
 *
 * <p>Its optimising compiler inlines any hot method of up to 325 bytes. It would join the search
 * into a few huge units, spend seconds on them while all else waits, and start again at each branch
 * that is new to it. A library can set no flag against that, so this step lengthens those methods
 * in their class files, with code that is never reached.
 */
public final class InliningLimit {
  /** The default of {@code -XX:FreqInlineSize}. */
  static final int HOTSPOT_LIMIT = 325;

  /** A method without a loop stays as it is up to this many bytes. At 60, warm code is slower. */
  private static final int LONGEST_INLINED = 120;

  private static final List<String> PACKAGES =
      List.of(
          "transform",
          "partition",
          "colour",
          "prediction",
          "quantization",
          "rotation",
          "restoration",
          "syntax",
          "reconstruction",
          "lossy",
          "tuning",
          "search");

  private InliningLimit() {}

  /** Takes the folder of the compiled classes, which is also on the class path. */
  public static void main(String[] args) throws IOException {
    ClassHierarchyResolver hierarchy =
        ClassHierarchyResolver.defaultResolver()
            .orElse(ClassHierarchyResolver.ofResourceParsing(InliningLimit.class.getClassLoader()));
    ClassFile format = ClassFile.of(ClassHierarchyResolverOption.of(hierarchy));
    for (String name : PACKAGES) {
      Path folder = Path.of(args[0], "dev/trigon/internal", name);
      try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.class")) {
        for (Path file : files) {
          ClassModel type = format.parse(file);
          if (type.methods().stream().anyMatch(method -> missingBytes(method) > 0)) {
            Files.write(file, format.transformClass(type, padding()));
          }
        }
      }
    }
  }

  private static ClassTransform padding() {
    return (type, element) -> {
      if (element instanceof MethodModel method && missingBytes(method) > 0) {
        CodeTransform pad = CodeTransform.endHandler(code -> pad(code, missingBytes(method)));
        type.transformMethod(method, MethodTransform.transformingCode(pad));
      } else {
        type.with(element);
      }
    };
  }

  private static void pad(CodeBuilder code, int bytes) {
    for (int n = 1; n < bytes; n++) {
      code.nop();
    }
    code.athrow();
  }

  private static int missingBytes(MethodModel method) {
    return method.code().orElse(null) instanceof CodeAttribute code
            && (code.codeLength() > LONGEST_INLINED || hasLoop(code))
        ? HOTSPOT_LIMIT + 1 - code.codeLength()
        : 0;
  }

  private static boolean hasLoop(CodeAttribute code) {
    Set<Label> passed = new HashSet<>();
    for (CodeElement element : code) {
      if (element instanceof LabelTarget target) {
        passed.add(target.label());
      } else if (element instanceof BranchInstruction branch && passed.contains(branch.target())) {
        return true;
      }
    }
    return false;
  }
}
