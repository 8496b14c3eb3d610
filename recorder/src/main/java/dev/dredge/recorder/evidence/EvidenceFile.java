package dev.dredge.recorder.evidence;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.dredge.format.io.TextEncoding;
import dev.dredge.format.privacy.Secrets;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** A file that a crash left, and how it may be passed on. */
public record EvidenceFile(Path path, Kind kind, long size) {
  /** What a file is to its owner. */
  public enum Kind {
    /** Its secrets can be hidden. */
    TEXT,
    /** A vendor's record of the GPU, with none of the program's memory. */
    GPU_DUMP,
    /** It can hold anything that the program had in memory. */
    MEMORY_DUMP,
    /** It is no evidence, such as a reporter's settings with their keys, or a screenshot. */
    OTHER
  }

  public static EvidenceFile of(Path path) throws IOException {
    String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    boolean isText = TextEncoding.detect(head(path)) != null;
    Kind kind;
    if (name.matches(".*\\.(?:nv-gpudmp|nvdbg)")) {
      kind = Kind.GPU_DUMP;
    } else if (name.matches(".*\\.(?:m?dmp|dxdmp)")) {
      kind = Kind.MEMORY_DUMP;
    } else {
      kind = isText && !name.endsWith(".ini") ? Kind.TEXT : Kind.OTHER;
    }
    return new EvidenceFile(path, kind, Files.size(path));
  }

  /** Notes its secrets, so that they are hidden in the files before it too. */
  public void learn(Secrets secrets) throws IOException {
    if (kind == Kind.TEXT) {
      copy(OutputStream.nullOutputStream(), secrets);
    }
  }

  /** Text in UTF-16 becomes UTF-8. */
  public void copy(OutputStream out, Secrets secrets) throws IOException {
    byte[] head = head(path);
    TextEncoding encoding = TextEncoding.detect(head);
    try (InputStream in = Files.newInputStream(path)) {
      if (kind != Kind.TEXT) {
        in.transferTo(out);
      } else if (encoding == null) {
        throw new IOException("the file has changed");
      } else {
        boolean isXml =
            new String(head, ISO_8859_1).replace("\0", "").matches("(?s)[^\\w<]{0,8}<[?\\w].*");
        try (HiddenLines lines = new HiddenLines(out, secrets, isXml)) {
          encoding.narrow(in).transferTo(lines);
        }
      }
    }
  }

  private static byte[] head(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return in.readNBytes(TextEncoding.HEAD);
    }
  }
}
