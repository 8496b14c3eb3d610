package dev.dredge.recorder.layer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The lines that the layer has added to a file in the recording's folder, from any process. */
public record LayerNews(List<Item> items) {
  /** What a line is about. */
  public enum Kind {
    /** The GPU, its driver and what can be recorded, with tabs between. */
    DEVICE,
    WARNING,
    HANG,
    /** How long the hang had lasted when it ended. */
    WENT_ON
  }

  /** One line. */
  public record Item(long process, Kind kind, String text) {}

  /** A device that a program made. */
  public record Device(String gpu, String driver, String recorded) {}

  private static final String FILE = ".dredge-news";
  private static final List<String> KEYWORDS = List.of("device", "warning", "hang", "went-on");

  /** A line that is still being written is left for the next reading. */
  public static LayerNews in(Path folder) {
    List<Item> items = new ArrayList<>();
    try {
      String text = new String(Files.readAllBytes(folder.resolve(FILE)), UTF_8);
      for (String line : text.substring(0, text.lastIndexOf('\n') + 1).lines().toList()) {
        String[] parts = line.split("\t", 3);
        if (parts.length == 3 && parts[0].matches("\\d{1,18}") && KEYWORDS.contains(parts[1])) {
          items.add(
              new Item(
                  Long.parseLong(parts[0]), Kind.values()[KEYWORDS.indexOf(parts[1])], parts[2]));
        }
      }
    } catch (IOException none) {
      // No program has made a Vulkan device.
    }
    return new LayerNews(items);
  }

  public static void remove(Path folder) throws IOException {
    Files.deleteIfExists(folder.resolve(FILE));
  }

  public List<String> texts(Kind kind) {
    return items.stream().filter(item -> item.kind() == kind).map(Item::text).toList();
  }

  public List<Device> devices() {
    return texts(Kind.DEVICE).stream()
        .map(text -> text.split("\t", 3))
        .filter(parts -> parts.length == 3)
        .map(parts -> new Device(parts[0], parts[1], parts[2]))
        .toList();
  }
}
