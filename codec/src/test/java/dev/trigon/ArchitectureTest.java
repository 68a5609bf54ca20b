package dev.trigon;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "dev.trigon";

  /** A package imports only those before it. The root package is both "values" and "entry". */
  private static final List<String> ORDER =
      List.of(
          "build",
          "values",
          "simd",
          "parallel",
          "container",
          "resizing",
          "pixels",
          "entropy",
          "lossless",
          "transform",
          "partition",
          "colour",
          "prediction",
          "quantization",
          "rotation",
          "restoration",
          "v1",
          "v2",
          "syntax",
          "reconstruction",
          "lossy",
          "tuning",
          "search",
          "jpeg",
          "pipeline",
          "entry",
          "imageio");

  private static final Set<String> ENTRY =
      Set.of("Trigon", "TrigonFile", "PageWriter", "FileInfo", "B2Transform");
  private static final JavaClasses CODEC =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  private static int layer(JavaClass type) {
    String path = type.getPackageName().substring(ROOT.length()).replace(".internal", "");
    String name =
        path.isEmpty()
            ? (ENTRY.contains(type.getName().replaceAll("^.*\\.|\\$.*", "")) ? "entry" : "values")
            : path.split("\\.", -1)[1];
    assertTrue(ORDER.contains(name), name + " has no place in the order");
    return ORDER.indexOf(name);
  }

  @Test
  void importsRunOneWay() {
    Set<String> backwards = new TreeSet<>();
    for (JavaClass type : CODEC) {
      for (Dependency dependency : type.getDirectDependenciesFromSelf()) {
        JavaClass target = dependency.getTargetClass().getBaseComponentType();
        if (target.getPackageName().startsWith(ROOT) && layer(target) > layer(type)) {
          backwards.add(type.getName() + " -> " + target.getName());
        }
      }
    }
    assertTrue(CODEC.size() > 100);
    assertEquals(Set.of(), backwards);
  }

  @Test
  void onlyTheLossyEncoderReachesTheSearch() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..search", "..tuning")
        .and()
        .haveNameNotMatching(".*Lossy(Stream)?Encoder.*")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..search", "..tuning")
        .check(CODEC);
  }

  @Test
  void noTwoClassesShareASimpleName() {
    Set<String> names = new TreeSet<>();
    for (JavaClass type : CODEC) {
      String name = type.getSimpleName();
      assertTrue(name.isEmpty() || name.equals("package-info") || names.add(name), type.getName());
    }
  }

  @Test
  void onlyThePipelineReachesVersionOne() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..v1", "..pipeline")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..v1")
        .check(CODEC);
  }

  @Test
  void reversibleJpegsAndTheLossyCodecKnowNothingOfEachOther() {
    noClasses()
        .that()
        .resideInAPackage("..jpeg")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            ORDER.subList(ORDER.indexOf("lossless"), ORDER.indexOf("jpeg")).stream()
                .map(name -> ROOT + ".internal." + name)
                .toArray(String[]::new))
        .check(CODEC);
  }

  @Test
  void onlyThePluginKnowsAwt() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..imageio..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.awt..", "javax.imageio..")
        .check(CODEC);
  }
}
