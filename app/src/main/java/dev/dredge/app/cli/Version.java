package dev.dredge.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The version that the build wrote down. */
public final class Version {
  private Version() {}

  public static String current() {
    return text("version.txt");
  }

  /** The version, and when this copy was built. */
  public static String build() {
    return text("build.txt");
  }

  private static String text(String name) {
    try (InputStream in = requireNonNull(Version.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8).strip();
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
