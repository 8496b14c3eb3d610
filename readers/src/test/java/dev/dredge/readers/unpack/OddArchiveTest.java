package dev.dredge.readers.unpack;

import static dev.dredge.readers.Inputs.crash;
import static dev.dredge.readers.Inputs.only;
import static dev.dredge.readers.Inputs.read;
import static dev.dredge.readers.Inputs.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.ZstdOutputStream;
import dev.dredge.format.Samples;
import dev.dredge.format.io.Patience;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.Limit;
import dev.dredge.format.model.Source;
import dev.dredge.format.playbook.Studio;
import dev.dredge.readers.InputGuard;
import dev.dredge.readers.Inputs;
import dev.dredge.readers.Intake;
import dev.dredge.readers.find.Progress;
import dev.dredge.readers.find.Skipped;
import dev.dredge.readers.join.Reading;
import dev.dredge.readers.read.DumpOptions;
import dev.dredge.readers.read.ReadOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.io.input.CircularInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Archives that are split, packed in a way that Dredge lacks, or named in a code page. */
class OddArchiveTest {
  private static final String LOST = "vkQueueSubmit failed: VK_ERROR_DEVICE_LOST\n";
  private static final int PART = 1 << 16;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"SEVEN_Z, c.7z", "ZIP, c.zip", "TAR_GZ, c.tar.gz"})
  void cutUpArchiveIsOneWhicheverPartIsGiven(Packing packing, String name) throws IOException {
    List<Path> parts = cutUp(packing, name);

    for (List<Path> given : List.of(List.of(folder), parts, parts.subList(1, 2))) {
      Reading reading = Intake.read(given, ReadOptions.DEFAULT, new Progress());
      assertThat(only(reading.crashes()).name()).endsWith(name + ".001!/lost.log");
      assertThat(reading.skipped()).noneMatch(Skipped::failed);
    }
    assertThat(InputGuard.isInput(parts.get(2), parts.subList(0, 1), List.of())).isTrue();
  }

  @Test
  void missingPartIsNamedAndItsArrivalIsSeen() throws IOException {
    List<Path> parts = cutUp(Packing.SEVEN_Z, "c.7z");
    byte[] last = Files.readAllBytes(parts.get(3));
    Files.delete(parts.get(3));
    try (Intake intake = new Intake()) {
      assertThat(
              only(intake.find(List.of(folder), ReadOptions.DEFAULT, new Progress()).skipped())
                  .why())
          .contains("split archive", "after c.7z.003")
          .doesNotContain("damaged");

      Files.write(parts.get(3), last);
      assertThat(intake.find(List.of(folder), ReadOptions.DEFAULT, new Progress()).skipped())
          .isEmpty();
    }
    Files.delete(parts.get(1));
    assertThat(refusal(Intake.read(folder))).contains("c.7z.002 is missing");
  }

  @Test
  void zipWrittenInPartsIsReadOrSaysHowManyAreMissing() throws IOException {
    Path last = folder.resolve("c.zip");
    try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(last, PART)) {
      for (Map.Entry<String, byte[]> file :
          Packing.files("noise", noise(), "lost.log", LOST).entrySet()) {
        zip.putArchiveEntry(new ZipArchiveEntry(file.getKey()));
        zip.write(file.getValue());
        zip.closeArchiveEntry();
      }
    }

    assertThat(only(Intake.read(folder).crashes()).name()).endsWith("c.zip!/lost.log");
    assertThat(Intake.read(folder.resolve("c.z02")).crashes()).hasSize(1);
    Path alone = Files.move(last, Files.createDirectory(folder.resolve("other")).resolve("c.zip"));
    assertThat(refusal(Intake.read(alone))).contains("3 of its 4 parts are missing");
    assertThat(refusal(Intake.read(folder.resolve("c.z01")))).contains("c.zip is missing");
  }

  @Test
  void rotatedLogsAreNoParts() throws IOException {
    Files.writeString(folder.resolve("game.log.001"), LOST);
    Files.writeString(folder.resolve("game.log.002"), LOST);

    assertThat(Intake.read(folder).crashes()).hasSize(2);
  }

  /** 7-Zip packed {@link #LOST} into these two. */
  @ParameterizedTest
  @CsvSource({"ppmd.7z, PPMd", "bcj2.7z, BCJ2"})
  void methodThatIsLackingIsNamed(String file, String method) throws IOException {
    try (InputStream in = OddArchiveTest.class.getResourceAsStream(file)) {
      assertThat(refusal(read(in.readAllBytes()))).contains(method).doesNotContain("damaged");
    }
  }

  @Test
  void longZstdWindowIsNamedEvenInsideAZip() throws IOException {
    byte[] packed = withLongWindow(LOST.getBytes(UTF_8));

    assertThat(refusal(read(packed))).contains("long window").doesNotContain("damaged");
    assertThat(refusal(read(Packing.ZIP.pack("run.zst", packed)))).contains("long window");
  }

  @Test
  void longZstdWindowInTheMiddleOfAnEntryIsNoDamage() throws IOException {
    String filler = "an everyday line\n".repeat(20_000);

    assertThat(only(only(read(longWindowHalfway(LOST + filler)).crashes()).warnings()))
        .contains("long window")
        .doesNotContain("damaged");
    assertThat(read(longWindowHalfway(filler + LOST)).skipped())
        .isNotEmpty()
        .allSatisfy(
            file -> assertThat(file.why()).contains("long window").doesNotContain("damaged"));
  }

  /** A tar of a log, in two frames of which only the first can be unpacked. */
  private static byte[] longWindowHalfway(String log) throws IOException {
    byte[] tar = Packing.TAR.pack("run.log", log);
    ByteArrayOutputStream frames = new ByteArrayOutputStream();
    frames.write(Packing.compress("zstd", Arrays.copyOf(tar, tar.length / 2)));
    frames.write(withLongWindow(Arrays.copyOfRange(tar, tar.length / 2, tar.length)));
    return frames.toByteArray();
  }

  private static byte[] withLongWindow(byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream zstd = new ZstdOutputStream(bytes)) {
      zstd.write(content);
      zstd.flush();
    }
    byte[] packed = bytes.toByteArray();
    // The frame's window descriptor: 2 to the power of 10 + 20.
    packed[5] = (byte) (20 << 3);
    return packed;
  }

  @ParameterizedTest
  @CsvSource({
    "windows-31j, 表示/ソフト.log",
    "IBM866, Сбой/журнал.log",
    "GBK, 崩溃/日志.log",
    "IBM437, café/été.log"
  })
  void nameInACodePageIsGuessedWithAWarning(Charset page, String name) throws IOException {
    Crash crash = crash(Intake.read(zipNamed(name, page)));

    assertThat(crash.name()).endsWith("!/" + name);
    assertThat(crash.warnings()).anyMatch(warning -> warning.contains("--encoding"));
  }

  @Test
  void nameIsReadInTheCodePageGiven() throws IOException {
    Charset page = Charset.forName("IBM852");
    ReadOptions options = new ReadOptions(DumpOptions.DEFAULT, Studio.NONE, page);

    Crash crash = crash(Intake.read(List.of(zipNamed("błąd.log", page)), options, new Progress()));

    assertThat(crash.name()).endsWith("!/błąd.log");
    assertThat(crash.warnings()).noneMatch(warning -> warning.contains("--encoding"));
    assertThat(options.digest()).isNotEqualTo(ReadOptions.DEFAULT.digest());
  }

  private Path zipNamed(String name, Charset page) throws IOException {
    Path file = folder.resolve("sent.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file), page)) {
      zip.putNextEntry(new ZipEntry(name));
      zip.write(LOST.getBytes(UTF_8));
    }
    return file;
  }

  private List<Path> cutUp(Packing packing, String name) throws IOException {
    byte[] whole = packing.pack("noise", noise(), "lost.log", LOST);
    List<Path> parts = new ArrayList<>();
    for (int at = 0; at < whole.length; at += PART) {
      parts.add(
          Files.write(
              folder.resolve(name + ".00" + (parts.size() + 1)),
              Arrays.copyOfRange(whole, at, Math.min(whole.length, at + PART))));
    }
    return parts;
  }

  /** Bytes that do not compress, for a little over three parts. */
  private static byte[] noise() {
    byte[] noise = new byte[3 * PART + 1_000];
    new Random(1).nextBytes(noise);
    return noise;
  }

  @Test
  void longTarIsCountedBeforeMuchOfItIsUnpacked() throws IOException {
    byte[] entry = Arrays.copyOf(Packing.TAR.pack("a.log", ""), 512);
    Patience.Attempt<InputStream> endless = () -> new CircularInputStream(entry, -1);
    List<String> seen = new ArrayList<>();
    Archives.Visitor visitor =
        new Archives.Visitor() {
          @Override
          public void announce(long entries, long bytes) {
            Limit.ARCHIVE_ENTRIES.check(seen.size() + entries);
          }

          @Override
          public void entry(String name, Instant modified, InputStream content, String doubt) {
            seen.add(name);
            assertThat(seen.size()).isLessThan(2_000);
          }

          @Override
          public void text(Archives.Text text) {}

          @Override
          public void refuse(String name, String why) {}
        };

    assertThatThrownBy(() -> Archives.tar(endless.run(), endless, visitor))
        .hasMessageContaining("100,000 archive entries");
  }

  @ParameterizedTest
  @EnumSource(Packing.class)
  void damageIsToldInNoLibrarysWords(Packing packing) throws IOException {
    byte[] sound = packing.pack("a.log", Samples.log("unreal"), "b.log", Samples.log("wicked"));
    Random random = new Random(1);
    Set<String> causes = new TreeSet<>();
    for (int i = 0; i < 40; i++) {
      byte[] damaged = sound.clone();
      damaged[random.nextInt(damaged.length)] ^= 0x55;
      Inputs.read(damaged).skipped().stream()
          .filter(Skipped::failed)
          .forEach(file -> causes.add(file.why().replaceFirst(".*\\((.*)\\)$", "$1")));
    }

    assertThat(causes).allMatch(cause -> cause.matches("(?:its?|the|not recognised:) [a-z].*"));
  }

  @Test
  void filesWhoseNamesDifferOnlyInCaseAreCrashesOfTheirOwn() throws IOException {
    Reading reading =
        Inputs.read(
            Packing.ZIP.pack(
                "Run.log",
                Samples.log("wicked"),
                "run.log",
                Samples.log("stride"),
                "run.txt",
                Samples.log("stride")));

    assertThat(reading.crashes())
        .map(crash -> crash.sourceNames().stream().map(Source::shortName).toList())
        .containsExactly(List.of("Run.log"), List.of("run.log", "run.txt"));
  }
}
