package dev.dredge.recorder.layer;

import dev.dredge.format.snapshot.SnapshotReader;
import dev.dredge.recorder.host.Host;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;

/**
 * A run of Dredge's own small program under the layer, on every GPU.
 *
 * @param savedHang the places among the devices of those whose hang was saved with its wait
 * @param trouble why there are no devices, as it follows "since"
 */
public record LayerTrial(List<LayerNews.Device> devices, Set<Integer> savedHang, String trouble) {
  public static LayerTrial withHang(Layer layer, Host host) throws IOException {
    return of(layer, host, List.of(layer.checker().toString()));
  }

  /** It gives the GPUs no work. */
  public static LayerTrial listing(Layer layer, Host host) throws IOException {
    return of(layer, host, List.of(layer.checker().toString(), "--list"));
  }

  private static LayerTrial of(Layer layer, Host host, List<String> command) throws IOException {
    Path folder = Files.createTempDirectory("dredge-check-");
    try {
      Host.Output output =
          host.with(LayerVariables.of(host, layer, null, folder, Duration.ofMillis(200)))
              .ask(Duration.ofMinutes(1), command);
      Set<Integer> saved = new HashSet<>();
      for (SavedSnapshot snapshot : SavedSnapshot.in(folder)) {
        try (InputStream in = Files.newInputStream(snapshot.file())) {
          if (!SnapshotReader.read("test", in).waits().isEmpty()) {
            saved.add(Integer.parseInt(snapshot.device().replaceFirst(".*-", "")) - 1);
          }
        }
      }
      return new LayerTrial(LayerNews.in(folder).devices(), saved, trouble(output));
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }

  private static String trouble(Host.@Nullable Output output) {
    if (output == null) {
      return "the test program did not run to its end";
    }
    return output.status() == 0
        ? "Vulkan's loader did not load the recorder"
        : output
            .text()
            .lines()
            .reduce((earlier, later) -> later)
            .orElse("the test program ended with status " + output.status());
  }
}
