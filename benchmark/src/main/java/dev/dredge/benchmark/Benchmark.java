package dev.dredge.benchmark;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Runs the named measurements, or the usual ones, from the project's root and prints a table. */
public final class Benchmark {
  private static final List<String> USUAL =
      List.of(
          "log",
          "messages",
          "floods",
          "triage",
          "logs",
          "flat",
          "snapshot",
          "dump",
          "start",
          "header",
          "recorder",
          "window",
          "stalls",
          "again",
          "many",
          "inbox");
  private static final String SEARCH = "DRED|D3D12 |DXGI|VUID-|GPUBreadCrumb";
  private static final Path SMALL_CRASH = Path.of("sample-dumps/unreal-crash");
  private static final long GIB = 1L << 30;

  private final Path inputs = Path.of("benchmark/target/inputs");
  private final String launcher = requireNonNullElse(System.getenv("DREDGE"), "./dredge");

  private Benchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Benchmark benchmark = new Benchmark();
    Files.createDirectories(benchmark.inputs);
    System.out.println("| Work | Dredge | Baseline | Ratio | At most | Goal |");
    System.out.println("|---|---|---|---|---|---|");
    for (String name : args.length == 0 ? USUAL : List.of(args)) {
      benchmark.run(name);
    }
  }

  private void run(String name) throws IOException, InterruptedException {
    switch (name) {
      case "log" -> new Race("1 GiB log", 2, 1, 5).run(log(1), grep(logFile(1)));
      case "messages" -> messages();
      case "triage" -> first("2,000 crash folders", folders("crashes-1", 2_000, true));
      case "logs" -> first("2,000 folders with only a log", folders("crash-logs-1", 2_000, false));
      case "floods" -> floods();
      case "flat" ->
          new Race("4,000 dumps and logs in one folder", 1.25, 1, 3)
              .run(unindexed(pairs(false)), unindexed(pairs(true)));
      case "again" -> again();
      case "many" ->
          new Race("100,000 crashes", 11, 10, 2)
              .run(unindexed(inbox(100_000)), unindexed(inbox(10_000)));
      case "inbox" -> stalls(InboxStalls.class, inbox(100_000).folder());
      case "snapshot" ->
          new Race("10 million ops", 2, 1, 5)
              .run(
                  snapshot(1),
                  new Command(
                      List.of(
                          "node",
                          "-e",
                          "console.log(JSON.parse(fs.readFileSync(process.argv[1], 'utf8')).allocations.length)",
                          snapshotFile(1).toString()),
                      "65000"));
      case "dump" -> dump();
      case "start" ->
          new Race("One small crash", 10, 4, 60)
              .run(
                  dredge("analyze", SMALL_CRASH, UnrealLogs.ANSWER),
                  new Command(Command.java(Hello.class, false), "Hello"));
      case "header" -> header();
      case "recorder" -> new LayerCost(inputs.resolve("layers"), otherLayers()).run(launcher);
      case "window" -> window();
      case "stalls" -> stalls(Stalls.class, snapshotFile(1));
      case "growth" -> growth();
      default ->
          throw new IllegalArgumentException(
              "no measurement is called " + name + "; there are " + USUAL + " and growth");
    }
  }

  private static List<Path> otherLayers() {
    return Stream.of(requireNonNullElse(System.getenv("OTHER_LAYERS"), "").split(":"))
        .filter(path -> !path.isEmpty())
        .map(Path::of)
        .toList();
  }

  private void messages() throws IOException, InterruptedException {
    Path flood = input("messages.log", file -> MessageFlood.write(file, 500_000));
    new Race("500,000 debug messages", 40, 20, 5)
        .run(dredge("analyze", flood, MessageFlood.ANSWER), grep(flood));
  }

  private void floods() throws IOException, InterruptedException {
    for (Flood flood : Flood.values()) {
      new Race("100 times the " + flood.things + ", in CPU time", 10, 5, 3)
          .run(flood(flood, 100)::cpuSeconds, flood(flood, 1)::cpuSeconds);
    }
  }

  private Command flood(Flood flood, int scale) throws IOException {
    String name = flood.name().toLowerCase(Locale.ROOT) + "-" + scale + ".log";
    return dredge(
        "analyze", input(name, file -> flood.write(file, scale * flood.few)), flood.answer);
  }

  private Crashes pairs(boolean folderEach) throws IOException {
    return new Crashes(
        input(
            folderEach ? "pairs-apart" : "pairs-together",
            folder -> PairedDumps.write(folder, 4_000, folderEach)),
        "4,000 crashes in ");
  }

  /** The program times itself, since a call takes nanoseconds. */
  private void header() throws IOException, InterruptedException {
    String program = inputs.resolve("capture-cost").toString();
    new Command(
            List.of(
                "g++",
                "-std=c++17",
                "-O2",
                "-pthread",
                "-Idump-format/src/main/cpp",
                "-Idump-format/src/test/cpp",
                "benchmark/src/main/cpp/capture_cost.cpp",
                "-o",
                program),
            "")
        .output();
    System.out.print(new Command(List.of(program), "Header: an event").output());
  }

  private void dump() throws IOException, InterruptedException {
    Path plain = Path.of("sample-dumps/ray-tracing-fault.dmp");
    Path padded = input("padded.dmp", file -> PaddedDump.write(plain, file, 8 * GIB));
    String headline = dredge("analyze", plain, "fault").output().lines().findFirst().orElseThrow();
    new Race("Dump with 8 GiB more", 1.25, 1, 15)
        .run(dredge("analyze", padded, headline), dredge("analyze", plain, headline));
  }

  private void window() throws IOException, InterruptedException {
    try (Display display = new Display(inputs)) {
      new Race("Window until the answer", 1.6, 1.2, 7)
          .run(
              () -> display.untilRed(List.of(launcher, SMALL_CRASH.toString())),
              () -> display.untilRed(Command.java(EmptyWindow.class, true)));
    }
  }

  private void stalls(Class<?> main, Path input) throws IOException, InterruptedException {
    List<String> probe = new ArrayList<>(Command.java(main, true));
    // As the launcher runs it.
    probe.addAll(
        1, List.of("@app/src/main/jvm/common.options", "@app/src/main/jvm/window.options"));
    probe.add(input.toString());
    removeIndex();
    try (Display display = new Display(inputs)) {
      System.out.print(new Command(probe, "Longest stall", display.environment()).output());
    }
  }

  private void first(String name, Crashes crashes) throws IOException, InterruptedException {
    new Race(name, 8, 2, 5)
        .run(
            unindexed(crashes),
            new Command(
                List.of("grep", "-r", "-c", "-E", SEARCH, crashes.folder().toString()), ".log:"));
  }

  /** The run that is not counted fills the index. */
  private void again() throws IOException, InterruptedException {
    Crashes crashes = folders("crashes-10", 20_000, true);
    removeIndex();
    new Race("20,000 folders again", 0.35, 0.1, 3)
        .run(triage(crashes), triage(crashes, "--no-cache"));
  }

  /** A triage that begins with no index, and writes one. */
  private Race.Runner unindexed(Crashes crashes) {
    return () -> {
      removeIndex();
      return triage(crashes).seconds();
    };
  }

  private static void removeIndex() throws IOException {
    try (Stream<Path> files = Files.list(Files.createDirectories(Command.CACHE))) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
  }

  private void growth() throws IOException, InterruptedException {
    new Race("Ten times the log", 10, 10, 2).run(log(10), log(1));

    new Race("Ten times the ops", 10, 10, 2).run(snapshot(10), snapshot(1));
  }

  private static Command grep(Path log) {
    return new Command(List.of("grep", "-c", "-E", SEARCH, log.toString()), "");
  }

  private Command log(int scale) throws IOException {
    return dredge("analyze", logFile(scale), UnrealLogs.ANSWER);
  }

  private Command triage(Crashes crashes, String... flags) {
    List<String> words = new ArrayList<>(List.of(launcher, "triage", crashes.folder().toString()));
    words.addAll(List.of(flags));
    return new Command(words, crashes.answer());
  }

  private Command snapshot(int scale) throws IOException {
    return dredge("analyze", snapshotFile(scale), BigSnapshot.ANSWER);
  }

  private Path logFile(int scale) throws IOException {
    return input(
        "long-" + scale + ".log", file -> new UnrealLogs(SMALL_CRASH).writeLog(file, scale * GIB));
  }

  /** A folder of crashes, and how its report begins. */
  private record Crashes(Path folder, String answer) {}

  private Crashes folders(String name, int count, boolean withContext) throws IOException {
    return new Crashes(
        input(
            name,
            folder ->
                new UnrealLogs(SMALL_CRASH).writeFolders(folder, count, 250_000, withContext)),
        String.format(Locale.ROOT, "%,d crashes in %d buckets", count, UnrealLogs.PASSES.size()));
  }

  private Crashes inbox(int count) throws IOException {
    return new Crashes(
        input("inbox-" + count, folder -> new UnrealLogs(SMALL_CRASH).writeInbox(folder, count)),
        String.format(Locale.ROOT, "%,d crashes in ", count));
  }

  private Path snapshotFile(int scale) throws IOException {
    return input("ops-" + scale + ".dred", file -> BigSnapshot.write(file, 10_000_000 * scale));
  }

  private Command dredge(String command, Path input, String answer) {
    return new Command(List.of(launcher, command, input.toString()), answer);
  }

  private interface Generator {
    void write(Path target) throws IOException;
  }

  /** An input, which is made once and then kept until {@code mvn clean}. */
  private Path input(String name, Generator generator) throws IOException {
    Path target = inputs.resolve(name);
    if (!Files.exists(target)) {
      System.err.println("Writing " + target);
      Path partial = inputs.resolve(name + ".partial");
      generator.write(partial);
      Files.move(partial, target);
    }
    return target;
  }
}
