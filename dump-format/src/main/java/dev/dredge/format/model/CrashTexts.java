package dev.dredge.format.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Gives each text of a crash to a function, but for the names of its files, by which they are found
 * again. What does not change is not copied.
 */
public final class CrashTexts {
  private final UnaryOperator<String> function;
  private final BinaryOperator<String> ofNamed;
  private final UnaryOperator<String> ofLines;
  private long changes;

  private CrashTexts(
      UnaryOperator<String> function,
      BinaryOperator<String> ofNamed,
      UnaryOperator<String> ofLines) {
    this.ofLines = ofLines;
    this.function = function;
    this.ofNamed = ofNamed;
  }

  /**
   * The crash with what the functions give in place of its texts.
   *
   * @param ofNamed is for the values of tags and settings, and is given their names too
   * @param ofLines is for the lines that are kept of its files
   */
  public static Crash map(
      Crash crash,
      UnaryOperator<String> function,
      BinaryOperator<String> ofNamed,
      UnaryOperator<String> ofLines) {
    CrashTexts texts = new CrashTexts(function, ofNamed, ofLines);
    Crash mapped = texts.crash(crash);
    return texts.changes == 0 ? crash : mapped;
  }

  private Crash crash(Crash crash) {
    Map<Fact.Key, Fact> facts = new HashMap<>();
    crash
        .facts()
        .forEach((key, fact) -> facts.put(key, new Fact(text(fact.value()), fact.origin())));
    Map<String, Fact> settings = new HashMap<>();
    crash
        .settings()
        .forEach(
            (name, fact) ->
                settings.put(text(name), new Fact(named(name, fact.value()), fact.origin())));
    Map<String, String> tags = new LinkedHashMap<>();
    crash.tags().forEach((name, value) -> tags.put(text(name), named(name, value)));
    return new Crash(
        each(crash.sources(), this::source),
        crash.deviceRemoved(),
        crash.reason(),
        each(
            crash.signals(),
            signal -> new Signal(signal.kind(), text(signal.text()), signal.origin())),
        each(
            crash.codes(),
            code ->
                new DriverCode(
                    text(code.name()), text(code.meaning()), code.pointsAt(), code.origin())),
        crash.time(),
        crash.frame(),
        each(crash.leadUp(), this::event),
        crash.api(),
        crash.producer() == null
            ? null
            : new Producer(text(crash.producer().id()), crash.producer().version()),
        crash.machine(),
        crash.recording(),
        facts,
        settings,
        each(
            crash.libraries(),
            library -> new Library(text(library.name()), library.place(), library.origin())),
        tags,
        each(crash.commandLists(), this::list),
        each(crash.windows(), this::window),
        each(crash.waits(), this::queueWait),
        each(crash.markerTrees(), this::tree),
        each(crash.shaders(), this::shader),
        crash.pageFault() == null ? null : fault(crash.pageFault()),
        each(crash.allocations(), this::allocation),
        crash.memory(),
        crash.systemMemory(),
        each(crash.messages(), this::message),
        each(crash.liveObjectReports(), this::report),
        each(
            crash.unread(),
            line -> new UnreadLine(text(line.text()), line.mayHold(), line.origin())),
        crash.incomplete(),
        each(crash.warnings(), this::text));
  }

  private Source source(Source source) {
    return new Source(
        source.name(),
        source.kind(),
        source.checksum(),
        each(
            source.lines(),
            line ->
                new Source.Line(line.number(), counted(line.text(), ofLines.apply(line.text())))));
  }

  private Event event(Event event) {
    return new Event(
        event.kind(),
        text(event.text()),
        event.time(),
        event.origin(),
        optional(event.name()),
        event.lasted(),
        event.framesAfter(),
        event.leadWithin(),
        optional(event.detail()));
  }

  private CommandList list(CommandList list) {
    return new CommandList(
        id(list.id()),
        id(list.queue()),
        list.total(),
        list.completed(),
        list.firstIndex(),
        list.ops(),
        list.contexts().map(this::text),
        list.origin());
  }

  private CommandWindow window(CommandWindow window) {
    return new CommandWindow(
        id(window.queue()),
        each(window.scopes(), this::text),
        each(window.commands(), this::command),
        window.origin());
  }

  private CommandWindow.Command command(CommandWindow.Command command) {
    return new CommandWindow.Command(
        command.index(),
        text(command.name()),
        optional(command.detail()),
        command.role(),
        command.state(),
        command.scopes() == null ? null : each(command.scopes(), this::text));
  }

  private QueueWait queueWait(QueueWait wait) {
    return new QueueWait(
        id(wait.queue()),
        id(wait.semaphore()),
        wait.value(),
        wait.reached(),
        wait.signalledBy() == null ? null : id(wait.signalledBy()),
        wait.origin());
  }

  private MarkerTree tree(MarkerTree tree) {
    return new MarkerTree(
        text(tree.queue()),
        optional(tree.dredQueue()),
        tree.form(),
        each(
            tree.markers(),
            marker -> new MarkerTree.Marker(marker.depth(), text(marker.name()), marker.state())),
        tree.origin());
  }

  private Shader shader(Shader shader) {
    return new Shader(
        shader.stage(),
        shader.hash(),
        optional(shader.name()),
        optional(shader.file()),
        shader.line(),
        optional(shader.entryPoint()),
        shader.origin());
  }

  private PageFault fault(PageFault fault) {
    return new PageFault(
        fault.address(),
        fault.precision(),
        fault.access(),
        fault.resource(),
        each(
            fault.objects(),
            object ->
                new PageFault.MatchedObject(
                    id(object.id()), object.type(), object.state(), object.origin())),
        fault.incomplete(),
        fault.origin());
  }

  private Allocation allocation(Allocation one) {
    return new Allocation(
        optional(one.name()),
        one.type(),
        one.address(),
        one.size(),
        one.state(),
        one.lifetime(),
        one.history(),
        optional(one.description()),
        one.origin());
  }

  private DebugMessage message(DebugMessage message) {
    DebugMessage.VulkanContext vulkan = message.vulkan();
    return new DebugMessage(
        message.api(),
        message.severity(),
        optional(message.category()),
        message.id(),
        optional(message.idName()),
        text(message.text()),
        each(
            message.objects(),
            object ->
                new DebugMessage.NamedObject(
                    object.handle(), optional(object.name()), optional(object.type()))),
        new DebugMessage.VulkanContext(
            vulkan.flags(), vulkan.location(), each(vulkan.labels(), this::text), vulkan.frame()),
        message.count(),
        message.afterRemoval(),
        message.lastSeen(),
        message.origin());
  }

  private LiveObjectReport report(LiveObjectReport report) {
    Map<String, Long> totals = new LinkedHashMap<>();
    report.totals().forEach((type, count) -> totals.merge(text(type), count, Long::sum));
    return new LiveObjectReport(
        report.api(), each(report.objects(), this::liveObject), totals, report.origin());
  }

  private LiveObjectReport.LiveObject liveObject(LiveObjectReport.LiveObject live) {
    return new LiveObjectReport.LiveObject(
        optional(live.type()),
        id(live.id()),
        live.refCount(),
        live.internalRefCount(),
        live.owner(),
        live.origin());
  }

  private ObjectId id(ObjectId id) {
    return new ObjectId(optional(id.name()), id.pointer());
  }

  private <T> List<T> each(List<T> items, UnaryOperator<T> mapper) {
    List<T> mapped = null;
    for (int i = 0; i < items.size(); i++) {
      long before = changes;
      T item = mapper.apply(items.get(i));
      if (changes > before) {
        mapped = mapped != null ? mapped : new ArrayList<>(items);
        mapped.set(i, item);
      }
    }
    return mapped != null ? mapped : items;
  }

  private @Nullable String optional(@Nullable String text) {
    return text == null ? null : text(text);
  }

  private String text(String text) {
    return counted(text, function.apply(text));
  }

  private String named(String name, String value) {
    return counted(value, ofNamed.apply(name, value));
  }

  private String counted(String before, String after) {
    changes += after.equals(before) ? 0 : 1;
    return after;
  }
}
