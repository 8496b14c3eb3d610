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
    return root.resolve("app/target/javafx");
  }

  Path source(String name) {
    return root.resolve("packaging/src/main").resolve(name);
  }

  Path target() {
    return root.resolve("packaging/target");
  }

  Path work() {
    return target().resolve("work");
  }

  Path output(String ending) {
    return target().resolve("dredge-" + version + "-" + ending);
  }

  /** The options for Java that the launchers of a checkout use too. */
  List<String> javaOptions() throws IOException {
    List<String> options = new ArrayList<>();
    for (String name : List.of("common.options", "window.options")) {
      options.addAll(Files.readAllLines(root.resolve("app/src/main/jvm").resolve(name)));
    }
    options.removeIf(line -> line.isBlank() || line.startsWith("#"));
    // In an image the libraries with native code are named modules.
    options.add("--enable-native-access=com.github.luben.zstd_jni,org.xerial.sqlitejdbc");
    return options;
  }
}
