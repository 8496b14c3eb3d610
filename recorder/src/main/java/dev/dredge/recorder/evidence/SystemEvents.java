package dev.dredge.recorder.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.dredge.format.privacy.Secrets;
import dev.dredge.recorder.host.Host;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the kernel or Windows has logged about its GPUs, and nothing else.
 *
 * @param text empty if it has logged nothing
 */
public record SystemEvents(String fileName, String text) {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private static final Pattern OF_GPU =
      Pattern.compile(
          "(?i)\\[drm|\\b(?:amdgpu|radeon|NVRM|Xid|nvidia(?:-\\w+)?|nouveau|i915|xe \\d{4}:\\S*|msm_\\w+|adreno|kgsl|panfrost|panthor|v3d|GPU)\\b");

  // 2026-03-17T09:41:07+0100, and dmesg's 2026-03-17T09:41:07,123456+01:00
  private static final Pattern STAMP =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d)[.,\\d]*([-+]\\d\\d):?(\\d\\d)");

  private static final List<String> PROVIDERS =
      List.of(
          "Display",
          "nvlddmkm",
          "amdkmdag",
          "amdwddmg",
          "igfx",
          "igfxn",
          "igfxnd",
          "Microsoft-Windows-DxgKrnl");

  /** Null if this user may not read them. */
  public static @Nullable SystemEvents since(Host host, Instant start) {
    return switch (host.system()) {
      case WINDOWS -> ofWindows(host, start);
      case LINUX -> ofKernel(host, start.truncatedTo(ChronoUnit.SECONDS));
      default -> new SystemEvents("", "");
    };
  }

  public void copy(OutputStream out, Secrets secrets) throws IOException {
    try (HiddenLines lines = new HiddenLines(out, secrets, fileName.endsWith(".xml"))) {
      lines.write(text.getBytes(UTF_8));
    }
  }

  /** Unlike -k, this reaches back before the last boot, which a GPU crash often forces. */
  private static @Nullable SystemEvents ofKernel(Host host, Instant start) {
    for (List<String> command :
        List.of(
            List.of(
                "journalctl",
                "_TRANSPORT=kernel",
                "--since=@" + start.getEpochSecond(),
                "--output=short-iso",
                "--lines=100000",
                "--no-pager"),
            List.of("dmesg", "--time-format=iso"))) {
      Host.Output output = host.ask(PATIENCE, command);
      if (output != null && output.status() == 0 && !isRefusal(output.text())) {
        return new SystemEvents(
            "kernel.log",
            output
                .text()
                .lines()
                .filter(line -> !isBefore(line, start) && OF_GPU.matcher(line).find())
                .map(line -> line + "\n")
                .collect(joining()));
      }
    }
    return null;
  }

  private static boolean isRefusal(String output) {
    return output.contains("No journal files were") || output.contains("not seeing messages");
  }

  private static boolean isBefore(String line, Instant start) {
    Matcher stamp = STAMP.matcher(line);
    try {
      return stamp.lookingAt()
          && OffsetDateTime.parse(stamp.group(1) + stamp.group(2) + ":" + stamp.group(3))
              .toInstant()
              .isBefore(start);
    } catch (DateTimeParseException garbled) {
      return false;
    }
  }

  /** The drivers' events, and Windows' reports of a GPU that it reset. */
  private static @Nullable SystemEvents ofWindows(Host host, Instant start) {
    String drivers =
        PROVIDERS.stream().map(name -> "@Name='" + name + "'").collect(joining(" or "));
    String system = query(host, "System", drivers, start);
    String reports = query(host, "Application", "@Name='Windows Error Reporting'", start);
    if (system == null) {
      return null;
    }
    String events =
        Stream.concat(
                events(system),
                events(reports == null ? "" : reports)
                    .filter(
                        event ->
                            event.contains(">LiveKernelEvent<")
                                && event.matches("(?s).*>(?:116|117|141|193)<.*")))
            .map(event -> event + "\n")
            .collect(joining());
    return new SystemEvents(
        "windows-events.xml", events.isEmpty() ? "" : "<Events>\n" + events + "</Events>\n");
  }

  private static @Nullable String query(Host host, String log, String providers, Instant start) {
    String filter =
        "*[System[Provider[%s] and TimeCreated[@SystemTime>='%s']]]"
            .formatted(providers, start.truncatedTo(ChronoUnit.MILLIS));
    Host.Output output =
        host.ask(PATIENCE, List.of("wevtutil", "qe", log, "/q:" + filter, "/f:xml", "/c:2000"));
    return output == null || output.status() != 0 ? null : output.text();
  }

  private static Stream<String> events(String xml) {
    return Pattern.compile("(?s)<Event[ >].*?</Event>")
        .matcher(xml)
        .results()
        .map(each -> each.group());
  }
}
