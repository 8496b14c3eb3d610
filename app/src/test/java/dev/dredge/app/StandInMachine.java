package dev.dredge.app;

import dev.dredge.format.model.OperatingSystem;
import dev.dredge.recorder.host.Host;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** A made-up home folder, with shell scripts for its games and its system's tools. */
public final class StandInMachine {
  public static final String UNREAL_LOG =
      """
      [2027.01.02-10.00.00:000][  0]LogInit: Display: Running engine for game: Tidewater
      [2027.01.02-10.00.09:000][412]LogD3D12RHI: Error: GPU crash detected:
      [2027.01.02-10.00.09:000][412]LogD3D12RHI: Error: - Device 0 Removed: DXGI_ERROR_DEVICE_HUNG
      """;

  public final Path home;
  public final Map<String, String> variables = new HashMap<>();
  public OperatingSystem system = OperatingSystem.LINUX;
  public Path dredgeHome;

  public StandInMachine(Path home) throws IOException {
    this.home = Files.createDirectories(home).toRealPath();
    variables.put("HOME", this.home.toString());
    variables.put("PATH", this.home.resolve("bin") + ":/usr/bin:/bin");
    script("bin/journalctl", "");
    script("bin/vulkaninfo", "echo 'deviceName = Kestrel 9'; echo 'deviceUUID = 1234'");
  }

  public Host host() {
    return new Host(system, variables, home, dredgeHome, false);
  }

  public Path file(String path, String text) throws IOException {
    Files.createDirectories(home.resolve(path).getParent());
    return Files.writeString(home.resolve(path), text);
  }

  public Path script(String path, String body) throws IOException {
    Path script = file(path, "#!/bin/sh\n" + body + "\n");
    if (!script.toFile().setExecutable(true)) {
      throw new IOException("cannot make " + script + " executable");
    }
    return script;
  }

  public static Path aged(Path file, int days) throws IOException {
    return Files.setLastModifiedTime(
        file, FileTime.from(Instant.now().minus(Duration.ofDays(days))));
  }
}
