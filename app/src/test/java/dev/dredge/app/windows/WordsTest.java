package dev.dredge.app.windows;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WordsTest {
  private static List<String> words(String line, String... folders) {
    return Words.of(line, List.of(folders)::contains);
  }

  @Test
  void backslashesCountOnlyBeforeAQuote() {
    assertThat(words("  \"a b c\"\td  \\\\server\\x \"\" "))
        .containsExactly("a b c", "d", "\\\\server\\x", "");
    assertThat(words("a\\\\\\\"b d\"e f\"g")).containsExactly("a\\\"b", "de fg");
    assertThat(words("\"a b\\\\\" c\\")).containsExactly("a b\\", "c\\");
    assertThat(words("\"say \"\"no\"\"\" 森林")).containsExactly("say \"no\"", "森林");
  }

  @Test
  void backslashAfterAFoldersNameDoesNotSwallowTheQuote() {
    assertThat(words("diff \".\\a b\\\" \".\\c d\\\" -o \"x y.html\"", ".\\a b\\", ".\\c d\\"))
        .containsExactly("diff", ".\\a b\\", ".\\c d\\", "-o", "x y.html");
  }

  @Test
  void escapedQuoteInATextStaysALetter() {
    assertThat(words("--text \"on a 27\\\" screen\" x", "x\\"))
        .containsExactly("--text", "on a 27\" screen", "x");
  }

  @Test
  void whateverAProgramQuotesByTheRulesComesBack() {
    Random random = new Random(15);
    for (int round = 0; round < 2_000; round++) {
      List<String> meant =
          Stream.generate(
                  () ->
                      random
                          .ints(random.nextInt(6), 0, 6)
                          .mapToObj(i -> "\\\" \taё".substring(i, i + 1))
                          .collect(joining()))
              .limit(3)
              .toList();
      String line =
          meant.stream()
              .map(
                  word ->
                      '"'
                          + word.replaceAll("(\\\\*)\"", "$1$1\\\\\"")
                              .replaceFirst("(\\\\+)$", "$1$1")
                          + '"')
              .collect(joining(" "));
      assertThat(words(line)).as(line).isEqualTo(meant);
    }
  }
}
