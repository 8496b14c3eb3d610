package dev.dredge.app;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.playbook.Playbook;
import dev.dredge.format.playbook.Playbooks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class ArchitectureTest {
  private static final String READERS = "dev.dredge.readers";

  private static JavaClasses classes;

  @BeforeAll
  static void read() {
    classes =
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.dredge");
  }

  @AfterAll
  static void release() {
    classes = null;
  }

  @Test
  void dataFlowsOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("model")
        .definedBy("dev.dredge.format.model")
        .layer("format")
        .definedBy(resideInAPackage("dev.dredge.format..").and(resideOutsideOfPackage("..model")))
        .layer("readers")
        .definedBy("dev.dredge.readers..")
        .layer("analyzer")
        .definedBy("dev.dredge.analyzer..")
        .layer("recorder")
        .definedBy("dev.dredge.recorder..")
        .layer("app")
        .definedBy("dev.dredge.app..")
        .whereLayer("model")
        .mayNotAccessAnyLayer()
        .whereLayer("format")
        .mayOnlyAccessLayers("model")
        .whereLayer("readers")
        .mayOnlyAccessLayers("model", "format")
        .whereLayer("recorder")
        .mayOnlyAccessLayers("model", "format")
        .whereLayer("recorder")
        .mayOnlyBeAccessedByLayers("app")
        .whereLayer("app")
        .mayNotBeAccessedByAnyLayer()
        .check(classes);
  }

  @Test
  void eachStepOfReadingKnowsOnlyThoseBeforeIt() {
    List<String> steps = List.of("find", "unpack", "recognise", "repair", "read", "judge", "join");
    for (int i = 0; i < steps.size(); i++) {
      List<String> later = new ArrayList<>(List.of(READERS, READERS + ".formats.."));
      steps.subList(i + 1, steps.size()).forEach(step -> later.add(READERS + "." + step + ".."));
      noClasses()
          .that()
          .resideInAPackage(READERS + "." + steps.get(i) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later.toArray(String[]::new))
          .check(classes);
    }
  }

  @Test
  void formatsAreReadBeforeAnythingIsJoined() {
    noClasses()
        .that()
        .resideInAPackage(READERS + ".formats..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(READERS, READERS + ".join")
        .check(classes);
  }

  @Test
  void noOtherFormatKnowsHowLogsAreRead() {
    noClasses()
        .that()
        .resideOutsideOfPackages(READERS, READERS + ".formats.log..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(READERS + ".formats.log..")
        .check(classes);
  }

  @Test
  void theJudgeReadsNoText() {
    noClasses()
        .that()
        .resideInAPackage(READERS + ".judge")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.util.regex", "java.io")
        .check(classes);
  }

  /** The kernel's and Windows' readers fill in a crash only once the judge has found it. */
  @Test
  void noDialectDeclaresACrashOrAsksWhetherThereIsOne() {
    noClasses()
        .that()
        .resideInAPackage(READERS + ".formats.log..")
        .and()
        .resideOutsideOfPackages("..kernel", "..windows")
        .and()
        .haveNameNotMatching(".*\\.(FailureDraft|Draft|SystemCrash)")
        .should()
        .callMethodWhere(
            target(owner(type(CrashBuilder.class)))
                .and(target(nameMatching("deviceRemoved|isDeviceRemoved|hasFailed|signal"))))
        .check(classes);
  }

  @Test
  void packagesOfTheReadersFormNoCycle() {
    slices().matching(READERS + ".(**)").should().beFreeOfCycles().check(classes);
  }

  @Test
  void onlyTheWindowKnowsJavaFx() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.dredge.app.ui..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("javafx..", "org.controlsfx..", "atlantafx..", "org.kordamp..")
        .check(classes);
  }

  @Test
  void commandsNeverLoadTheWindow() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.dredge.app.cli", "dev.dredge.app.settings")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.dredge.app.ui..")
        .check(classes);
  }

  @Test
  void viewModelsNeedNoWindow() {
    noClasses()
        .that()
        .haveNameMatching(".*\\.ui\\..*(Model|Workspace|Readings|Exports|Comparing|Background)")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("javafx.scene..", "javafx.stage..", "javafx.application..")
        .check(classes);
  }

  @Test
  void conclusionsAreDrawnFromTheModelAlone() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..analyzer.advice",
            "..analyzer.diagnosis",
            "..analyzer.progress",
            "..analyzer.memory",
            "..analyzer.signature",
            "..analyzer.diff")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "dev.dredge.readers..", "..analyzer.report", "..analyzer.html", "java.nio.file..")
        .check(classes);
  }

  /** Readers know producers, and playbooks what is true of each. The analyzer knows only GPUs. */
  @Test
  void theAnalyzerNamesNoProducer() throws IOException {
    List<String> names = new ArrayList<>(List.of("Aftermath", "NVIDIA"));
    Playbooks.all().stream()
        .filter(playbook -> playbook.role() != Playbook.Role.SHARED)
        .forEach(playbook -> names.add(playbook.name().split(" ")[0]));
    Pattern name = Pattern.compile("(?i)(?<![a-z])(?:" + String.join("|", names) + ")");

    try (Stream<Path> files = Files.walk(Path.of("../analyzer/src/main"))) {
      List<Path> sources =
          files.filter(file -> file.toString().matches(".*\\.(java|jte)")).toList();
      assertThat(sources).hasSizeGreaterThan(50);
      for (Path source : sources) {
        assertThat(name.matcher(Files.readString(source)).results().map(MatchResult::group))
            .as(source.toString())
            .isEmpty();
      }
    }
  }

  @Test
  void noRuleReadsARecordedStatusAsText() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..analyzer.diagnosis",
            "..analyzer.progress",
            "..analyzer.memory",
            "..analyzer.signature")
        .and()
        .haveNameNotMatching(".*\\.(EvidenceList|DriverError|MemoryPeak|ShaderException)")
        .should()
        .callMethodWhere(target(owner(type(Crash.class))).and(target(nameMatching("facts?"))))
        .because("those only quote a fact")
        .check(classes);
  }

  @Test
  void nothingUsesTheNetwork() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.net\\.(http\\..*|.*Socket.*|.*Connection)")
        .check(classes);
  }

  @Test
  void packagesOfTheAppFormNoCycle() {
    slices().matching("dev.dredge.app.(**)").should().beFreeOfCycles().check(classes);
  }
}
