package dev.dredge.format.playbook;

import dev.dredge.format.io.Causes;
import dev.dredge.format.io.Patience;
import dev.dredge.format.io.TextEncoding;
import dev.dredge.format.io.UnreadableException;
import dev.dredge.format.model.Producer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A studio's own playbooks. They are asked before Dredge's, and of two the earlier first. */
public record Studio(List<Playbook> playbooks) {
  public static final Studio NONE = new Studio(List.of());

  /** Begins the id of each, so that none can pass for one of Dredge's. */
  static final String PREFIX = "studio:";

  private static final int LARGEST = 1 << 20;

  public Studio {
    playbooks = List.copyOf(playbooks);
  }

  /** Reads the files. The first mistake is thrown, with the file's name and the line. */
  public static Studio read(List<Path> files) throws UnreadableException {
    List<Playbook> playbooks = new ArrayList<>();
    for (Path file : files) {
      playbooks.add(PlaybookReader.readStudios(file.toString(), text(file)));
    }
    return new Studio(playbooks);
  }

  /**
   * The playbooks of a crash's producer: the studio's that hold for it, its own, and the one that
   * it is built on.
   */
  public List<Playbook> about(@Nullable Producer producer) {
    List<Playbook> found = new ArrayList<>();
    String id = producer == null ? "" : producer.id();
    Playbook own = Playbooks.of(producer);
    for (Playbook playbook : playbooks) {
      if (playbook.builtOn() == null
          ? own == null || playbook.role() == Playbook.Role.SHARED
          : id.equals(playbook.builtOn())) {
        found.add(playbook);
      }
    }
    if (own != null) {
      found.add(own);
      if (own.builtOn() != null) {
        found.add(Playbooks.get(own.builtOn()));
      }
    }
    return found;
  }

  private static String text(Path file) throws UnreadableException {
    try (InputStream in = Patience.brief().retry(() -> Files.newInputStream(file))) {
      byte[] bytes = in.readNBytes(LARGEST + 1);
      if (bytes.length > LARGEST) {
        throw new UnreadableException("a playbook is JSON text of at most 1 MiB");
      }
      return TextEncoding.decodeFile(bytes);
    } catch (IOException failure) {
      throw new UnreadableException(file + ": " + Causes.of(failure));
    }
  }
}
