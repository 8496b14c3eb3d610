package dev.dredge.app.capture;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Builds Windows programs and runs them. One prefix, which is slow to make, serves all tests. */
final class Wine implements BeforeEachCallback {
  /** DirectX-Headers lies among the host's headers, which must come after MinGW's. */
  static final List<String> FLAGS = List.of("-fno-exceptions", "-idirafter", "/usr/include");

  private Place place;

  private record Place(Path folder, Map<String, String> programs) implements AutoCloseable {
    static Place create() {
      try {
        Place place = new Place(Files.createTempDirectory("dredge-wine"), new HashMap<>());
        Files.createDirectory(place.prefix());
        // Debian's server shuts down as soon as a program ends, and drops one that is just
        // connecting. This one outlasts the tests, and ends by itself only if they are killed.
        place.server("--persistent=3600").succeeded();
        return place;
      } catch (IOException failure) {
        throw new AssertionError(failure);
      }
    }

    Path prefix() {
      return folder.resolve("wine");
    }

    Command server(String option) {
      return Command.run(folder, environment(), List.of(Tool.WINE_SERVER.path(), option));
    }

    Map<String, String> environment() {
      return Map.of(
          "WINEPREFIX", prefix().toString(),
          // If Wine itself fails, its errors are all that tells why.
          "WINEDEBUG", "-all,err+all",
          // No offer to install Mono or Gecko, no menu entries, and no debugger waiting on a crash.
          "WINEDLLOVERRIDES", "mscoree,mshtml,winemenubuilder.exe,winedbg.exe=",
          "LC_ALL", "C.UTF-8");
    }

    @Override
    public void close() throws IOException {
      server("--kill");
      server("--wait");
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  @Override
  public void beforeEach(ExtensionContext context) {
    Tool.require(
        "the capture header's Windows tests",
        Tool.MINGW,
        Tool.DIRECTX_HEADERS,
        Tool.WINE,
        Tool.WINE_PRELOADER,
        Tool.WINE_SERVER);
    place =
        context
            .getRoot()
            .getStore(ExtensionContext.Namespace.GLOBAL)
            .getOrComputeIfAbsent(Place.class, unused -> Place.create(), Place.class);
  }

  /** The flags with which clang finds Debian's MinGW. */
  static List<String> clangFlags(Path folder) {
    String library =
        Command.run(folder, Map.of(), List.of(Tool.MINGW.path(), "-print-file-name=include"))
            .succeeded()
            .strip();
    return List.of(
        "--target=x86_64-w64-mingw32",
        "-nostdinc++",
        "-isystem",
        library + "/c++",
        "-isystem",
        library + "/c++/x86_64-w64-mingw32");
  }

  Path folder() {
    return place.folder();
  }

  /** Built once. All of its files see the same stand-in for the SDK's dxgidebug.h. */
  String program(String name, String... sources) {
    List<String> arguments = new ArrayList<>(List.of(sources));
    if (sources.length > 1) {
      arguments.addAll(List.of("-include", Sources.test("dxgi_info_queue.h")));
    }
    return programOf(name, arguments.toArray(String[]::new));
  }

  /** Built once, with these flags and sources. */
  String programOf(String name, String... given) {
    List<String> arguments = new ArrayList<>(FLAGS);
    arguments.add("-static");
    arguments.addAll(List.of(given));
    return place
        .programs()
        .computeIfAbsent(
            name,
            unused ->
                Sources.compile(
                    Tool.MINGW, folder().resolve(name + ".exe"), arguments.toArray(String[]::new)));
  }

  void run(Path directory, String program, String scenario) {
    run(directory, Map.of(), program, scenario);
  }

  void run(Path directory, Map<String, String> variables, String program, String scenario) {
    Map<String, String> environment = new HashMap<>(place.environment());
    environment.putAll(variables);
    Command.run(directory, environment, List.of(Tool.WINE.path(), program, scenario)).succeeded();
  }
}
