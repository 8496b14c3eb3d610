package dev.dredge.format.playbook;

import dev.dredge.format.model.Version;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a setting, beyond its name.
 *
 * @param offWhen conditions such as "a=0" or "a!=1", under any of which it has no effect
 */
public record Switch(
    String name, @Nullable Version since, @Nullable Version until, List<String> offWhen) {
  public Switch {
    offWhen = List.copyOf(offWhen);
  }
}
