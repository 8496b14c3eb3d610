package dev.dredge.analyzer.report;

import dev.dredge.analyzer.triage.Bucket;
import dev.dredge.analyzer.triage.BuildRange;
import dev.dredge.analyzer.triage.Inbox;
import dev.dredge.analyzer.triage.Spread;
import dev.dredge.analyzer.triage.Standing;
import dev.dredge.analyzer.triage.Summary;
import dev.dredge.format.io.JsonOut;
import dev.dredge.format.model.EnumIds;
import dev.dredge.format.privacy.Privacy;
import java.io.IOException;
import java.io.OutputStream;

/** The JSON of {@code dredge triage}. Its field names are a promise. */
public final class InboxJson {
  private final JsonOut json;

  private InboxJson(JsonOut json) {
    this.json = json;
  }

  public static void write(Inbox inbox, Privacy privacy, OutputStream out) throws IOException {
    try (JsonOut json = new JsonOut(out, privacy)) {
      json.beginObject()
          .number("reportVersion", JsonReport.VERSION)
          .number("crashCount", (long) inbox.crashCount());
      json.array("buckets", inbox.buckets(), new InboxJson(json)::bucket);
      json.array(
          "duplicates",
          inbox.duplicates(),
          twice ->
              json.inline()
                  .beginObject()
                  .text("source", twice.copy().name())
                  .text("sameAs", twice.original().name())
                  .endObject());
      json.array(
          "skipped",
          inbox.skipped(),
          file ->
              JsonReport.beginSkipped(json, file)
                  .text("kind", EnumIds.of(file.kind()))
                  .endObject());
      json.texts("warnings", inbox.warnings());
      json.endObject();
    }
  }

  private void bucket(Bucket bucket) throws IOException {
    json.beginObject()
        .text("signature", bucket.signature().text())
        .number("count", (long) bucket.count());
    Standing standing = bucket.standing();
    json.text("status", EnumIds.of(standing.status()))
        .text("note", standing.text())
        .text("link", standing.link())
        .text("fixedIn", standing.fixedIn())
        .text("statusWhy", standing.why())
        .text("cause", bucket.cause());
    json.flag("weak", bucket.signature().weak()).text("headline", bucket.best().headline());
    json.text("firstSeen", bucket.firstSeen())
        .text("lastSeen", bucket.lastSeen())
        .text("mostComplete", bucket.best().name());
    json.number("machines", bucket.machines());
    json.flag("growing", bucket.growth() != null);
    BuildRange builds = bucket.builds();
    if (builds != null) {
      json.name("builds")
          .inline()
          .beginObject()
          .text("first", builds.first())
          .text("last", builds.last())
          .flag("ordered", builds.ordered())
          .endObject();
    }
    json.array(
        "findings",
        bucket.findings(),
        insight ->
            json.inline()
                .beginObject()
                .text("id", insight.id())
                .text("summary", insight.summary())
                .endObject());
    json.name("spread").beginObject();
    for (Spread spread : bucket.spreads()) {
      json.array(
          EnumIds.of(spread.trait()),
          spread.shares(),
          share ->
              json.inline()
                  .beginObject()
                  .text("value", share.value())
                  .number("count", (long) share.count())
                  .endObject());
    }
    json.endObject();
    json.texts("sources", bucket.crashes().stream().map(Summary::name).toList()).endObject();
  }
}
