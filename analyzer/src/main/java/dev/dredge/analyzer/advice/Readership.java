package dev.dredge.analyzer.advice;

import dev.dredge.format.model.Crash;
import dev.dredge.format.model.Event;
import dev.dredge.format.model.RecordingFlag;
import dev.dredge.format.model.Source;
import dev.dredge.format.playbook.Audience;
import dev.dredge.format.playbook.Playbook;
import dev.dredge.format.playbook.Playbooks;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Who is probably reading of a crash. Where that is not plain, it is anyone between two.
 *
 * @param chosen the reader's own choice, if there is one
 * @param why as it follows "since"; empty if the reader chose, or nothing tells
 */
public record Readership(Audience least, Audience most, @Nullable Audience chosen, String why) {
  private static final Set<Event.Kind> OF_EDITORS =
      Set.of(Event.Kind.PLAY_START, Event.Kind.PLAY_END, Event.Kind.VR_EXIT);

  /** Takes the playbooks of the crash's producer, and the reader's own choice if there is one. */
  public static Readership of(Crash crash, List<Playbook> playbooks, @Nullable Audience chosen) {
    Playbook producer = Playbooks.of(crash.producer());
    boolean onEngine = producer != null && producer.role() == Playbook.Role.ENGINE;
    boolean onLibrary = !onEngine && crash.has(RecordingFlag.THROUGH_LIBRARY);
    Audience maker = onEngine ? Audience.DEVELOPER : onLibrary ? Audience.USER : Audience.AUTHOR;
    if (chosen != null) {
      // With no engine between, the program's developer is the one who calls the API.
      Audience meant = chosen == Audience.DEVELOPER ? maker : chosen;
      return new Readership(meant, meant, chosen, "");
    } else if (playbooks.stream().anyMatch(Playbook::isStudios)) {
      return only(maker, "a playbook of your own is in use");
    } else if (onLibrary) {
      return only(maker, "the crash is in a library that a script called");
    } else if (producer != null && producer.readBy() != null) {
      return only(producer.readBy(), "that is who usually reads " + producer.name() + "'s output");
    } else if (crash.has(RecordingFlag.SHIPPED_BUILD) && !crash.has(Source.Kind.CRASH_CONTEXT)) {
      return only(Audience.PLAYER, "the crash is in a shipped game");
    } else if (crash.has(RecordingFlag.IN_DEVELOPMENT)
        || crash.leadUp().stream().anyMatch(event -> OF_EDITORS.contains(event.kind()))) {
      return only(maker, "this looks like a run during development");
    } else if (crash.sources().stream().allMatch(source -> source.kind().isCapture())) {
      return only(maker, "such a file is seldom in other hands");
    } else if (crash.has(RecordingFlag.RECORDED)) {
      return only(maker, "the run was recorded");
    } else if (!crash.deviceRemoved()
        && !(crash.messages().isEmpty() && crash.liveObjectReports().isEmpty())) {
      return only(maker, "this is a debug layer's output");
    }
    return new Readership(Audience.PLAYER, maker, null, "");
  }

  public boolean isSure() {
    return least == most;
  }

  /** Whether the reader may be someone who cannot change the code that failed. */
  public boolean mayBeOutsider() {
    return !least.canDoAllOf(Audience.DEVELOPER);
  }

  /** The ablest first. */
  public List<Audience> audiences() {
    return isSure() ? List.of(most) : List.of(most, least);
  }

  /** "For a player, since the crash is in a shipped game." */
  public String sentence() {
    return "For " + names() + (why.isEmpty() ? "" : ", since " + why) + ".";
  }

  /** "a developer on an engine, or a player". */
  public String names() {
    return name(most) + (isSure() ? "" : ", or " + name(least));
  }

  /** "a player". */
  public static String name(Audience audience) {
    return switch (audience) {
      case PLAYER -> "a player";
      case USER -> "a library's user";
      case DEVELOPER -> "a developer on an engine";
      case AUTHOR -> "the renderer's author";
    };
  }

  private static Readership only(Audience audience, String why) {
    return new Readership(audience, audience, null, why);
  }
}
