package dev.dredge.packaging;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The application image of each system, and the installers of Windows and macOS. */
record Jpackage(Project project, Path runtime, Path extras) {
  /** Tells Windows Installer that a later release replaces this one. It must never change. */
  private static final String UPGRADE_CODE = "5b0d6c1e-83a7-4f52-9c3b-6e1f7a2d4c90";

  /** Makes the image, and returns its folder. */
  Path image(String name, Path icon, Object... more) throws IOException {
    List<String> options = new ArrayList<>(project.javaOptions());
    options.add("-Ddredge.home=$APPDIR");
    Path parent = project.target().resolve("image");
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

  void windows() throws IOException {
    Path icon = Icons.ico(project.source("icon.png"), project.work());
    Path image =
        image(
            "Dredge",
            icon,
            "--add-launcher",
            "dredge-cli=" + project.source("windows/console.properties"));
    Tools.call(
        "jar",
        "--create",
        "--no-manifest",
        "--file",
        project.output("windows-" + Host.processor() + ".zip"),
        "-C",
        requireNonNull(image.getParent()),
        "Dredge");
    if (Tools.isInstalled("candle.exe") || Tools.isInstalled("wix.exe")) {
      installer(
          "msi",
          image,
          icon,
          "--win-menu",
          "--win-dir-chooser",
          "--win-per-user-install",
          "--win-upgrade-uuid",
          UPGRADE_CODE,
          "--file-associations",
          project.source("snapshot.properties"));
    } else {
      System.out.println("The WiX Toolset is not on the path, so no installer is built.");
    }
  }

  void macos() throws IOException {
    Path icon = Icons.icns(project.source("icon.png"), project.work());
    installer("dmg", image("Dredge", icon, "--mac-package-identifier", "dev.dredge"), icon);
  }

  private void installer(String type, Path image, Path icon, Object... more) throws IOException {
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
