package dev.dredge.analyzer.triage;

import dev.dredge.format.input.Account;
import dev.dredge.format.input.CrashFiles;
import dev.dredge.format.input.Inquiry;
import dev.dredge.format.input.Skipped;
import dev.dredge.format.io.BytesIn;
import dev.dredge.format.io.BytesOut;
import java.util.List;
import java.util.function.UnaryOperator;

/** What an inbox keeps of the reading of one crash's files. */
record Outcome(
    List<Summary> summaries, List<Account> accounts, List<Skipped> skipped, Inquiry inquiry) {
  Outcome {
    summaries = List.copyOf(summaries);
  }

  static Outcome read(BytesIn in, CrashFiles files, UnaryOperator<Profile> shared) {
    return new Outcome(
        in.list(() -> new Summary(in, files, shared)),
        in.list(() -> Account.read(in)),
        in.list(() -> Skipped.read(in)),
        Inquiry.read(in));
  }

  void write(BytesOut out) {
    out.list(summaries, summary -> summary.write(out))
        .list(accounts, account -> account.write(out))
        .list(skipped, file -> file.write(out));
    inquiry.write(out);
  }
}
