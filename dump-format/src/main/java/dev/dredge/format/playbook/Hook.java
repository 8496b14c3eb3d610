package dev.dredge.format.playbook;

import dev.dredge.format.model.Library;
import java.util.List;
import java.util.Locale;

/**
 * A program that loads itself into others.
 *
 * @param modules its modules, in lower case and without extension; a star stands for any text
 * @param from the least that makes it worth a mention
 * @param overclocks whether it is a tool for overclocking
 */
public record Hook(String product, List<String> modules, Library.Place from, boolean overclocks) {
  public Hook {
    modules = List.copyOf(modules);
  }

  boolean isSuspect(Library library) {
    // A stack gives no folder, and Windows has modules of the same names as the proxies.
    if (from == Library.Place.LOADED
        ? library.place() != from
        : library.place().compareTo(from) < 0) {
      return false;
    }
    String name = library.name().toLowerCase(Locale.ROOT);
    name =
        name.endsWith(".dll") || name.endsWith(".asi")
            ? name.substring(0, name.length() - 4)
            : name;
    for (String module : modules) {
      if (Glob.matches(module, name)) {
        return true;
      }
    }
    return false;
  }
}
