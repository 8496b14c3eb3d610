package dev.dredge.app;

import dev.dredge.app.cli.Cli;
import dev.dredge.app.cli.Invocation;
import dev.dredge.app.settings.UserFolders;
import dev.dredge.app.ui.WindowRehearsal;
import dev.dredge.app.windows.Arguments;
import dev.dredge.format.io.Systems;
import dev.dredge.readers.Intake;
import dev.dredge.recorder.host.Host;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * Runs Dredge on its samples and shows nothing. The launcher and the packages record which classes
 * that loads, and put them in a class-data archive, from which they load several times faster.
 */
public final class Rehearsal {
  private Rehearsal() {}

  /**
   * Takes the samples' folder, and then {@code commands}, or {@code window} to rehearse that too.
   */
  public static void main(String[] args) throws IOException {

    Path samples = Path.of(args[0]);
    String crash = samples.resolve("unreal-crash").toString();
    String other = samples.resolve("use-after-free.dred").toString();
    Path scratch = Files.createTempDirectory("dredge-");
    Path output = scratch.resolve("output");
    UserFolders folders = new UserFolders(scratch, scratch);
    try {
      Intake.prepare();
      if (Systems.isWindows()) {
        Arguments.rehearse();
      }
      Main.run(
          Invocation.of(new String[] {"analyze", crash}),
          OutputStream.nullOutputStream(),
          OutputStream.nullOutputStream());

      run(folders, "analyze", samples.toString(), "--ring-size", "65536");
      run(folders, "analyze", samples.toString(), "--json");
      run(folders, "triage", samples.toString(), "--json", "-o", output.toString());
      run(folders, "note", other, "--status", "fixed", "--fixed-in", "1.0");
      run(folders, "triage", samples.toString(), "--where", "gpu=");
      run(folders, "diff", crash, other);
      run(folders, "report", other, "-o", output.toString());
      run(folders, "convert", crash, "-o", output.toString());
      run(folders, crash);
      if (args[1].equals("window")) {
        WindowRehearsal.run(samples, folders);
      }
    } finally {
      try (Stream<Path> files = Files.list(scratch)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(scratch);
    }
    System.exit(0);
  }

  private static void run(UserFolders folders, String... command) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    if (Cli.run(
            Invocation.of(command),
            nowhere,
            nowhere,
            () -> folders,
            Cli.Window.NONE,
            () -> Host.current(false))
        != 0) {
      throw new IllegalStateException("dredge " + String.join(" ", command) + " failed");
    }
  }
}
