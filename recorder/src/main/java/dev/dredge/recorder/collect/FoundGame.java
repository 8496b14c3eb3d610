package dev.dredge.recorder.collect;

import dev.dredge.recorder.game.Trace;
import dev.dredge.recorder.game.Traces;
import dev.dredge.recorder.host.Host;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A game that has left logs or crash reports in this user's folders. */
public record FoundGame(String name, Instant lastWritten, int crashReports) {
  /** The one that ran last comes first. */
  public static List<FoundGame> all(Host host) {
    Map<String, FoundGame> games = new LinkedHashMap<>();
    for (Trace trace : Traces.ofAllGames(host)) {
      games.merge(
          trace.game().toLowerCase(Locale.ROOT),
          new FoundGame(trace.game(), trace.written(), trace.isFolder() ? 1 : 0),
          (newer, older) ->
              new FoundGame(
                  newer.name, newer.lastWritten, newer.crashReports + older.crashReports));
    }
    return List.copyOf(games.values());
  }
}
