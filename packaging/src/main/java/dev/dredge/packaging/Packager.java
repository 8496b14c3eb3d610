package dev.dredge.packaging;

import java.io.IOException;
import java.nio.file.Path;

/** Builds the packages of the system that it runs on, and the portable Windows zip. */
public final class Packager {
  private Packager() {}

  /** Takes the project's root and its version. */
  public static void main(String[] args) throws IOException {
    Project project = new Project(Path.of(args[0]).toRealPath(), args[1]);
    Folders.empty(project.work());
    Folders.delete(project.images());
    Path extras = Extras.gather(project);
    Recorders.addTo(extras, project, Host.current());
    Path runtime = RuntimeImage.link(project);
    Jpackage jpackage = new Jpackage(project, runtime, extras);
    switch (Host.current()) {
      case LINUX -> LinuxPackages.build(project, jpackage);
      case WINDOWS -> WindowsPackages.build(project, jpackage);
      case MACOS -> jpackage.macos();
    }
    portableZip(project, extras);
  }

  private static void portableZip(Project project, Path extras) throws IOException {
    Path folder = project.work().resolve("portable/dredge");
    Folders.copy(extras, folder);
    Recorders.addTo(folder, project, Host.WINDOWS);
    Folders.copy(project.libraries(), folder.resolve("lib"));
    Folders.copy(project.javafxForWindows(), folder.resolve("javafx"));
    Folders.copy(project.root().resolve("app/src/main/jvm"), folder.resolve("jvm"));
    Folders.copy(project.source("windows/dredge.cmd"), folder.resolve("dredge.cmd"));
    Tools.zip(folder, project.output("windows-portable.zip"));
  }
}
