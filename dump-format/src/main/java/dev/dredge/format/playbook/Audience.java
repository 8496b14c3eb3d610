package dev.dredge.format.playbook;

import dev.dredge.format.model.GraphicsApi;
import dev.dredge.format.model.Version;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The crashes for which a piece of a playbook holds.
 *
 * @param apis empty for any
 * @param since the first version; with either bound, an unknown version is never included
 * @param when what must all be true of the record
 */
public record Audience(
    List<GraphicsApi> apis,
    @Nullable Version since,
    @Nullable Version until,
    List<AdviceRule.Circumstance> when) {
  public Audience {
    apis = List.copyOf(apis);
    when = List.copyOf(when);
  }

  public boolean includes(
      @Nullable GraphicsApi api,
      @Nullable Version version,
      Set<AdviceRule.Circumstance> circumstances) {
    return (apis.isEmpty() || (api != null && apis.contains(api)))
        && (version == null ? since == null && until == null : version.isWithin(since, until))
        && circumstances.containsAll(when);
  }
}
