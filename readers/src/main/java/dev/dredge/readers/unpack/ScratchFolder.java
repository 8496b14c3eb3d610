package dev.dredge.readers.unpack;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.UserPrincipal;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.io.IOUtils;

/**
 * One run's folder among the system's temporary files. The run holds a lock in it, which ends with
 * its process, so a later run can tell what a killed one left: testers' logs, with nothing hidden.
 */
final class ScratchFolder {
  private static final String PREFIX = "dredge-";
  private static final String LOCK = "lock";

  /** A folder with no lock may be one that is just being made, or an older release's. */
  private static final Duration GRACE = Duration.ofDays(3);

  /** To try a lock of this process would release it. */
  private static final Set<Path> OWN = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final FileChannel lock;

  private ScratchFolder(Path path, FileChannel lock) {
    this.path = path;
    this.lock = lock;
  }

  static ScratchFolder in(Path parent) throws IOException {
    Path path = Files.createTempDirectory(parent, PREFIX);
    OWN.add(path);
    try {
      return new ScratchFolder(path, locked(path.resolve(LOCK)));
    } catch (IOException failure) {
      delete(path);
      throw failure;
    }
  }

  Path path() {
    return path;
  }

  void remove() {
    IOUtils.closeQuietly(lock);
    delete(path);
  }

  /** Removes this user's folders beside it whose runs have ended. */
  void removeAbandonedOthers() {
    try (DirectoryStream<Path> others = Files.newDirectoryStream(path.getParent(), PREFIX + "*")) {
      UserPrincipal user = Files.getOwner(path);
      for (Path other : others) {
        if (!OWN.contains(other) && isAbandoned(other, user)) {
          delete(other);
        }
      }
    } catch (IOException | DirectoryIteratorException unlisted) {
      // A later run tries again.
    }
  }

  /** A byte in the file says that the lock was taken, which some file systems do not allow. */
  private static FileChannel locked(Path file) throws IOException {
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    try {
      channel.lock();
      channel.write(ByteBuffer.allocate(1));
    } catch (IOException unlocked) {
      // The folder's age must then do.
    }
    return channel;
  }

  private static boolean isAbandoned(Path folder, UserPrincipal user) {
    Path file = folder.resolve(LOCK);
    try {
      if (!folder.getFileName().toString().matches(PREFIX + "\\d{12,}")
          || !Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
          || !Files.getOwner(folder).equals(user)) {
        return false;
      } else if (file.toFile().length() == 0) {
        return Files.getLastModifiedTime(folder).toInstant().plus(GRACE).isBefore(Instant.now());
      }
      try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
        return channel.tryLock() != null;
      }
    } catch (IOException | OverlappingFileLockException inUse) {
      return false;
    }
  }

  /** File.delete throws nothing, so one locked file does not keep the others. */
  private static void delete(Path folder) {
    for (File file : requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
      file.delete();
    }
    folder.toFile().delete();
    OWN.remove(folder);
  }
}
