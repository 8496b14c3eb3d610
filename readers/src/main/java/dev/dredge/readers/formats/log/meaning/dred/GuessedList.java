package dev.dredge.readers.formats.log.meaning.dred;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.model.CommandWindow;
import dev.dredge.format.model.GraphicsApi;
import dev.dredge.format.model.MarkerTree;
import dev.dredge.format.model.ObjectId;
import dev.dredge.readers.formats.log.cues.Cues;
import dev.dredge.readers.formats.log.draft.Dialect;
import dev.dredge.readers.formats.log.draft.Draft;
import dev.dredge.readers.formats.log.draft.ListDraft;
import dev.dredge.readers.formats.log.line.LinePattern;
import dev.dredge.readers.formats.log.line.LogLine;
import dev.dredge.readers.formats.log.meaning.dred.Field.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What has been gathered of one command list. Its parts may come in any order, and some never. */
final class GuessedList {
  private static final LinePattern CODE = Cues.pattern("code-label");
  private static final LinePattern OBJECT = Cues.pattern("keyed-object");
  private static final LinePattern TEXTS_FOLLOW = Cues.pattern("markers-heading");

  final LogLine header;

  /** The queue of a heading that stands above several lists. */
  private final @Nullable ObjectId queueAbove;

  private final GuessedOps ops = new GuessedOps();
  private final StatedOps stated = new StatedOps();
  private final GuessedMarkers markers = new GuessedMarkers();
  private final Set<String> labels = new HashSet<>();
  private ListHeading heading = ListHeading.NONE;

  /** The first line that told of ops and was no row. */
  private @Nullable LogLine opLine;

  private @Nullable LogLine garbledLine;

  /** Whether the heading has a number of unknown meaning, which may be the total. */
  private boolean hasLooseNumber;

  /** The first name in the header. */
  private @Nullable Field firstName;

  private @Nullable Field owner;
  private boolean headsLists;
  private boolean inTexts;

  /** Takes the list above, whose queue this one may share. */
  GuessedList(LogLine header, @Nullable GuessedList above) {
    this.header = header;
    queueAbove = above == null ? null : above.headsLists ? above.heading.queue() : above.queueAbove;
  }

  /** The last field of its heading that is called a list or a queue. */
  @Nullable Field owner() {
    return owner;
  }

  ListHeading heading() {
    return heading;
  }

  /** Whether this can be more of its heading, rather than begin the next list. */
  boolean lacks(ListHeading more, LogLine line) {
    if (ops.hasRows() || !heading.lacks(more)) {
      return false;
    } else if (more.ordinal() != null && heading.ordinal() == null) {
      return !heading.hasCounts() && heading.list() == null;
    }
    // Names below the counts are the next list's, unless something else opens each list.
    return !more.hasNames()
        || !heading.isWhole()
        || heading.ordinal() != null
        || Margin.isIndented(line, header);
  }

  /** Whether these fields come a second time, and so are of the next list. */
  boolean hasHad(HeadingFields fields) {
    return fields.used().stream().anyMatch(field -> labels.contains(field.label().text()));
  }

  void head(HeadingFields fields, LogLine line) {
    headsLists |=
        heading.queue() != null
            && heading.list() == null
            && fields.heading().list() != null
            && Margin.isIndented(line, header);
    heading = heading.with(fields.heading());
    if (line.lineNumber() == header.lineNumber()) {
      firstName = fields.used().stream().filter(Field::isText).findFirst().orElse(null);
    }
    hasLooseNumber |=
        fields.rest().stream().anyMatch(field -> field.is(Kind.NUMBER) && !field.isLabelled(CODE));
    garbledLine = fields.hasGarbledName() ? line.detached() : garbledLine;
    fields.used().forEach(field -> labels.add(field.label().text()));
    owner = fields.owner() == null ? owner : fields.owner();
    remark(fields.rest(), line, fields.heading().completed() != null);
  }

  /** Reads the ops and texts in a line that is no row, and tells whether it has any. */
  boolean remark(List<Field> fields, LogLine line, boolean besideCounts) {
    List<MarkerRow> texts = MarkerRow.among(fields, line);
    texts.forEach(markers::add);
    OpRun run = OpRun.in(line, fields);
    if (run != null) {
      ops.add(run);
    }
    List<Field> single = fields.stream().filter(field -> run == null || !run.holds(field)).toList();
    boolean anyOp = stated.add(single, besideCounts) || run != null;
    opLine = anyOp && opLine == null ? line.detached() : opLine;
    return anyOp || !texts.isEmpty();
  }

  /** Reads a line below the heading as an op or a text, and tells whether it is one. */
  boolean row(LogLine line) {
    if (isHeadedAlike(line) || line.has(OBJECT)) {
      return false;
    }
    LogLine row = Margin.strip(line, header);
    List<Field> fields = FieldScanner.scan(row, BareNames.OF_LISTS);
    MarkerRow text = inTexts ? MarkerRow.inSection(row) : null;
    if (text == null && OpRun.in(row, fields) != null) {
      return false;
    }
    OpRow op = text == null ? OpRow.in(row, fields) : null;
    if (op != null) {
      return isRow(op, fields)
          && !op.mayBeCut(line)
          && ops.add(op.withoutCutText(line), heading.total());
    }
    text = text == null ? MarkerRow.in(row) : text;
    inTexts = row.has(TEXTS_FOLLOW) || (inTexts && text != null);
    if (text != null) {
      markers.add(new MarkerRow(text.claim(), text.index(), text.text(), line.detached()));
    }
    return text != null || inTexts;
  }

  /** The next list's heading begins as this one does, up to the name. That start is no margin. */
  private boolean isHeadedAlike(LogLine line) {
    if (firstName == null || !firstName.hasLabel()) {
      return false;
    }
    int shared = header.text().length() - Margin.strip(header, line).text().length();
    return shared >= firstName.start() - 1 && shared < firstName.end();
  }

  /** "Next op: Dispatch" is a statement, and "next Dispatch" one of several rows. */
  private static boolean isRow(OpRow op, List<Field> fields) {
    return op.position() != null
        || op.mark() == OpMark.NONE
        || op.mark() == OpMark.DONE
        || !fields.get(0).hasLabel();
  }

  /** Adds the list to the crash, and tells whether there was enough of it. */
  boolean addTo(Draft draft, Dialect reader) {
    ListHeading all =
        heading.with(ListHeading.ofNames(null, heading.queue() == null ? queueAbove : null));
    all = all.completed() == null ? all.with(ops.counts()) : all;
    if (ops.outnumberTotal()) {
      return false;
    }
    Long completed = all.completed();
    Long total = all.total();
    ObjectId queue = requireNonNullElse(all.queue(), ObjectId.UNKNOWN);
    if (completed == null) {
      ops.place(null, total);
    } else if (ops.contradict(completed)) {
      draft.unread().usedInPart(header);
    } else {
      ops.place(completed, total);
      stated.place(ops.codes(), completed);
    }
    if (ops.isCut()) {
      draft
          .crash()
          .warn(header.origin() + ": the list has too many ops, so only the first are kept.");
    }
    if (total == null) {
      return completed != null && !hasLooseNumber && window(draft, queue, completed);
    } else if (completed == null ? ops.codes().isEmpty() : completed > total) {
      return false;
    }
    if (garbledLine != null) {
      draft.unread().usedInPart(garbledLine);
    }
    if (opLine != null && all.isInFlight() && ops.codes().isEmpty()) {
      draft.unread().usedInPart(opLine);
    }
    markers.place(ops, all, draft);
    ObjectId id = requireNonNullElse(all.list(), ObjectId.UNKNOWN);
    ListDraft list =
        draft.lists().begin(reader, new ListDraft(id, queue, completed, total, header));
    ops.codes().forEach(list::op);
    ops.texts().forEach(list::context);
    return true;
  }

  /** With no total, nothing says whether the list was in flight, unless an op follows its count. */
  private boolean window(Draft draft, ObjectId queue, long completed) {
    List<CommandWindow.Command> commands = new ArrayList<>();
    ops.codes()
        .forEach(
            (index, code) -> commands.add(NamedOps.command(index, code, state(index, completed))));
    if (!commands.isEmpty()) {
      draft.observer().loss(header);
      draft
          .crash()
          .window(new CommandWindow(queue, List.of(), commands, header.origin()))
          .api(GraphicsApi.D3D12, header.origin());
    }
    return !commands.isEmpty();
  }

  private static MarkerTree.State state(long index, long completed) {
    if (index < completed) {
      return MarkerTree.State.FINISHED;
    }
    return index == completed && completed > 0
        ? MarkerTree.State.ACTIVE
        : MarkerTree.State.NOT_STARTED;
  }
}
