package dev.dredge.benchmark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/**
 * Makes Aftermath dumps out of the sample, each with the log of its run, which only its time joins
 * it to.
 */
final class PairedDumps {
  private static final Path SAMPLE = Path.of("sample-dumps/aftermath.nv-gpudmp");
  private static final LocalDateTime TIME = LocalDateTime.of(2026, 3, 3, 18, 27, 44);
  private static final DateTimeFormatter CTIME =
      DateTimeFormatter.ofPattern("EEE MMM ppd HH:mm:ss yyyy", Locale.US);

  /** No multiple of this is within a minute of a zone's offset. */
  private static final int SECONDS_APART = 6_311;

  private PairedDumps() {}

  static void write(Path parent, int count, boolean folderEach) throws IOException {
    String sample = Files.readString(SAMPLE, ISO_8859_1);
    for (int i = 0; i < count; i++) {
      LocalDateTime time = TIME.plusSeconds((long) i * SECONDS_APART);
      Path folder = Files.createDirectories(folderEach ? parent.resolve("run-" + i) : parent);
      Files.writeString(folder.resolve("run-" + i + ".log"), log(time));
      Files.writeString(
          folder.resolve("gpu-" + i + ".nv-gpudmp"),
          sample
              .replace(CTIME.format(TIME), CTIME.format(time))
              .replace(littleEndian(7_788), littleEndian(1_000 + i)),
          ISO_8859_1);
    }
  }

  private static String log(LocalDateTime time) {
    return String.format(
        Locale.ROOT,
        """
        LogInit: Display: Running engine for game: Harbor
        [%1$tY.%1$tm.%1$td-%1$tH.%1$tM.%1$tS:100][ 12]LogD3D12RHI: Error: GPU crash detected:
        \t- Device 0 Removed: DXGI_ERROR_DEVICE_HUNG
        """,
        time);
  }

  private static String littleEndian(int processId) {
    return new String(
        ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(processId).array(),
        ISO_8859_1);
  }
}
