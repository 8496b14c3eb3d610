package dev.dredge.zoo;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Lavapipe, a loader and a validation layer, all under one prefix. */
record Stack(String name, Path prefix, boolean isOld) {
  static final Stack DEBIAN = new Stack("debian", Path.of("/usr"), true);

  /**
   * The old layer's GPU-assisted checks wait for each submit. That hides a free in flight, and
   * hangs on a signal that comes later. And lavapipe's limit on loops makes them report false
   * errors.
   */
  private static final Pattern TOO_MUCH_FOR_OLD_CHECKS =
      Pattern.compile("freed-(?!aliased).*|.*(?:loop|wait|signal|deadlock).*");

  static Stack condaForge(Path prefix) {
    return new Stack("conda-forge", prefix, false);
  }

  Map<String, String> environment(Run run, Path layerFolder) {
    Path driver = prefix.resolve("share/vulkan/icd.d/lvp_icd.x86_64.json");
    Map<String, String> variables = new HashMap<>();
    variables.put(
        "VK_ICD_FILENAMES",
        (Files.exists(driver) ? driver : driver.resolveSibling("lvp_icd.json")).toString());
    // An old loader stacks layers in the order of this path.
    variables.put(
        "VK_LAYER_PATH", prefix.resolve("share/vulkan/explicit_layer.d") + ":" + layerFolder);
    variables.put(
        "VK_INSTANCE_LAYERS",
        (run.way().validates() ? "VK_LAYER_KHRONOS_validation:" : "") + "VK_LAYER_DREDGE_zoo");
    // With more threads, which access faults first would be a race.
    variables.put("LP_NUM_THREADS", "1");
    if (isOld) {
      String feature = "VK_VALIDATION_FEATURE_ENABLE_";
      variables.put(
          "VK_LAYER_ENABLES",
          feature
              + "SYNCHRONIZATION_VALIDATION_EXT"
              + (TOO_MUCH_FOR_OLD_CHECKS.matcher(run.program()).matches()
                  ? ""
                  : ":" + feature + "GPU_ASSISTED_EXT"));
    } else {
      variables.put("LD_LIBRARY_PATH", prefix.resolve("lib").toString());
      variables.put("VK_LAYER_VALIDATE_SYNC", "1");
      variables.put("VK_LAYER_GPUAV_ENABLE", "1");
      // Otherwise the access faults, and its message is lost.
      variables.put("VK_LAYER_GPUAV_SAFE_MODE", "1");
    }
    return variables;
  }
}
