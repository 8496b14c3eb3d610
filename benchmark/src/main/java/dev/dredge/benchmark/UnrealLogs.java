package dev.dredge.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Makes long Unreal logs out of the sample's: its start, seeded everyday lines, and its crash. */
final class UnrealLogs {
  static final String ANSWER = "Page fault in InjectLanterns";
  static final List<String> PASSES =
      List.of("InjectLanterns", "Caustics", "Foam", "Wake", "Spray", "Ropes", "Gulls", "Rain");

  private static final List<String> DIRECT3D =
      List.of(
          "LogD3D12RHI: Creating RTPSO with %d shaders (12 cached, 3 new) took %d.25 ms. Compile time 1.02 ms, link time 4.71 ms.",
          "LogD3D12RHI: Display: Temp texture streaming buffer of %d KB was resized to %d KB",
          "LogD3D12RHI: Warning: Waited for PSO creation for %d.000000ms, pipeline %d",
          "LogD3D12RHI: Verbose: Allocated a descriptor heap with %d descriptors for frame %d");
  private static final List<String> OTHERS =
      List.of(
          "LogStreaming: Display: Loaded package /Game/Harbor/Props/SM_Crate_%d in %d.3 ms",
          "LogNet: Verbose: Channel %d received a bunch of %d bits from the server",
          "LogAudio: Warning: The sound wave Gull_%d has no streaming data for chunk %d",
          "LogBlueprintUserMessages: [BP_Ferry_C_%d] Docking at pier %d",
          "LogRenderer: Reallocating scene render targets to support 2560x1440, view %d, frame %d",
          "LogPhysics: Error: The body Rope_%d has an invalid transform at substep %d",
          "LogShaderLibrary: Display: Preloaded %d shaders for the material M_Water_%d",
          "LogWorldPartition: Display: Streaming cell MainGrid_L0_X%d_Y%d is now activated");

  private static final int MORE_MARKERS = 80;
  private static final int MORE_OTHER_LINES = 20;
  private static final int BUGS = 2_000;
  private static final int DAYS = 60;
  private static final LocalDate FIRST_DAY = LocalDate.of(2026, 1, 12);
  private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("yyyy.MM.dd-HH.");
  private static final long SECONDS_BEFORE_1970 = 62_135_596_800L;

  private final String start;
  private final String crash;
  private final String context;
  private final List<byte[]> lines = new ArrayList<>();
  private final Random random = new Random(1);

  UnrealLogs(Path sample) throws IOException {
    Path folder;
    try (Stream<Path> folders = Files.list(sample)) {
      folder = folders.findFirst().orElseThrow();
    }
    String log = Files.readString(folder.resolve("Harbor.log"));
    int split = log.lastIndexOf('\n', log.indexOf("Error:")) + 1;
    start = log.substring(0, split);
    crash = log.substring(split);
    context = Files.readString(folder.resolve("CrashContext.runtime-xml"));
    for (int i = 0; i < 100_000; i++) {
      List<String> kinds = i % 4 == 0 ? DIRECT3D : OTHERS;
      String stamp =
          String.format(
              Locale.ROOT,
              "[2026.03.12-18.%02d.%02d:%03d][%3d]",
              54 + random.nextInt(6),
              random.nextInt(60),
              random.nextInt(1000),
              random.nextInt(1000));
      lines.add(
          (stamp
                  + String.format(
                      Locale.ROOT,
                      kinds.get(random.nextInt(kinds.size())),
                      random.nextInt(5000),
                      random.nextInt(900))
                  + "\r\n")
              .getBytes(UTF_8));
    }
  }

  void writeLog(Path file, long size) throws IOException {
    write(file, size, crash);
  }

  /** Crash folders in a few passes, no two with the same time, frame or fault address. */
  void writeFolders(Path parent, int count, int logSize, boolean withContext) throws IOException {
    for (int i = 0; i < count; i++) {
      Path folder =
          Files.createDirectories(
              parent.resolve(String.format(Locale.ROOT, "UECC-Windows-%032X_0000", i)));
      String pass = PASSES.get(i % PASSES.size());
      String time =
          String.format(Locale.ROOT, "%02d.%02d:%03d]", 3 + i / 60 % 50, i % 60, i / 3000);
      write(
          folder.resolve("Harbor.log"),
          logSize,
          atFullSize(crash)
              .replace(PASSES.get(0), pass)
              .replace("03.44:512]", time)
              .replace("36618", Integer.toString(36_618 + i))
              .replaceAll("(?i)4a7d40000", Long.toHexString(0x4A7D40000L + i)));
      if (withContext) {
        Files.writeString(
            folder.resolve("CrashContext.runtime-xml"), context.replace(PASSES.get(0), pass));
      }
    }
  }

  /**
   * A released game's inbox: short logs from two months, of many machines and builds, in a few
   * large buckets and a long tail of small ones.
   */
  void writeInbox(Path parent, int count) throws IOException {
    for (int i = 0; i < count; i++) {
      Path folder =
          Files.createDirectories(
              parent.resolve(String.format(Locale.ROOT, "UECC-Windows-%032X_0000", i)));
      int bug = (int) Math.pow(BUGS, random.nextDouble()) - 1;
      int machine = random.nextInt(count / 5);
      // Each bug has its own course: some fade, and some grow.
      int day = (int) (DAYS * Math.pow(random.nextDouble(), 0.2 + bug % 5 * 0.5));
      LocalDateTime time = FIRST_DAY.plusDays(day).atTime(random.nextInt(24), 3, 44);
      Map<String, String> changes = new LinkedHashMap<>();
      changes.put(PASSES.get(0), PASSES.get(bug % PASSES.size()) + letters(bug / PASSES.size()));
      changes.put("2026.03.12-19.", time.format(STAMP));
      changes.put("2026.03.12-18.", time.minusHours(1).format(STAMP));
      changes.put(
          "639089390249000000",
          (time.toEpochSecond(ZoneOffset.UTC) + SECONDS_BEFORE_1970) + "9000000");
      changes.put("4a7d40000", Long.toHexString(0x4A7D40000L + i));
      changes.put("4A7D40000", Long.toHexString(0x4A7D40000L + i));
      changes.put("CL-7741", "CL-" + (7_741 + 53 * Math.max(0, day / 4 - random.nextInt(3))));
      changes.put("RTX 4080", "RTX " + (2 + machine % 4) + "0" + (6 + machine / 4 % 3) + "0");
      changes.put("566.36", (560 + machine % 11) + ".36");
      changes.put(
          "<CrashType>",
          String.format(Locale.ROOT, "<MachineId>%032X</MachineId><CrashType>", machine));
      Files.writeString(folder.resolve("Harbor.log"), changed(start + crash, changes));
      Files.writeString(folder.resolve("CrashContext.runtime-xml"), changed(context, changes));
    }
  }

  /**
   * The sample's crash has 63 lines, where a real one has some 160. Most of an inbox's time goes
   * into those lines, so it is given a real one's share of markers, and of lines that no dialect
   * knows.
   */
  private String atFullSize(String report) {
    String stamp = report.substring(0, report.indexOf("Error: ") + "Error: ".length());
    StringBuilder markers = new StringBuilder();
    for (int i = 0; i < MORE_MARKERS; i++) {
      markers
          .append(stamp)
          .append("    Breadcrumbs: | Prepare")
          .append(letters(i + 1))
          .append(" Size=")
          .append(i % 8 == 0 ? random.nextInt(9_000) : 64)
          .append("bytes [Finished]\n");
    }
    StringBuilder others = new StringBuilder();
    for (int i = 0; i < MORE_OTHER_LINES; i++) {
      others
          .append(stamp)
          .append("GPU pool ")
          .append(letters(i + 1))
          .append(": ")
          .append(random.nextInt(400))
          .append(" blocks are in use\n");
    }
    int firstPass = report.lastIndexOf('\n', report.indexOf("| PrePass")) + 1;
    return report.substring(0, firstPass) + markers + report.substring(firstPass) + others;
  }

  private static String changed(String text, Map<String, String> changes) {
    String result = text;
    for (Map.Entry<String, String> change : changes.entrySet()) {
      result = result.replace(change.getKey(), change.getValue());
    }
    return result;
  }

  /** A signature masks digits, so passes differ by letters. */
  private static String letters(int number) {
    return number == 0 ? "" : letters(number / 26) + (char) ('A' + number % 26);
  }

  private void write(Path file, long size, String end) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 18)) {
      out.write(start.getBytes(UTF_8));
      for (long written = start.length() + (long) end.length(); written < size; ) {
        byte[] line = lines.get(random.nextInt(lines.size()));
        out.write(line);
        written += line.length;
      }
      out.write(end.getBytes(UTF_8));
    }
  }
}
