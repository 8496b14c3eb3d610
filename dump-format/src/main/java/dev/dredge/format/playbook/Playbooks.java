package dev.dredge.format.playbook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dredge.format.model.EnumIds;
import dev.dredge.format.model.GraphicsApi;
import dev.dredge.format.model.Library;
import dev.dredge.format.model.Producer;
import dev.dredge.format.model.Version;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The playbooks that come with Dredge. Each is read when it is first asked for. */
public final class Playbooks {
  /** Those that have lines. Of two that know a line, the earlier gets it. */
  private static final List<String> WITH_LINES =
      List.of(
          "unreal", "unity", "godot", "bevy", "wgpu", "dawn", "reshade", "wicked", "stride",
          "rexglue", "reblue", "dagor", "cuda", "rocm", "metal", "adreno", "vkd3d");

  private static final List<String> OTHERS =
      List.of(
          "trinity",
          "o3de",
          "linux",
          "dxvk",
          "kernel",
          "amdgpu",
          "xid",
          "windows",
          "aftermath",
          "rgd",
          "cdl",
          "moltenvk",
          "d3d12",
          "d3d11",
          "vulkan",
          "opengl",
          "general",
          "drivers",
          "hooks");

  private static final Map<String, Playbook> READ = new ConcurrentHashMap<>();
  private static final Map<String, LaunchRules> LAUNCH_RULES = new ConcurrentHashMap<>();

  private Playbooks() {}

  public static List<Playbook> withLines() {
    List<Playbook> playbooks = new ArrayList<>();
    for (String id : WITH_LINES) {
      playbooks.add(get(id));
    }
    return playbooks;
  }

  public static List<Playbook> all() {
    List<Playbook> playbooks = withLines();
    for (String id : OTHERS) {
      playbooks.add(get(id));
    }
    return playbooks;
  }

  /** The playbook with an id that is known to exist. */
  public static Playbook get(String id) {
    return READ.computeIfAbsent(id, Playbooks::read);
  }

  /** Null for no producer, or for one that only a later release knows. */
  public static @Nullable Playbook of(@Nullable Producer producer) {
    return producer != null
            && (WITH_LINES.contains(producer.id()) || OTHERS.contains(producer.id()))
        ? get(producer.id())
        : null;
  }

  /** What is true of any program that uses this API. */
  public static Playbook of(GraphicsApi api) {
    return get(EnumIds.of(api));
  }

  /** What is true of every program. */
  public static Playbook general() {
    return get("general");
  }

  /** How each producer's programs are started for a recording. The last holds for any program. */
  public static List<LaunchRules> launchRules() {
    return Stream.of("unreal", "unity", "godot", "proton", "general")
        .map(id -> LAUNCH_RULES.computeIfAbsent(id, LaunchRules::read))
        .toList();
  }

  /** The documented faults of drivers and hardware. */
  public static Playbook drivers() {
    return get("drivers");
  }

  /** The program behind a module, if that is worth a mention where it was found. */
  public static @Nullable Hook hook(Library library) {
    for (Hook hook : get("hooks").hooks()) {
      if (hook.isSuspect(library)) {
        return hook;
      }
    }
    return null;
  }

  /** The engine with a name such as "Unity 6000.1.4f1", or null. */
  public static @Nullable Producer producerCalled(String engine) {
    for (Playbook playbook : all()) {
      if (playbook.role() == Playbook.Role.ENGINE
          && (engine + " ").startsWith(playbook.name() + " ")) {
        return new Producer(
            playbook.id(), Version.parse(engine.substring(playbook.name().length()).strip()));
      }
    }
    return null;
  }

  private static Playbook read(String id) {

    try (InputStream in = Playbooks.class.getResourceAsStream(id + ".json")) {
      return PlaybookReader.read(id, new String(requireNonNull(in, id).readAllBytes(), UTF_8));
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
