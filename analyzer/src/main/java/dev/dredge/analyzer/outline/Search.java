package dev.dredge.analyzer.outline;

import dev.dredge.format.model.CommandList;
import dev.dredge.format.model.Contexts;
import dev.dredge.format.model.MarkerTree;
import dev.dredge.format.model.OpCodes;
import dev.dredge.format.model.OpSequence;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One pass over a crash's names and ops, which collects the positions that match a query. */
final class Search {
  private static final Pattern OP_NUMBER = Pattern.compile("#?(\\d{1,15})");
  private static final int COMMON_CODES = 256;

  private final String text;
  private final long opNumber;
  private final boolean[] codes = new boolean[COMMON_CODES];
  private final NavigableMap<Long, BitSet> found = new TreeMap<>();

  Search(String query) {
    text = query.strip().toLowerCase(Locale.ROOT);
    Matcher number = OP_NUMBER.matcher(text);
    opNumber = number.matches() ? Long.parseLong(number.group(1)) : -1;
    for (int code = 0; code < COMMON_CODES; code++) {
      // Scopes are shown by their names, so the two ops that frame them are not searched by kind.
      codes[code] =
          opNumber < 0
              && code != OpCodes.BEGIN_EVENT
              && code != OpCodes.END_EVENT
              && matches(OpCodes.label(code));
    }
  }

  void name(long position, String name) {
    if (matches(name)) {
      keep(position, BitSet.valueOf(new long[] {1}));
    }
  }

  void markers(long first, List<MarkerTree.Marker> markers) {
    BitSet hits = new BitSet();
    for (int i = 0; i < markers.size(); i++) {
      hits.set(i, matches(markers.get(i).name()));
    }
    keep(first, hits);
  }

  /** Searches a list whose op 0 is at this position. */
  void ops(long zero, CommandList list) {
    BitSet hits = new BitSet();
    OpSequence ops = list.ops();
    for (int i = 0; i < ops.size(); i++) {
      int code = ops.get(i);
      if (code >= 0 && code < COMMON_CODES && codes[code]) {
        hits.set(i);
      }
    }
    Contexts contexts = list.contexts();
    for (int i = 0; i < contexts.size(); i++) {
      if (matches(contexts.text(i))) {
        mark(hits, list, contexts.opIndex(i));
      }
    }
    mark(hits, list, opNumber);
    keep(zero + list.firstIndex(), hits);
  }

  Matches matches() {
    return new Matches(found);
  }

  private boolean matches(String name) {
    return !text.isEmpty() && name.toLowerCase(Locale.ROOT).contains(text);
  }

  private static void mark(BitSet hits, CommandList list, long index) {
    if (index >= list.firstIndex() && index < list.endIndex()) {
      hits.set((int) (index - list.firstIndex()));
    }
  }

  private void keep(long first, BitSet hits) {
    if (!hits.isEmpty()) {
      found.put(first, hits);
    }
  }
}
