package dev.dredge.readers;

import static dev.dredge.readers.Inputs.crash;
import static dev.dredge.readers.Inputs.crashes;
import static dev.dredge.readers.Inputs.digest;
import static dev.dredge.readers.Inputs.only;
import static dev.dredge.readers.Inputs.read;
import static dev.dredge.readers.Inputs.refusal;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dredge.format.Digest;
import dev.dredge.format.Repeated;
import dev.dredge.format.Samples;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.GpuAddress;
import dev.dredge.format.model.History;
import dev.dredge.format.model.Origin;
import dev.dredge.format.model.Shader;
import dev.dredge.readers.evidence.TrackedRange;
import dev.dredge.readers.unpack.Packing;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipEncodingHelper;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class InputLimitsTest {
  private static final String LOG = Samples.log("wicked");

  @Test
  void limitsAreTestedInTheHeapThatTheyArePromisedFor() {
    assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(256L << 20);
  }

  @Test
  void archivesNestFourDeepAndNoDeeper() throws IOException {
    byte[] nested = LOG.getBytes(UTF_8);
    for (Packing packing : List.of(Packing.ZIP, Packing.TAR_GZ, Packing.ZIP, Packing.TAR)) {
      nested = packing.pack("inner", nested);
    }

    assertThat(Digest.of(crash(read(nested)))).isEqualTo(digest(LOG));
    assertThat(refusal(read(Packing.ZIP.pack("inner", nested)))).contains("nested 4 deep");
  }

  @Test
  void zipThatDeclaresTooManyEntriesIsRefusedBeforeItsDirectoryIsLoaded() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(bytes)) {
      zip.setUseZip64(Zip64Mode.Always);
      zip.putArchiveEntry(new ZipArchiveEntry("a.log"));
      zip.closeArchiveEntry();
    }
    ByteBuffer zip = ByteBuffer.wrap(bytes.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
    zip.putLong(bytes.toString(ISO_8859_1).indexOf("PK\6\6") + 32, 5_000_000);

    assertThat(refusal(read(zip.array()))).contains("100,000 archive entries");
  }

  @Test
  void tooManyEntriesAreRefused(@TempDir Path root) throws IOException {
    Path file = root.resolve("many.zip");
    try (ZipOutputStream zip =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      for (int i = 0; i < 100_001; i++) {
        ZipEntry entry = new ZipEntry(Integer.toString(i));
        entry.setMethod(ZipEntry.STORED);
        entry.setSize(0);
        entry.setCrc(0);
        zip.putNextEntry(entry);
      }
    }

    assertThat(refusal(Intake.read(file))).contains("100,000 archive entries");
  }

  @Test
  void entryThatAnnouncesTooMuchIsRefusedUnread() throws IOException {
    TarArchiveEntry entry = new TarArchiveEntry("huge.log");
    entry.setSize((64L << 30) + 1);
    byte[] tar = new byte[1536];
    entry.writeEntryHeader(tar, ZipEncodingHelper.getZipEncoding(UTF_8), true);

    assertThat(refusal(read(tar))).contains("64 GiB");
  }

  @Test
  void logLargerThanTheHeapIsReadWithTrueLineNumbers() {
    String lines = "LogD3D12RHI: Display: a texture was streamed in, as usual\n".repeat(1_000);

    Crash crash = only(crashes(new Repeated("", 6_000, i -> lines, LOG)));

    assertThat(crash.reason().origin().position()).isEqualTo(6_000_001);
  }

  @Test
  void lineLargerThanTheHeapIsCutWithAWarning() {
    String piece = "x".repeat(1 << 20);

    Crash crash = only(crashes(new Repeated("", 300, i -> piece, "\n" + LOG)));

    assertThat(Digest.of(crash)).isEqualTo(digest(LOG));
    assertThat(only(crash.warnings())).contains("line 1:", "1 MiB");
  }

  @Test
  void longStringInAContextIsCutWithAWarning() throws IOException {
    Crash crash = crash(read(Samples.crashContext().replace("555.11", "x".repeat(3 << 20))));

    assertThat(crash.fact(Fact.Key.DRIVER).length()).isEqualTo(1 << 20);
    assertThat(only(crash.warnings())).contains("1 MiB");
  }

  @Test
  void onlyTheLatestDistinctMessagesAreKept() {
    Crash crash = only(crashes(new Repeated("", 25_000, i -> "D3D12 ERROR: " + i + "\n", "")));

    assertThat(crash.messages().size()).isEqualTo(20_000);
    assertThat(crash.messages().get(0).text()).isEqualTo("5000");
    assertThat(only(crash.warnings())).contains("latest 20,000");
  }

  @Test
  void onlyTheLatestCrashesOfALogAreKept() {
    String run = "Log file open, 04/02/26\nD3D12: Removing Device.\n";

    List<Crash> crashes = crashes(run.repeat(1_001));

    assertThat(crashes.size()).isEqualTo(1_000);
    assertThat(only(crashes.get(999).warnings())).contains("over 1,000 crashes");
  }

  @Test
  void onlyTheLatestLiveObjectReportsAreKept() {
    Crash crash = crash(Samples.log("live-objects").repeat(101));

    assertThat(crash.liveObjectReports()).hasSize(100);
    assertThat(crash.liveObjectReports().get(0).origin().position()).isEqualTo(5);
    assertThat(only(crash.warnings())).contains("latest live-object reports");
  }

  @Test
  void hugeLiveObjectReportIsCutWithAWarning() {
    IntFunction<String> row = i -> "D3D12 INFO: Live ID3D12Heap at 0x1" + i + ", Refcount: 1\n";

    Crash crash = only(crashes(new Repeated("", 200_001, row, "")));

    assertThat(only(crash.liveObjectReports()).objects().size()).isEqualTo(200_000);
    assertThat(only(crash.warnings())).contains("first 200,000");
  }

  @Test
  void hugeMarkerTreeIsCutWithAWarning() {
    Crash crash = crash("Breadcrumbs: | Pass [Finished]\n".repeat(100_001));

    assertThat(only(crash.markerTrees()).markers().size()).isEqualTo(100_000);
    assertThat(only(crash.warnings())).contains("first 100,000");
  }

  @Test
  void tooManyListsInALogAreRefused() {
    String header = "[dred] node 0: list 'Field' queue 'Direct' 1/2 ops\n";

    assertThatThrownBy(() -> crashes(new Repeated("", 500_001, i -> header, "")))
        .hasMessageContaining("500,000 command lists");
  }

  @Test
  void tooManyObjectsInALogAreRefused() {
    String row = "Page Fault Free on: Turrets (type 34)\n";

    assertThatThrownBy(() -> crashes(new Repeated("", 500_001, i -> row, "")))
        .hasMessageContaining("500,000 allocations");
  }

  @Test
  void markersNestAThousandDeepAndNoDeeper() throws IOException {
    StringBuilder log = new StringBuilder();
    for (int depth = 0; depth < 1_000; depth++) {
      log.append(" ".repeat(depth)).append("Breadcrumbs: > Pass [Active]\n");
    }
    String deeper = log + " ".repeat(1_000) + "Breadcrumbs: > Pass [Active]\n";
    String xml = Samples.crashContext().replace("{{Sky},F}", "{{Pass},A,{".repeat(1_000));

    assertThat(only(crash(log.toString()).markerTrees()).markers()).hasSize(1_000);
    assertThat(refusal(read(deeper))).contains("marker depth 1,000");
    assertThat(refusal(read(xml))).contains("marker depth 1,000");
  }

  @Test
  void hugeRegionInFlightIsCutWithAWarning() {
    String prefix = "err:vkd3d_breadcrumb_tracer_report_command_list: ";
    Crash crash =
        crash(
            "err:vkd3d_breadcrumb_tracer_report_device_lost: Device lost observed, analyzing breadcrumbs ...\n"
                + prefix
                + "Found pending command list context 4 in executable state, TOP_OF_PIPE marker 2\n"
                + prefix
                + "===== Potential crash region BEGIN =====\n"
                + (prefix + "  Command: dispatch\n").repeat(10_001)
                + prefix
                + "===== Potential crash region END =====\n");

    assertThat(only(crash.windows()).commands()).hasSize(10_000);
    assertThat(crash.warnings()).anyMatch(warning -> warning.contains("more than 10,000 commands"));
  }

  @Test
  void hugeListOfAnUnknownLoggerIsCutWithAWarning() throws IOException {
    Crash crash =
        only(
            crashes(
                new Repeated(
                    "The GPU device was removed\nCommand list \"Main\": 5 of 140000 ops completed\n",
                    140_000,
                    i -> "  op " + i + ": Dispatch\n",
                    "")));

    assertThat(crash.warnings()).anyMatch(warning -> warning.contains("too many ops"));
  }

  @Test
  void longHistoryIsCutWithAWarning() {
    Origin origin = Origin.line("a.log", 1);
    TrackedRange range = new TrackedRange(origin).at(new GpuAddress(0x1000), 256, null);
    LongStream.range(0, 65).forEach(time -> range.change(History.Kind.BIND, time, origin));
    CrashBuilder crash = new CrashBuilder();
    range.addTo(crash, false);

    assertThat(only(crash.build().warnings())).contains("the latest 63");
  }

  @Test
  void shadersBeyondTheirLimitAreLeftOutWithAWarning() {
    CrashBuilder crash = new CrashBuilder();
    LongStream.range(0, 65)
        .forEach(
            hash ->
                crash.shader(new Shader(null, hash, null, null, null, Origin.line("a.log", 1))));

    assertThat(crash.build().shaders()).hasSize(64);
    assertThat(only(crash.build().warnings())).contains("more than 64 shaders");
  }
}
