package dev.dredge.recorder.layer;

import dev.dredge.format.model.Version;
import dev.dredge.recorder.host.Host;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Khronos's validation layer, where it is installed.
 *
 * @param isOld whether it is from before its settings had names of their own
 */
public record ValidationLayer(Path manifest, boolean isOld) {
  public static final String NAME = "VK_LAYER_KHRONOS_validation";

  private static final String FILE = "VkLayer_khronos_validation.json";
  private static final Pattern VERSION = Pattern.compile("\"api_version\"\\s*:\\s*\"([\\d.]+)\"");

  public static @Nullable ValidationLayer find(Host host) {
    for (Path place : places(host)) {
      Path manifest = place.endsWith(FILE) ? place : place.resolve(FILE);
      try {
        Matcher stated = VERSION.matcher(Files.readString(manifest));
        Version version = stated.find() ? Version.parse(stated.group(1)) : null;
        return new ValidationLayer(
            manifest, version != null && !version.isWithin(Version.parse("1.4.304"), null));
      } catch (IOException absent) {
        // The next place may have it.
      }
    }
    return null;
  }

  /** Its checks of barriers and of shaders' accesses. */
  public Map<String, String> settings(Host host) {
    String feature = "VK_VALIDATION_FEATURE_ENABLE_";
    return isOld
        ? Map.of(
            "VK_LAYER_ENABLES",
            feature
                + "SYNCHRONIZATION_VALIDATION_EXT"
                + (host.isWindows() ? ";" : ":")
                + feature
                + "GPU_ASSISTED_EXT")
        // Outside safe mode a bad access still faults, and its message is lost.
        : Map.of(
            "VK_LAYER_VALIDATE_SYNC", "1",
            "VK_LAYER_GPUAV_ENABLE", "1",
            "VK_LAYER_GPUAV_SAFE_MODE", "1");
  }

  /** The user's own paths, and then the loader's. */
  private static List<Path> places(Host host) {
    List<Path> places = new ArrayList<>(host.folders(host.variable("VK_LAYER_PATH")));
    places.addAll(host.folders(host.variable("VK_ADD_LAYER_PATH")));
    List<Path> shared = new ArrayList<>();
    for (Path sdk : host.folders(host.variable("VULKAN_SDK"))) {
      places.add(sdk.resolve("Bin"));
      shared.add(sdk.resolve("share"));
    }
    shared.add(host.folder("XDG_CONFIG_HOME", host.home().resolve(".config")));
    shared.add(Path.of("/etc"));
    shared.add(host.folder("XDG_DATA_HOME", host.home().resolve(".local/share")));
    String listed = host.variable("XDG_DATA_DIRS");
    shared.addAll(
        listed.isEmpty()
            ? List.of(Path.of("/usr/local/share"), Path.of("/usr/share"))
            : host.folders(listed));
    shared.forEach(folder -> places.add(folder.resolve("vulkan/explicit_layer.d")));
    return places;
  }
}
