package dev.dredge.packaging;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * Decides where the native libraries of the jars go. Those that lie in the runtime are found at
 * once, and are not unpacked into the user's home or temporary folder at each start.
 */
final class NativeLibraries {
  private static final String LIBRARY = ".*[.](so|dll|dylib|jnilib|a)";

  private NativeLibraries() {}

  /** For jlink: those that go into the runtime, and those that are never loaded on this system. */
  static String excluded() {
    String processor = System.getProperty("os.arch");
    String zstd =
        switch (Host.current()) {
          case LINUX -> "(?!linux/" + processor + "/)";
          case MACOS -> "(?!darwin/" + processor + "/)";
          case WINDOWS -> "";
        };
    String sqlite =
        switch (Host.current()) {
          case LINUX -> "(?!Linux[^/]*/" + sqliteProcessor() + "/)";
          case MACOS -> "(?!Mac/" + sqliteProcessor() + "/)";
          case WINDOWS -> "";
        };
    return Stream.of(
            "javafx[.]graphics/",
            "com[.]sun[.]jna/",
            "com[.]github[.]luben[.]zstd_jni/" + zstd,
            "org[.]xerial[.]sqlitejdbc/org/sqlite/native/" + sqlite)
        .map(place -> "regex:/" + place + LIBRARY)
        .collect(joining(","));
  }

  static void install(Project project, Path runtime) throws IOException {
    Path found = project.work().resolve("native");
    for (Path jar : Folders.files(project.javafx())) {
      Jars.extract(jar, "[^/]*\\.(so|dll|dylib)", found);
    }
    if (Host.current() != Host.WINDOWS) {
      Folders.copy(found, runtime.resolve("lib"));
      return;
    }
    Path jars = project.libraries();
    Jars.extract(
        jars.resolve("zstd-jni.jar"), "win/" + System.getProperty("os.arch") + "/.+", found);
    Jars.extract(jars.resolve("sqlite-jdbc.jar"), ".*/Windows/" + sqliteProcessor() + "/.+", found);
    Jars.extract(
        jars.resolve("jna-jpms.jar"),
        ".*/win32-" + sqliteProcessor().replace('_', '-') + "/.+",
        found);
    addNewer(found, runtime.resolve("bin"));
  }

  /** The JDK and JavaFX each bring Microsoft's C++ runtime, and only the newer serves both. */
  static void addNewer(Path libraries, Path bin) throws IOException {
    for (Path library : Folders.files(libraries)) {
      // Windows puts no "lib" before the name that System.loadLibrary is given.
      Path place = bin.resolve(String.valueOf(library.getFileName()).replaceFirst("^lib", ""));
      if (!Files.exists(place) || Executables.version(place) < Executables.version(library)) {
        Folders.copy(library, place);
      }
    }
  }

  private static String sqliteProcessor() {
    return System.getProperty("os.arch").replace("amd64", "x86_64");
  }
}
