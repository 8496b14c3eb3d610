package dev.dredge.analyzer.report;

import dev.dredge.format.model.DebugMessage;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Chooses the messages for a report that cannot show them all. */
public final class MessageChoice {
  private MessageChoice() {}

  /** The gravest and, among equals, those nearest the removal; in their original order. */
  public static List<DebugMessage> gravest(List<DebugMessage> messages, int most) {
    if (messages.size() <= most) {
      return messages;
    }
    Comparator<DebugMessage> order =
        Comparator.comparing(DebugMessage::afterRemoval)
            .thenComparing(DebugMessage::severity)
            .thenComparingLong(message -> -message.lastSeen());
    return IntStream.range(0, messages.size())
        .boxed()
        .sorted(Comparator.comparing(messages::get, order))
        .limit(most)
        .sorted()
        .map(messages::get)
        .toList();
  }
}
