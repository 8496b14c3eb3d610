package dev.dredge.readers.formats.log.draft;

import static java.util.Objects.requireNonNull;

import dev.dredge.format.model.Crash;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.GraphicsApi;
import dev.dredge.format.model.Machine;
import dev.dredge.format.model.Origin;
import dev.dredge.format.model.Producer;
import dev.dredge.format.model.Reason;
import dev.dredge.format.model.Version;
import dev.dredge.format.playbook.Playbook;
import dev.dredge.format.playbook.Playbooks;
import dev.dredge.format.privacy.Secrets;
import dev.dredge.readers.formats.log.line.LogLine;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Who wrote the log, and on what. What a line states stands at once; what is only inferred waits
 * for the end, in case a later line states it.
 */
public final class ProducerDraft {

  /** How near to the failure a sign of the API stands, nearest first. */
  public enum Nearness {
    FAILING_LINE,
    NEARBY,
    ELSEWHERE
  }

  private final CrashBuilder crash;
  private final Secrets secrets;
  private final Map<Nearness, Map<GraphicsApi, Origin>> apiSigns = new TreeMap<>();
  private final Map<Fact.Key, LogLine> guesses = new TreeMap<>();
  private @Nullable Playbook playbook;
  private @Nullable Origin playbookOrigin;
  private @Nullable String version;

  private @Nullable Crash predecessor;

  ProducerDraft(CrashBuilder crash, Secrets secrets) {
    this.crash = crash;
    this.secrets = secrets;
  }

  /** Names the producer by its playbook's id. */
  public void writtenBy(String id, LogLine line) {
    if (playbook == null || !playbook.id().equals(id)) {
      writtenBy(Playbooks.get(id), line);
    }
  }

  /** The first producer stands, unless it is a tool or a library under the one that follows. */
  public void writtenBy(Playbook candidate, LogLine line) {
    if (candidate.role() != Playbook.Role.SHARED
        && (playbook == null
            || playbook.id().equals(candidate.builtOn())
            || (playbook.role() == Playbook.Role.TOOL
                && candidate.role() == Playbook.Role.ENGINE))) {
      playbook = candidate;
      playbookOrigin = line.origin();
      version = null;
    }
  }

  /** A producer that gives its version stands before any that only left signs. */
  public void version(Playbook owner, String text, LogLine line) {
    if (version == null
        && (playbook == null || owner.role() == Playbook.Role.ENGINE || playbook.equals(owner))) {
      playbook = owner;
      playbookOrigin = line.origin();
      version = text;
    }
  }

  public void machineName(String name) {
    crash.machine(Machine.named(name));
    secrets.remember(name);
  }

  public void machineId(String id) {
    crash.machine(Machine.withId(id));
    secrets.remember(id);
  }

  /** Notes that a line speaks of an API. */
  public void apiSign(@Nullable GraphicsApi api, Nearness nearness, LogLine line) {
    if (api != null) {
      apiSigns
          .computeIfAbsent(nearness, unused -> new LinkedHashMap<>())
          .putIfAbsent(api, line.origin());
    }
  }

  /**
   * Offers a value that was read by meaning, in place of any offered before. Null takes that back.
   */
  public void guess(Fact.Key key, @Nullable String value, LogLine line) {
    if (value == null) {
      guesses.remove(key);
    } else {
      guesses.put(key, line.part(value.strip()));
    }
  }

  boolean hasGuessed(Fact.Key key) {
    return guesses.containsKey(key);
  }

  /** Whether anything so far shows that this is the log of a program that uses a GPU. */
  public boolean usesGpu() {
    return playbook != null
        || !apiSigns.isEmpty()
        || crash.has(Fact.Key.API)
        || crash.has(Fact.Key.GPU)
        || guesses.containsKey(Fact.Key.GPU);
  }

  /** Whether the API is this one, or some line has spoken of it. */
  public boolean mayUse(GraphicsApi api) {
    return api == crash.api()
        || apiSigns.values().stream().anyMatch(signs -> signs.containsKey(api));
  }

  public @Nullable Playbook playbook() {
    return playbook;
  }

  public boolean hasVersion() {
    return version != null;
  }

  /** Goes on from an earlier part of the log; takes its crash if the program is still the same. */
  public void follow(ProducerDraft earlier, @Nullable Crash sameProgram) {

    predecessor = sameProgram;
    if (sameProgram != null) {
      playbook = earlier.playbook;
      playbookOrigin = earlier.playbookOrigin;
      version = earlier.version;
    }
  }

  /**
   * Takes whether the log is one program's. In a system's, only lines near the failure are its own.
   */
  void finish(Guesses said, boolean ofOneProgram) {
    if (!ofOneProgram) {
      apiSigns.remove(Nearness.ELSEWHERE);
    }
    if (playbook != null) {
      crash.producer(new Producer(playbook.id(), version == null ? null : Version.parse(version)));
      if (playbook.role() == Playbook.Role.ENGINE) {
        crash.fact(
            Fact.Key.ENGINE,
            playbook.name() + (version == null ? "" : " " + version),
            requireNonNull(playbookOrigin));
      }
    }
    inferApi();
    guesses.forEach(
        (key, value) -> {
          if (!crash.has(key)) {
            crash.fact(key, value.text(), value.origin());
            said.add(
                "the " + (key == Fact.Key.GPU || key == Fact.Key.OS ? key.label() : key.id()),
                value);
          }
        });
    if (predecessor != null) {
      crash.machine(predecessor.machine());
      predecessor
          .settings()
          .forEach(
              (name, value) -> {
                if (!crash.hasSetting(name)) {
                  crash.setting(name, value.value(), value.origin());
                }
              });
      predecessor
          .facts()
          .forEach(
              (key, fact) -> {
                if (key.isSystem()) {
                  crash.fact(key, fact.value(), fact.origin());
                }
              });
    }
  }

  /**
   * The nearest signs decide. Away from the failing line, they must agree with each other and with
   * its code.
   */
  private void inferApi() {
    Reason reason = crash.reason();
    for (Map.Entry<Nearness, Map<GraphicsApi, Origin>> signs : apiSigns.entrySet()) {
      Map<GraphicsApi, Origin> fitting = new LinkedHashMap<>(signs.getValue());
      if (reason != null && reason.code().hresult() != null) {
        fitting.keySet().retainAll(Set.of(GraphicsApi.D3D11, GraphicsApi.D3D12));
      }
      if (!fitting.isEmpty()) {
        if (fitting.size() == 1 || signs.getKey() == Nearness.FAILING_LINE) {
          fitting.forEach(crash::api);
        }
        return;
      }
    }
  }
}
