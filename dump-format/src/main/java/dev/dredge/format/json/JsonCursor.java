package dev.dredge.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.dredge.format.io.UnreadableException;
import dev.dredge.format.model.Limit;
import dev.dredge.format.model.Origin;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Streams through JSON, reading small values whole and leaving long arrays to the caller. */
public final class JsonCursor {

  private static final int SHORT_LINE = 1_000;
  private static final JsonFactory STRICT = new JsonFactory();

  final JsonParser parser;
  final JsonText text;
  private final String file;

  /** Null for a file that is read whole, in which any field may nest. */
  private final @Nullable Set<String> nested;

  /**
   * Takes the names of the fields that hold objects or arrays. Any other such field is unknown, and
   * skipped unread.
   */
  public JsonCursor(String file, InputStream narrow, Set<String> nested) throws IOException {
    this(file, narrow, nested, '{');
  }

  /** The same for a file that is one array. */
  public static JsonCursor ofArray(String file, InputStream narrow, Set<String> nested)
      throws IOException {
    return new JsonCursor(file, narrow, nested, '[');
  }

  private JsonCursor(String file, InputStream narrow, Set<String> nested, char opener)
      throws IOException {
    this.nested = nested;
    this.file = file;

    text = new JsonText(new InputStreamReader(narrow, UTF_8), opener);
    // Crash handlers write this format with printf, so their usual slips are let through.
    parser =
        JsonFactory.builder()
            .enable(
                JsonReadFeature.ALLOW_TRAILING_COMMA,
                JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS,
                JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER,
                JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
            .streamReadConstraints(
                StreamReadConstraints.builder().maxNameLength(2 * Limit.TEXT_LENGTH).build())
            .build()
            .createParser(text);
  }

  private JsonCursor(String file, JsonParser parser) {
    this.nested = null;
    this.file = file;
    this.parser = parser;

    text = new JsonText(Reader.nullReader(), '{');
  }

  /** Reads a small file that is one object of strict JSON, and notes the line of each field. */
  public static Fields whole(String file, String text) throws UnreadableException {
    try (JsonParser parser = STRICT.createParser(text.toCharArray())) {
      parser.enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
      JsonCursor cursor = new JsonCursor(file, parser);
      if (!cursor.start()) {
        throw JsonMistakes.invalid(cursor.position(), "it must be one object, in braces");
      }
      Fields top = cursor.object();
      if (parser.nextToken() != null) {
        throw JsonMistakes.invalid(cursor.position(), "there is more after the closing brace");
      }
      return top;
    } catch (UnreadableException mistake) {
      throw mistake;
    } catch (IOException wrong) {
      throw JsonMistakes.of(file, text, wrong);
    }
  }

  /** One of Dredge's own files. Only its own module can open it, so that gives the stream. */
  public static Fields resource(String name, @Nullable InputStream opened) {
    try (InputStream in = requireNonNull(opened, name)) {
      return whole(name, new String(in.readAllBytes(), UTF_8));
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  /** Whether the parser has asked for more than the file holds. */
  public boolean hasEnded() {
    return text.hasEnded();
  }

  public boolean hasCutText() {
    return text.hasCut();
  }

  public boolean hasBrokenString() {
    return text.hasBrokenString();
  }

  /** Why the parser gave up, in words that follow "the file is". */
  public String damage() {
    return (hasEnded() ? "cut off at " : "not valid JSON at ") + position().place();
  }

  /** Moves to the first value, and tells whether it is an object. */
  public boolean start() throws IOException {
    return parser.nextToken() == JsonToken.START_OBJECT;
  }

  /** Moves to the value of the next field and gives its name; null at the object's end. */
  public @Nullable String nextField() throws IOException {
    String name = parser.nextFieldName();
    if (name != null) {
      parser.nextToken();
    }
    return name;
  }

  /** Text may follow a pasted snapshot, but a comma shows that a stray brace closed it early. */
  public void refuseFurtherFields() throws IOException {
    try {
      parser.nextToken();
    } catch (JsonParseException trailing) {
      if (trailing.getOriginalMessage().startsWith("Unexpected character (','")) {
        throw trailing;
      }
    }
  }

  /** Moves to the next item; false at the array's end. */
  public boolean nextItem() throws IOException {
    return parser.nextToken() != JsonToken.END_ARRAY;
  }

  public boolean atArray() {
    return parser.currentToken() == JsonToken.START_ARRAY;
  }

  public boolean atObject() {
    return parser.currentToken() == JsonToken.START_OBJECT;
  }

  public boolean atNull() {
    return parser.currentToken() == JsonToken.VALUE_NULL;
  }

  public void skip() throws IOException {
    parser.skipChildren();
  }

  /** The line, or the offset far into the first, since the file may be all one line. */
  public Origin position() {
    JsonLocation at = parser.currentTokenLocation();
    long line = at.getLineNr() + text.linesTaken();
    long offset = Math.max(0, at.getCharOffset()) + text.charactersTaken();
    return line > 1 || offset < SHORT_LINE ? Origin.line(file, line) : Origin.offset(file, offset);
  }

  /** The value of the field that the cursor is on. */
  public @Nullable Object field(String name) throws IOException {
    if (parser.currentToken().isStructStart() && nested != null && !nested.contains(name)) {
      skip();
      return new Object[0];
    }
    return value(name.equals("origins"));
  }

  public Fields object() throws IOException {
    return object(false);
  }

  private Fields object(boolean anyFieldNests) throws IOException {
    Fields fields =
        new Fields(
            nested == null
                ? Origin.line(file, parser.currentTokenLocation().getLineNr())
                : position());
    for (String name = nextField(); name != null; name = nextField()) {
      if (nested == null) {
        fields.place(name, Origin.line(file, parser.currentTokenLocation().getLineNr()));
      }
      fields.put(name, anyFieldNests ? value(false) : field(name));
    }
    return fields;
  }

  @Nullable Object value(boolean anyFieldNests) throws IOException {
    refuseCutNumber();
    return switch (parser.currentToken()) {
      case START_OBJECT -> object(anyFieldNests);
      case START_ARRAY -> array();
      case VALUE_STRING -> parser.getText();
      case VALUE_NUMBER_INT ->
          parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER
              ? (Object) parser.getBigIntegerValue()
              : (Object) parser.getLongValue();
      case VALUE_NUMBER_FLOAT -> wholeIfPossible(parser.getDoubleValue());
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      default -> null;
    };
  }

  /** The parser takes the end of the file for the end of a number, which may have lost digits. */
  void refuseCutNumber() throws JsonEOFException {
    if (text.hasEnded() && parser.currentToken().isNumeric()) {
      throw new JsonEOFException(parser, parser.currentToken(), "cut number");
    }
  }

  private Object[] array() throws IOException {
    List<@Nullable Object> items = new ArrayList<>();
    while (nextItem()) {
      items.add(value(false));
      Limit.ALLOCATIONS.check(items.size());
    }
    return items.toArray();
  }

  private static Object wholeIfPossible(double number) {
    return number == Math.rint(number) && Math.abs(number) < 1L << 53
        ? (Object) (long) number
        : (Object) number;
  }
}
