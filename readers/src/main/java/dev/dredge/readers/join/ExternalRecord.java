package dev.dredge.readers.join;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.model.Crash;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.Machine;
import dev.dredge.format.privacy.Secrets;
import dev.dredge.readers.cache.BytesIn;
import dev.dredge.readers.cache.BytesOut;
import dev.dredge.readers.cache.Index;
import dev.dredge.readers.find.Progress;
import dev.dredge.readers.judge.SameCrash;
import dev.dredge.readers.read.CrashIdentity;
import dev.dredge.readers.read.Extract;
import dev.dredge.readers.read.FoundFile;
import dev.dredge.readers.read.ReadOptions;
import dev.dredge.readers.unpack.Contained;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A GPU dump or a system's log: enough of it to tell which crashes it is about and, while memory
 * allows, all of it.
 */
final class ExternalRecord {
  /** A file, and the name of the group that its place and stem would put it in. */
  record Placed(FoundFile file, String group) {}

  /**
   * An external record that fits a crash: by the index of one of its own crashes or, with -1, by
   * its machine.
   */
  record Match(ExternalRecord external, int index) {}

  /** What an external record says of one crash, or with no id, of the machine alone. */
  record Contribution(Crash crash, @Nullable String id, Secrets secrets) {}

  /** A name with this many digits has a date or a counter in it, and is no other tester's. */
  private static final int DIGITS_OF_UNIQUE_NAME = 6;

  private final Placed placed;
  private final List<CrashIdentity> identities;
  private SoftReference<Extract> extract = new SoftReference<>(null);

  /** The machine that it describes, if it holds no crash. */
  private final @Nullable Machine described;

  /** Reads the file, unless the index knows which crashes it tells of. */
  ExternalRecord(Placed placed, Index index, ReadOptions options, Progress progress) {
    this.placed = placed;
    Index.Key key = new Index.Key(Index.Part.EXTERNAL_RECORD, file().name(), file().stamp());
    BytesIn known = index.get(key);
    if (known != null) {
      identities = known.list(() -> CrashIdentity.read(known));
      described = known.flag() ? known.machine() : null;
      return;
    }
    Extract read = attempt(options, progress);
    Crash context = read == null ? null : read.context();
    identities = read == null ? List.of() : read.crashes().stream().map(CrashIdentity::of).toList();
    described = context == null || context.facts().isEmpty() ? null : context.machine();
    if (read != null
        && file().isLasting()
        && read.crashes().stream().noneMatch(Crash::incomplete)) {
      index.put(key, this::write);
    }
  }

  private void write(BytesOut out) {
    out.list(identities, identity -> identity.write(out)).flag(described != null);
    if (described != null) {
      out.machine(described);
    }
  }

  FoundFile file() {
    return placed.file();
  }

  /** What tells one of an external record's crashes from every other. */
  static String id(FoundFile file, int index) {
    return file.name() + "#" + index;
  }

  Placed placed() {
    return placed;
  }

  @Nullable Machine described() {
    return described;
  }

  List<CrashIdentity> identities() {
    return identities;
  }

  /** All that it holds, which is read unless it is still at hand. */
  synchronized Extract read(ReadOptions options, Progress progress) throws IOException {
    Extract all = extract.get();
    if (all == null) {
      all = file().read(options, progress);
      extract = new SoftReference<>(all);
    }
    return all;
  }

  /**
   * How it fits a crash that was read from that place, by one of these of its own; null if it does
   * not.
   */
  @Nullable Match match(CrashIdentity crash, Placed home, BitSet among) {
    int best = bestMatch(crash, home, among);
    return best < 0 && !describes(crash, home) ? null : new Match(this, best);
  }

  /**
   * What it says of a crash that it fits, by the index of that match; null if it cannot be read.
   */
  @Nullable Contribution of(CrashIdentity crash, int best, ReadOptions options, Progress progress) {
    Extract all = attempt(options, progress);
    if (all == null || best < 0 || best >= all.crashes().size()) {
      return all == null || all.context() == null
          ? null
          : new Contribution(all.context(), null, all.secrets());
    }
    Crash told = all.crashes().get(best);
    if (isByTimeAlone(crash, identities.get(best))) {
      told =
          new CrashBuilder()
              .all(told)
              .warn(
                  file().shortName()
                      + " was taken to tell of this crash only because its time fits, if it is in another zone.")
              .build();
    }
    return new Contribution(told, id(file(), best), all.secrets());
  }

  /** The index of its crash that fits and is nearest in time, or -1. */
  private int bestMatch(CrashIdentity crash, Placed home, BitSet among) {
    int best = -1;
    long least = Long.MAX_VALUE;
    for (int i = among.nextSetBit(0); i >= 0; i = among.nextSetBit(i + 1)) {
      CrashIdentity told = identities.get(i);
      long gap = requireNonNullElse(SameCrash.gap(crash, told), Long.MAX_VALUE);
      if (gap <= least
          && !SameCrash.isRuledOut(crash, told)
          && fits(crash, told, gap != Long.MAX_VALUE, home)) {
        best = i;
        least = gap;
      }
    }
    return best;
  }

  /**
   * With a zone's offset allowed, one time in twenty fits by chance. So only a process id or the
   * dump's name reaches beyond its own folder. {@link RecordIndex} has a key for each way to fit.
   */
  private boolean fits(CrashIdentity crash, CrashIdentity told, boolean sameTime, Placed home) {
    boolean near = isNear(home);
    if (isNamedBy(crash)
        && (sameTime
            || near
            || file().shortName().chars().filter(Character::isDigit).count()
                >= DIGITS_OF_UNIQUE_NAME)) {
      return true;
    } else if (SameCrash.hasOneProcessId(crash, told) && (sameTime || near)) {
      return true;
    }
    // A system often names no program, and a program's log need not name itself.
    boolean mayBeOneProgram =
        told.writer().isSystem() && (told.name() == null || crash.name() == null);
    if (sameTime && near && (SameCrash.isOneProgram(crash, told) || mayBeOneProgram)) {
      return true;
    }
    if (near && isDumpOf(crash, told)) {
      return true;
    }
    return isInGroupOf(home)
        && (sameTime
            || identities.size() == 1
            || SameCrash.hasOneFault(crash, told)
            || (SameCrash.isOneProgram(crash, told)
                && identities.stream().filter(one -> SameCrash.isOneProgram(crash, one)).count()
                    == 1));
  }

  /**
   * A kernel's dump has no date, and whatever name it was saved under. It is that of the one crash
   * of its program for which the kernel says that it wrote one.
   */
  private boolean isDumpOf(CrashIdentity dump, CrashIdentity told) {
    Predicate<CrashIdentity> wroteIt =
        one ->
            one.writer() == CrashIdentity.Writer.JOURNAL
                && one.dump() != null
                && (one.name() == null || dump.name() == null || SameCrash.isOneProgram(dump, one));
    return dump.writer() == CrashIdentity.Writer.TOOL
        && dump.vendor() == told.vendor()
        && wroteIt.test(told)
        && identities.stream().filter(wroteIt).count() == 1;
  }

  private boolean describes(CrashIdentity crash, Placed home) {
    Boolean same = described == null ? null : described.isSameAs(crash.machine());
    return described != null && (same == null ? isInGroupOf(home) : same && isNear(home));
  }

  /** Whether two were joined across a zone's offset, with nothing else in common. */
  private boolean isByTimeAlone(CrashIdentity crash, CrashIdentity told) {
    return SameCrash.needsZone(crash, told)
        && !SameCrash.hasOneProcessId(crash, told)
        && !SameCrash.isOneProgram(crash, told)
        && !isNamedBy(crash)
        && crash.machine().isSameAs(told.machine()) == null;
  }

  private boolean isNamedBy(CrashIdentity crash) {
    return file().shortName().equals(crash.dump());
  }

  private boolean isInGroupOf(Placed home) {
    return home.group().equals(placed.group());
  }

  private boolean isNear(Placed home) {
    return file().given() || home.file().name().startsWith(file().folder());
  }

  /** One that is damaged or cannot be read joins nothing. It is reported in its own turn. */
  private @Nullable Extract attempt(ReadOptions options, Progress progress) {
    return file().damage() != null
        ? null
        : Contained.<@Nullable Extract>run(progress, () -> read(options, progress), why -> null);
  }
}
