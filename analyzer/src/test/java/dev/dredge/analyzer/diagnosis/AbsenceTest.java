package dev.dredge.analyzer.diagnosis;

import static dev.dredge.analyzer.sketch.Range.buffer;
import static dev.dredge.analyzer.sketch.Sketch.hung;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.analyzer.sketch.Sketch;
import dev.dredge.format.model.Signal;
import dev.dredge.format.model.Source;
import dev.dredge.format.model.UnreadLine;
import dev.dredge.format.model.UnreadLine.Subject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AbsenceTest {
  private static Sketch timedOut() {
    return hung().signal(Signal.Kind.TIMEOUT).stoppedIn("Fog");
  }

  private static Sketch unread(Sketch crash, Subject... subjects) {
    return crash.with(
        all -> all.unread(new UnreadLine("odd words", Set.of(subjects), Sketch.HERE)));
  }

  @Test
  void onlyAnInputThatIsUnderstoodWholeIsSaidToLackSomething() {
    Sketch log = timedOut().with(all -> all.source(new Source("a", Source.Kind.LOG, 0, List.of())));

    assertThat(timedOut().finding("gpu-hang").explanation())
        .contains("does not record a page fault");
    assertThat(log.finding("gpu-hang").explanation()).contains("Dredge did not find a page fault");
  }

  @Test
  void lineThatMayHoldItIsNamed() {
    assertThat(unread(timedOut(), Subject.FAULT).finding("gpu-hang").explanation())
        .contains("did not find a page fault before that, and could not read line 7");
    assertThat(unread(timedOut(), Subject.WORK).finding("gpu-hang").explanation())
        .contains("did not find a page fault before that.");
  }

  @Test
  void unreadFaultLeavesNoHangOrOwnerSure() {
    Finding hang = unread(timedOut(), Subject.FAULT, Subject.FAULT_ADDRESS).finding("gpu-hang");
    Sketch freed =
        hung().frame(9).fault(0x7000_0000).range(buffer("Moss", 0x7000_0000, 256).freed(9));

    assertThat(hang.confidence()).isEqualTo(Finding.Confidence.MEDIUM);
    assertThat(hang.evidence()).map(Evidence::text).contains("Not read: odd words");
    assertThat(freed.finding("use-after-free").confidence()).isEqualTo(Finding.Confidence.HIGH);
    assertThat(unread(freed, Subject.FAULT).finding("use-after-free").confidence())
        .isEqualTo(Finding.Confidence.MEDIUM);
  }

  @Test
  void noOtherCodeSaysThatSomethingWasNotRecorded() throws IOException {
    Pattern claim =
        Pattern.compile(
            "(?im)^(?! *(?:/?\\*|//)).*[\">][^\"\n]*(?:not record|\\bno(?:thing|ne)? (?:[\\w-]+ ){0,4}(?:record(?:ed|s)|logged)\\b|records no )");
    for (String root : List.of("src/main", "../app/src/main")) {
      try (Stream<Path> files = Files.walk(Path.of(root))) {
        for (Path file : files.filter(any -> any.toString().matches(".*\\.(java|jte)")).toList()) {
          assertThat(claim.matcher(Files.readString(file)).find())
              .as(file.toString())
              .isEqualTo(file.endsWith("Absence.java"));
        }
      }
    }
  }
}
