package dev.dredge.recorder.collect;

import dev.dredge.recorder.host.Host;
import dev.dredge.recorder.layer.Layer;
import dev.dredge.recorder.layer.LayerTrial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Describes the machine's GPUs and their drivers, with nothing that tells which machine it is. */
final class Adapters {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private Adapters() {}

  static String describe(Host host) {
    List<String> gpus = new ArrayList<>(ofVulkan(host));
    gpus.addAll(
        switch (host.system()) {
          case WINDOWS ->
              ask(
                  host,
                  "GPU: .*",
                  "powershell",
                  "-NoProfile",
                  "-NonInteractive",
                  "-Command",
                  "Get-CimInstance Win32_VideoController | ForEach-Object { 'GPU: ' + $_.Name + ', driver ' + $_.DriverVersion }");
          case APPLE ->
              ask(
                  host,
                  "(?:Chipset Model|Metal[\\w ]*|VRAM.*):.*",
                  "system_profiler",
                  "SPDisplaysDataType");
          default -> ofKernel();
        });
    return "OS: %s %s\n%s\n"
        .formatted(
            System.getProperty("os.name"),
            System.getProperty("os.version"),
            gpus.isEmpty() ? "GPU: none was found" : String.join("\n", gpus));
  }

  /** From the recorder's own test program if that is there, and else from Khronos's. */
  private static List<String> ofVulkan(Host host) {
    Layer layer = Layer.packaged(host);
    try {
      if (layer.exists()) {
        return LayerTrial.listing(layer, host).devices().stream()
            .map(device -> "GPU: " + device.gpu() + ", Vulkan driver " + device.driver())
            .toList();
      }
    } catch (IOException unusable) {
      // The other ways may still tell.
    }
    return ask(host, "(?:deviceName|driverName|driverInfo)\\s.*", "vulkaninfo", "--summary");
  }

  private static List<String> ofKernel() {
    List<String> gpus = new ArrayList<>();
    try (Stream<Path> cards = Files.list(Path.of("/sys/class/drm"))) {
      for (Path card :
          cards.filter(each -> each.toString().matches(".*/card\\d+")).sorted().toList()) {
        String event = textOf(card.resolve("device/uevent"));
        String driver = value(event, "DRIVER");
        gpus.add(
            "GPU: PCI id %s, kernel driver %s %s"
                .formatted(
                    value(event, "PCI_ID"),
                    driver,
                    textOf(card.resolve("device/driver/module/version")))
                .strip());
      }
    } catch (IOException none) {
      // This kernel drives no GPU.
    }
    return gpus;
  }

  private static List<String> ask(Host host, String wanted, String... command) {
    Host.Output output = host.ask(PATIENCE, List.of(command));
    return output == null
        ? List.of()
        : output.text().lines().map(String::strip).filter(line -> line.matches(wanted)).toList();
  }

  private static String value(String lines, String key) {
    return lines
        .lines()
        .filter(line -> line.startsWith(key + "="))
        .map(line -> line.substring(key.length() + 1))
        .findFirst()
        .orElse("unknown");
  }

  private static String textOf(Path file) {
    try {
      return Files.readString(file).strip();
    } catch (IOException absent) {
      return "";
    }
  }
}
