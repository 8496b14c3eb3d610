package dev.dredge.format.playbook;

import dev.dredge.format.model.Event;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A shape of line that tells of an event in the lead-up.
 *
 * @param name the event as a clause, in which {@code $1} is the pattern's first group and {@code
 *     {count}} the number of lines
 * @param least how many such lines must follow each other closely to make an event
 * @param leadWithin how soon a failure must follow for the event to be a lead; null to leave that
 *     to its kind
 */
public record EventRule(
    String sample,
    String match,
    List<String> keywords,
    Event.Kind kind,
    @Nullable String name,
    long least,
    @Nullable Duration leadWithin) {
  public EventRule {
    keywords = List.copyOf(keywords);
  }
}
