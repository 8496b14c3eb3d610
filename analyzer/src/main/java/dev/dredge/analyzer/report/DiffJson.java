package dev.dredge.analyzer.report;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.diff.Diff;
import dev.dredge.analyzer.diff.Difference;
import dev.dredge.analyzer.diff.Verdict;
import dev.dredge.format.io.JsonOut;
import dev.dredge.format.model.EnumIds;
import dev.dredge.format.privacy.Privacy;
import dev.dredge.readers.find.Skipped;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Stream;

/** The JSON of {@code dredge diff}. Its field names are a promise. */
public final class DiffJson {
  private DiffJson() {}

  public static void write(Diff diff, Privacy privacy, OutputStream out) throws IOException {
    try (JsonOut json = new JsonOut(out, privacy)) {
      json.beginObject()
          .number("reportVersion", JsonReport.VERSION)
          .flag("sameSignature", diff.sameSignature());
      Verdict verdict = diff.verdict();
      json.name("verdict")
          .beginObject()
          .text("kind", EnumIds.of(verdict.kind()))
          .text("title", verdict.title())
          .text("explanation", verdict.explanation())
          .endObject();
      side(json, "left", diff.left());
      side(json, "right", diff.right());
      json.array(
          "shared",
          diff.shared(),
          shared ->
              json.inline()
                  .beginObject()
                  .text("field", shared.field())
                  .text("value", shared.value())
                  .endObject());
      differences(json, "differences", diff.differences());
      differences(json, "oneSided", diff.oneSided());
      json.array(
          "lists",
          Stream.concat(diff.alignments().stream(), diff.setAside().stream()).toList(),
          alignment ->
              json.beginObject()
                  .text("left", alignment.heading().left())
                  .text("right", alignment.heading().right())
                  .number("equal", (long) alignment.matched())
                  .number("onlyLeft", (long) alignment.onlyLeft())
                  .number("onlyRight", (long) alignment.onlyRight())
                  .endObject());
      json.number("listsLeftOut", (long) diff.leftOut()).endObject();
    }
  }

  /** The report of a comparison that could not be made, because these files gave no crash. */
  public static void writeSkipped(List<Skipped> skipped, Privacy privacy, OutputStream out)
      throws IOException {
    try (JsonOut json = new JsonOut(out, privacy)) {
      json.beginObject().number("reportVersion", JsonReport.VERSION);
      json.texts("differences", List.of());
      JsonReport.skipped(json, skipped);
      json.endObject();
    }
  }

  private static void differences(JsonOut json, String name, List<Difference> differences)
      throws IOException {
    json.array(
        name,
        differences,
        one ->
            json.inline()
                .beginObject()
                .text("field", one.field())
                .text("left", one.left())
                .text("right", one.right())
                .endObject());
  }

  private static void side(JsonOut json, String name, Analysis analysis) throws IOException {
    json.name(name).beginObject().texts("sources", analysis.crash().sourceNames());
    json.text("headline", analysis.headline())
        .text("signature", analysis.signature().text())
        .texts("warnings", analysis.crash().warnings())
        .endObject();
  }
}
