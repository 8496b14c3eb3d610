package dev.dredge.recorder.game;

import dev.dredge.format.playbook.LaunchRules;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A game, as far as its files tell.
 *
 * @param names all that its folders and files may be called, the best first
 * @param companies empty if any company's folder may hold it
 * @param folder where it is installed, or its project
 * @param appId Steam's number for it
 */
public record Game(
    List<String> names,
    List<String> companies,
    @Nullable LaunchRules engine,
    @Nullable Path folder,
    @Nullable String appId) {
  public String name() {
    return names.get(0);
  }

  /** Its name, fit to be a file's. */
  public String fileName() {
    String safe = name().replaceAll("[^\\p{L}\\p{N}]+", "-").replaceAll("^-|-$", "");
    return safe.isEmpty() ? "program" : safe.substring(0, Math.min(60, safe.length()));
  }

  Game onSteamAs(@Nullable String id) {
    return new Game(names, companies, engine, folder, id);
  }
}
