package dev.dredge.readers.formats.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.io.Printable;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.Machine;
import dev.dredge.format.model.MarkerTree;
import dev.dredge.format.model.Origin;
import dev.dredge.format.model.Source;
import dev.dredge.format.privacy.Secrets;
import dev.dredge.readers.evidence.Indents;
import dev.dredge.readers.find.SkipKind;
import dev.dredge.readers.formats.log.draft.Dialect;
import dev.dredge.readers.formats.log.draft.DialectSet;
import dev.dredge.readers.formats.log.draft.Draft;
import dev.dredge.readers.formats.log.draft.LogText;
import dev.dredge.readers.formats.log.draft.MessageDialect;
import dev.dredge.readers.formats.log.draft.MessageDrafts;
import dev.dredge.readers.formats.log.draft.MessageFlood;
import dev.dredge.readers.formats.log.draft.Statement;
import dev.dredge.readers.formats.log.draft.SystemFacts;
import dev.dredge.readers.formats.log.line.LogLine;
import dev.dredge.readers.formats.log.scan.LineScanner;
import dev.dredge.readers.judge.Judge;
import dev.dredge.readers.judge.Verdict;
import dev.dredge.readers.read.Extract;
import dev.dredge.readers.read.Observation.About;
import dev.dredge.readers.read.Observation.Gravity;
import dev.dredge.readers.read.Observation.Mood;
import dev.dredge.readers.read.Observation.What;
import dev.dredge.readers.read.TextKind;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** One pass over one log, which begins a new crash at each restart. */
final class LogPass {

  private final String file;
  private final LongFunction<Origin> origins;
  private final LineScanner scanner;
  private final List<Function<Draft, Dialect>> factories;
  private final LogText text;
  private final Judge judge;
  private final SystemFacts systemFacts = new SystemFacts();
  private final Secrets secrets = new Secrets();
  private final LogCrashes crashes = new LogCrashes();
  private final BitSet currentOwners = new BitSet();
  private final IntFunction<@Nullable LogLine> above = this::above;

  /** The latest lines that were decoded, each at its number modulo the length. */
  private final @Nullable LogLine[] recent = new LogLine[16];

  private Draft draft;
  private DialectSet dialects;
  private Machine machine = Machine.UNKNOWN;

  LogPass(
      String file,
      LogText text,
      LongUnaryOperator lineInFile,
      LineScanner scanner,
      List<Function<Draft, Dialect>> factories) {
    this.file = file;
    origins = number -> Origin.line(file, lineInFile.applyAsLong(number));
    this.scanner = scanner;
    this.factories = factories;
    this.text = text;
    judge = new Judge(text.kind());
    draft = new Draft(judge, text, systemFacts, secrets);
    dialects = new DialectSet(factories, draft);
    scanner.clock(draft.leadUp().clockFor(origins));
  }

  void readLines() throws IOException {
    while (true) {
      MessageFlood flood = draft.messages().flood();
      long next = scanner.number() + 1;
      boolean watched = draft.watches(next);
      boolean wanted = watched || dialects.anyListensTo(next) || (flood != null && flood.listens());
      boolean any = wanted || (flood != null && flood.heldLast(next - 1));
      if (!(any ? scanner.nextLine() : scanner.nextKeywordLine(dialects.awake()))) {
        break;
      } else if (flood == null || watched || !flood.hold(scanner)) {
        readCurrent(wanted);
      }
    }
    releaseFlood();
  }

  private void readCurrent(boolean wanted) {
    currentOwners.clear();
    scanner.addOwners(currentOwners);
    if (wanted || currentOwners.intersects(dialects.awake())) {
      releaseFlood();
      read(scanner.text(), currentOwners, scanner.number(), scanner.isUnterminated(), above);
    }
  }

  private void read(
      String raw,
      BitSet owners,
      long number,
      boolean unterminated,
      IntFunction<@Nullable LogLine> earlier) {
    String plain = Printable.plain(raw);
    Origin origin = origins.apply(number);
    // Among line feeds, a lone carriage return ends a line too, but editors do not count it.
    if (plain.indexOf('\r') < 0) {
      offer(remember(LogLine.read(plain, secrets, origin, number, unterminated, earlier)), owners);
      return;
    }
    for (String piece : plain.split("\r")) {
      offer(LogLine.read(piece, secrets, origin, number, unterminated, earlier), owners);
    }
  }

  private void releaseFlood() {
    MessageDrafts messages = draft.messages();
    MessageFlood flood = messages.flood();
    if (flood != null && !flood.isEmpty()) {
      for (MessageFlood.Line line : flood.release()) {
        BitSet itsOwners = new BitSet();
        scanner.addOwners(line.bytes(), itsOwners);
        messages.weigh(line.count());
        read(new String(line.bytes(), UTF_8), itsOwners, line.number(), false, count -> null);
      }
      messages.weigh(1);
    }
  }

  Extract finish(long checksum) {
    Crash last = endCrash();
    crashes.addOfSystem(judge.systemCrashes(), machine);
    String cut =
        scanner.firstCutLine() == 0
            ? null
            : origins.apply(scanner.firstCutLine()) + ": a line over 1 MiB was cut.";
    if (crashes.isEmpty()) {
      boolean foreign = last.facts().isEmpty() && draft.remark() == null;
      String why =
          foreign ? "not recognised as a log of a GPU crash" : "the log shows no GPU crash";
      return Extract.nothing(
              why
                  + ": "
                  + requireNonNullElse(
                      draft.remark(),
                      "Dredge found no device removal, failed allocation, breadcrumbs or debug-layer messages in it"),
              last.readFrom(new Source(file, Source.Kind.LOG, checksum, draft.keptLines())))
          .otherwise(foreign ? SkipKind.OTHER : SkipKind.LOG_WITHOUT_GPU_CRASH)
          .knowing(secrets);
    }
    return crashes.build(file, checksum, cut).knowing(secrets);
  }

  private void offer(LogLine line, BitSet owners) {
    if (text.kind() == TextKind.SYSTEM_LOG && draft.run().hasFailed()) {
      draft
          .observer()
          .add(What.MENTION, About.UNKNOWN, Mood.HAPPENED, Gravity.NOTE, Statement.of(line));
    }
    Dialect taker = draft.run().endedBy() == null ? dialects.offer(line, owners) : null;
    if (draft.run().endedBy() != null) {
      restart();
      taker = dialects.offer(line, owners);
    }
    if (taker == null) {
      draft.passed(line);
    } else {
      draft.took(line, !(taker instanceof MessageDialect));
    }
    if (draft.leadUp().isDue(draft.run())) {
      scanner.clock(null);
      draft.leadUp().close();
    }
  }

  private void restart() {
    boolean sameProgram = draft.run().endedBy() == What.NEW_DEVICE;
    scanner.clock(null);
    Crash ended = endCrash();
    Draft earlier = draft;
    draft = new Draft(judge, text, systemFacts, secrets);
    dialects = new DialectSet(factories, draft);
    scanner.clock(draft.leadUp().clockFor(origins));
    draft.producer().follow(earlier.producer(), sameProgram ? ended : null);
  }

  private Crash endCrash() {
    dialects.finish();
    draft.close();
    Verdict verdict = judge.endRun(scanner.number());
    CrashBuilder crash = draft.finish(verdict);
    Crash built = crash.build();
    for (MarkerTree tree : built.markerTrees()) {
      if (tree.seemsFlattened()) {
        crash.warn(Indents.lost(tree.origin(), "the markers of " + tree.queue()));
      }
    }
    if (verdict.began() != null || (built.hasEvidence() && draft.run().admitsDetails())) {
      crashes.addOfProgram(verdict, crash, draft.keptLines());
    }
    machine = machine.isKnown() ? machine : built.machine();

    return built;
  }

  private @Nullable LogLine above(int count) {
    long number = scanner.number() - count;
    LogLine known = recent[Math.floorMod(number, recent.length)];
    if (known == null || known.lineNumber() != number) {
      String raw = scanner.before(count);
      if (raw == null) {
        return null;
      }
      known =
          remember(
              LogLine.read(
                  Printable.plain(raw),
                  secrets,
                  origins.apply(number),
                  number,
                  false,
                  further -> null));
    }
    return known.fromBelow();
  }

  private LogLine remember(LogLine line) {
    recent[Math.floorMod(line.lineNumber(), recent.length)] = line;
    return line;
  }
}
