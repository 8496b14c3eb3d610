package dev.dredge.format.log;

import dev.dredge.format.io.BoundedText;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.playbook.Playbook;
import java.util.HashMap;
import java.util.Map;

/**
 * How many characters a studio's patterns may read in one crash's log. It grows with the text that
 * they are given, so the time that they take is in proportion to the log, whatever they are.
 */
final class Allowance {
  private static final int LONGEST_LINE = 4_096;
  private static final int AT_FIRST = 500_000;
  private static final int FOR_EACH_CHARACTER = 200;
  private static final int MOST_OVERRUNS = 5;

  private static final class Account {
    long readsLeft = AT_FIRST;
    int overruns;
  }

  private final CrashBuilder crash;
  private final Playbook playbook;
  private final Map<LinePattern, Account> accounts = new HashMap<>();

  Allowance(CrashBuilder crash, Playbook playbook) {
    this.crash = crash;
    this.playbook = playbook;
  }

  /** As {@link LogLine#matches}. A pattern that overruns too often is not tried again. */
  boolean matches(LinePattern pattern, LogLine line) {
    if (!playbook.isStudios()) {
      return line.matches(pattern);
    }
    Account account = accounts.computeIfAbsent(pattern, unused -> new Account());
    if (account.overruns == MOST_OVERRUNS) {
      return false;
    }
    String start = line.text().substring(0, Math.min(line.text().length(), LONGEST_LINE));
    BoundedText text =
        BoundedText.within(start, account.readsLeft + (long) FOR_EACH_CHARACTER * start.length());
    boolean found = line.matches(pattern, text);
    account.readsLeft = Math.max(0, Math.min(AT_FIRST, text.readsLeft()));
    if (text.readsLeft() < 0 && account.overruns++ == 0) {
      crash.warn(
          line.origin()
              + ": a pattern of the playbook “"
              + playbook.name()
              + "” is too slow, so some lines were not tried against it: "
              + pattern);
    }
    return found;
  }
}
