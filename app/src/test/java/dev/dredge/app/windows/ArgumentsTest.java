package dev.dredge.app.windows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dredge.app.cli.Invocation;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;

class ArgumentsTest {
  /** What java.exe makes of отчёт.html beside a notes.html. */
  private static final List<String> SPOILED = List.of("report", "qa.log", "-o", "notes.html");

  private static String noJna() {
    throw new UnsatisfiedLinkError();
  }

  private static Properties java(String name, String value) {
    Properties java = new Properties();
    java.setProperty(name, value);
    return java;
  }

  @Test
  void scriptPassesThemThroughTheEnvironment() throws Exception {
    Map<String, String> environment =
        Map.of("DREDGE_ARGUMENTS", "analyze \"森 林.dred\"", "DREDGE_LEFT_FOLDER", "work");

    assertThat(
            Arguments.typed(
                List.of(), java("dredge.script", ""), environment, ArgumentsTest::noJna))
        .isEqualTo(new Invocation(List.of("analyze", "森 林.dred"), Path.of("work"), true));
  }

  @Test
  void programIgnoresWhatItInheritedFromAScript() throws Exception {
    Invocation typed =
        Arguments.typed(
            SPOILED,
            java("jpackage.app-path", "x"),
            Map.of("DREDGE_ARGUMENTS", "--version"),
            () -> "\"C:\\My Tools\\dredge-cli.exe\" report qa.log -o отчёт.html");

    assertThat(typed.words()).containsExactly("report", "qa.log", "-o", "отчёт.html");
  }

  @Test
  void bareJavaGivesWhatFollowsTheMainClass() throws Exception {
    Invocation typed =
        Arguments.typed(
            SPOILED,
            new Properties(),
            Map.of(),
            () -> "java -cp lib\\* dev.dredge.app.Main -o отчёт.html");

    assertThat(typed.words()).containsExactly("-o", "отчёт.html");
  }

  @Test
  void argumentsThatCannotBeRecoveredAreRefused() throws Exception {
    Properties spoiled = java("sun.java.command", "Main report qa.log -o ?????.html");

    assertThatThrownBy(() -> Arguments.typed(SPOILED, spoiled, Map.of(), ArgumentsTest::noJna))
        .hasMessageContaining("nothing was done");
    assertThat(
            Arguments.typed(
                    SPOILED,
                    java("sun.java.command", "Main report qa.log -o notes.html"),
                    Map.of(),
                    ArgumentsTest::noJna)
                .words())
        .isEqualTo(SPOILED);
  }

  @Test
  void prefixOfALongPathIsNoWildcard() throws Exception {
    Map<String, String> environment =
        Map.of("DREDGE_ARGUMENTS", "\\\\?\\C:\\a.log \\\\?\\UNC\\qa\\share\\b.log");

    assertThat(
            Arguments.typed(List.of(), java("dredge.script", ""), environment, ArgumentsTest::noJna)
                .words())
        .containsExactly("C:\\a.log", "\\\\qa\\share\\b.log");
  }
}
