package dev.dredge.recorder.run;

import static java.util.stream.Collectors.joining;

import dev.dredge.format.playbook.LaunchRules;
import dev.dredge.recorder.host.Host;
import dev.dredge.recorder.layer.Layer;
import dev.dredge.recorder.layer.LayerVariables;
import dev.dredge.recorder.layer.ValidationLayer;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A command with all that makes it record.
 *
 * @param host with the added variables
 * @param whyNoLayer as it follows "since"; null if the layer is on
 */
record Launch(
    List<String> command,
    Host host,
    Map<String, String> settings,
    boolean validates,
    @Nullable String whyNoLayer) {
  /** Says what it adds, and what will still not be recorded. */
  static Launch of(Request request, Target target, Path folder, Host host, Consumer<String> tell) {
    Layer layer = null;
    String whyNoLayer = null;
    try {
      layer = usable(Layer.of(host, tell));
    } catch (IOException none) {
      whyNoLayer = String.valueOf(none.getMessage());
    }
    ValidationLayer validation = request.validates() ? ValidationLayer.find(host) : null;
    Additions additions = new Additions(request.command(), target, request.validates(), host);
    Map<String, String> variables = new LinkedHashMap<>(additions.variables());
    variables.putAll(LayerVariables.of(host, layer, validation, folder, request.hangAfter()));

    List<String> added = new ArrayList<>(additions.flags());
    additions.variables().forEach((name, value) -> added.add(name + "=" + value));
    if (!target.producers().isEmpty()) {
      String producers =
          target.producers().stream().map(LaunchRules::name).collect(joining(" and "));
      tell.accept(
          "for "
              + producers
              + ", added "
              + (added.isEmpty() ? "nothing" : String.join(" ", added)));
    }
    tell.accept(
        layer != null
            ? "added the Vulkan layer " + Layer.NAME
            : "running without the Vulkan recorder, since " + whyNoLayer + ".");
    if (request.validates()) {
      tell.accept(describe(validation));
    }
    BlindSpots.of(target, host).forEach(tell);
    boolean validates = validation != null || additions.validates();
    return new Launch(
        additions.command(), host.with(variables), additions.settings(), validates, whyNoLayer);
  }

  static Layer usable(Layer layer) throws IOException {
    if (layer.folder().toString().contains(File.pathSeparator)) {
      throw new IOException(
          "Vulkan cannot load it from a folder with “" + File.pathSeparator + "” in its path");
    }
    return layer;
  }

  private static String describe(@Nullable ValidationLayer validation) {
    if (validation == null) {
      return "Vulkan's validation layer is not installed. It comes with the Vulkan SDK, or as vulkan-validationlayers.";
    }
    return "added the Vulkan layer "
        + ValidationLayer.NAME
        + ", with its checks of barriers and shaders"
        + (validation.isOld()
            ? ". This version waits for every submit, so it hangs a program that submits before it signals."
            : "");
  }
}
