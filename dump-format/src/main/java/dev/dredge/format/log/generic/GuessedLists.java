package dev.dredge.format.log.generic;

import dev.dredge.format.log.Dialect;
import dev.dredge.format.log.Draft;
import dev.dredge.format.log.LinePattern;
import dev.dredge.format.log.ListDraft;
import dev.dredge.format.log.LogLine;
import dev.dredge.format.log.OpText;
import dev.dredge.format.model.ObjectId;
import dev.dredge.format.model.OpCodes;
import java.util.regex.MatchResult;
import org.jspecify.annotations.Nullable;

/**
 * Command lists from an unknown logger: names, a "C of N" count, and rows that give an index and a
 * known op. The logger's own mark on a row is ignored, since loggers disagree about what it means.
 */
public final class GuessedLists extends Dialect {
  private static final int NEARBY = 30;

  /** How many lines a list's name may stand above its count. */
  private static final int NAME_REACH = 6;

  private static final String NAME =
      "(?: ?name)?\\s*[:=]?\\s*(?:\"([^\"]*)\"|'([^']*)'|\\[([^\\]]*)\\]|<([^>]*)>|(?<=[:=]\\s?)([^\\s,;|()][^,;|()=:]*?)(?=\\s*(?:[,;|(]|$|\\s(?:on|completed|\\w+[=:]))))";

  private static final LinePattern TOPIC =
      LinePattern.line(
          "Dumping breadcrumbs",
          "(?i)breadcrumb|\\bdred\\b|command ?list|cmd ?list|device (?:was )?(?:removed|lost|hung)|DXGI_ERROR_DEVICE",
          "breadcrumb",
          "[DRED] ",
          " DRED: ",
          "ops completed",
          "DRED: completed",
          "DRED: list",
          "DRED: node",
          "DRED report",
          "DRED data",
          "command list",
          "commandlist",
          "cmdlist",
          "cmd list",
          "device removed",
          "device lost",
          "DXGI_ERROR",
          "887a000",
          "-200527");
  private static final LinePattern LIST_NAME =
      LinePattern.row("CommandList 'Shadows'", "(?i)(?:\\b|command|cmd)[ _]?list" + NAME);
  private static final LinePattern QUEUE_NAME =
      LinePattern.row("queue=Direct, more", "(?i)(?:\\b|command|cmd)[ _]?queue" + NAME);
  private static final LinePattern COUNT =
      LinePattern.row(
          "12 of 40 ops completed",
          "(?i)(?<![\\w./:-])(\\d{1,10})\\s*(?:(?:ops |commands )?(?:completed |done )?(?:out )?of|/)\\s*(\\d{1,10})(?![\\w/]|\\.\\d|[ ,]+\\d\\d?:\\d\\d)");
  private static final LinePattern PROGRESS =
      LinePattern.row(
          "completed",
          "(?i)complete|executed|reached|finished|progress|stopped|\\bdone\\b|\\bops\\b|operations|breadcrumbs");
  private static final LinePattern ABOUT_LIST =
      LinePattern.row(
          "command list", "(?i)breadcrumb|\\bdred\\b|command ?(?:list|queue)|cmd ?list|\\bops\\b");

  /**
   * "List 1 of 3" counts lists, "3 of 8 command lists" does too, and a leading "[1/3]" counts
   * steps.
   */
  private static final LinePattern ORDINAL =
      LinePattern.row(
          "node ",
          "(?i)(?:list|node|queue|frame|attempt|retry|step)\\s*#?$|^(?:\\[[^\\]]*\\]|[>\\s])*\\[$");

  private static final LinePattern OF_LISTS =
      LinePattern.row(
          " command lists", "(?i)^\\s*(?:command ?|cmd ?)?(?:lists|nodes|queues|files|shaders)");
  private static final LinePattern OP =
      LinePattern.row(
          "  op[12]: Dispatch <- here", "(?<![\\w.])(\\d{1,10})\\]?\\s*[:,.)=-]?\\s+(?=[A-Za-z])");
  private static final LinePattern CONTEXT =
      LinePattern.row("\"Shadows\" <- here", "^[:=(-]?\\s*(?:\"(.*)\"|'(.*)'|\\[(.*)\\])");

  private static final LinePattern SETTING_UP =
      LinePattern.row(
          "DRED breadcrumbs enabled",
          "(?i)enabl|allocat|initiali|creat|set ?up|\\bslots?\\b|buffer");

  /** Games have breadcrumbs of their own, and "hundred" holds "dred". */
  private static final LinePattern ABOUT_GPU =
      LinePattern.row(
          "GPU breadcrumbs",
          "(?i)(?<![a-z])dred(?!g)|^(?=.*breadcrumb).*(?:gpu|d3d|dx12|auto.?breadcrumb|command|cmd|\\bops\\b)");

  private long namedAt;
  private long topicAt = -NEARBY - 1;
  private ObjectId list = ObjectId.UNKNOWN;
  private ObjectId queue = ObjectId.UNKNOWN;

  public GuessedLists(Draft draft) {
    super(draft, TOPIC);
  }

  /** A list that a known dialect read is better than any guess; so is silence before a removal. */
  @Override
  protected boolean read(LogLine line) {
    ListDraft current = draft.lists().current(this);
    if (current == null && !draft.lists().isEmpty()) {
      stopListening();
      return false;
    }
    if (current != null && isListening(line) && op(current, line)) {
      return listen(line, NEARBY);
    }
    boolean removed = draft.crash().isDeviceRemoved();
    if (!removed && !line.mentions("dred") && !line.mentions("breadcrumb") && !isListening(line)) {
      return false;
    }
    boolean named = names(line);
    if (named || line.matches(TOPIC)) {
      listen(line, NEARBY);
    }
    return count(line, removed) && listen(line, NEARBY);
  }

  private boolean names(LogLine line) {
    long here = line.origin().position();
    topicAt = line.matches(ABOUT_LIST) || line.mentions("queue") ? here : topicAt;
    // Programs have many lists; a plain one is a command list only where those are being spoken of.
    boolean hasList = here - topicAt <= NEARBY && line.mentions("list") && line.matches(LIST_NAME);
    namedAt = hasList ? here : namedAt;
    list = hasList ? name(line) : here - namedAt > NAME_REACH ? ObjectId.UNKNOWN : list;
    boolean hasQueue = line.mentions("queue") && line.matches(QUEUE_NAME);
    queue = hasQueue ? name(line) : queue;
    return hasList || hasQueue;
  }

  private boolean count(LogLine line, boolean removed) {
    boolean named = list.name() != null;
    boolean aboutDred =
        removed
            || line.matches(ABOUT_GPU)
            || (named && (queue.name() != null || line.mentions("breadcrumb")));
    if (!aboutDred
        || (!removed && !named && line.matches(SETTING_UP))
        || !(named || line.matches(ABOUT_LIST))
        || !(line.matches(PROGRESS) || (named && line.mentions("queue")))) {
      return false;
    }
    for (MatchResult count : line.all(COUNT)) {
      long completed = Long.parseLong(count.group(1));
      long total = Long.parseLong(count.group(2));
      if (completed <= total
          && !line.part(line.text().substring(0, count.start())).matches(ORDINAL)
          && !line.part(line.text().substring(count.end())).matches(OF_LISTS)) {
        draft.lists().begin(this, new ListDraft(list, queue, completed, total, line));
        Guesses.note(draft, "the command lists and their counts", line);
        list = ObjectId.UNKNOWN;
        // A queue that was named on a line of its own heads all the lists below it.
        queue = line.mentions("queue") ? ObjectId.UNKNOWN : queue;
        return true;
      }
    }
    return false;
  }

  private static boolean op(ListDraft current, LogLine line) {
    for (MatchResult row : line.all(OP)) {
      String rest = line.text().substring(row.end());
      OpText op = OpText.split(rest.replaceFirst("^(\\w+)(?=[:(,])", "$1 "));
      long index = Long.parseLong(row.group(1));
      // "Present failed" is a sentence, not an op with a remark.
      boolean prose = !OpCodes.isMarker(op.code()) && op.context().matches("[a-z].*");
      boolean cut =
          op.context().isEmpty()
              && current.isCutAt(index, rest, line)
              && OpCodes.beginsAnotherName(op.code());
      if (op.code() != OpCodes.UNNAMED && !prose && !cut && current.op(index, op.code())) {
        LogLine context = line.part(op.context());
        if (OpCodes.isMarker(op.code()) && context.matches(CONTEXT)) {
          current.context(index, firstGroup(context, 3));
        }
        return true;
      }
    }
    return false;
  }

  private static ObjectId name(LogLine line) {
    return ListDraft.printed(firstGroup(line, 5));
  }

  private static @Nullable String firstGroup(LogLine line, int groups) {
    for (int group = 1; group <= groups; group++) {
      if (line.optional(group) != null) {
        return line.group(group).strip();
      }
    }
    return null;
  }
}
