package dev.dredge.format.io;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Puts I/O failures into words that a user can act on. */
public final class Causes {
  /** How the name of each of Dredge's own classes begins. */
  public static final String OWN_PACKAGES = "dev.dredge.";

  private Causes() {}

  /** Words for a failure that no input should cause, with enough to find it by. */
  public static String ofBug(Throwable bug) {
    String place = "";
    for (StackTraceElement frame : bug.getStackTrace()) {
      if (place.isEmpty() && frame.getClassName().startsWith(OWN_PACKAGES)) {
        place =
            " in " + frame.getClassName().replaceFirst(".*\\.", "") + "." + frame.getMethodName();
      }
    }
    return "it ran into a bug in Dredge ("
        + bug.getClass().getSimpleName().replaceFirst("(?<=.)(?:Exception|Error)$", "")
        + place
        + "); please report that, with the file";
  }

  /** Whether it was thrown in a library's code, or in the JDK's on a library's behalf. */
  public static boolean isOfLibrary(Throwable failure) {
    for (StackTraceElement frame : failure.getStackTrace()) {
      if (!frame.getClassName().matches("(?:java|jdk|sun)\\..*")) {
        return !frame.getClassName().startsWith(OWN_PACKAGES);
      }
    }
    return true;
  }

  /** The cause alone, without the file's name or a Java class name. */
  public static String of(Throwable failure) {
    if (failure instanceof UncheckedIOException wrapper) {
      return of(requireNonNull(wrapper.getCause()));
    } else if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (failure instanceof AccessDeniedException) {
      return "permission denied";
    } else if (failure instanceof EOFException) {
      return "the file is cut off";
    } else if (failure instanceof OutOfMemoryError) {
      return "it holds more than fits in memory; " + howToGiveMemory();
    }
    String message =
        failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
    // Windows ends its messages with a full stop and a line break.
    return message == null || message.isBlank()
        ? "the file is damaged"
        : message.replaceFirst("\\.?\\R$", "");
  }

  public static String howToGiveMemory() {
    return "give Java more, as in " + javaOption("-Xmx4g");
  }

  /** Only the scripts read DREDGE_OPTS. The programs that jpackage makes do not. */
  public static String javaOption(String option) {
    return (System.getProperty("jpackage.app-path") == null ? "DREDGE_OPTS=" : "JAVA_TOOL_OPTIONS=")
        + option;
  }
}
