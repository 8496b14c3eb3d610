package dev.dredge.app;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.app.cli.Cli;
import dev.dredge.app.cli.Invocation;
import dev.dredge.app.settings.Overrides;
import dev.dredge.app.settings.UserFolders;
import dev.dredge.app.ui.Launch;
import dev.dredge.app.windows.Arguments;
import dev.dredge.app.windows.ConsoleStream;
import dev.dredge.app.windows.Elevation;
import dev.dredge.app.windows.UnseenErrors;
import dev.dredge.format.io.Systems;
import dev.dredge.readers.Intake;
import dev.dredge.readers.read.ReadOptions;
import dev.dredge.recorder.host.Host;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Starts Dredge. */
public final class Main {
  private static final int NO_EVIDENCE = 1;
  private static final int FAILED = 3;

  private Main() {}

  /** Left to itself, Java would end an uncaught error with the status that means no evidence. */
  public static void main(String[] args) {
    int status = FAILED;
    try {
      Intake.prepare();
      status = runOnThisSystem(args);
    } catch (RuntimeException | Error failure) {
      System.err.println("dredge: internal error, please report it with the input: " + failure);
    } finally {
      // A script that waits for Java names another status, to tell it from Java's own failure.
      System.exit(
          status == NO_EVIDENCE ? Integer.getInteger("dredge.noEvidenceStatus", status) : status);
    }
  }

  private static int runOnThisSystem(String[] args) {
    // Not System.out, whose encoding depends on the locale and which hides write errors.
    OutputStream out = new FileOutputStream(FileDescriptor.out);
    OutputStream err = new FileOutputStream(FileDescriptor.err);
    return Systems.isWindows()
        ? runOnWindows(args, ConsoleStream.ofOutput(out), ConsoleStream.ofError(err))
        : run(Invocation.of(args), out, err);
  }

  static int run(Invocation invocation, OutputStream out, OutputStream err) {
    return Cli.run(
        invocation,
        out,
        err,
        UserFolders::ofThisUser,
        Main::showWindow,
        () -> Host.current(Elevation.isOn()));
  }

  private static int runOnWindows(String[] args, OutputStream out, OutputStream err) {
    UnseenErrors errors = new UnseenErrors(err);
    int status;
    try {
      status = run(Arguments.typed(args), out, errors);
    } catch (Arguments.LostException lost) {
      status = Cli.refuse(String.valueOf(lost.getMessage()), errors);
    }
    if (status != 0 && Boolean.getBoolean("dredge.noConsole")) {
      errors.show();
    }
    return status;
  }

  /** JavaFX is loaded only here, and only where there is a display for it. */
  private static @Nullable String showWindow(
      List<Path> paths, ReadOptions options, Overrides overrides) {
    boolean needsX11 = !Systems.isWindows() && !Systems.isMac();
    if (needsX11 && requireNonNullElse(System.getenv("DISPLAY"), "").isEmpty()) {
      return "there is no display";
    }
    try {
      return Launch.show(paths, options, overrides);
    } catch (NoClassDefFoundError missing) {
      return "JavaFX is not installed";
    }
  }
}
