package dev.dredge.format.input;

import dev.dredge.format.model.Crash;
import java.util.ArrayList;
import java.util.List;

/** Merges into the crashes of one group of files what the witnesses say of them. */
final class Hearing {
  private final CrashFiles files;
  private final Witnesses witnesses;
  private final ReadOptions options;
  private final Progress progress;
  private final List<Crash> crashes = new ArrayList<>();
  private final List<Account> accounts = new ArrayList<>();
  private final List<Occasion> asked = new ArrayList<>();
  private final List<List<Witness.Match>> answers = new ArrayList<>();

  Hearing(CrashFiles files, Witnesses witnesses, ReadOptions options, Progress progress) {
    this.files = files;
    this.witnesses = witnesses;
    this.options = options;
    this.progress = progress;
  }

  void add(Crash crash) {
    hear(crash, true);
  }

  /** Adds what is no crash by itself, if a witness tells of one there. */
  void addIfTold(Crash context) {
    hear(context, false);
  }

  boolean isEmpty() {
    return crashes.isEmpty();
  }

  Reading finish(List<Skipped> skipped) {
    return new Reading(crashes, skipped, accounts, Inquiry.of(asked, answers));
  }

  private void hear(Crash crash, boolean standsAlone) {
    Occasion occasion = Occasion.of(crash);
    List<Witness.Match> heard = new ArrayList<>();
    List<Crash> told = new ArrayList<>();
    List<String> ids = new ArrayList<>();
    for (Witness.Match match : witnesses.of(occasion, files, options, progress)) {
      Witness.Testimony testimony = match.witness().of(occasion, match.index(), options, progress);
      if (testimony != null) {
        heard.add(match);
        told.add(testimony.crash());
        if (testimony.id() != null) {
          ids.add(testimony.id());
        }
      }
    }
    asked.add(occasion);
    answers.add(heard);
    if (standsAlone || !ids.isEmpty()) {
      String own = files.first().isWitness() ? Witness.id(files.first(), crashes.size()) : null;
      crashes.add(told.isEmpty() ? crash : CrashMerger.join(crash, told));
      accounts.add(Account.of(own, ids));
    }
  }
}
