package dev.dredge.packaging;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The Linux image, its archive and its Debian package. */
final class LinuxPackages {
  private LinuxPackages() {}

  static void build(Project project, Jpackage jpackage) throws IOException {
    Path image = jpackage.image("dredge", project.source("icon.png"));
    // jpackage's launcher cannot set the locale, without which some file names cannot be opened.
    Files.writeString(
        image.resolve("bin/dredge"), Files.readString(project.source("linux/dredge")));
    Files.deleteIfExists(image.resolve("lib/libapplauncher.so"));
    Files.write(image.resolve("lib/java.options"), project.windowOptions());
    Tools.run(
        "tar",
        "--owner=0",
        "--group=0",
        "-czf",
        project.output("linux-" + Host.processor() + ".tar.gz"),
        "-C",
        requireNonNull(image.getParent()),
        "dredge");
    if (Tools.isInstalled("dpkg-deb")) {
      deb(project, image);
    } else {
      System.out.println("dpkg-deb is not on the path, so no .deb is built.");
    }
  }

  /** Not with jpackage, whose install scripts fail on a machine that has no desktop. */
  private static void deb(Project project, Path image) throws IOException {
    Path root = project.work().resolve("deb");
    Folders.copy(image, root.resolve("opt/dredge"));
    Path share = root.resolve("usr/share");
    Folders.copy(
        project.source("linux/dredge.desktop"), share.resolve("applications/dredge.desktop"));
    Folders.copy(project.source("linux/dredge.xml"), share.resolve("mime/packages/dredge.xml"));
    Folders.copy(
        project.source("icon.png"), share.resolve("icons/hicolor/256x256/apps/dredge.png"));
    Folders.copy(
        project.source("icon.svg"), share.resolve("icons/hicolor/scalable/apps/dredge.svg"));
    Folders.copy(project.root().resolve("LICENSE"), share.resolve("doc/dredge/copyright"));
    Files.createSymbolicLink(
        Files.createDirectories(root.resolve("usr/bin")).resolve("dredge"),
        Path.of("/opt/dredge/bin/dredge"));
    long bytes = Folders.files(root).stream().mapToLong(file -> file.toFile().length()).sum();
    Files.writeString(
        Files.createDirectories(root.resolve("DEBIAN")).resolve("control"),
        Files.readString(project.source("linux/control"))
            .replace("@version@", project.version())
            .replace("@processor@", Host.processor())
            .replace("@size@", Long.toString(bytes / 1024)));
    Tools.run("chmod", "-R", "u=rwX,go=rX", root);
    Tools.run(
        "dpkg-deb",
        "--root-owner-group",
        "-Zgzip",
        "--build",
        root,
        project.target().resolve("dredge_" + project.version() + "_" + Host.processor() + ".deb"));
  }
}
