package dev.dredge.analyzer.notes;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.io.AtomicFile;
import dev.dredge.format.io.Causes;
import dev.dredge.format.io.FileKind;
import dev.dredge.format.io.Patience;
import dev.dredge.format.io.Places;
import dev.dredge.format.io.TextEncoding;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** The file that holds a team's notes. Several people may read and change it at once. */
public record NotesFile(Path path) {
  private static final int LARGEST = 8 << 20;

  /** A file that is not there has no notes. One that cannot be read has a problem. */
  public Notes read() {
    try {
      return parse().notes();
    } catch (IOException failure) {
      return new Notes(List.of(), path + ": " + Causes.of(failure));
    }
  }

  /**
   * Applies changes to what the file holds at this moment, and gives the changed notes. A file that
   * is damaged or read-only is left as it is.
   */
  public List<Note> change(List<Mark> marks) throws IOException {
    try {
      Path place = Places.real(path);
      Files.createDirectories(requireNonNullElse(place.getParent(), place));
      try (WriteLock lock = WriteLock.beside(place)) {
        return rewrite(marks);
      }
    } catch (IOException failure) {
      throw new IOException(
          "The note was not saved in " + path + ": " + Causes.of(failure), failure);
    }
  }

  private List<Note> rewrite(List<Mark> marks) throws IOException {
    NotesJson json = parse();
    String problem = json.notes().problem();
    if (problem != null) {
      throw new IOException("that would overwrite what cannot be read. " + problem);
    } else if (AtomicFile.isReadOnly(path)) {
      throw new IOException("it is read-only; if it is under version control, check it out");
    }
    Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    List<Note> changed = marks.stream().map(mark -> json.apply(mark, now)).toList();
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    json.write(text);
    requireSmall(text.size());
    AtomicFile.write(path, text::writeTo);
    return changed;
  }

  private NotesJson parse() throws IOException {
    if (Files.exists(path) && !FileKind.isFile(path)) {
      throw new IOException("it is not a file");
    }
    byte[] bytes;
    try (InputStream in = Patience.brief().retry(() -> Files.newInputStream(path))) {
      bytes = in.readNBytes(LARGEST + 1);
    } catch (NoSuchFileException none) {
      bytes = new byte[0];
    }
    requireSmall(bytes.length);
    return new NotesJson(path.toString(), TextEncoding.decodeFile(bytes));
  }

  private static void requireSmall(int bytes) throws IOException {
    if (bytes > LARGEST) {
      throw new IOException("a file of notes has at most 8 MiB");
    }
  }
}
