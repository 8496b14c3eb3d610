package dev.dredge.analyzer.signature;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.dredge.analyzer.diagnosis.Failure;
import dev.dredge.analyzer.diagnosis.RuleContext;
import dev.dredge.analyzer.leadup.Trigger;
import dev.dredge.analyzer.leaks.Leaks;
import dev.dredge.analyzer.memory.Candidate;
import dev.dredge.analyzer.progress.Op;
import dev.dredge.analyzer.progress.QueueProgress;
import dev.dredge.analyzer.progress.Stop;
import dev.dredge.analyzer.progress.Wait;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.io.Hash64;
import dev.dredge.format.io.Printable;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.DriverCode;
import dev.dredge.format.model.EnumIds;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Event;
import dev.dredge.format.model.Hex;
import dev.dredge.format.model.PageFault;
import dev.dredge.format.model.QueueWait;
import dev.dredge.format.model.Reason;
import dev.dredge.format.model.Shader;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What crashes of one bug share: the kind of failure, where the work stopped, and the object that
 * owns the fault address; with neither, what it came after.
 *
 * @param key the same without any wording, so that a note finds it again in a later release
 * @param parts what it was made of, for a person who wonders why two crashes were grouped
 * @param weak whether there was no place or object, so that it may cover several bugs
 */
public record Signature(String text, String key, List<Part> parts, boolean weak) {
  private static final int MOST_SCOPES = 4;
  private static final int LONGEST_PART = 140;

  /** One ingredient. */
  public record Part(String label, String value) {}

  /**
   * What an inbox and a note keep of a signature. Many crashes have one, so its texts are shared.
   */
  public record Id(String text, String key, boolean weak) {
    public Id {
      text = text.intern();
      key = key.intern();
    }
  }

  /** A kind of failure: its words, and the id that notes store. */
  private record Kind(String words, String id) {}

  public Signature {
    parts = List.copyOf(parts);
  }

  public Id id() {
    return new Id(text, key, weak);
  }

  public static Signature of(RuleContext context) {
    List<Part> parts = new ArrayList<>();
    Kind kind = kind(context);
    String text = kind.words();
    // Notes store the key, so what is added to it here must never be spelled otherwise.
    Hash64 key = new Hash64().add(kind.id());
    parts.add(new Part("Kind of failure", text));
    // Most engines' records lack the access, so beside their places it would only split a group.
    PageFault.Access access =
        context.fault() == null || context.trigger() != null || !isOnlyByCommands(context)
            ? null
            : context.fault().access();
    text += access == null ? "" : " (" + Words.of(access) + ")";
    key.add(access == null ? "" : EnumIds.of(access));
    // Sorted, since lists come in no known order.
    Set<String> places = new TreeSet<>();
    Set<String> ops = new TreeSet<>();
    for (Stop stop : context.places()) {
      Op suspect = stop.suspect();
      String pass = pass(stop.passes(), stop.passMarker());
      if (pass != null) {
        places.add(pass);
      } else if (suspect != null && suspect.name() != null) {
        ops.add(suspect.label());
      }
    }
    for (QueueProgress queue : context.queues()) {
      String pass = pass(queue.unassignedPasses(), null);
      if (pass != null) {
        places.add(pass);
      }
    }
    // Beside a named pass, whichever op another queue happened to be on would only split a group.
    String preposition = places.isEmpty() ? " at " : " in ";
    if (places.isEmpty()) {
      places.addAll(ops);
    }
    if (!places.isEmpty()) {
      text += preposition + fitted(String.join(" + ", places));
      places.forEach(place -> key.add(place.replace(" > ", "\n")));
      places.stream().limit(8).forEach(place -> parts.add(new Part("Stopped in", place)));
    }
    Candidate owner = context.owner();
    String object = owner == null ? null : owner.givenName();
    if (object != null) {
      text += " on " + fitted(StableNames.of(object));
      key.add("object").add(StableNames.of(object));
      parts.add(new Part("Owner of the address", StableNames.of(object)));
    }
    Trigger trigger = places.isEmpty() && object == null ? context.trigger() : null;
    if (trigger != null) {
      text += " " + fitted(trigger.label());
      key.add(EnumIds.of(trigger.kind()))
          .add(trigger.kind() == Event.Kind.OTHER ? trigger.label() : "");
    }
    if (trigger != null && trigger.isTelling()) {
      parts.add(new Part("Trigger", trigger.label()));
    }
    if (object == null && owner != null && !owner.changes().changes().isEmpty()) {
      String shape = StableNames.of(Words.of(owner.state()) + " " + owner.kind());
      text += " on " + shape;
      key.add(EnumIds.of(owner.state())).add(StableNames.of(owner.kind()));
      parts.add(new Part("Owner of the address", shape));
    }
    // The name of a command, such as Dispatch, tells few bugs apart; its shader does.
    boolean bareCommand =
        preposition.equals(" at ")
            && !places.isEmpty()
            && object == null
            && isOnlyByCommands(context);
    Part other =
        bareCommand ? firstShader(context) : parts.size() > 1 ? null : otherEvidence(context);
    if (other != null) {
      text += ": " + fitted(other.value());
      key.add("other").add(other.value());
      parts.add(other);
    }
    boolean weak = parts.size() == 1;
    DriverCode code = weak && trigger == null ? context.tellingCode() : null;
    if (code != null) {
      text += ": " + fitted(code.name());
      key.add("code").add(code.name());
      parts.add(new Part("Driver's code", code.name()));
    }
    if (access != null) {
      parts.add(new Part("Access", Words.of(access)));
    }
    return new Signature(
        Printable.line(text) + (weak ? " (no evidence of where)" : ""),
        Long.toHexString(key.value()),
        parts,
        weak);
  }

  private static boolean isOnlyByCommands(RuleContext context) {
    for (Stop stop : context.places()) {
      if (stop.window() == null || stop.suspect() == null) {
        return false;
      }
    }
    return true;
  }

  private static @Nullable Part firstShader(RuleContext context) {
    for (Shader shader : context.crash().shaders()) {
      String name = shader.hash() != null ? Hex.of(shader.hash()) : shader.name();
      if (name != null) {
        return new Part("Shader", "shader " + name);
      }
    }
    return null;
  }

  private static Kind kind(RuleContext context) {
    Crash crash = context.crash();
    Reason reason = crash.reason();
    Failure failure = context.failure();
    Kind code =
        reason != null && context.knowsReason()
            ? new Kind(reason.code().shortName(), "code " + reason.code().value())
            : new Kind(context.ending().title(), "lost");
    Kind hang = new Kind("Hang", "hang");
    if (failure == null) {
      return new Kind("No removal", "none");
    }
    // With a place, DEVICE_HUNG is grouped with the timeouts there.
    boolean likelyHang =
        crash.removedWith(ErrorCode.DEVICE_HUNG)
            && !context.places().isEmpty()
            && !context.mayHaveLostFault();
    return switch (failure) {
      case PAGE_FAULT -> new Kind("Page fault", "page-fault");
      case SHADER_EXCEPTION -> new Kind("Shader exception", "shader-exception");
      case TIMEOUT -> hang;
      case OUT_OF_MEMORY ->
          context.headroom().ranOutOfVideoMemory()
              ? new Kind("Out of video memory", "video-memory")
              : new Kind("Out of memory", "memory");
      case HARDWARE -> new Kind("Hardware failure", "hardware");
      case INVALID_CALL, DRIVER, RESET -> code;
      case UNKNOWN -> likelyHang ? hang : code;
    };
  }

  /** The open passes, or else the last marker; null where neither names anything. */
  private static @Nullable String pass(List<String> path, @Nullable String marker) {
    List<String> scopes = new ArrayList<>();
    for (String scope : path) {
      scopes.add(StableNames.of(scope));
    }
    if (scopes.stream().allMatch(Stop.UNNAMED_SCOPE::equals)) {
      return marker == null ? null : StableNames.of(marker);
    }
    if (scopes.size() > MOST_SCOPES) {
      List<String> outer = scopes.subList(0, scopes.size() - MOST_SCOPES + 1);
      String folded = "…" + digest(String.join(">", outer));
      outer.clear();
      scopes.add(0, folded);
    }
    return String.join(" > ", scopes);
  }

  /**
   * With no place to go by: an error before any removal, a wait, the one shader that was running,
   * or the types that leaked.
   */
  private static @Nullable Part otherEvidence(RuleContext context) {
    DebugMessage last = context.leads().tellingError();
    if (last != null) {
      return new Part(
          "Last error",
          last.idName() != null
              ? last.idName()
              : last.id() != null ? last.kind() : StableNames.of(last.text()));
    }
    Set<String> deadlocked = new TreeSet<>();
    for (Wait wait : context.standstill().waits(Wait.Kind.DEADLOCKED)) {
      deadlocked.add(StableNames.of(requireNonNullElse(wait.recorded().semaphore().name(), "?")));
    }
    if (!deadlocked.isEmpty()) {
      return new Part("Deadlock on", "deadlock on " + String.join(" + ", deadlocked));
    }
    for (QueueWait wait : context.crash().waits()) {
      String name = wait.semaphore().name();
      if (name != null && wait.signalledBy() == null && context.fault() == null) {
        return new Part("Waits for", "wait for " + StableNames.of(name));
      }
    }
    List<Shader> shaders = context.crash().shaders();
    // A debug message names a shader too, but then only an error that is telling counts.
    if (shaders.size() == 1
        && (shaders.get(0).hash() != null || context.crash().messages().isEmpty())) {
      Part shader = firstShader(context);
      if (shader != null) {
        return shader;
      }
    }
    Leaks leaks = context.leaks();
    if (leaks == null
        || context.crash().deviceRemoved()
        || leaks.count(Leaks.Holder.APPLICATION) == 0) {
      return null;
    }
    return new Part(
        "Leaked types",
        leaks.groups().stream()
            .filter(group -> group.holder() == Leaks.Holder.APPLICATION)
            .map(Leaks.Group::type)
            .distinct()
            .sorted()
            .collect(joining(", ", "leaked ", "")));
  }

  /** A long text keeps its end, and a digest of the whole so that it stays distinct. */
  private static String fitted(String text) {
    return text.length() <= LONGEST_PART
        ? text
        : "…"
            + digest(text)
            + " "
            + text.substring(text.offsetByCodePoints(text.length() - LONGEST_PART + 8, 1));
  }

  private static String digest(String text) {
    return Integer.toHexString(0x1000000 | (text.hashCode() * 0x9E3779B1) >>> 8).substring(1);
  }
}
