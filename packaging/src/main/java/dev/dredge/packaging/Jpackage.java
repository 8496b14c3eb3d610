package dev.dredge.packaging;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The application image of each system, and the installers that jpackage makes of it. */
record Jpackage(Project project, Path runtime, Path extras) {

  static final String HOME = "-Ddredge.home=$APPDIR";

  /** Makes the image, and returns its folder. */
  Path image(String name, Path icon, Object... more) throws IOException {
    List<String> options = new ArrayList<>(project.windowOptions());
    options.add(HOME);
    Path parent = project.images();
    Tools.call(
        "jpackage",
        "--type",
        "app-image",
        identity(name, icon),
        "--dest",
        parent,
        "--runtime-image",
        runtime,
        "--input",
        extras,
        "--module",
        Project.MODULE + "/dev.dredge.app.Main",
        options.stream().flatMap(option -> Stream.of("--java-options", option)).toList(),
        List.of(more));
    return parent.resolve(Host.current() == Host.MACOS ? name + ".app" : name);
  }

  void macos() throws IOException {
    Path icon = Icons.icns(project.source("icon.png"), project.work());
    installer("dmg", image("Dredge", icon, "--mac-package-identifier", "dev.dredge"), icon);
  }

  void installer(String type, Path image, Path icon, Object... more) throws IOException {
    Files.deleteIfExists(project.target().resolve("Dredge-" + project.version() + "." + type));
    Tools.call(
        "jpackage",
        "--type",
        type,
        identity("Dredge", icon),
        "--dest",
        project.target(),
        "--app-image",
        image,
        List.of(more));
  }

  private List<Object> identity(String name, Path icon) {
    return List.of(
        "--name",
        name,
        "--icon",
        icon,
        "--app-version",
        project.version(),
        "--vendor",
        "Dredge",
        "--description",
        Project.DESCRIPTION);
  }
}
