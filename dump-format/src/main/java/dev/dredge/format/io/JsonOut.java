package dev.dredge.format.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import dev.dredge.format.model.Hex;
import dev.dredge.format.privacy.Privacy;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Lays out what Jackson's generator writes: indented JSON in which a record can stay on one line.
 * Null fields are left out.
 */
public final class JsonOut implements Closeable {
  /** Writes one item of an array. */
  @FunctionalInterface
  public interface Item<T> {
    void write(T item) throws IOException;
  }

  private final JsonGenerator json;
  private final Privacy privacy;
  private final Layout layout = new Layout();

  public JsonOut(OutputStream out, Privacy privacy) throws IOException {
    this.privacy = privacy;
    json = new JsonFactory().createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
    json.setPrettyPrinter(layout).setCharacterEscapes(new TerminalSafeEscapes());
  }

  /** Names the object or array that is begun next. */
  public JsonOut name(String name) throws IOException {
    json.writeFieldName(name);
    return this;
  }

  /** Keeps the object or array that is begun next on one line. */
  public JsonOut inline() {
    layout.inlineNext = true;
    return this;
  }

  public JsonOut beginObject() throws IOException {
    json.writeStartObject();
    return this;
  }

  public void endObject() throws IOException {
    json.writeEndObject();
  }

  public void beginArray() throws IOException {
    json.writeStartArray();
  }

  public void endArray() throws IOException {
    json.writeEndArray();
  }

  public <T> JsonOut array(String name, Iterable<T> items, Item<T> writer) throws IOException {
    name(name).beginArray();
    for (T item : items) {
      writer.write(item);
    }
    endArray();
    return this;
  }

  public JsonOut texts(String name, Iterable<String> texts) throws IOException {
    return array(name, texts, text -> json.writeString(privacy.apply(text)));
  }

  public JsonOut inlineTexts(String name, Iterable<String> texts) throws IOException {
    return inline().texts(name, texts);
  }

  public JsonOut textsByName(String name, Map<String, String> texts) throws IOException {
    name(name).beginObject();
    for (Map.Entry<String, String> entry : texts.entrySet()) {
      text(privacy.apply(entry.getKey()), entry.getValue());
    }
    endObject();
    return this;
  }

  /** Writes the value's {@code toString()}. */
  public JsonOut text(String name, @Nullable Object value) throws IOException {
    if (value != null) {
      json.writeStringField(name, privacy.apply(value.toString()));
    }
    return this;
  }

  public JsonOut number(String name, @Nullable Long value) throws IOException {
    if (value != null) {
      json.writeNumberField(name, value);
    }
    return this;
  }

  public JsonOut hex(String name, @Nullable Long bits) throws IOException {
    return text(name, bits == null ? null : Hex.of(bits));
  }

  public JsonOut flag(String name, boolean value) throws IOException {
    json.writeBooleanField(name, value);
    return this;
  }

  public void value(long number) throws IOException {
    json.writeNumber(number);
  }

  public void value(double number) throws IOException {
    json.writeNumber(number);
  }

  /** Writes a text, a number, a truth value or null. */
  public void scalar(@Nullable Object value) throws IOException {
    json.writeObject(value);
  }

  public void nullValue() throws IOException {
    json.writeNull();
  }

  @Override
  public void close() throws IOException {
    json.writeRaw('\n');
    json.close();
  }

  private static final class Layout extends MinimalPrettyPrinter {
    private boolean inlineNext;
    private int depth;
    private int inlineFrom = Integer.MAX_VALUE;

    @Override
    public void writeStartObject(JsonGenerator json) throws IOException {
      open(json, '{');
    }

    @Override
    public void writeStartArray(JsonGenerator json) throws IOException {
      open(json, '[');
    }

    @Override
    public void beforeObjectEntries(JsonGenerator json) throws IOException {
      newLine(json, depth);
    }

    @Override
    public void beforeArrayValues(JsonGenerator json) throws IOException {
      newLine(json, depth);
    }

    @Override
    public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
      json.writeRaw(": ");
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
      json.writeRaw(depth < inlineFrom ? "," : ", ");
      newLine(json, depth);
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
      json.writeRaw(',');
      newLine(json, depth);
    }

    @Override
    public void writeEndObject(JsonGenerator json, int entries) throws IOException {
      shut(json, entries, '}');
    }

    @Override
    public void writeEndArray(JsonGenerator json, int values) throws IOException {
      shut(json, values, ']');
    }

    private void open(JsonGenerator json, char bracket) throws IOException {
      json.writeRaw(bracket);
      depth++;
      inlineFrom = inlineNext ? Math.min(inlineFrom, depth) : inlineFrom;
      inlineNext = false;
    }

    private void shut(JsonGenerator json, int count, char bracket) throws IOException {
      if (count > 0) {
        newLine(json, depth - 1);
      }
      json.writeRaw(bracket);
      inlineFrom = inlineFrom == depth ? Integer.MAX_VALUE : inlineFrom;
      depth--;
    }

    private void newLine(JsonGenerator json, int indent) throws IOException {
      if (depth < inlineFrom) {
        json.writeRaw("\n" + "  ".repeat(indent));
      }
    }
  }

  /** Also escapes the control codes that JSON allows but a terminal would act on. */
  private static final class TerminalSafeEscapes extends CharacterEscapes {
    @Override
    public int[] getEscapeCodesForAscii() {
      int[] codes = standardAsciiEscapesForJSON();
      codes[0x7F] = ESCAPE_STANDARD;
      return codes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int c) {
      return Printable.isControl(c) ? new SerializedString(Printable.escape(c)) : null;
    }
  }
}
