package org.nearzone;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayoutTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.nearzone");

  @ParameterizedTest
  @CsvSource({
    "numeric,''",
    "field,numeric",
    "spectrum,field numeric",
    "check,spectrum field numeric",
    "aperture,spectrum field numeric",
    "propagation,spectrum field numeric",
    "inverse,propagation spectrum field numeric",
    "scan,inverse propagation spectrum field numeric",
    "farfield,scan propagation aperture spectrum field numeric",
    "site,scan propagation spectrum field numeric",
    "coupling,propagation spectrum field numeric",
    "hazard,site scan propagation aperture spectrum field numeric",
    "compare,farfield scan inverse propagation spectrum field numeric",
    "acceptance,farfield scan propagation spectrum field numeric",
    "plan,farfield scan propagation aperture spectrum field numeric",
    "format,acceptance check farfield scan propagation spectrum field numeric",
    "pipeline,format compare scan check inverse propagation aperture spectrum field numeric",
    "analysis,site coupling plan acceptance pipeline format compare hazard farfield scan inverse"
        + " propagation aperture spectrum field numeric",
    "plot,field numeric",
    "report,site coupling plan acceptance analysis pipeline plot format compare hazard farfield"
        + " scan inverse propagation aperture spectrum field numeric",
    "view,report analysis pipeline format compare field"
  })
  void dependenciesPointDown(String name, String allowed) {
    String[] packages =
        Stream.of((name + " " + allowed).strip().split(" "))
            .map(p -> "org.nearzone." + p + "..")
            .toArray(String[]::new);
    ArchRuleDefinition.classes()
        .that()
        .resideInAPackage(packages[0])
        .should()
        .onlyDependOnClassesThat(
            JavaClass.Predicates.resideInAnyPackage(packages)
                .or(JavaClass.Predicates.resideOutsideOfPackage("org.nearzone..")))
        .check(CLASSES);
  }

  @Test
  void onlyTheFrontDoorIsInTheRoot() {
    assertThat(
            CLASSES.stream()
                .filter(type -> type.getPackageName().equals("org.nearzone"))
                .map(JavaClass::getSimpleName))
        .containsOnly("Nearzone", "package-info");
  }

  @Test
  void onlyTheCommandLineSpellsAFlag() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src", "main", "java"))) {
      for (Path file :
          files
              .filter(
                  path ->
                      Files.isRegularFile(path)
                          && !path.getParent().endsWith("cli")
                          && !path.getParent().endsWith("view"))
              .toList()) {
        assertThat(Files.readString(file))
            .as(file.toString())
            .doesNotContainPattern("[\" (]--[a-z]+[-\" .,;:]");
      }
    }
  }

  @Test
  void onlyFormatKnowsNetcdf() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackage("org.nearzone.format.netcdf")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("ucar..")
        .check(CLASSES);
  }

  @Test
  void commandsHoldNoFormulas() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAPackage("org.nearzone.cli")
        .should()
        .callMethodWhere(
            DescribedPredicate.describe(
                "a formula",
                (JavaMethodCall call) ->
                    call.getTargetOwner()
                            .getSimpleName()
                            .matches("Physics|Phasors|Search|Propagator")
                        || (call.getTargetOwner().isEquivalentTo(Math.class)
                            && !call.getName().matches("min|max|floorMod"))))
        .check(CLASSES);
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackage("org.nearzone.cli")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.nearzone.cli", "picocli..")
        .check(CLASSES);
  }

  @Test
  void theLibraryLeavesItsHostAlone() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackage("org.nearzone.cli")
        .should()
        .accessTargetWhere(
            DescribedPredicate.describe(
                "a global setting",
                (JavaAccess<?> access) ->
                    access
                        .getTarget()
                        .getFullName()
                        .matches(
                            "java.lang.(System|Runtime).(out|err|gc|exit|set|addShutdownHook).*|.*ConcurrencyUtils.*|.*printStackTrace.*")))
        .check(CLASSES);
  }
}
