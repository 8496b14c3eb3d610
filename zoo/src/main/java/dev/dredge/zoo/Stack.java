package dev.dredge.zoo;

import dev.dredge.recorder.layer.ValidationLayer;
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
        (run.way().validates() && !run.way().isUnderRecorder()
                ? "VK_LAYER_KHRONOS_validation:"
                : "")
            + "VK_LAYER_DREDGE_zoo");
    // With more threads, which access faults first would be a race.
    variables.put("LP_NUM_THREADS", "1");
    if (!isOld) {
      variables.put("LD_LIBRARY_PATH", prefix.resolve("lib").toString());
    }
    if (isOld && TOO_MUCH_FOR_OLD_CHECKS.matcher(run.program()).matches()) {
      variables.put(
          "VK_LAYER_ENABLES", "VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT");
    } else if (!run.way().isUnderRecorder()) {
      // What dredge run --validate would set by itself.
      variables.putAll(new ValidationLayer(prefix, isOld).settings(Programs.HOST));
    }
    return variables;
  }
}
