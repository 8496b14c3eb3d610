package dev.dredge.format.json;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.dredge.format.io.Causes;
import dev.dredge.format.io.UnreadableException;
import dev.dredge.format.model.Origin;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Says what is wrong with JSON that a person has edited, in place of the parser's own words. */
final class JsonMistakes {
  private static final Pattern CONFLICT = Pattern.compile("(?m)^<{7}(?: |$)");

  /** A pattern of the parser's message, and the words for it. The first that fits stands. */
  private static final List<Map.Entry<String, String>> WORDS =
      List.of(
          Map.entry("^Unexpected character \\('[/#]'", "JSON allows no comments"),
          Map.entry("^Duplicate field '(.{1,80})'", "the field “$1” is given twice"),
          Map.entry("end-of-input", "it ends before a closing quote, bracket or brace"),
          Map.entry("character escape|hex-digit", "a backslash in text must be doubled"),
          Map.entry("^Illegal unquoted", "text in quotes may hold no line break or tab"),
          Map.entry("close marker", "a bracket or brace closes what it did not open"),
          Map.entry(
              "expecting comma", "a comma is missing, or a quote in text lacks its backslash"),
          Map.entry("expecting a colon", "a colon must follow a field's name"),
          Map.entry(
              "^Unexpected character \\('[\\]},]'",
              "there is a comma too many, or a value too few"),
          Map.entry(
              "numeric value", "a number is malformed; put it in double quotes if it is text"),
          Map.entry(
              "double-quote|^Unrecognized token|valid value",
              "names and text must stand in straight double quotes"));

  private JsonMistakes() {}

  static UnreadableException of(String file, String text, IOException failure) {
    Matcher conflict = CONFLICT.matcher(text);
    if (conflict.find()) {
      long line = 1 + text.substring(0, conflict.start()).lines().count();
      return new UnreadableException(
          Origin.line(file, line)
              + ": it has a merge conflict from version control; resolve that first");
    }
    JsonLocation at = failure instanceof JsonProcessingException json ? json.getLocation() : null;
    return invalid(
        Origin.line(file, at == null ? 1 : at.getLineNr()),
        failure instanceof JsonProcessingException json
            ? plain(json.getOriginalMessage())
            : Causes.of(failure));
  }

  static UnreadableException invalid(Origin place, String why) {
    return new UnreadableException(place + ": this is not valid JSON: " + why);
  }

  private static String plain(String message) {
    for (Map.Entry<String, String> known : WORDS) {
      Matcher match = Pattern.compile(known.getKey()).matcher(message);
      if (match.find()) {
        return match.groupCount() == 0
            ? known.getValue()
            : known.getValue().replace("$1", match.group(1));
      }
    }
    return "something in this line is out of place, or nested too deep";
  }
}
