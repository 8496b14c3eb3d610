package dev.dredge.zoo;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.dredge.app.cli.Cli;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;

/**
 * What {@code dredge analyze --json} says of a run.
 *
 * @param raisesAlarm false for a record of mere warnings, which has no failure and no finding
 * @param finding the id of the first finding; empty if there is none
 * @param claim the headline, and that finding's summary
 * @param steps all that it says to try
 * @param shaders each one's file or name, a colon, and its line if it has one
 */
record Answer(
    int crashes,
    boolean raisesAlarm,
    String finding,
    String confidence,
    String claim,
    String steps,
    List<String> shaders) {
  private static final JsonMapper JSON = new JsonMapper();

  static Answer of(Run run) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    if (Cli.run(new String[] {"analyze", "--json", run.record().toString()}, out, errors) > 1) {
      throw new IOException(run.record() + ": Dredge failed: " + errors.toString(UTF_8));
    }
    Files.write(run.folder().resolve("report.json"), out.toByteArray());
    JsonNode crashes = JSON.readTree(out.toByteArray()).path("crashes");
    JsonNode crash = crashes.path(0);
    JsonNode first = crash.path("findings").path(0);
    return new Answer(
        crashes.size(),
        crashes
            .valueStream()
            .anyMatch(each -> each.has("failure") || !each.path("findings").isEmpty()),
        first.path("id").asText(),
        first.path("confidence").asText(),
        crash.path("headline").asText() + ". " + first.path("summary").asText(),
        String.join(" ", crash.path("nextSteps").findValuesAsText("text")),
        crash
            .path("shaders")
            .valueStream()
            .map(
                shader ->
                    shader.path(shader.has("file") ? "file" : "name").asText()
                        + ":"
                        + shader.path("line").asText())
            .toList());
  }

  /** A finding that only says what is missing claims nothing. */
  boolean claimsCause() {
    return !finding.isEmpty() && !finding.equals("missing-evidence");
  }
}
