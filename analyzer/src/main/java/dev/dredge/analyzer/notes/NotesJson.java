package dev.dredge.analyzer.notes;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.io.JsonOut;
import dev.dredge.format.io.UnreadableException;
import dev.dredge.format.json.Fields;
import dev.dredge.format.json.JsonCursor;
import dev.dredge.format.model.EnumIds;
import dev.dredge.format.model.Limit;
import dev.dredge.format.privacy.Privacy;
import java.io.IOException;
import java.io.OutputStream;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The text of a notes file. Notes are sorted and each field has its line, so that version control
 * merges two people's changes. Fields of a later release are written back as they were read.
 */
final class NotesJson {
  private static final String FORMAT = "dredge-notes";
  private static final long VERSION = 1;
  private static final Set<String> TOP = Set.of("format", "version", "notes");
  private static final Set<String> OF_NOTE =
      Set.of(
          "signature",
          "status",
          "fixedIn",
          "text",
          "link",
          "updated",
          "application",
          "key",
          "crashes");

  /** Also as a person types it: a day alone, with no seconds, or with no zone for UTC. */
  private static final DateTimeFormatter TYPED_TIME =
      new DateTimeFormatterBuilder()
          .append(DateTimeFormatter.ISO_LOCAL_DATE)
          .optionalStart()
          .appendLiteral('T')
          .append(DateTimeFormatter.ISO_LOCAL_TIME)
          .optionalEnd()
          .appendPattern("[XXX]")
          .parseDefaulting(ChronoField.HOUR_OF_DAY, 0)
          .parseDefaulting(ChronoField.OFFSET_SECONDS, 0)
          .toFormatter(Locale.ROOT);

  /** A note, and the object that it was read from, if it was. */
  private record Entry(Note note, @Nullable Fields stored) {}

  private final List<Entry> entries = new ArrayList<>();
  private @Nullable Fields top;
  private @Nullable String problem;

  /** Reads as much as is sound. A blank file has no notes. */
  NotesJson(String file, String text) {
    try {
      if (!text.isBlank()) {
        read(file, JsonCursor.whole(file, text));
      }
    } catch (UnreadableException | Fields.InvalidException | Limit.ExceededException wrong) {
      problem = wrong.getMessage();
    }
  }

  Notes notes() {
    return new Notes(entries.stream().map(Entry::note).toList(), problem);
  }

  /** Changes the note that the mark's bucket has, or adds one. */
  Note apply(Mark mark, Instant now) {
    Subject subject = mark.subject();
    Entry before = latest(other -> other.signature().equals(subject.signature()));
    before = before != null ? before : latest(other -> other.key().equals(subject.key()));
    if (before != null) {
      entries.remove(before);
    } else {
      // The bucket may be only a part of that note's, so the note is copied and not moved.
      before = latest(other -> !Collections.disjoint(other.crashes(), subject.crashes()));
    }
    Note after = mark.applyTo(before == null ? null : before.note(), now);
    entries.add(new Entry(after, before == null ? null : before.stored()));
    return after;
  }

  void write(OutputStream out) throws IOException {
    entries.sort(Comparator.comparing(entry -> entry.note().subject().signature()));
    try (JsonOut json = new JsonOut(out, Privacy.SHOW_ALL)) {
      json.beginObject().text("format", FORMAT).number("version", VERSION);
      json.array("notes", entries, entry -> write(entry, json));
      if (top != null) {
        top.writeOthers(TOP, json);
      }
      json.endObject();
    }
  }

  private @Nullable Entry latest(Predicate<Subject> fits) {
    return entries.stream()
        .filter(entry -> fits.test(entry.note().subject()))
        .max(Comparator.comparing(entry -> requireNonNullElse(entry.note().updated(), Instant.MIN)))
        .orElse(null);
  }

  private void read(String file, Fields whole) throws UnreadableException {
    top = whole;
    if (!FORMAT.equals(whole.text("format"))) {
      throw new UnreadableException(file + ": it is not a file of Dredge's notes");
    }
    long version = whole.required("version", whole.number("version"));
    if (version != VERSION) {
      throw new UnreadableException(
          file + ": its notes are of version " + version + ", which needs a later Dredge");
    }
    for (Fields fields : whole.objects("notes")) {
      Note note = sound(() -> note(fields));
      if (note != null) {
        entries.add(new Entry(note, fields));
      }
    }
  }

  /** What a reading gives; null if it finds a mistake, which is noted. */
  private <T> @Nullable T sound(Supplier<@Nullable T> reading) {
    try {
      return reading.get();
    } catch (Fields.InvalidException wrong) {
      problem = requireNonNullElse(problem, String.valueOf(wrong.getMessage()));
      return null;
    }
  }

  /** A mistake in any field but the signature and the status costs only that field. */
  private Note note(Fields fields) {
    BucketStatus status = BucketStatus.mark(fields.text("status"));
    if (status == null) {
      throw fields.invalid("status", "must be new, known, fixed or ignored");
    }
    return new Note(
        new Subject(
            fields.requiredText("signature"),
            requireNonNullElse(sound(() -> fields.text("key")), ""),
            requireNonNullElse(sound(() -> anchors(fields)), List.of()),
            sound(() -> fields.text("application"))),
        status,
        // As a number, 1.10 would be read as 1.1.
        sound(() -> fields.get("fixedIn", String.class, "text, in quotes")),
        sound(() -> fields.text("text")),
        sound(() -> fields.text("link")),
        sound(() -> updated(fields)));
  }

  private static List<Long> anchors(Fields fields) {
    try {
      return fields.texts("crashes").stream().map(hex -> Long.parseUnsignedLong(hex, 16)).toList();
    } catch (NumberFormatException notHex) {
      throw fields.invalid("crashes", "must hold hex numbers");
    }
  }

  private static @Nullable Instant updated(Fields fields) {
    String time = fields.text("updated");
    try {
      return time == null ? null : Instant.from(TYPED_TIME.parse(time.strip().replace(' ', 'T')));
    } catch (DateTimeException wrong) {
      throw fields.invalid("updated", "must be a time, like 2026-03-01T09:15:00Z");
    }
  }

  private static void write(Entry entry, JsonOut json) throws IOException {
    Note note = entry.note();
    Subject subject = note.subject();
    json.beginObject()
        .text("signature", subject.signature())
        .text("status", EnumIds.of(note.status()))
        .text("fixedIn", note.fixedIn())
        .text("text", note.text())
        .text("link", note.link())
        .text("updated", note.updated())
        .text("application", subject.application())
        .text("key", subject.key().isEmpty() ? null : subject.key())
        .texts("crashes", subject.crashes().stream().map(Long::toHexString).toList());
    Fields stored = entry.stored();
    if (stored != null) {
      stored.writeOthers(OF_NOTE, json);
    }
    json.endObject();
  }
}
