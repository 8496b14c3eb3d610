package dev.dredge.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WildcardsTest {
  @TempDir Path folder;

  @BeforeEach
  void fillFolder() throws IOException {
    Path sample = Path.of(System.getProperty("dredge.samples"), "use-after-free.dred");
    for (String name :
        List.of("a1.dred", "A2.DRED", "-b[1].dred", "plain", "day/one/c.dred", "day/two/c.dred")) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.copy(sample, folder.resolve(name));
    }
  }

  private Run dredge(String... words) {
    return Run.of(new Invocation(List.of(words), folder, true));
  }

  private List<String> named(Run run) {
    return Stream.of("a1.dred", "A2.DRED", "-b[1].dred", "plain", "one", "two")
        .filter(
            name ->
                run.out().replace('\\', '/').matches("(?s).*/" + Pattern.quote(name) + "[/\"].*"))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "a?.dred, a1.dred A2.DRED",
    "*[1].*, -b[1].dred",
    "*.*, a1.dred A2.DRED -b[1].dred plain one two",
    "*., plain one two",
    "d*/*/c.dred, one two"
  })
  void patternsMatchAsInCmd(String pattern, String names) {
    assertThat(named(dredge("triage", pattern, "--json", "--no-cache").exits(0)))
        .containsExactly(names.split(" "));
  }

  @Test
  void onePatternMayGiveBothSidesOfADiff() {
    assertThat(dredge("diff", "a*", "--json").exits(0).out()).contains("\"sameSignature\": true");
  }

  @Test
  void patternWithNoMatchIsNamedAndCostsOnlyItself() {
    assertThat(dredge("analyze", "x*.log", "a1.dred").exits(0).err())
        .contains("x*.log: no file or folder matches");
    assertThat(dredge("analyze", "x*.log").exits(3).err())
        .contains("x*.log: no file or folder matches");
    assertThat(dredge("diff", "a1.dred", "x*.log").exits(3).out()).isEmpty();
  }

  @Test
  void valuesOfOptionsAreNotExpanded() throws IOException {
    dredge("note", "a1*", "--status", "known", "--text", "a?.*", "--notes", "notes.json").exits(0);
    Files.writeString(folder.resolve("old.html"), "kept");
    dredge("report", "a1.dred", "-o", "*.html");

    assertThat(folder.resolve("notes.json")).content().contains("\"a?.*\"");
    assertThat(folder.resolve("old.html")).hasContent("kept");
  }

  @Test
  void playbooksAreEachGivenTheirOption() throws IOException {
    Files.writeString(folder.resolve("p1.json"), "{");
    Files.writeString(folder.resolve("p2.json"), "{");

    assertThat(dredge("report", "a1.dred", "-o", "-", "--playbook", "p?.json").exits(2).err())
        .contains("playbook ", "p1.json");
  }

  @Test
  void slashAndQuestionMarkAskForHelp() {
    assertThat(dredge("triage", "/?").exits(0).out()).contains("--csv");
  }
}
