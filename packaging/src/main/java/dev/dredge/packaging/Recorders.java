package dev.dredge.packaging;

import dev.dredge.recorder.layer.Layer;
import dev.dredge.recorder.layer.LayerBuild;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Builds the Vulkan layers before the packager runs, since under Wine that has no compiler. */
public final class Recorders {
  private static final Path MINGW_NOTICES = Path.of("/usr/share/doc/mingw-w64-common/copyright");

  private Recorders() {}

  /** Takes the project's root and its version. */
  public static void main(String[] args) throws IOException {
    Project project = new Project(Path.of(args[0]).toRealPath(), args[1]);
    dev.dredge.recorder.host.Host machine = dev.dredge.recorder.host.Host.current(false);
    for (Host system : List.of(Host.LINUX, Host.WINDOWS)) {
      Folders.delete(project.recorder(system));
      try {
        if (system == Host.WINDOWS || system == Host.current()) {
          Layer layer =
              new LayerBuild(project.root(), system == Host.WINDOWS, machine).upToDate(line -> {});
          Folders.copy(layer.folder(), project.recorder(system));
          if (system == Host.WINDOWS && Files.exists(MINGW_NOTICES)) {
            Folders.copy(MINGW_NOTICES, project.recorder(system).resolve("MinGW-w64.txt"));
          }
        }
      } catch (IOException none) {
        System.out.println(
            "The packages for "
                + system.id()
                + " get no recorder, since "
                + none.getMessage()
                + ".");
      }
    }
  }

  /** Puts a system's layer, if that was built, where {@link Layer} looks for it. */
  static void addTo(Path home, Project project, Host system) throws IOException {
    Folders.delete(home.resolve("recorder"));
    if (Files.exists(project.recorder(system))) {
      Folders.copy(project.recorder(system), home.resolve("recorder"));
    }
  }
}
