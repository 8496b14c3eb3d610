package dev.dredge.packaging;

import dev.dredge.app.cli.Version;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The ways to start Dredge on Windows. */
enum Launcher {
  CHECKOUT,
  PORTABLE,
  CONSOLE_PROGRAM,
  WINDOW_PROGRAM;

  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final Path TARGET = ROOT.resolve("packaging/target");

  /** Puts it into a folder as a user would, unless it is there, and gives the file to start. */
  Path in(Path folder) throws IOException {
    Path program =
        folder.resolve(
            switch (this) {
              case CHECKOUT -> "checkout/dredge.cmd";
              case PORTABLE -> "portable/dredge/dredge.cmd";
              case CONSOLE_PROGRAM -> "Dredge/dredge-cli.exe";
              case WINDOW_PROGRAM -> "Dredge/Dredge.exe";
            });
    if (!Files.exists(program)) {
      switch (this) {
        case CHECKOUT -> checkOut(program.getParent());
        case PORTABLE -> unzip("windows-portable.zip", folder.resolve("portable"));
        case CONSOLE_PROGRAM, WINDOW_PROGRAM -> unzip("windows-amd64.zip", folder);
      }
    }
    return program;
  }

  /** As it is once Maven has built it on Windows. */
  private static void checkOut(Path folder) throws IOException {
    for (String part :
        List.of("dredge.cmd", "app/src/main/jvm", "app/target/lib", "sample-dumps")) {
      Folders.copy(ROOT.resolve(part), folder.resolve(part));
    }
    Folders.copy(TARGET.resolve("javafx-win"), folder.resolve("app/target/javafx"));
    Files.createFile(folder.resolve("app/target/built"));
  }

  private static void unzip(String ending, Path folder) throws IOException {
    try (FileSystem zip =
        FileSystems.newFileSystem(TARGET.resolve("dredge-" + Version.current() + "-" + ending))) {
      for (Path file : Folders.files(zip.getPath("/"))) {
        Path copy = folder.resolve(file.toString().substring(1));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
  }
}
