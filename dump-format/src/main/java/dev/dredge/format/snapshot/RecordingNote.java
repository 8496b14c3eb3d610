package dev.dredge.format.snapshot;

import dev.dredge.format.io.JsonOut;
import dev.dredge.format.io.UnreadableException;
import dev.dredge.format.json.Fields;
import dev.dredge.format.json.JsonCursor;
import dev.dredge.format.privacy.Privacy;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What {@code dredge run} says of a run. It makes the files beside it one crash.
 *
 * @param exitStatus null until the program has ended, and for good if the machine went down with it
 * @param recorder what the layer could record, or why it recorded nothing
 * @param afterwards how the program went on after its snapshot, if that weakens it
 * @param settings the producer's flags and variables that the run had
 */
public record RecordingNote(
    String application,
    Instant started,
    @Nullable Long exitStatus,
    String recorder,
    @Nullable String afterwards,
    boolean validated,
    Map<String, String> settings,
    List<String> warnings) {
  public static final String FORMAT = "dredge-recording";
  public static final String FILE = FORMAT + ".json";

  public static RecordingNote read(String file, String text) throws UnreadableException {
    try {
      Fields top = JsonCursor.whole(file, text);
      if (!top.is("version", 1)) {
        throw new UnreadableException("a later Dredge wrote it");
      }
      Map<String, String> settings = new LinkedHashMap<>();
      Fields given = top.object("settings");
      if (given != null) {
        given.names().forEach(name -> settings.put(name, given.requiredText(name)));
      }
      return new RecordingNote(
          top.requiredText("application"),
          Instant.parse(top.requiredText("started")),
          top.number("exitStatus"),
          top.requiredText("recorder"),
          top.text("afterwards"),
          top.flag("validated", false),
          settings,
          top.texts("warnings"));
    } catch (Fields.InvalidException | DateTimeParseException invalid) {
      throw new UnreadableException(String.valueOf(invalid.getMessage()));
    }
  }

  public void write(OutputStream out) throws IOException {
    try (JsonOut json = new JsonOut(out, Privacy.MASK_USER_NAMES)) {
      json.beginObject()
          .text("format", FORMAT)
          .number("version", 1L)
          .text("application", application)
          .text("started", started)
          .number("exitStatus", exitStatus)
          .text("recorder", recorder)
          .text("afterwards", afterwards)
          .flag("validated", validated)
          .textsByName("settings", settings)
          .texts("warnings", warnings)
          .endObject();
    }
  }
}
