package dev.dredge.format.input;

import dev.dredge.format.io.BytesIn;
import dev.dredge.format.io.BytesOut;
import dev.dredge.format.io.Hash64;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * What a reading asked of the witnesses, and which of them answered. By it, a new GPU dump or
 * system log makes only the crashes that it tells of be read again.
 */
public final class Inquiry {
  static final Inquiry NONE = of(List.of(), List.of());

  private final List<Occasion> asked;
  private final long answers;
  private final boolean lasting;

  private Inquiry(List<Occasion> asked, long answers, boolean lasting) {
    this.asked = asked;
    this.answers = answers;
    this.lasting = lasting;
  }

  /** Takes the crashes that were asked about and, for each, the witnesses that fit it. */
  static Inquiry of(List<Occasion> asked, List<List<Witness.Match>> matches) {
    Hash64 answers = new Hash64();
    boolean lasting = true;
    for (List<Witness.Match> ofOne : matches) {
      answers.add(ofOne.size());
      for (Witness.Match match : ofOne) {
        answers.add(match.witness().file().stamp()).add(match.index());
        lasting &= match.witness().file().isLasting();
      }
    }
    return new Inquiry(List.copyOf(asked), answers.value(), lasting);
  }

  public static Inquiry read(BytesIn in) {
    return new Inquiry(in.list(() -> Occasion.read(in)), in.number(), true);
  }

  public void write(BytesOut out) {
    out.list(asked, occasion -> occasion.write(out)).number(answers);
  }

  boolean isLasting() {
    return lasting;
  }

  /** Whether the same witnesses, unchanged, would answer now. */
  boolean isAnsweredAlikeBy(Function<Occasion, List<Witness.Match>> witnesses) {
    List<List<Witness.Match>> matches = new ArrayList<>();
    for (Occasion occasion : asked) {
      matches.add(witnesses.apply(occasion));
    }
    return of(asked, matches).answers == answers;
  }
}
