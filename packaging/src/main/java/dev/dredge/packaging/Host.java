package dev.dredge.packaging;

import java.util.Locale;

/** The system that the packager runs on. jpackage builds for no other. */
enum Host {
  LINUX,
  WINDOWS,
  MACOS;

  static Host current() {
    String name = System.getProperty("os.name");
    return name.startsWith("Windows") ? WINDOWS : name.startsWith("Mac") ? MACOS : LINUX;
  }

  String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** "amd64" or "arm64". */
  static String processor() {
    return System.getProperty("os.arch").replace("x86_64", "amd64").replace("aarch64", "arm64");
  }
}
