package dev.dredge.readers.join;

import dev.dredge.format.model.Crash;
import dev.dredge.format.privacy.Secrets;
import dev.dredge.readers.find.Progress;
import dev.dredge.readers.find.Skipped;
import dev.dredge.readers.read.CrashIdentity;
import dev.dredge.readers.read.ReadOptions;
import java.util.ArrayList;
import java.util.List;

/** Merges into the crashes of one group of files what the external records say of them. */
final class RecordJoiner {
  private final CrashFiles files;
  private final ExternalRecords records;
  private final Secrets secrets;
  private final ReadOptions options;
  private final Progress progress;
  private final List<Crash> crashes = new ArrayList<>();
  private final List<JoinedRecords> joins = new ArrayList<>();
  private final List<CrashIdentity> asked = new ArrayList<>();
  private final List<List<ExternalRecord.Match>> answers = new ArrayList<>();

  RecordJoiner(
      CrashFiles files,
      ExternalRecords records,
      Secrets secrets,
      ReadOptions options,
      Progress progress) {
    this.files = files;
    this.records = records;
    this.secrets = secrets;
    this.options = options;
    this.progress = progress;
  }

  void add(Crash crash) {
    join(crash, true);
  }

  /** Adds what is no crash by itself, if an external record tells of one there. */
  void addIfTold(Crash context) {
    join(context, false);
  }

  boolean isEmpty() {
    return crashes.isEmpty();
  }

  Reading finish(List<Skipped> skipped) {
    return new Reading(crashes, skipped, joins, RecordLookups.of(asked, answers));
  }

  private void join(Crash crash, boolean standsAlone) {
    CrashIdentity identity = CrashIdentity.of(crash);
    List<ExternalRecord.Match> fitting = new ArrayList<>();
    List<Crash> told = new ArrayList<>();
    List<String> ids = new ArrayList<>();
    for (ExternalRecord.Match match : records.of(identity, files, options, progress)) {
      ExternalRecord.Contribution contribution =
          match.external().of(identity, match.index(), options, progress);
      if (contribution != null) {
        fitting.add(match);
        told.add(contribution.crash());
        secrets.rememberAll(contribution.secrets());
        if (contribution.id() != null) {
          ids.add(contribution.id());
        }
      }
    }
    asked.add(identity);
    answers.add(fitting);
    if (standsAlone || !ids.isEmpty()) {
      String own =
          files.first().isExternal() ? ExternalRecord.id(files.first(), crashes.size()) : null;
      crashes.add(told.isEmpty() ? crash : CrashMerger.join(crash, told, secrets));
      joins.add(JoinedRecords.of(own, ids));
    }
  }
}
