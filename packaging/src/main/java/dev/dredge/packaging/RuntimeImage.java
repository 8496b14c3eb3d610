package dev.dredge.packaging;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * A Java runtime with only the modules that Dredge needs, and with Dredge inside it. A class-data
 * archive of jars would be void once they were moved; one of a runtime's own modules is not.
 */
final class RuntimeImage {

  private RuntimeImage() {}

  static Path link(Project project) throws IOException {
    Path modules = project.work().resolve("modules");
    Folders.copy(project.libraries(), modules);
    Folders.copy(project.javafx(), modules);
    for (Path jar : Folders.files(modules)) {
      Jars.describe(jar, project.work().resolve("descriptors"));
    }
    Path runtime = project.work().resolve("runtime");
    Tools.call(
        "jlink",
        "--module-path",
        modules,
        "--add-modules",
        Project.MODULE,
        "--output",
        runtime,
        "--no-header-files",
        "--no-man-pages",
        "--strip-java-debug-attributes",
        "--exclude-resources",
        NativeLibraries.excluded());
    NativeLibraries.install(project, runtime);
    archiveClasses(project, runtime);
    return runtime;
  }

  private static void archiveClasses(Project project, Path runtime) throws IOException {
    Path java = runtime.resolve("bin/java");
    Path classes = project.work().resolve("classes.list");
    boolean display =
        Host.current() != Host.LINUX || !requireNonNullElse(System.getenv("DISPLAY"), "").isEmpty();
    boolean virtual = !display && Tools.isInstalled("xvfb-run");
    if (!display && !virtual) {
      System.out.println(
          "There is no display and no xvfb-run, so this package's window will start more slowly.");
    }
    Tools.run(
        virtual ? List.of("xvfb-run", "-a") : List.of(),
        java,
        project.windowOptions(),
        "-XX:DumpLoadedClassList=" + classes,
        "-m",
        Project.MODULE + "/dev.dredge.app.Rehearsal",
        project.root().resolve("sample-dumps"),
        display || virtual ? "window" : "commands");
    Tools.run(
        java,
        project.windowOptions(),
        "-Xshare:dump",
        "-XX:SharedClassListFile=" + classes,
        "--add-modules",
        Project.MODULE);
    // Java writes the archive read-only, which gets in the way of installers.
    Folders.files(runtime).forEach(file -> file.toFile().setWritable(true));
  }
}
