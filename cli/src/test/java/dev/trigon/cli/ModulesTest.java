package dev.trigon.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.trigon.convert.ToTrigon;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The rules that span the modules, all of which are on the command's class path. */
class ModulesTest {
  private static final JavaClasses ALL =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.trigon");

  @Test
  void onlyTheLabTheResearchCommandsAndTheMetricsReachInsideTheCodec() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "dev.trigon.cli..",
            "dev.trigon.commandline..",
            "dev.trigon.convert..",
            "dev.trigon.formats..")
        .and()
        .resideOutsideOfPackages(
            "dev.trigon.cli.research",
            "dev.trigon.convert.internal.metrics",
            "dev.trigon.formats.jpeg")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.trigon.internal..")
        .check(ALL);
  }

  @Test
  void onlyTheResearchCommandsNeedTheLab() {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.trigon.lab..", "dev.trigon.cli.research")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.trigon.lab..")
        .check(ALL);
  }

  @Test
  void theLibrariesKnowNeitherArgumentsNorTheTerminal() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.trigon.convert..", "dev.trigon.formats..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.trigon.cli..", "dev.trigon.commandline..", "picocli..")
        .orShould()
        .accessField(System.class, "in")
        .orShould()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .check(ALL);
  }

  @Test
  void theConversionApiShowsNoInternalType() {
    JavaClasses api = ALL.that(resideInAnyPackage("dev.trigon.convert", "dev.trigon.formats.api"));
    List<String> leaks =
        api.stream()
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .filter(member ->
                member.getAllInvolvedRawTypes().stream().anyMatch(ModulesTest::isInternal))
            .map(JavaMember::getFullName)
            .toList();
    assertTrue(api.contain(ToTrigon.class));
    assertEquals(List.of(), leaks);
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().matches("dev\\.trigon\\.(?!convert$|formats\\.api$).*");
  }

  @Test
  void noTwoClassesOutsideTheLabShareAName() {
    Map<String, List<String>> byName =
        ALL.stream()
            .filter(type -> type.isTopLevelClass() && !type.getName().endsWith("-info"))
            .filter(type -> !type.getPackageName().startsWith("dev.trigon.lab"))
            .collect(groupingBy(JavaClass::getSimpleName, mapping(JavaClass::getName, toList())));
    assertTrue(byName.keySet().containsAll(List.of("Trigon", "PictureReader", "Main")));
    assertEquals(List.of(), byName.values().stream().filter(names -> names.size() > 1).toList());
  }
}
