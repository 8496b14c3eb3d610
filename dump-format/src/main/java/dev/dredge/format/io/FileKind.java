package dev.dredge.format.io;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/** What a path leads to. Java's own answer fails for files on OneDrive and deduplicated ones. */
public enum FileKind {
  FILE,
  FOLDER,
  /** A pipe, a socket or a device. */
  SPECIAL;

  /** Takes the attributes of what the path leads to, not those of a link. */
  public static FileKind of(Path path, BasicFileAttributes attributes) {
    if (attributes.isRegularFile()) {
      return FILE;
    } else if (attributes.isDirectory()) {
      return FOLDER;
    } else if (Places.isUnix(path) || path.toString().startsWith("\\\\.\\")) {
      return SPECIAL;
    }
    // Windows keeps pipes and devices out of folders, so this is a reparse point. Since Java 26
    // that may be a folder too.
    try (DirectoryStream<Path> listing = Files.newDirectoryStream(path)) {
      return FOLDER;
    } catch (IOException none) {
      return FILE;
    }
  }

  /** Stands in for {@link Files#isRegularFile}. */
  public static boolean isFile(Path path) {
    return of(path) == FILE;
  }

  /** Stands in for {@link Files#isDirectory}. */
  public static boolean isFolder(Path path) {
    return of(path) == FOLDER;
  }

  private static @Nullable FileKind of(Path path) {
    try {
      return of(path, Files.readAttributes(path, BasicFileAttributes.class));
    } catch (IOException absent) {
      return null;
    }
  }
}
