package dev.dredge.readers.unpack;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.io.Causes;
import java.io.EOFException;
import java.io.IOException;
import java.util.zip.ZipException;
import org.apache.commons.compress.MemoryLimitException;
import org.apache.commons.compress.PasswordRequiredException;
import org.jspecify.annotations.Nullable;

/**
 * Tells a sound archive that Dredge cannot unpack from a damaged one, by what the libraries throw.
 */
public final class Refusals {
  static final String ENCRYPTED = "the archive is encrypted; unpack it with its password first";

  private Refusals() {}

  /** Why it is refused; null if it may be damaged. */
  static @Nullable String of(Throwable failure) {
    String message = requireNonNullElse(failure.getMessage(), "");
    if (failure instanceof PasswordRequiredException) {
      return ENCRYPTED;
    } else if (failure instanceof Scratch.UnwritableException) {
      return "it could not be unpacked, because " + message;
    } else if (failure instanceof MemoryLimitException) {
      return "its dictionary needs more memory than Dredge has; unpack it first, or "
          + Causes.howToGiveMemory();
    } else if (message.contains("Frame requires too much memory")) {
      return "it is packed with a long window (zstd --long), which needs too much memory; unpack it first with \"zstd -d --long=31\"";
    } else if (message.startsWith("Unsupported compression method [")) {
      return method(message.contains("[3, 4, 1]") ? "PPMd" : "an unknown 7z method");
    } else if (message.startsWith("Multi input/output stream coders")) {
      return method("BCJ2");
    } else if (isUnloadedLibrary(failure)) {
      return "a library that it needs could not be loaded here; unpack it, or save it as text, first";
    }
    return null;
  }

  /** Why it is refused, or else the failure's cause. A library's words for damage help no user. */
  public static String orCause(Throwable failure) {
    String refusal = of(failure);
    if (refusal != null) {
      return refusal;
    }
    String cause = Causes.of(failure);
    if (!isDamageToALibrary(failure)) {
      return cause;
    }
    return cause.matches("(?is).*(?:crc|checksum|integrity|gzip trailer).*")
        ? "its checksum does not match"
        : cause.matches("(?is).*(?:truncated|unexpected end).*")
            ? Causes.of(new EOFException())
            : "its contents make no sense";
  }

  private static boolean isDamageToALibrary(Throwable failure) {
    StackTraceElement[] frames = failure.getStackTrace();
    if (failure instanceof EOFException || failure instanceof Error || frames.length == 0) {
      return false;
    }
    // An IOException from the JDK itself is the system's, such as a disk's fault.
    return failure instanceof ZipException
        || (Causes.isOfLibrary(failure)
            && !(failure instanceof IOException
                && frames[0].getClassName().matches("(?:java|sun)\\..*")));
  }

  /** Why it is refused, for a failure that is otherwise a bug. */
  static String orBug(Throwable failure) {
    return requireNonNullElse(of(failure), Causes.ofBug(failure));
  }

  static String method(String name) {
    return "it is packed with " + name + ", which Dredge cannot unpack; unpack it first";
  }

  /** A class of Dredge's own that cannot be initialised is a bug. */
  private static boolean isUnloadedLibrary(Throwable failure) {
    if (failure instanceof ExceptionInInitializerError) {
      for (StackTraceElement frame :
          requireNonNullElse(failure.getCause(), failure).getStackTrace()) {
        if (frame.getMethodName().equals("<clinit>")) {
          return !frame.getClassName().startsWith(Causes.OWN_PACKAGES);
        }
      }
      return true;
    }
    // From the second use of such a class on, only the message names it.
    return failure instanceof UnsatisfiedLinkError
        || (failure instanceof NoClassDefFoundError
            && !String.valueOf(failure.getMessage()).contains(Causes.OWN_PACKAGES));
  }
}
