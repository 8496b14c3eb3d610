package dev.dredge.format.log;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.model.Crash;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.Extract;
import dev.dredge.format.model.Origin;
import dev.dredge.format.model.Source;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/** Reads logs with a fixed list of dialects. One reader serves any number of threads. */
public final class LogReader {
  private static final int MOST_CRASHES = 1_000;
  private static final Pattern COLOUR = Pattern.compile("\\e\\[[0-9;]{0,32}[mK]");

  private final List<Function<Draft, Dialect>> factories;
  private final KeywordFinder keywords;

  /** Takes at most 64 dialects, in the order in which a line is offered to them. */
  public LogReader(List<Function<Draft, Dialect>> factories) {
    this.factories = List.copyOf(factories);
    Map<String, Long> owners = new HashMap<>();
    for (int i = 0; i < factories.size(); i++) {
      for (LinePattern pattern : factories.get(i).apply(new Draft()).patterns()) {
        for (String keyword : pattern.keywords()) {
          owners.put(keyword, owners.getOrDefault(keyword, 0L) | 1L << i);
        }
      }
    }
    keywords = new KeywordFinder(owners);
  }

  /** Reads a log whose bytes have ASCII as itself. */
  public Extract read(String file, InputStream narrow) throws IOException {
    CheckedInputStream checked = new CheckedInputStream(narrow, new CRC32());
    Run run;
    try (ReadAhead ahead = new ReadAhead(checked)) {
      run = new Run(file, new LineScanner(ahead, keywords));
      run.readLines();
    }
    return run.finish(checked.getChecksum().getValue());
  }

  /** A crash that lacks only its source. */
  private record Part(CrashBuilder crash, List<Source.Line> lines) {}

  /** One pass over one log. */
  private final class Run {
    private final String file;
    private final LineScanner scanner;
    private final Deque<Part> parts = new ArrayDeque<>();
    private Draft draft = new Draft();
    private List<Dialect> dialects = dialectsFor(draft);
    private boolean partsDropped;

    Run(String file, LineScanner scanner) {
      this.file = file;
      this.scanner = scanner;
    }

    void readLines() throws IOException {
      while (advance()) {
        String raw = scanner.text();
        // A console's output keeps its colour codes when it is sent to a file.
        String text = raw.indexOf(0x1B) < 0 ? raw : COLOUR.matcher(raw).replaceAll("");
        long owners = scanner.owners();
        Origin origin = Origin.line(file, scanner.number());
        // Among line feeds, a lone carriage return ends a line too, but editors do not count it.
        for (String piece : text.indexOf('\r') < 0 ? new String[] {text} : text.split("\r")) {
          // Web pages and mail programs turn runs of spaces into no-break ones.
          offer(
              new LogLine(
                  piece.replace('\u00A0', ' '), origin, scanner.isUnterminated(), scanner::before),
              owners);
        }
      }
    }

    private boolean advance() throws IOException {
      long wanted = 0;
      for (int i = 0; i < dialects.size(); i++) {
        if (dialects.get(i).listensTo(scanner.number() + 1)) {
          return scanner.nextLine();
        }
        wanted |= dialects.get(i).isAwake() ? 1L << i : 0;
      }
      return draft.watches(scanner.number() + 1)
          ? scanner.nextLine()
          : scanner.nextKeywordLine(wanted);
    }

    private void offer(LogLine line, long owners) {
      for (int i = 0; i < dialects.size(); i++) {
        Dialect dialect = dialects.get(i);
        if ((((owners >>> i) & 1) != 0 && dialect.isAwake()) || dialect.isListening(line)) {
          if (dialect.read(line)) {
            if (!(dialect instanceof MessageDialect)) {
              draft.taken(line);
            }
            draft.mayEndWith(line);
            return;
          }
          if (draft.restart() != null) {
            restart();
          }
        }
      }
      if (line.mayBeCutAfter("")) {
        draft.endsInside(line);
      }
    }

    private void restart() {
      boolean sameProgram = draft.restart() == Draft.Restart.DEVICE;
      Crash ended = endCrash();
      draft = new Draft();
      dialects = dialectsFor(draft);
      if (sameProgram) {
        draft.inherit(ended);
      }
    }

    private Crash endCrash() {
      dialects.forEach(Dialect::finish);
      CrashBuilder crash = draft.finish();
      Crash built = crash.build();
      if (built.hasEvidence()) {
        parts.add(new Part(crash, draft.lines()));
      }
      if (parts.size() > MOST_CRASHES) {
        parts.remove();
        partsDropped = true;
      }
      return built;
    }

    Extract finish(long checksum) {
      Crash last = endCrash();
      if (parts.isEmpty()) {
        Crash context =
            draft
                .crash()
                .source(new Source(file, Source.Kind.LOG, checksum, draft.lines()))
                .build();
        String why =
            last.facts().isEmpty()
                ? "not recognised as a log of a GPU crash"
                : "the log shows no GPU crash";
        return Extract.nothing(
            why
                + ": "
                + requireNonNullElse(
                    draft.remark(),
                    "it has no device removal, breadcrumbs or debug-layer messages"),
            context);
      }
      List<Crash> crashes = new ArrayList<>();
      for (Part part : parts) {
        warn(part.crash());
        crashes.add(
            part.crash().source(new Source(file, Source.Kind.LOG, checksum, part.lines())).build());
      }
      return Extract.of(crashes);
    }

    private void warn(CrashBuilder crash) {
      if (scanner.firstCutLine() > 0) {
        crash.warn(Origin.line(file, scanner.firstCutLine()) + ": a line over 1 MiB was cut.");
      }

      if (partsDropped) {
        crash.warn(
            Source.shortName(file) + " holds over 1,000 crashes; only the latest were kept.");
      }
    }

    private List<Dialect> dialectsFor(Draft fresh) {
      List<Dialect> made = new ArrayList<>();
      for (Function<Draft, Dialect> factory : factories) {
        made.add(factory.apply(fresh));
      }
      return made;
    }
  }
}
