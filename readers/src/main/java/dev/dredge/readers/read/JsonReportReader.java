package dev.dredge.readers.read;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.dredge.format.json.Fields;
import dev.dredge.format.json.JsonCursor;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.Fact;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a tool's JSON report part by part, so that damage costs only the part that it is in, and
 * those after it.
 */
public abstract class JsonReportReader {
  protected final JsonCursor json;
  protected final CrashBuilder crash;

  protected JsonReportReader(JsonCursor json, CrashBuilder crash) {
    this.json = json;
    this.crash = crash;
  }

  /**
   * Reads the file, and gives what was wrong with it, in words that follow "the file is"; else
   * null.
   */
  public final @Nullable String read() throws IOException {
    String damage = null;
    try {
      readParts();
    } catch (JsonProcessingException malformed) {
      damage = json.damage();
    }
    finish();
    return damage;
  }

  /** Moves through the whole file. */
  protected abstract void readParts() throws IOException;

  /** Adds to the crash what is still held back. */
  protected abstract void finish();

  /** Reads the object that the cursor is on, or each one of the array. */
  protected final void each(Consumer<Fields> reader) throws IOException {
    if (!json.atArray()) {
      one(reader);
      return;
    }
    while (json.nextItem()) {
      one(reader);
    }
  }

  /** Notes a field's text as a fact, if it is there. */
  protected final void quote(Fact.Key key, Fields fields, String name) {
    crash.fact(key, text(fields, name), fields.position());
  }

  /** A field's text, with no secrets in it; empty if it is absent. */
  protected static String text(Fields fields, String name) {
    return requireNonNullElse(fields.text(name), "");
  }

  private void one(Consumer<Fields> reader) throws IOException {
    if (!json.atObject()) {
      json.skip();
      return;
    }
    try {
      reader.accept(json.object());
    } catch (Fields.InvalidException invalid) {
      crash.warn(invalid.warning()).incomplete();
    }
  }
}
