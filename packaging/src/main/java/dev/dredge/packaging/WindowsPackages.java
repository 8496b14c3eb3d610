package dev.dredge.packaging;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;

/** The Windows image with its two programs, its zip and its installer. */
final class WindowsPackages {
  /** Tells Windows Installer that a later release replaces this one. It must never change. */
  private static final String UPGRADE_CODE = "5b0d6c1e-83a7-4f52-9c3b-6e1f7a2d4c90";

  private WindowsPackages() {}

  static void build(Project project, Jpackage jpackage) throws IOException {
    Path icon = Icons.ico(project.source("icon.png"), project.work());
    Path image =
        jpackage.image(
            "Dredge",
            icon,
            "--java-options",
            "-Ddredge.noConsole=true",
            "--add-launcher",
            "dredge-cli=" + console(project));
    // Java finds its own files through the process's code page. The manifest makes that UTF-8, so
    // the folder may have any name.
    String manifest = Files.readString(project.source("windows/launcher.manifest"));
    for (String program : List.of("Dredge.exe", "dredge-cli.exe")) {
      Executables.replaceManifest(image.resolve(program), manifest);
    }
    Tools.zip(image, project.output("windows-" + Host.processor() + ".zip"));
    if (Tools.isInstalled("candle.exe") || Tools.isInstalled("wix.exe")) {
      jpackage.installer(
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

  /** Describes dredge-cli.exe to jpackage. Its options for Java replace those of Dredge.exe. */
  private static Path console(Project project) throws IOException {
    Properties launcher = new Properties();
    launcher.setProperty("win-console", "true");
    launcher.setProperty("win-menu", "false");
    launcher.setProperty("win-shortcut", "false");
    launcher.setProperty(
        "java-options", String.join(" ", project.commandOptions()) + " " + Jpackage.HOME);
    Path file = project.work().resolve("console.properties");
    try (OutputStream out = Files.newOutputStream(file)) {
      launcher.store(out, null);
    }
    return file;
  }
}
