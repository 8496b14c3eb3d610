package dev.dredge.format.snapshot;

import dev.dredge.format.model.Allocation;
import dev.dredge.format.model.AllocationState;
import dev.dredge.format.model.AllocationType;
import dev.dredge.format.model.CommandList;
import dev.dredge.format.model.CommandWindow;
import dev.dredge.format.model.Contexts;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.DriverCode;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Event;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.GpuAddress;
import dev.dredge.format.model.History;
import dev.dredge.format.model.Library;
import dev.dredge.format.model.LiveObjectReport;
import dev.dredge.format.model.Machine;
import dev.dredge.format.model.MarkerTree;
import dev.dredge.format.model.MemoryBudget;
import dev.dredge.format.model.ObjectId;
import dev.dredge.format.model.OpCodes;
import dev.dredge.format.model.OpSequence;
import dev.dredge.format.model.Origin;
import dev.dredge.format.model.PageFault;
import dev.dredge.format.model.Producer;
import dev.dredge.format.model.QueueWait;
import dev.dredge.format.model.Reason;
import dev.dredge.format.model.RecordingFlag;
import dev.dredge.format.model.Shader;
import dev.dredge.format.model.Signal;
import dev.dredge.format.model.Source;
import dev.dredge.format.model.SystemMemory;
import dev.dredge.format.model.UnreadLine;
import dev.dredge.format.model.Version;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Makes crashes that use every part of the model, with awkward texts and extreme numbers. */
final class RandomCrash {
  private static final List<String> TEXTS =
      List.of(
          "Pass", " ", "\"", "\\", "\n", "\0", "é", "影", "🌊", "\uD800", "\u202E", "\uFFFD", "</a>",
          "origin", "0x1", "null");
  private static final int[] CODES = {
    OpCodes.MISSING, OpCodes.UNNAMED, 0, 1, 2, 6, 53, 253, 254, 70_000, Integer.MIN_VALUE
  };

  private final Random random;

  private RandomCrash(Random random) {
    this.random = random;
  }

  static Crash from(Random random) {
    return new RandomCrash(random).crash();
  }

  private Crash crash() {
    CrashBuilder crash = new CrashBuilder().frame(maybe(random::nextLong));
    crash.time(maybe(() -> Instant.ofEpochSecond(random.nextInt(), random.nextInt(999_999_999))));
    if (random.nextBoolean()) {
      crash.deviceRemoved();
    }
    if (random.nextBoolean()) {
      crash.incomplete();
    }
    some(this::reason).forEach(crash::reason);
    some(() -> any(Fact.Key.values())).forEach(key -> crash.fact(key, text(), origin()));
    some(this::key).forEach(name -> crash.tag(name, text()));
    some(() -> new Signal(any(Signal.Kind.values()), text(), origin())).forEach(crash::signal);
    some(() -> any(RecordingFlag.values())).forEach(crash::recording);
    some(() ->
            new Event(
                any(Event.Kind.values()),
                text(),
                maybe(() -> Instant.ofEpochSecond(random.nextInt())),
                origin(),
                maybe(this::text),
                maybe(() -> Duration.ofMillis(random.nextInt(1 << 30))),
                maybe(this::count),
                maybe(() -> Duration.ofMillis(random.nextInt(9_000))),
                maybe(this::text)))
        .forEach(crash::event);
    some(this::text).forEach(name -> crash.setting(name, text(), origin()));
    some(() -> new Library(text(), any(Library.Place.values()), origin())).forEach(crash::library);
    crash.systemMemory(maybe(() -> new SystemMemory(count(), count(), count(), count(), origin())));
    some(this::shader).forEach(crash::shader);
    some(() ->
            new DriverCode(
                text(),
                text(),
                some(() -> any(DriverCode.Party.values())).stream().distinct().toList(),
                origin()))
        .forEach(crash::code);
    some(this::window).forEach(crash::window);
    some(() ->
            new QueueWait(
                id(),
                id(),
                maybe(random::nextLong),
                maybe(random::nextLong),
                maybe(this::id),
                origin()))
        .forEach(crash::queueWait);
    some(() ->
            new UnreadLine(
                text(), new HashSet<>(some(() -> any(UnreadLine.Subject.values()))), origin()))
        .forEach(crash::unread);
    crash.producer(
        maybe(() -> new Producer(text(), maybe(() -> new Version(List.of(5, random.nextInt(9)))))));
    crash.machine(new Machine(maybe(random::nextLong), maybe(random::nextLong)));
    some(this::list).forEach(crash::list);
    some(this::tree).forEach(crash::tree);
    some(this::fault).forEach(crash::pageFault);
    some(this::allocation).forEach(crash::allocation);
    some(() -> new MemoryBudget(count(), count(), origin())).forEach(crash::memory);
    for (int i = random.nextInt(4); i > 0; i--) {
      crash.message(message(i));
    }
    some(this::report).forEach(crash::liveObjects);
    some(this::text).forEach(crash::warn);
    some(this::source).forEach(crash::source);
    return crash.build();
  }

  private Shader shader() {
    return new Shader(
        maybe(() -> any(Shader.Stage.values())),
        maybe(random::nextLong),
        maybe(this::text),
        maybe(this::text),
        maybe(this::count),
        maybe(this::text),
        origin());
  }

  private CommandWindow window() {
    return new CommandWindow(
        id(),
        some(this::text),
        some(
            () ->
                new CommandWindow.Command(
                    maybe(this::count),
                    text(),
                    maybe(this::text),
                    any(CommandWindow.Role.values()),
                    any(MarkerTree.State.values()),
                    maybe(() -> some(this::text)))),
        origin());
  }

  private PageFault.Resource resource() {
    return new PageFault.Resource(
        maybe(this::count),
        maybe(this::count),
        maybe(this::count),
        maybe(this::count),
        maybe(random::nextBoolean),
        origin());
  }

  private Reason reason() {
    int code = random.nextBoolean() ? -4 : random.nextInt() | Integer.MIN_VALUE;
    return new Reason(new ErrorCode(code), any(Reason.Basis.values()), origin());
  }

  private CommandList list() {
    OpSequence.Builder ops = new OpSequence.Builder();
    for (int i = random.nextInt(40); i > 0; i--) {
      ops.add(CODES[random.nextInt(CODES.length)]);
    }
    long first = random.nextInt(100_000);
    long total = first + ops.size() + random.nextInt(3);
    Contexts.Builder contexts = new Contexts.Builder();
    some(this::text).forEach(text -> contexts.add(first + random.nextInt(40), text));
    Long completed = maybe(() -> random.nextLong(total + 3));
    return new CommandList(
        id(), id(), total, completed, first, ops.build(), contexts.build(), origin());
  }

  private MarkerTree tree() {
    List<MarkerTree.Marker> markers = new ArrayList<>();
    int depth = -1;
    for (String name : some(this::text)) {
      depth = random.nextInt(depth + 2);
      markers.add(new MarkerTree.Marker(depth, name, any(MarkerTree.State.values())));
    }
    return new MarkerTree(
        text(), maybe(this::text), any(MarkerTree.Form.values()), markers, origin());
  }

  private PageFault fault() {
    List<PageFault.MatchedObject> objects =
        some(
            () ->
                new PageFault.MatchedObject(id(), type(), any(AllocationState.values()), origin()));
    return new PageFault(
        maybe(this::address),
        maybe(() -> 1L << random.nextInt(64)),
        maybe(() -> any(PageFault.Access.values())),
        maybe(this::resource),
        objects,
        random.nextBoolean(),
        origin());
  }

  private Allocation allocation() {
    Supplier<Long> frame = () -> maybe(random::nextLong);
    List<History.Change> changes =
        some(() -> new History.Change(any(History.Kind.values()), count(), origin()));
    return new Allocation(
        maybe(this::text),
        type(),
        address(),
        count(),
        any(AllocationState.values()),
        new Allocation.Lifetime(frame.get(), frame.get(), frame.get(), frame.get()),
        changes.isEmpty() ? History.NONE : new History(changes, random.nextBoolean()),
        maybe(this::text),
        origin());
  }

  /** The number keeps the texts distinct, as they are once repeats have been folded. */
  private DebugMessage message(int number) {
    return new DebugMessage(
        any(DebugMessage.Api.values()),
        any(DebugMessage.Severity.values()),
        maybe(this::text),
        maybe(random::nextLong),
        maybe(this::text),
        text() + number,
        some(
            () ->
                new DebugMessage.NamedObject(
                    maybe(random::nextLong), maybe(this::text), maybe(this::text))),
        new DebugMessage.VulkanContext(
            maybe(this::count), maybe(random::nextLong), some(this::text), maybe(random::nextLong)),
        count(),
        random.nextBoolean(),
        count(),
        origin());
  }

  private LiveObjectReport report() {
    Map<String, Long> totals = new LinkedHashMap<>();
    some(this::key).forEach(type -> totals.put(type, count()));
    return new LiveObjectReport(
        any(DebugMessage.Api.values()), some(this::liveObject), totals, origin());
  }

  private LiveObjectReport.LiveObject liveObject() {
    return new LiveObjectReport.LiveObject(
        maybe(this::text), id(), count(), maybe(this::count), random.nextBoolean(), origin());
  }

  private Source source() {
    List<Source.Line> lines = some(() -> new Source.Line(count(), text()));
    return new Source(text(), any(Source.Kind.values()), random.nextLong(), lines);
  }

  private ObjectId id() {
    return new ObjectId(maybe(this::text), maybe(random::nextLong));
  }

  private AllocationType type() {
    return maybe(() -> new AllocationType(random.nextInt() >> random.nextInt(32)));
  }

  private GpuAddress address() {
    return new GpuAddress(random.nextLong() >> random.nextInt(64));
  }

  private Origin origin() {
    return new Origin(text(), any(Origin.Unit.values()), count());
  }

  private long count() {
    return random.nextLong() >>> (1 + random.nextInt(63));
  }

  private String text() {
    return String.join("", some(() -> TEXTS.get(random.nextInt(TEXTS.size()))));
  }

  /** The JSON parser takes half a surrogate pair in a value, but not in a field's name. */
  private String key() {
    return text().replace("\uD800", "");
  }

  private <T> T any(T[] values) {
    return values[random.nextInt(values.length)];
  }

  private <T> T maybe(Supplier<T> value) {
    return random.nextBoolean() ? value.get() : null;
  }

  private <T> List<T> some(Supplier<T> item) {
    return Stream.generate(item).limit(random.nextInt(4)).toList();
  }
}
