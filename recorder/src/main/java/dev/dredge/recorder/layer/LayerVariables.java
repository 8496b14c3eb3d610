package dev.dredge.recorder.layer;

import dev.dredge.recorder.host.Host;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The variables that put the layers nearest the program, before all that the user has listed. */
public final class LayerVariables {
  private final Host host;
  private final Map<String, String> variables = new LinkedHashMap<>();

  private LayerVariables(Host host) {
    this.host = host;
  }

  public static Map<String, String> of(
      Host host,
      @Nullable Layer layer,
      @Nullable ValidationLayer validation,
      Path folder,
      Duration hangAfter) {
    LayerVariables result = new LayerVariables(host);
    List<String> names = new ArrayList<>();
    List<String> paths = new ArrayList<>();
    if (layer != null) {
      names.add(Layer.NAME);
      paths.add(layer.folder().toString());
      result.variables.put("DREDGE_RECORD_FOLDER", folder.toString());
      result.variables.put("DREDGE_HANG_MILLIS", Long.toString(hangAfter.toMillis()));
    }
    if (validation != null) {
      names.add(ValidationLayer.NAME);
      paths.add(String.valueOf(validation.manifest().getParent()));
      validation.settings(host).forEach(result::setUnlessGiven);
    }
    // A newer loader stacks layers in the order of their names, and an older one of their paths.
    result.prepend("VK_INSTANCE_LAYERS", names);
    // VK_LAYER_PATH hides all other places, so it is only added to. Steam's container reads both.
    result.prepend(
        host.variable("VK_LAYER_PATH").isEmpty() ? "VK_ADD_LAYER_PATH" : "VK_LAYER_PATH", paths);
    if (layer != null && !host.isWindows()) {
      // The container copies the manifests, but shows only the folders that it is told of.
      result.prepend("PRESSURE_VESSEL_FILESYSTEMS_RO", List.of(layer.folder().toString()));
      result.prepend("PRESSURE_VESSEL_FILESYSTEMS_RW", List.of(folder.toString()));
    }
    return result.variables;
  }

  private void setUnlessGiven(String name, String value) {
    if (host.variable(name).isEmpty()) {
      variables.put(name, value);
    }
  }

  private void prepend(String name, List<String> first) {
    if (!first.isEmpty()) {
      Set<String> all = new LinkedHashSet<>(first);
      all.addAll(List.of(host.variable(name).split(File.pathSeparator)));
      all.remove("");
      variables.put(name, String.join(File.pathSeparator, all));
    }
  }
}
