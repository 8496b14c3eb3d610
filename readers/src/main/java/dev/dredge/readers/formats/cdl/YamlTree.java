package dev.dredge.readers.formats.cdl;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dredge.format.io.Printable;
import dev.dredge.format.json.Fields;
import dev.dredge.format.model.Origin;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/**
 * A YAML document as plain fields, made from the parser's events. No tag is resolved and no object
 * is constructed: every scalar is a string. What stands before any damage is kept.
 */
final class YamlTree {
  private static final int DEEPEST = 64;
  private static final int MOST_ALIASES = 50;

  /** With what each of them takes, these fit a small heap. */
  private static final int MOST_NODES = 1_000_000;

  private final String file;
  private final Iterator<Event> events;
  private final Set<String> unwanted;
  private final Map<String, Object> anchors = new HashMap<>();
  private int aliases;
  private int nodes;
  private long line = 1;
  private @Nullable String damage;

  /** Takes the names of the fields that are not worth keeping. */
  YamlTree(String file, InputStream narrow, Set<String> unwanted) {
    this.file = file;
    this.unwanted = unwanted;
    LoadSettings settings = LoadSettings.builder().setCodePointLimit(64 << 20).build();
    events =
        new ParserImpl(settings, new StreamReader(settings, new InputStreamReader(narrow, UTF_8)));
  }

  /** The first mapping of the file. */
  Fields read() {
    for (Event event = next(); event != null; event = next()) {
      if (event.getEventId() == Event.ID.MappingStart) {
        return mapping(0);
      }
    }
    return new Fields(Origin.line(file, 1));
  }

  /** What ended the reading early, in words that follow "the file is"; else null. */
  @Nullable String damage() {
    return damage;
  }

  private @Nullable Object value(Event event, int depth) {
    Object value = null;
    if (event instanceof AliasEvent alias) {
      // An alias shares its anchor's value, so it takes no room.
      return ++aliases > MOST_ALIASES
          ? refuse("50 aliases")
          : anchors.get(alias.getAlias().getValue());
    } else if (event instanceof ScalarEvent scalar) {
      value = Printable.clip(scalar.getValue(), 2_000);
    } else if (depth == DEEPEST) {
      return refuse("a depth of 64");
    } else if (event.getEventId() == Event.ID.MappingStart) {
      value = mapping(depth + 1);
    } else if (event.getEventId() == Event.ID.SequenceStart) {
      value = sequence(depth + 1);
    }
    if (value != null && event instanceof NodeEvent node && node.getAnchor().isPresent()) {
      anchors.put(node.getAnchor().get().getValue(), value);
    }
    return value;
  }

  private Fields mapping(int depth) {
    Fields fields = new Fields(Origin.line(file, line));
    for (Event key = next(); key != null && key.getEventId() != Event.ID.MappingEnd; key = next()) {
      Object keyValue = value(key, depth);
      if (keyValue instanceof Fields meant) {
        // The layer opens one mapping too many for secondary command buffers, which makes it a key.
        meant.names().forEach(inner -> fields.put(inner, meant.get(inner, Object.class, "")));
      }
      String name = keyValue instanceof String text ? text.intern() : "";
      int before = nodes;
      Event start = next();
      Object value = start == null ? null : value(start, depth);
      if (unwanted.contains(name)) {
        nodes = before;
      } else {
        fields.put(name, value);
      }
    }
    return fields;
  }

  private Object[] sequence(int depth) {
    List<@Nullable Object> items = new ArrayList<>();
    for (Event item = next();
        item != null && item.getEventId() != Event.ID.SequenceEnd;
        item = next()) {
      items.add(value(item, depth));
    }
    return items.toArray();
  }

  /** Null at the end of the file, and from the first damage on. */
  private @Nullable Event next() {
    try {
      if (++nodes > MOST_NODES) {
        refuse("a million values");
      }
      Event event = damage == null && events.hasNext() ? events.next() : null;
      if (event != null && event.getStartMark().isPresent()) {
        line = event.getStartMark().get().getLine() + 1L;
      }
      return event;
    } catch (YamlEngineException malformed) {
      damage = "cut off or not valid YAML after line " + line;
      return null;
    }
  }

  private @Nullable Object refuse(String limit) {
    damage = damage != null ? damage : "over the limit of " + limit + " at line " + line;
    return null;
  }
}
