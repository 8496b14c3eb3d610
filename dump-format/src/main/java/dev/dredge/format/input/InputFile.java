package dev.dredge.format.input;

import static java.util.Objects.requireNonNull;

import dev.dredge.format.crashcontext.CrashContextReader;
import dev.dredge.format.io.Causes;
import dev.dredge.format.io.SalvagedStream;
import dev.dredge.format.io.TextEncoding;
import dev.dredge.format.io.UnreadableException;
import dev.dredge.format.minidump.DumpOptions;
import dev.dredge.format.minidump.MinidumpReader;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.Extract;
import dev.dredge.format.model.Source;
import dev.dredge.format.snapshot.SnapshotReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A file that was found and recognised, but not yet read.
 *
 * @param name the path as given; inside an archive, its path, {@code !/} and the entry's name
 * @param kind null for a file that Dredge does not read
 * @param given whether the user named it, rather than a folder or archive around it
 */
record InputFile(
    String name,
    Source.@Nullable Kind kind,
    Stored stored,
    long size,
    @Nullable Instant modified,
    boolean given) {
  private static final Set<String> COMPRESSED = Set.of("gz", "xz", "zst", "bz2");

  InputFile damaged(String cause) {
    return new InputFile(
        name, kind, new Stored(stored.path(), stored.layers(), cause), size, modified, given);
  }

  String shortName() {
    return Source.shortName(name);
  }

  String folder() {
    return name.substring(0, name.length() - shortName().length());
  }

  /**
   * The name without its extension, or its two if the last is a compressor's. A number is no
   * extension: it tells rotated or dated logs apart.
   */
  String stem() {
    String stem = shortName().toLowerCase(Locale.ROOT);
    for (int dot = stem.lastIndexOf('.'); dot > 0; dot = stem.lastIndexOf('.')) {
      String extension = stem.substring(dot + 1);
      if (extension.chars().allMatch(Character::isDigit)) {
        break;
      }
      boolean more = COMPRESSED.contains(extension);
      stem = stem.substring(0, dot);
      if (!more) {
        break;
      }
    }
    return stem;
  }

  /** What kind of text this is. Anything that is not of a stricter kind is tried as a log. */
  static Source.Kind kindOfText(String name, Stored stored, byte[] head) throws IOException {
    TextEncoding encoding = requireNonNull(TextEncoding.detect(head));
    String start = encoding.preview(head).stripLeading();
    if (!start.startsWith("{") && beginsContext(start)) {
      return Source.Kind.CRASH_CONTEXT;
    } else if (!start.startsWith("{")) {
      return beginsSnapshot(start) ? Source.Kind.SNAPSHOT : Source.Kind.LOG;
    } else if (start.contains("dredge-snapshot") || name.endsWith(".dred")) {
      return Source.Kind.SNAPSHOT;
    }
    try (InputStream in = stored.open(count -> {})) {
      return SnapshotReader.isSnapshot(encoding.narrow(new SalvagedStream(in)))
          ? Source.Kind.SNAPSHOT
          : Source.Kind.LOG;
    }
  }

  /** A pasted snapshot may have a code fence, a comment or a greeting above it. */
  private static boolean beginsSnapshot(String start) {
    return start.contains("dredge-snapshot")
        && start.matches("(?s)[^{]*\\n\\s*\\{.*\"format\"\\s*:\\s*\"dredge-snapshot\".*");
  }

  /** A log may name the root element too, but not at the start of a line or after a tag. */
  private static boolean beginsContext(String start) {
    int root = start.indexOf(CrashContextReader.ROOT);
    return root >= 0 && start.substring(0, root).matches("(?s)(?:.*[>\\n\\r])?[ \\t]*");
  }

  Extract read(DumpOptions options, Progress progress) throws IOException {
    progress.begin(name);
    if (kind == null) {
      if (given) {
        throw new UnreadableException(whyNotRead());
      }
      return Extract.nothing(whyNotRead(), null);
    } else if (kind == Source.Kind.MINIDUMP) {
      Extract extract = MinidumpReader.read(name, stored.path(), options);
      progress.advance(size);
      return extract;
    }
    try (InputStream in = stored.open(progress::advance)) {
      SalvagedStream salvaged = new SalvagedStream(in);
      Extract extract = text(salvaged);
      IOException failure = salvaged.failure();
      if (failure == null) {
        return extract;
      } else if (extract.crashes().isEmpty()) {
        throw failure;
      }
      String warning =
          shortName()
              + " could not be read to its end ("
              + Causes.of(failure)
              + "), so what was read may be incomplete or wrong.";
      return Extract.of(extract.crashes().stream().map(crash -> crash.withLoss(warning)).toList());
    }
  }

  private Extract text(InputStream in) throws IOException {
    byte[] head = Stored.head(in);
    TextEncoding encoding = TextEncoding.detect(head);
    if (head.length == 0 || encoding == null) {
      return Extract.nothing("the file is empty", null);
    } else if (OwnReports.begin(head, encoding)) {
      return Extract.nothing("it is a report that Dredge wrote, not a crash", null);
    }
    InputStream text = encoding.narrow(new SequenceInputStream(new ByteArrayInputStream(head), in));
    return switch (requireNonNull(kind)) {
      case CRASH_CONTEXT -> CrashContextReader.read(name, text, Dialects.READER);
      case SNAPSHOT -> snapshot(text);
      default -> Dialects.READER.read(name, text);
    };
  }

  private Extract snapshot(InputStream text) throws IOException {
    CheckedInputStream checked = new CheckedInputStream(text, new CRC32());
    Crash stored = SnapshotReader.read(name, checked);
    Crash crash =
        stored.readFrom(
            new Source(name, Source.Kind.SNAPSHOT, checked.getChecksum().getValue(), List.of()));
    if (!crash.hasEvidence() && !crash.warnings().isEmpty()) {
      throw new UnreadableException(
          "nothing in the snapshot could be read: " + crash.warnings().get(0));
    }
    return Extract.ifEvident(
        crash, "the snapshot records no device removal, breadcrumbs or messages");
  }

  private String whyNotRead() {
    String lower = name.toLowerCase(Locale.ROOT);
    if (lower.endsWith(".nv-gpudmp")) {
      return "an Aftermath dump, which only NVIDIA Nsight Graphics opens; the engine's log has its summary";
    } else if (lower.contains(".dxdmp")) {
      return "a DirectX dump file, which only PIX opens";
    }
    return "not recognised: it is no log, minidump, snapshot or archive";
  }
}
