package dev.dredge.analyzer.triage;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.index.IndexFile;
import dev.dredge.analyzer.index.IndexPlace;
import dev.dredge.format.model.Crash;
import dev.dredge.format.playbook.Studio;
import dev.dredge.readers.Intake;
import dev.dredge.readers.cache.BytesIn;
import dev.dredge.readers.cache.Index;
import dev.dredge.readers.find.Progress;
import dev.dredge.readers.find.Skipped;
import dev.dredge.readers.join.CrashFiles;
import dev.dredge.readers.join.JoinedRecords;
import dev.dredge.readers.join.Reading;
import dev.dredge.readers.read.Lines;
import dev.dredge.readers.read.ReadOptions;
import dev.dredge.readers.unpack.Contained;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the crashes at some paths into an inbox. Archives stay unpacked until it is closed. */
public final class Triage implements AutoCloseable {

  /** Merely listing a large folder takes long, so its first files are read before that. */
  private static final List<Integer> PREVIEWS = List.of(1_000, 16_000);

  private final List<Path> paths;
  private final Supplier<ReadOptions> wanted;
  private final @Nullable IndexPlace place;
  private final BiFunction<Crash, Studio, Analysis> rules;
  private final Intake intake = new Intake();
  private final Map<Profile, Profile> profiles = new ConcurrentHashMap<>();
  private volatile ReadOptions options = ReadOptions.DEFAULT;
  private @Nullable IndexFile index;
  private @Nullable Scanned last;

  /**
   * The analyses of the crashes, kept only if all are from one group, to spare a second reading.
   */
  private volatile Map<Summary, Analysis> whole = Map.of();

  private record Scanned(List<CrashFiles> groups, Map<CrashFiles, Outcome> outcomes, Inbox inbox) {}

  /** What came of analysing one crash. */
  private sealed interface Examined {}

  private record Analysed(Analysis analysis, Summary summary) implements Examined {}

  private record Failed(Skipped why) implements Examined {}

  /** Reads with no index. */
  public Triage(List<Path> paths, ReadOptions options) {
    this(paths, () -> options, null);
  }

  /** Takes options that are slow to get. They are asked for at the first scan, on its thread. */
  public Triage(List<Path> paths, Supplier<ReadOptions> options, @Nullable IndexPlace place) {
    this(paths, options, place, Analysis::of);
  }

  Triage(
      List<Path> paths,
      Supplier<ReadOptions> options,
      @Nullable IndexPlace place,
      BiFunction<Crash, Studio, Analysis> rules) {
    this.rules = rules;
    this.paths = List.copyOf(paths);
    wanted = options;
    this.place = place;
  }

  public Inbox scan(Progress progress) {
    return scan(progress, null);
  }

  /**
   * Reads what is new or changed. If nothing is, the inbox of the last call is returned.
   *
   * @param soFar is given what has been read, now and then, if that takes long
   */
  public synchronized Inbox scan(Progress progress, @Nullable Consumer<Inbox> soFar) {
    Scanned before = last;
    options = before == null ? wanted.get() : options;
    try {
      if (before == null && soFar != null) {
        for (int files : PREVIEWS) {
          before =
              read(
                  intake.find(paths, options, files, this::openIndex, progress),
                  before,
                  progress,
                  soFar);
          if (!before.inbox().isPartial()) {
            last = before;
            return before.inbox();
          }
          soFar.accept(before.inbox());
        }
      }
      last =
          read(
              intake.find(paths, options, Integer.MAX_VALUE, this::openIndex, progress),
              before,
              progress,
              soFar);
      return last.inbox();
    } finally {
      if (index != null) {
        index.close();
        index = null;
      }
    }
  }

  /** The whole of a crash, which is read again. It is an error if the files now hold another. */
  public Analysis open(Summary crash, Progress progress) throws IOException {
    Analysis known = whole.get(crash);
    if (known != null) {
      return known;
    }
    Reading reading = crash.files().read(options, progress);
    if (crash.index() >= reading.crashes().size()
        || !crash
            .fingerprint()
            .agreesWith(Fingerprint.of(reading.crashes().get(crash.index()), crash.index()))) {
      throw new IOException(
          reading.skipped().isEmpty()
              ? crash.name() + ": the file has changed"
              : reading.skipped().get(0).toString());
    }
    return rules.apply(reading.crashes().get(crash.index()), options.studio());
  }

  /** The whole text of one of a crash's files; null if that is not at hand. */
  public @Nullable Lines lines(Summary crash, String file, Progress progress) throws IOException {
    return intake.lines(crash.files(), file, options, progress);
  }

  @Override
  public synchronized void close() {
    intake.close();
  }

  @SuppressWarnings("ReferenceEquality") // The intake gives the same list while nothing changes.
  private Scanned read(
      Intake.Found found,
      @Nullable Scanned before,
      Progress progress,
      @Nullable Consumer<Inbox> soFar) {
    if (before != null && before.groups() == found.groups()) {
      return before;
    }
    Map<CrashFiles, Outcome> earlier = before == null ? Map.of() : before.outcomes();
    Index kept = index == null ? Index.NONE : index;
    boolean alone = found.groups().size() == 1;
    Scan scan = new Scan(found, files -> outcome(files, earlier.get(files), kept, alone, progress));
    Inbox inbox = scan.run(progress, soFar);
    return new Scanned(found.groups(), scan.outcomes(), inbox);
  }

  private Index openIndex(int files) {
    if (index == null && place != null && files >= place.fewestFiles()) {
      index = place.open(paths, options);
    }
    return index == null ? Index.NONE : index;
  }

  /** What an earlier scan or the index has, if that still holds. Otherwise the files are read. */
  private Outcome outcome(
      CrashFiles files, @Nullable Outcome earlier, Index kept, boolean alone, Progress progress) {
    BytesIn stored = earlier == null ? kept.get(files.key()) : null;
    Outcome known = stored == null ? earlier : Outcome.read(stored, files, this::shared);
    if (known != null && files.confirm(known.lookups(), options, progress)) {
      return known;
    }
    Reading reading = files.read(options, progress);
    Outcome outcome = sumUp(files, reading, alone, progress);
    if (files.isLasting(reading) && outcome.summaries().size() == reading.crashes().size()) {
      kept.put(files.key(), outcome::write);
    }
    return outcome;
  }

  /** A crash on which a rule fails is skipped, and the others of its files are kept. */
  private Outcome sumUp(CrashFiles files, Reading reading, boolean alone, Progress progress) {
    List<Summary> summaries = new ArrayList<>();
    List<JoinedRecords> joins = new ArrayList<>();
    List<Skipped> skipped = new ArrayList<>(reading.skipped());
    Map<Summary, Analysis> analyses = new HashMap<>();
    for (int i = 0; i < reading.crashes().size(); i++) {
      Examined examined = examine(reading.crashes().get(i), files, i, progress);
      if (examined instanceof Analysed done) {
        summaries.add(done.summary());
        joins.add(reading.joins().get(i));
        if (alone) {
          analyses.put(done.summary(), done.analysis());
        }
      } else if (examined instanceof Failed failed) {
        skipped.add(failed.why());
      }
    }
    if (alone) {
      whole = analyses;
    }
    return new Outcome(summaries, joins, skipped, reading.lookups());
  }

  private Examined examine(Crash crash, CrashFiles files, int position, Progress progress) {
    return Contained.run(
        progress,
        () -> {
          Analysis analysis = rules.apply(crash, options.studio());
          return new Analysed(analysis, new Summary(analysis, files, position, this::shared));
        },
        why -> new Failed(Skipped.failure(crash.name(), why)));
  }

  private Profile shared(Profile profile) {
    Profile known = profiles.get(profile);
    if (known != null) {
      return known;
    }
    Profile compact = profile.compact();
    return requireNonNullElse(profiles.putIfAbsent(compact, compact), compact);
  }
}
