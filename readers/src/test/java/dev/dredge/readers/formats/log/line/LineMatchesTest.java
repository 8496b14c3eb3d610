package dev.dredge.readers.formats.log.line;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.format.model.Origin;
import dev.dredge.readers.formats.log.Dialects;
import dev.dredge.readers.formats.log.cues.Cue;
import dev.dredge.readers.formats.log.cues.Cues;
import dev.dredge.readers.formats.log.draft.Draft;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LineMatchesTest {
  /**
   * Keywords, alternatives and what is remembered are all shortcuts, and none may change a match.
   */
  @Test
  void everyPatternMatchesWhereItsRegularExpressionDoes() throws IOException {
    Set<String> lines = new TreeSet<>();
    try (Stream<Path> files = Files.walk(Path.of("../golden/inputs"))) {
      for (Path file : files.filter(any -> any.toString().endsWith(".log")).toList()) {
        Files.readAllLines(file, ISO_8859_1).stream()
            .filter(line -> line.length() < 300)
            .forEach(lines::add);
      }
    }
    List<LinePattern> patterns = new ArrayList<>();
    Dialects.ALL.forEach(dialect -> patterns.addAll(dialect.apply(new Draft()).patterns()));
    patterns.forEach(pattern -> lines.add(pattern.sample()));
    for (Cue cue : Cues.all()) {
      patterns.add(cue.pattern());
      lines.addAll(cue.matches());
    }

    List<String> wrong = new ArrayList<>();
    for (String text : lines) {
      // Lines with other numbers come first, and leave what they learnt.
      for (String digit : List.of("0", "0", "7")) {
        LogLine other =
            LogLine.of(
                text.replaceAll("(?<![A-Za-z\\d])\\d(?=\\d*+(?!(?!by)[A-Fa-fXx]))", digit),
                Origin.line("a.log", 1));
        patterns.forEach(other::matches);
      }
      LogLine line = LogLine.of(text, Origin.line("a.log", 1));
      for (LinePattern pattern : patterns) {
        Matcher plain = pattern.regex().matcher(text);
        String expected =
            hasKeyword(text, pattern) && plain.find() ? plain.start() + plain.group() : null;
        if (!Objects.equals(
            expected, line.matches(pattern) ? line.prefix().length() + line.group(0) : null)) {
          wrong.add(pattern + " in " + text);
        }
      }
    }
    assertThat(lines).hasSizeGreaterThan(1_000);
    assertThat(wrong).isEmpty();
  }

  private static boolean hasKeyword(String text, LinePattern pattern) {
    return pattern.keywords().isEmpty()
        || pattern.keywords().stream().anyMatch(text.toLowerCase(Locale.ROOT)::contains);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Xid 79;true",
        "20\\d\\d;true",
        "[1-9];true",
        "0x?;true",
        "d3d1[12] 0x887a;false",
        "\\d{1,18} \\p{XDigit}{4} [a-f];false"
      })
  void patternIsKnownToTellNumbersApart(String regex, boolean tells) {
    assertThat(Numbers.matterTo(regex)).isEqualTo(tells);
  }

  @Test
  void linesThatDifferInTheirNumbersAloneKeepTheirOwnGroups() {
    LinePattern pattern = LinePattern.row("", "^(\\S+ \\S+) lost (\\d)");
    for (String stamp :
        List.of("2026-03-01 09:15:39", "2026-03-01 09:15:40", "2026-04-02 10:16:41")) {
      LogLine line = LogLine.of(stamp + " lost 7", Origin.line("a.log", 1));

      assertThat(line.matches(pattern)).isTrue();
      assertThat(line.expand("$1/$2")).isEqualTo(stamp + "/7");
    }
  }
}
