package dev.dredge.recorder.layer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot that the layer left, such as {@code vulkan-4711-1.loss.dred}.
 *
 * @param device the process, and the device's number in it
 */
public record SavedSnapshot(Path file, String device, Occasion occasion, FileTime written) {
  /** Why it was saved, from the least grave. */
  public enum Occasion {
    MESSAGES,
    FAILED_ALLOCATION,
    TIMEOUT,
    HANG,
    LOSS
  }

  private static final List<String> OCCASIONS =
      List.of("messages", "failed-allocation", "timeout", "hang", "loss");
  private static final Pattern NAME =
      Pattern.compile("vulkan-(\\d+-\\d+)\\.(" + String.join("|", OCCASIONS) + ")\\.dred");

  /** Those in a folder, the gravest first and then the oldest. */
  public static List<SavedSnapshot> in(Path folder) throws IOException {
    List<SavedSnapshot> found = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
        if (name.matches()) {
          found.add(
              new SavedSnapshot(
                  file,
                  name.group(1),
                  Occasion.values()[OCCASIONS.indexOf(name.group(2))],
                  FileTime.fromMillis(file.toFile().lastModified())));
        }
      }
    }
    found.sort(
        Comparator.comparing(SavedSnapshot::occasion)
            .reversed()
            .thenComparing(SavedSnapshot::written));
    return found;
  }

  /**
   * Leaves one in the folder, since the ranges of two devices must not be read as one's. Any other
   * failure goes into a folder of its own.
   *
   * @return the one that is left, or null
   */
  public static @Nullable SavedSnapshot sortOut(Path folder) throws IOException {
    List<SavedSnapshot> kept = new ArrayList<>();
    List<SavedSnapshot> all = in(folder);
    for (SavedSnapshot each : all) {
      boolean isStale =
          all.stream()
              .anyMatch(
                  other ->
                      other.device.equals(each.device)
                          && other.written.compareTo(each.written) > 0);
      if (isStale || (each.occasion == Occasion.MESSAGES && !kept.isEmpty())) {
        Files.delete(each.file);
      } else {
        kept.add(each);
      }
    }
    for (SavedSnapshot other : kept.stream().skip(1).toList()) {
      Path apart = Files.createDirectories(folder.resolve("other-devices"));
      Files.move(other.file, apart.resolve(other.file.getFileName()));
    }
    return kept.isEmpty() ? null : kept.get(0);
  }
}
