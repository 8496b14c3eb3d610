package dev.dredge.packaging;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Where the packager finds things, and where it puts them. */
record Project(Path root, String version) {
  static final String MODULE = "dev.dredge.app";
  static final String DESCRIPTION = "Post-mortem analyzer for GPU crashes";

  Path libraries() {
    return root.resolve("app/target/lib");
  }

  Path javafx() {
    return Host.current() == Host.WINDOWS ? javafxForWindows() : root.resolve("app/target/javafx");
  }

  Path javafxForWindows() {
    return target().resolve("javafx-win");
  }

  Path recorder(Host system) {
    return target().resolve("recorder-" + system.id());
  }

  Path source(String name) {
    return root.resolve("packaging/src/main").resolve(name);
  }

  Path target() {
    return root.resolve("packaging/target");
  }

  /** Under Wine, Windows' packages are built beside those of the real system. */
  Path work() {
    return target().resolve("work-" + Host.current().id());
  }

  /** Windows cannot tell Dredge from dredge, so its image does not lie beside Linux's. */
  Path images() {
    return target().resolve(Host.current() == Host.WINDOWS ? "image-windows" : "image");
  }

  Path output(String ending) {
    return target().resolve("dredge-" + version + "-" + ending);
  }

  /** The options for Java that the launchers of a checkout give to commands. */
  List<String> commandOptions() throws IOException {
    return options("common.options");
  }

  List<String> windowOptions() throws IOException {
    return options("common.options", "window.options");
  }

  private List<String> options(String... files) throws IOException {
    List<String> options = new ArrayList<>();
    for (String name : files) {
      options.addAll(Files.readAllLines(root.resolve("app/src/main/jvm").resolve(name)));
    }
    options.removeIf(line -> line.isBlank() || line.startsWith("#"));
    // In an image the libraries with native code are named modules.
    options.add(
        "--enable-native-access=com.github.luben.zstd_jni,org.xerial.sqlitejdbc,com.sun.jna");
    // JNA looks for its library in the runtime only if told to.
    options.add("-Djna.nosys=false");
    return options;
  }
}
