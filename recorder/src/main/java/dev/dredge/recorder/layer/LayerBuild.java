package dev.dredge.recorder.layer;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.dredge.format.io.AtomicFile;
import dev.dredge.format.io.Causes;
import dev.dredge.format.io.Hash64;
import dev.dredge.recorder.host.Host;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Builds the layer in a checkout, for this system or, with MinGW, for Windows. */
public record LayerBuild(Path checkout, boolean forWindows, Host host) {
  private static final String MANIFEST =
      """
      {
        "file_format_version": "1.2.1",
        "layer": {
          "name": "%s",
          "type": "GLOBAL",
          "library_path": "%s",
          "library_arch": "64",
          "api_version": "1.4.359",
          "implementation_version": "1",
          "description": "Dredge: saves a snapshot when the GPU crashes or hangs"
        }
      }
      """;

  public boolean hasSources() {
    return Files.isDirectory(sources());
  }

  public Layer layer() {
    return new Layer(
        checkout.resolve("recorder/target/layer").resolve(forWindows ? "windows" : "linux"),
        forWindows);
  }

  /** The layer, built again if its sources have changed. */
  public Layer upToDate(Consumer<String> progress) throws IOException {
    Layer layer = layer();
    Path stamp = layer.folder().resolveSibling(layer.folder().getFileName() + ".stamp");
    String wanted = checksum();
    if (isBuilt(stamp, wanted)) {
      return layer;
    }
    String compiler = compiler();
    // Several runs may start at once, in this process or in others.
    synchronized (LayerBuild.class) {
      try (FileChannel turn = open(layer.folder())) {
        turn.lock();
        if (!isBuilt(stamp, wanted)) {
          progress.accept("building the recorder, which takes half a minute...");
          build(compiler, layer);
          AtomicFile.write(stamp, AtomicFile.text(wanted));
        }
      } catch (FileSystemException failure) {
        throw new IOException(
            "it cannot be built in " + layer.folder() + ": " + Causes.of(failure), failure);
      }
    }
    return layer;
  }

  private boolean isBuilt(Path stamp, String wanted) throws IOException {
    return layer().exists() && Files.exists(stamp) && Files.readString(stamp).equals(wanted);
  }

  private static FileChannel open(Path folder) throws IOException {
    Files.createDirectories(folder);
    return FileChannel.open(folder.resolveSibling(folder.getFileName() + ".lock"), CREATE, WRITE);
  }

  private Path sources() {
    return checkout.resolve("recorder/src/main/cpp");
  }

  private Path headerFolder() {
    return checkout.resolve("dump-format/src/main/cpp");
  }

  private String checksum() throws IOException {
    Hash64 hash = new Hash64().add(MANIFEST);
    try (Stream<Path> files = Files.walk(sources())) {
      for (Path file :
          Stream.concat(
                  files.filter(Files::isRegularFile).sorted(),
                  Stream.of(headerFolder().resolve("dredge_capture.h")))
              .toList()) {
        hash.add(Files.readString(file));
      }
    }
    return Long.toHexString(hash.value());
  }

  private String compiler() throws IOException {
    List<String> names =
        forWindows && !host.isWindows()
            ? List.of("x86_64-w64-mingw32-g++-posix", "x86_64-w64-mingw32-g++")
            : List.of(host.variable("CXX"), "g++", "clang++");
    for (String name : names) {
      if (!name.isEmpty() && host.program(name) != null) {
        return name;
      }
    }
    throw new IOException("no C++ compiler was found to build it. Install " + names.get(1));
  }

  /** Nothing but the C library is linked, since a game may bring a C++ library of its own. */
  private void build(String compiler, Layer layer) throws IOException {
    List<String> linking =
        forWindows
            ? List.of("-static")
            : List.of("-static-libstdc++", "-static-libgcc", "-pthread", "-ldl");
    List<String> library = new ArrayList<>(List.of("-shared"));
    if (!forWindows) {
      library.addAll(
          List.of(
              "-fPIC",
              "-fvisibility=hidden",
              "-Wl,-z,nodelete",
              "-Xlinker",
              "--version-script=" + sources().resolve("layer/exports.map")));
    }
    library.addAll(linking);
    compile(compiler, "layer/layer.cpp", library, layer.library());
    compile(compiler, "check/check.cpp", linking, layer.checker());
    String path = (forWindows ? ".\\\\" : "./") + layer.library().getFileName();
    AtomicFile.write(layer.manifest(), AtomicFile.text(MANIFEST.formatted(Layer.NAME, path)));
  }

  /** A game may have the old file loaded, so it is replaced and not written over. */
  private void compile(String compiler, String source, List<String> flags, Path target)
      throws IOException {
    Path fresh = target.resolveSibling("new-" + target.getFileName());
    List<String> command =
        new ArrayList<>(List.of(compiler, "-std=c++17", "-O2", "-s", "-I" + headerFolder()));
    Path sdk = host.folder("VULKAN_SDK", Path.of("/usr"));
    // MinGW's own headers must come before the host's.
    command.addAll(List.of("-idirafter", sdk.resolve("include").toString()));
    command.addAll(List.of(sources().resolve(source).toString(), "-o", fresh.toString()));
    command.addAll(flags);
    Host.Output output = host.ask(Duration.ofMinutes(10), command);
    if (output == null || output.status() != 0) {
      throw new IOException(whyNot(compiler, output == null ? "" : output.text()));
    }
    Files.move(fresh, target, ATOMIC_MOVE);
  }

  private static String whyNot(String compiler, String output) {
    String error =
        output.lines().filter(line -> line.contains("error")).findFirst().orElse(output.strip());
    return error.contains("vulkan/")
        ? "Vulkan's headers are needed to build it. Install libvulkan-dev or the Vulkan SDK"
        : compiler + " could not build it" + (error.isEmpty() ? "" : ": " + error);
  }
}
