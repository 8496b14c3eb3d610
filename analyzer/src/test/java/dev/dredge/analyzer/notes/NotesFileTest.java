package dev.dredge.analyzer.notes;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NotesFileTest {
  @TempDir Path folder;
  private Path path;
  private NotesFile file;

  @BeforeEach
  void name() {
    path = folder.resolve("notes.json");
    file = new NotesFile(path);
  }

  private static Subject subject(String name) {
    return new Subject(name, "key of " + name, List.of((long) name.hashCode()), null);
  }

  private Note write(BucketStatus status, String build, String text, String seen)
      throws IOException {
    return file.change(List.of(new Mark(subject("Fog"), status, build, text, null, seen))).get(0);
  }

  @Test
  void whatIsNotGivenStaysAndWhatIsEmptyIsCleared() throws IOException {
    write(BucketStatus.FIXED, "1.2", "Clamp \"it\"\n港", null);

    Note again = write(BucketStatus.FIXED, null, null, null);

    assertThat(again.fixedIn() + " " + again.text()).isEqualTo("1.2 Clamp \"it\"\n港");
    assertThat(file.read().all()).containsExactly(again);

    Note cleared = write(BucketStatus.KNOWN, null, "", null);

    assertThat(cleared.fixedIn()).isNull();
    assertThat(cleared.text()).isNull();
  }

  @Test
  void textThatSomeoneElseWroteMeanwhileIsKept() throws IOException {
    write(BucketStatus.KNOWN, null, "first", null);
    write(BucketStatus.IGNORED, null, "theirs", "first");

    Note merged = write(null, null, "mine", "first");

    assertThat(merged.text()).isEqualTo("theirs\nmine");
    assertThat(merged.status()).isEqualTo(BucketStatus.IGNORED);
  }

  @Test
  void writersOnManyThreadsLoseNothingAndLeaveNoOtherFile() throws IOException {
    List<CompletableFuture<Void>> writers = new ArrayList<>();
    for (int i = 0; i < 24; i++) {
      Mark mark = Mark.of(subject("Pass " + i), BucketStatus.KNOWN);
      writers.add(
          CompletableFuture.runAsync(
              () -> {
                try {
                  new NotesFile(path).change(List.of(mark));
                } catch (IOException failure) {
                  throw new UncheckedIOException(failure);
                }
              },
              task -> new Thread(task).start()));
    }
    writers.forEach(CompletableFuture::join);

    assertThat(file.read().all()).hasSize(24).map(note -> note.subject().signature()).isSorted();
    assertThat(folder.toFile().list()).containsExactly("notes.json");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"format\": \"dredge-notes\", \"version\": 1, \"notes\": [{\"signa",
        "{\"format\": \"dredge-notes\", \"version\": 1, \"notes\": [\n<<<<<<< HEAD\n]}",
        "{\"format\": \"dredge-notes\", \"version\": 2, \"notes\": []}",
        "{\"format\": \"dredge-notes\", \"version\": 1, \"notes\": 7}",
        "{\"format\": \"dredge-notes\", \"version\": 1, \"notes\": [{\"status\": \"known\"}]}",
        "{\"format\": \"dredge-notes\", \"version\": 1, \"notes\": [{\"signature\": \"a\", \"status\": \"fixed\", \"fixedIn\": 1.10}]}",
        "{\"format\": \"dredge-snapshot\", \"version\": 1}",
        "Loaded the pier",
        "\0\0\0\0"
      })
  void damagedFileIsNamedAndNeverOverwritten(String content) throws IOException {
    Files.writeString(path, content);

    assertThat(file.read().problem()).contains("notes.json");
    assertThatIOException()
        .isThrownBy(() -> write(BucketStatus.KNOWN, null, null, null))
        .withMessageContainingAll("not saved", "notes.json");
    assertThat(Files.readString(path)).isEqualTo(content);
  }

  @Test
  void sharedFileKeepsItsPermissionsAndAReadOnlyOneIsLeftAlone() throws IOException {
    assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
    write(BucketStatus.KNOWN, null, "first", null);
    Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rw-rw----"));

    write(BucketStatus.KNOWN, null, "second", null);

    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path)))
        .isEqualTo("rw-rw----");

    Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("r--r--r--"));

    assertThatIOException()
        .isThrownBy(() -> write(BucketStatus.KNOWN, null, "third", null))
        .withMessageContaining("read-only");
    assertThat(path).content().contains("second");
  }

  @Test
  void oneBadNoteCostsOnlyItself() throws IOException {
    Files.writeString(
        path,
        """
        {"format": "dredge-notes", "version": 1, "notes": [
          {"signature": "Hang in Fog", "status": "solved"},
          {"signature": "Hang in Sky", "status": "known"}]}
        """);

    assertThat(file.read().all())
        .map(note -> note.subject().signature())
        .containsExactly("Hang in Sky");
    assertThat(file.read().problem()).contains("line 2", "status");
  }

  @Test
  void fieldsOfALaterReleaseSurviveAChangeEvenInUtf16() throws IOException {
    Files.writeString(
        path,
        """
        {"format": "dredge-notes", "version": 1, "team": {"days": [1, 2.5, true, null]},
         "notes": [{"signature": "Fog", "status": "new", "owner": "rendering"}]}
        """,
        UTF_16);

    write(BucketStatus.KNOWN, null, null, null);

    assertThat(Files.readString(path).replaceAll("\\s", ""))
        .contains("\"team\":{\"days\":[1,2.5,true,null]}", "\"owner\":\"rendering\"", "\"known\"")
        .containsOnlyOnce("\"Fog\"");
  }

  @ParameterizedTest
  @CsvSource({
    "https://example.com/GFX-1?a=b#c, true", "HTTP://tracker_7/1, true",
        "javascript:alert(1), false",
    "file://server/share/run.exe, false", "https:run.exe, false", "//example.com, false",
    "https://example.com/a b, false", "ms-msdt://id, false"
  })
  void onlyWebLinksOpen(String link, boolean opens) {
    Note note = new Note(subject("Fog"), BucketStatus.KNOWN, null, null, link, null);

    assertThat(note.webLink()).isEqualTo(opens ? link : null);
  }

  @ParameterizedTest
  @CsvSource({
    "2026-03-18 10:00, 2026-03-18T10:00:00Z",
    "2026-03-18, 2026-03-18T00:00:00Z",
    "2026-03-18T12:00:00+02:00, 2026-03-18T10:00:00Z",
    "last Tuesday,"
  })
  void noteOutlivesADateThatWasTypedByHand(String typed, Instant time) throws IOException {
    Files.writeString(
        path,
        "{'format': 'dredge-notes', 'version': 1, 'notes': [{'signature': 'Fog', 'status': 'fixed', 'fixedIn': '1.2', 'updated': '%s'}]}"
            .replace('\'', '"')
            .formatted(typed));

    Notes notes = file.read();

    assertThat(notes.all())
        .singleElement()
        .extracting(Note::fixedIn, Note::updated)
        .containsExactly("1.2", time);
    assertThat(notes.problem() != null).isEqualTo(time == null);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "<<<<<<< HEAD | merge conflict", "// ours | no comments", "\"a\": 1,} | comma too many",
            "\"a\": 1 \"b\": 2} | comma is missing", "\"a\": \"C:\\Game\"} | backslash",
        "\"a\": fixed} | double quotes", "'a': 1} | double quotes", "\"a\": [1} | did not open",
            "\"a\": 1 | ends before", "\"a\": 01} | number"
      })
  void mistakeIsToldByItsLineInPlainWords(String line, String words) throws IOException {
    Files.writeString(path, "{\n" + line);

    assertThat(file.read().problem())
        .contains("notes.json, line 2", words)
        .doesNotContain("code ", "token", "Feature");
  }
}
