package dev.dredge.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the recorder, and other Vulkan layers beside it, add to a command and to a frame. */
final class LayerCost {
  private static final int RUNS = 21;
  private static final Path RECORDER = Path.of("recorder/target/layer/linux/dredge_recorder.json");
  private static final Path VALIDATION =
      Path.of("/usr/share/vulkan/explicit_layer.d/VkLayer_khronos_validation.json");
  private static final Path TEST_SOURCES = Path.of("recorder/src/test/cpp");

  /** The time of one command or frame, in an environment. */
  private interface Work {
    double time(Map<String, String> environment) throws IOException, InterruptedException;
  }

  private final Path folder;
  private final List<Path> manifests = new ArrayList<>(List.of(RECORDER, VALIDATION));

  /** Takes the manifests of further layers. */
  LayerCost(Path folder, List<Path> others) throws IOException {
    this.folder = Files.createDirectories(folder).toAbsolutePath();
    manifests.addAll(others);
  }

  void run(String launcher) throws IOException, InterruptedException {
    new Command(List.of(launcher, "run", "--check"), "can be recorded").output();
    compile("benchmark/src/main/cpp/command_cost.cpp", "command-cost", "-pthread", "-lvulkan");
    compile(TEST_SOURCES + "/loss_layer.cpp", "libloss_layer.so", "-shared", "-fPIC");
    Files.copy(
        TEST_SOURCES.resolve("loss_layer.json"),
        folder.resolve("loss_layer.json"),
        StandardCopyOption.REPLACE_EXISTING);
    commands("a command", 1, 100);
    commands("a command on each of two threads", 2, 200);
    try (Display display = new Display(folder)) {
      frames("vkcube", display, LayerCost::cube);
      frames("glmark2 on Zink", display, LayerCost::glmark);
    }
  }

  private void commands(String name, int threads, int mostAdded)
      throws IOException, InterruptedException {
    double[] best =
        race(
            Map.of(),
            environment -> {
              List<String> words =
                  new ArrayList<>(List.of(folder.resolve("command-cost").toString(), "" + threads));
              words.addAll(List.of(environment.getOrDefault("VK_INSTANCE_LAYERS", "").split(":")));
              return number(words, environment, "Nanoseconds: ([\\d.]+)");
            });
    print(name, "ns", best, mostAdded + " ns more " + verdict(best[1] - best[0] <= mostAdded));
  }

  private void frames(String name, Display display, Work frame)
      throws IOException, InterruptedException {
    double[] best = race(display.environment(), frame);
    print("a frame of " + name, "µs", best, "1.05× " + verdict(best[1] <= 1.05 * best[0]));
  }

  private static double cube(Map<String, String> environment)
      throws IOException, InterruptedException {
    int frames = 600;
    List<String> words =
        List.of("taskset", "-c", "0", "vkcube", "--c", "" + frames, "--present_mode", "0");
    return new Command(words, "", environment).seconds() * 1e6 / frames;
  }

  /** Its scene with the most draws, in a window so small that they and not its pixels count. */
  private static double glmark(Map<String, String> environment)
      throws IOException, InterruptedException {
    List<String> words =
        List.of("taskset", "-c", "0", "glmark2", "-s", "64x64", "-b", "ideas:duration=1");
    return 1e3 * number(words, environment, "FrameTime: ([\\d.]+) ms");
  }

  /** Returns the best time with no layer, with each, and with none again. They run in turns. */
  private double[] race(Map<String, String> display, Work work)
      throws IOException, InterruptedException {
    double[] best = new double[manifests.size() + 2];
    Arrays.fill(best, Double.MAX_VALUE);
    for (int run = 0; run < RUNS; run++) {
      for (int i = 0; i < best.length; i++) {
        Map<String, String> environment = environment(layersAt(i));
        environment.putAll(display);
        best[i] = Math.min(best[i], work.time(environment));
      }
    }
    return best;
  }

  private List<Path> layersAt(int place) {
    return place == 0 || place > manifests.size() ? List.of() : List.of(manifests.get(place - 1));
  }

  /** The test layer is always last. It offers buffer markers, and drops them at no cost. */
  private Map<String, String> environment(List<Path> layers) throws IOException {
    StringBuilder names = new StringBuilder();
    StringBuilder paths = new StringBuilder();
    for (Path manifest : layers) {
      names.append(nameIn(manifest)).append(':');
      paths.append(manifest.toAbsolutePath()).append(':');
    }
    return new HashMap<>(
        Map.of(
            "VK_INSTANCE_LAYERS",
            names + "VK_LAYER_DREDGE_loss",
            "VK_LAYER_PATH",
            paths.toString() + folder,
            "DREDGE_RECORD_FOLDER",
            folder.toString(),
            "XDG_RUNTIME_DIR",
            folder.toString(),
            "MESA_LOADER_DRIVER_OVERRIDE",
            "zink",
            "GALLIUM_DRIVER",
            "zink",
            "LIBGL_ALWAYS_SOFTWARE",
            "1",
            "LP_NUM_THREADS",
            "0"));
  }

  private void print(String work, String unit, double[] best, String limit) throws IOException {
    for (int i = 1; i < best.length; i++) {
      System.out.printf(
          Locale.ROOT,
          "| %s: %s | %,.0f %s | %,.0f %s | %.2f× | %s | |%n",
          layersAt(i).isEmpty() ? "No layer again" : nameIn(manifests.get(i - 1)),
          work,
          best[i],
          unit,
          best[0],
          unit,
          best[i] / best[0],
          i == 1 ? limit : "");
    }
  }

  private void compile(String source, String output, String... flags)
      throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(List.of("g++", "-std=c++17", "-O2", source));
    words.addAll(List.of("-Idump-format/src/main/cpp", "-Idump-format/src/test/cpp"));
    words.addAll(List.of("-Irecorder/src/main/cpp", "-o", folder.resolve(output).toString()));
    words.addAll(List.of(flags));
    new Command(words, "").output();
  }

  private static double number(List<String> words, Map<String, String> environment, String pattern)
      throws IOException, InterruptedException {
    return Double.parseDouble(find(pattern, new Command(words, "", environment).output()));
  }

  private static String nameIn(Path manifest) throws IOException {
    return find("\"name\"\\s*:\\s*\"(VK_LAYER_\\w+)\"", Files.readString(manifest));
  }

  private static String find(String pattern, String text) throws IOException {
    Matcher found = Pattern.compile(pattern).matcher(text);
    if (!found.find()) {
      throw new IOException("nothing matches " + pattern + " in:\n" + text);
    }
    return found.group(1);
  }

  private static String verdict(boolean isMet) {
    return isMet ? "met" : "missed";
  }
}
