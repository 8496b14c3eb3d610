package dev.dredge.recorder.layer;

import dev.dredge.format.model.OperatingSystem;
import dev.dredge.recorder.host.Host;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** The built layer: a folder with its library, its manifest and the program that checks it. */
public record Layer(Path folder, boolean isForWindows) {
  public static final String NAME = "VK_LAYER_DREDGE_recorder";

  /**
   * The package's layer, or the checkout's, which is built if it must be.
   *
   * @throws IOException with the reason that there is none, as it follows "since"
   */
  public static Layer of(Host host, Consumer<String> progress) throws IOException {
    Path home = host.dredgeHome();
    if (host.system() == OperatingSystem.APPLE) {
      throw new IOException("there is none for macOS");
    } else if (home == null) {
      throw new IOException("Dredge was not started by its launcher");
    }
    LayerBuild build = new LayerBuild(home, host.isWindows(), host);
    if (build.hasSources()) {
      return build.upToDate(progress);
    }
    Layer packaged = packaged(host);
    if (!packaged.exists()) {
      throw new IOException("this package was built without it");
    }
    return packaged;
  }

  /** Where it lies if it is there already. Nothing is built. */
  public static Layer packaged(Host host) {
    Path home = host.dredgeHome() == null ? host.workingFolder() : host.dredgeHome();
    LayerBuild build = new LayerBuild(home, host.isWindows(), host);
    return build.hasSources()
        ? build.layer()
        : new Layer(home.resolve("recorder"), host.isWindows());
  }

  public boolean exists() {
    return Files.isRegularFile(manifest()) && Files.isRegularFile(library());
  }

  public Path manifest() {
    return folder.resolve("dredge_recorder.json");
  }

  public Path library() {
    return folder.resolve(isForWindows ? "dredge_recorder.dll" : "libdredge_recorder.so");
  }

  public Path checker() {
    return folder.resolve(isForWindows ? "dredge-check.exe" : "dredge-check");
  }
}
