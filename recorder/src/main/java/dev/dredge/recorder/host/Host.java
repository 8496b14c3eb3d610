package dev.dredge.recorder.host;

import dev.dredge.format.io.Systems;
import dev.dredge.format.io.TextEncoding;
import dev.dredge.format.model.OperatingSystem;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The machine, as the user's own shell would show it.
 *
 * @param dredgeHome the checkout, or the package's folder; null if no launcher started Dredge
 * @param isElevated whether Windows runs Dredge as an administrator
 */
public record Host(
    OperatingSystem system,
    Map<String, String> environment,
    Path workingFolder,
    @Nullable Path dredgeHome,
    boolean isElevated) {
  /** What a program printed, and how it ended. */
  public record Output(int status, String text) {}

  /** Where a launcher has had to change the locale, this has the user's, after an equals sign. */
  private static final String USERS_LOCALE = "DREDGE_USERS_LC_ALL";

  private static final List<String> OF_LAUNCHERS =
      List.of(
          "DREDGE_ARGUMENTS", "DREDGE_LEFT_FOLDER", "DREDGE_HOME", "DREDGE_BUILD", "DREDGE_JVM");

  public Host {
    Map<String, String> copy =
        system == OperatingSystem.WINDOWS
            ? new TreeMap<>(String.CASE_INSENSITIVE_ORDER)
            : new TreeMap<>();
    copy.putAll(environment);
    environment = Collections.unmodifiableMap(copy);
  }

  public static Host current(boolean isElevated) {
    Map<String, String> environment = new TreeMap<>(System.getenv());
    String left = environment.getOrDefault("DREDGE_LEFT_FOLDER", "");
    String locale = environment.remove(USERS_LOCALE);
    if (locale != null) {
      environment.compute("LC_ALL", (name, ours) -> locale.isEmpty() ? null : locale.substring(1));
    }
    environment
        .keySet()
        .removeIf(name -> OF_LAUNCHERS.contains(name) || name.startsWith("DREDGE__"));
    String home = System.getProperty("dredge.home");
    return new Host(
        Systems.isWindows()
            ? OperatingSystem.WINDOWS
            : Systems.isMac() ? OperatingSystem.APPLE : OperatingSystem.LINUX,
        environment,
        Path.of(left).toAbsolutePath(),
        home == null ? null : Path.of(home).toAbsolutePath().normalize(),
        isElevated);
  }

  public boolean isWindows() {
    return system == OperatingSystem.WINDOWS;
  }

  /** Empty if it is not set. */
  public String variable(String name) {
    return environment.getOrDefault(name, "");
  }

  public Host with(Map<String, String> variables) {
    Map<String, String> all = new TreeMap<>(environment);
    variables.forEach(
        (name, value) -> {
          all.keySet().removeIf(other -> isWindows() && other.equalsIgnoreCase(name));
          all.put(name, value);
        });
    return new Host(system, all, workingFolder, dredgeHome, isElevated);
  }

  public Host in(Path folder) {
    return new Host(system, environment, folder, dredgeHome, isElevated);
  }

  public Path home() {
    return folder(isWindows() ? "USERPROFILE" : "HOME", Path.of(System.getProperty("user.home")));
  }

  /** The folder that a variable names. */
  public Path folder(String variable, Path otherwise) {
    Path given = variable(variable).isEmpty() ? null : path(variable(variable));
    return given == null ? otherwise : given;
  }

  /** The folders that a variable lists. */
  public List<Path> folders(String list) {
    List<Path> folders = new ArrayList<>();
    for (String part : list.split(File.pathSeparator)) {
      Path folder = part.isEmpty() ? null : path(part);
      if (folder != null) {
        folders.add(folder);
      }
    }
    return folders;
  }

  /** Null if the word cannot be a path. */
  public @Nullable Path path(String word) {
    try {
      return workingFolder.resolve(word).normalize();
    } catch (InvalidPathException invalid) {
      return null;
    }
  }

  /** The file that a shell would run for this word, or null. */
  public @Nullable Path program(String word) {
    boolean isPath = word.contains("/") || word.contains(File.separator);
    List<Path> folders =
        new ArrayList<>(isPath || isWindows() ? List.of(workingFolder) : List.of());
    folders.addAll(isPath ? List.of() : folders(variable("PATH")));
    for (Path folder : folders) {
      for (String ending : isWindows() ? List.of("", ".exe", ".cmd", ".bat") : List.of("")) {
        Path file = path(word) == null ? null : folder.resolve(word + ending);
        if (file != null && Files.isRegularFile(file) && (isPath || Files.isExecutable(file))) {
          return file;
        }
      }
    }
    return null;
  }

  /** A variable that is not changed keeps its bytes, which need not be text. */
  public ProcessBuilder builder(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(workingFolder.toFile());
    Map<String, String> inherited = builder.environment();
    inherited.keySet().removeIf(name -> !environment.containsKey(name));
    environment.forEach(
        (name, value) -> {
          if (!value.equals(inherited.get(name))) {
            inherited.put(name, value);
          }
        });
    return builder;
  }

  /** Runs a program to its end. Null if it is not installed, cannot start or takes too long. */
  public @Nullable Output ask(Duration patience, List<String> command) {
    Path program = program(command.get(0));
    if (program == null) {
      return null;
    }
    List<String> words = new ArrayList<>(command);
    words.set(0, program.toString());
    try {
      // Not a pipe, which whatever the program starts could hold open.
      Path output = Files.createTempFile("dredge-", ".txt");
      try {
        Process process =
            builder(words).redirectErrorStream(true).redirectOutput(output.toFile()).start();
        process.getOutputStream().close();
        if (!process.waitFor(patience.toMillis(), TimeUnit.MILLISECONDS)) {
          process.destroyForcibly().waitFor();
          return null;
        }
        return new Output(process.exitValue(), TextEncoding.decodeFile(Files.readAllBytes(output)));
      } finally {
        Files.deleteIfExists(output);
      }
    } catch (IOException failure) {
      return null;
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return null;
    }
  }
}
