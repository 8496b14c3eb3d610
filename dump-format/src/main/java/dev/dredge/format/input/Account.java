package dev.dredge.format.input;

import dev.dredge.format.io.BytesIn;
import dev.dredge.format.io.BytesOut;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which witnesses' crashes one crash consists of.
 *
 * @param own null unless it is a witness's crash itself
 * @param joined those that were merged into it
 */
public record Account(@Nullable String own, List<String> joined) {
  static final Account PLAIN = new Account(null, List.of());

  /** Sees that a crash which was told as part of another is not told again by itself. */
  public static final class Ledger {
    private final Set<String> told = new HashSet<>();

    /** Takes the accounts in the order of their groups. */
    public boolean isNew(Account account) {
      if (told.contains(account.own())) {
        return false;
      }
      told.addAll(account.joined());
      return true;
    }
  }

  public Account {
    joined = List.copyOf(joined);
  }

  static Account of(@Nullable String own, List<String> joined) {
    return own == null && joined.isEmpty() ? PLAIN : new Account(own, joined);
  }

  public static Account read(BytesIn in) {
    return of(in.optionalText(), in.list(in::text));
  }

  public void write(BytesOut out) {
    out.text(own).list(joined, out::text);
  }
}
