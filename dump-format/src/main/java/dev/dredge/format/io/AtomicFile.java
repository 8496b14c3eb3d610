package dev.dredge.format.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.DosFileAttributes;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.concurrent.ThreadLocalRandom;

/** Writes a file whole or not at all, so that a failure leaves an existing file as it was. */
public final class AtomicFile {
  /** Produces a file's bytes. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFile() {}

  public static void write(Path target, Content content) throws IOException {
    Path place = Places.real(target);
    boolean replaces = Files.exists(place);
    if (replaces && !FileKind.isFile(place)) {
      throw new IOException(
          FileKind.isFolder(place) ? "it is a folder" : "it is not a regular file");
    } else if (!Places.isUnix(place) && isReadOnly(place)) {
      throw new IOException("it is read-only");
    }
    // Not createTempFile, whose owner-only permissions would outlive the rename.
    Path partial =
        place.resolveSibling(
            ".dredge-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    Runnable removal = () -> remove(partial);
    try {
      try (OutputStream out =
          new BufferedOutputStream(
              Shutdown.guard(
                  removal, () -> Files.newOutputStream(partial, StandardOpenOption.CREATE_NEW)),
              1 << 16)) {
        content.writeTo(out);
      }
      if (replaces) {
        settle(partial);
        keepPermissions(place, partial);
      }
      move(partial, place);
    } finally {
      removal.run();
      Shutdown.release(removal);
    }
  }

  /** Whether a file is marked read-only. Replacing it takes only the right to write its folder. */
  public static boolean isReadOnly(Path file) throws IOException {
    PosixFileAttributeView posix = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    return Files.exists(file)
        && (posix == null
            ? Files.readAttributes(file, DosFileAttributes.class).isReadOnly()
            : !posix.readAttributes().permissions().contains(PosixFilePermission.OWNER_WRITE));
  }

  public static Content text(String text) {
    return out -> out.write(text.getBytes(UTF_8));
  }

  private static void keepPermissions(Path old, Path replacement) {
    try {
      Files.setPosixFilePermissions(replacement, Files.getPosixFilePermissions(old));
    } catch (IOException | UnsupportedOperationException none) {
      // The file is new, or its system has no such permissions.
    }
  }

  /** A network share may report a failed write only now, and the old file must outlive that. */
  private static void settle(Path partial) throws IOException {
    try (FileChannel channel =
        Patience.brief().retry(() -> FileChannel.open(partial, StandardOpenOption.WRITE))) {
      channel.force(false);
    }
  }

  /** Windows answers "access denied" for a file that is open, too. */
  private static void move(Path partial, Path place) throws IOException {
    boolean mayBeOpen = !Places.isUnix(place);
    try {
      Patience.brief()
          .retry(() -> Files.move(partial, place, StandardCopyOption.ATOMIC_MOVE), mayBeOpen);
    } catch (AccessDeniedException denied) {
      throw mayBeOpen
          ? new IOException(
              "another program has it open, or you may not replace it; close it there, or choose another name",
              denied)
          : denied;
    }
  }

  private static void remove(Path partial) {
    try {
      Patience.brief().retry(() -> Files.deleteIfExists(partial));
    } catch (IOException kept) {
      // It is never read as an input, and the failure that left it matters more.
    }
  }
}
