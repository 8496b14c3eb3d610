package dev.dredge.readers.formats.log.windows;

import static dev.dredge.readers.Inputs.crash;
import static dev.dredge.readers.Inputs.crashes;
import static dev.dredge.readers.Inputs.only;
import static dev.dredge.readers.Inputs.read;
import static dev.dredge.readers.Inputs.refusal;
import static dev.dredge.readers.Inputs.whyNone;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.format.model.Crash;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.Machine;
import dev.dredge.format.model.Reason;
import dev.dredge.format.model.Signal;
import dev.dredge.readers.Intake;
import dev.dredge.readers.find.Progress;
import dev.dredge.readers.join.CrashFiles;
import dev.dredge.readers.read.Lines;
import dev.dredge.readers.read.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

public class WindowsRecordsTest {
  public static final String XML =
      "<Event xmlns='http://schemas.microsoft.com/win/2004/08/events/event'><System><Provider Name='%s'/><EventID Qualifiers='0'>%d</EventID>"
          + "<TimeCreated SystemTime='2026-03-03T%s.5000000Z'/><Computer>BENCH-07</Computer></System><EventData><Data>%s</Data><Data>%s</Data></EventData></Event>";

  public static final String DXDIAG =
      """
            Time of this report: 3/3/2026, 21:00:00
                   Machine name: BENCH-07
               Operating System: Windows 11 Home 64-bit (10.0, Build 26100) (26100.ge_release.1)
                 Card name: Parsec Virtual Display Adapter
            Driver Version: 0.45.0.0
                 Card name: AMD Radeon(TM) Graphics
            Driver Version: 32.0.1.1
                 Card name: NVIDIA GeForce RTX 4070
            Driver Version: 32.0.15.7216
            Driver Version: 10.0.26100.1
      """
          + report("LKD_0x141_Tdr:6_IMAGE_nvlddmkm.sys_Ada", "141", "ffff1", "20260303-1927")
          + report("", "141", "ffff1", "20260303-1927")
          + report("", "144", "3", "20260302-0900");

  private static String report(String bucket, String code, String first, String dump) {
    return "+++ WER0 +++:\nFehlerbucket "
        + bucket
        + ", Typ 0\nEreignisname: LiveKernelEvent\nCAB-Datei-ID: 0\n\nP1 : "
        + code
        + "\nP2 : "
        + first
        + "\n\\\\?\\C:\\Windows\\LiveKernelReports\\WATCHDOG\\WATCHDOG-"
        + dump
        + ".dmp\n";
  }

  private static String nvidia(String time, String payload) {
    return XML.formatted("nvlddmkm", 153, time, "\\Device\\Video3", payload);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\n", "indented"})
  void eventsOfOneResetAreOneCrashHoweverTheXmlIsLaidOut(String layout) {
    String events =
        String.join(
            layout.equals("\n") ? "\n" : "",
            nvidia("18:27:01", "Resetting TDR occurred on GPUID:100"),
            nvidia("18:27:02", "Reset TDR occurred on GPUID:100"),
            XML.formatted("Service Control Manager", 7036, "19:00:00", "Spooler", "running"),
            XML.formatted("Display", 4101, "20:15:00", "igfxn", ""));

    List<Crash> crashes =
        crashes(
            layout.equals("indented") ? events.replace("><", ">\n  <").replace('\'', '"') : events);

    assertThat(crashes)
        .map(crash -> crash.time().toString())
        .containsExactly("2026-03-03T18:27:01.500Z", "2026-03-03T20:15:00.500Z");
    assertThat(crashes)
        .allMatch(crash -> crash.has(Signal.Kind.TIMEOUT) && crash.warnings().isEmpty());
    assertThat(crashes.toString()).doesNotContain("BENCH-07");
  }

  @Test
  void textAndXmlOfOneEventAreOneCrashAtItsUtcTime() {
    String text =
        "Quelle:        nvlddmkm\nDatum:         03.03.2026 19:27:01\nComputer:      BENCH-07\nBeschreibung:\n\\Device\\Video3\nError occurred on GPUID: 100\n";

    assertThat(crash(text).time()).hasToString("2026-03-03T19:27:01Z");
    assertThat(
            crash(text + "Ereignis-XML:\n" + nvidia("18:27:01", "Error occurred on GPUID: 100"))
                .time())
        .hasToString("2026-03-03T18:27:01.500Z");
    assertThat(crash(text).has(Signal.Kind.TIMEOUT)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "3/25/2026 9:10:05 PM, 2026-03-25T21:10:05Z",
    "25/03/2026 21:10:05, 2026-03-25T21:10:05Z",
    "2026/3/4 21:10:05, 2026-03-04T21:10:05Z",
    "2026-03-04 오후 9:10:05, 2026-03-04T21:10:05Z",
    "2026-03-04 오전 12:10:05, 2026-03-04T00:10:05Z",
    "2026-03-04 PM 9:10:05, 2026-03-04T21:10:05Z",
    "2026-03-04 PM 12:10:05, 2026-03-04T12:10:05Z",
    "2026-03-04 AM 12:10:05, 2026-03-04T00:10:05Z",
    "3/25/2026 12:10:05 AM, 2026-03-25T00:10:05Z",
    "25.03.2026 um 12:10:05, 2026-03-25T12:10:05Z",
    "3/4/2026 9:10:05 PM,"
  })
  void dateIsTakenOnlyWhereItCanBeReadInOneWay(String written, Instant time) {
    Crash crash =
        crash(
            "Avertissement\t"
                + written
                + "\tDisplay\t4101\tAucun\tLe pilote amdkmdag a été récupéré.\n");

    assertThat(crash.time()).isEqualTo(time);
    assertThat(crash.fact(Fact.Key.LOGGED_AT)).isEqualTo(time == null ? written : null);
  }

  @Test
  void oldDriversWriteTheirKernelPrefixOnWindowsToo() {
    assertThat(
            crash(
                    "> \\Device\\000000a1\n> NVRM: Graphics TEX Exception on (GPC 1, TPC 2): TEX NACK / Page Fault\n")
                .faulted())
        .isTrue();
  }

  @Test
  void dxDiagCountsAReportOnceAndGivesTheAdapterOfItsDriver() {
    Crash crash = crash(DXDIAG);

    assertThat(crash.facts().values())
        .map(Fact::value)
        .startsWith(
            "NVIDIA GeForce RTX 4070",
            "32.0.15.7216",
            "Windows 11 Home 64-bit (10.0, Build 26100)",
            "NVIDIA",
            "Ada");
    assertThat(crash.time()).hasToString("2026-03-03T19:27:00Z");
    assertThat(crash.machine()).isEqualTo(Machine.named("BENCH-07"));
    assertThat(crash.warnings()).isEmpty();
  }

  @Test
  void withNoDriverNamedNoneOfSeveralAdaptersIsChosen() {
    assertThat(
            crash(DXDIAG.replace("LKD_0x141_Tdr:6_IMAGE_nvlddmkm.sys_Ada", "")).fact(Fact.Key.GPU))
        .isNull();
  }

  @Test
  void msinfoIsReadByItsValuesInAnyLanguage() throws IOException {
    String rows =
        Stream.of(
                report("", "117", "ffff1", "20260301-0800"),
                report("", "117", "ffff1", "20260301-0800"),
                report("", "141", "ffff2", "20260302-1000"))
            .map(
                text ->
                    "03.03.2026 7:00\tWindows Error Reporting\t"
                        + text.substring(text.indexOf('\n') + 1).replace("\n", "&#x000d;&#x000a;")
                        + "\t\r\n")
            .collect(joining());
    String export =
        "\uFEFFОтчет составлен: 03/03/26 21:00:00\r\nИмя системы: BENCH-07\r\n[Сведения]\r\n\r\nИмя ОС\tMicrosoft Windows 10 Pro\t\r\n"
            + "Имя\tAMD Radeon RX 6600\t\r\nID PNP\tPCI\\VEN_1002&DEV_73FF\t\r\nВерсия драйвера\t31.0.21001.45002\t\r\n"
            + rows;

    List<Crash> crashes = read(export.getBytes(UTF_16LE)).crashes();

    assertThat(crashes)
        .map(
            crash ->
                crash.time() + " " + crash.fact(Fact.Key.GPU) + " " + crash.fact(Fact.Key.DRIVER))
        .containsExactly(
            "2026-03-01T08:00:00Z AMD Radeon RX 6600 31.0.21001.45002",
            "2026-03-02T10:00:00Z AMD Radeon RX 6600 31.0.21001.45002");
    assertThat(crashes.get(0).machine()).isEqualTo(Machine.named("BENCH-07"));
  }

  @Test
  void reportFileGoesByTheIndexOfEachValue() throws IOException {
    String wer =
        "\uFEFFVersion=1\nEventType=%s\nEventTime=134169000000000000\nSig[0].Name=コード\nSig[0].Value=%s\nSig[1].Value=31.0.1.2\nSig[2].Value=0x887A0020\nSig[4].Value=Harbor.exe\nConsentKey=LiveKernelEvent\n";

    Crash timeout = crash(read(wer.formatted("LiveKernelEvent", "141").getBytes(UTF_16LE)));
    Crash removal = crash(read(wer.formatted("D3DDRED2", "VEN_8086").getBytes(UTF_16LE)));

    assertThat(timeout.has(Signal.Kind.TIMEOUT)).isTrue();
    assertThat(timeout.time()).hasToString("2026-03-02T04:40:00Z");
    assertThat(removal.reason())
        .extracting(Reason::code, Reason::basis)
        .containsExactly(ErrorCode.DRIVER_INTERNAL_ERROR, Reason.Basis.LABELLED);
    assertThat(removal.fact(Fact.Key.APPLICATION)).isEqualTo("Harbor.exe");
  }

  @Test
  void problemSignatureAndTheAnalysisOfItsDumpAreOneCrash() {
    Crash crash =
        crash(
            """
        Nom d’événement :\tLiveKernelEvent
        Code :\t117
        Paramètre 1 :\tffffb00011110010

        Debug session time: Tue Mar  3 19:27:01.000 2026 (UTC + 1:00)
        VIDEO_TDR_TIMEOUT_DETECTED (117)
        The GPU timed out, and the device was lost.
        Arg1: FFFFB00011110010, A pointer.
        PROCESS_NAME:  System
        IMAGE_NAME:  amdkmdag.sys
        """);

    assertThat(crash.time()).hasToString("2026-03-03T18:27:01Z");
    assertThat(crash.fact(Fact.Key.APPLICATION)).isNull();
    assertThat(crash.warnings()).isEmpty();
  }

  @Test
  void eventsThatAreNotTheGpusAreNoCrash() throws IOException {
    assertThat(
            whyNone(
                report("", "ab", "1", "20260301-0800")
                    + report("LKD_0x141_Tdr:6_IMAGE_npu_kmd.sys", "141", "2", "20260301-0900")))
        .contains("none of the events");
  }

  @ParameterizedTest
  @CsvSource({
    "a.dmp, PAGEDU64, !analyze -v",
    "a.bin, ElfFile, as XML",
    "a.rgd, any, rgd --parse",
    "a.dxdmp, any, PIX"
  })
  void fileThatOnlyAnotherToolOpensSaysWhatToSend(
      String name, String magic, String advice, @TempDir Path folder) throws IOException {
    byte[] content = Arrays.copyOf(magic.getBytes(UTF_8), 64);
    Arrays.fill(content, 8, 64, (byte) 1);
    Path zip = folder.resolve("sent.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
      out.putNextEntry(new ZipEntry(name));
      out.write(content);
    }

    assertThat(refusal(Intake.read(Files.write(folder.resolve(name), content)))).contains(advice);
    assertThat(only(Intake.read(zip).skipped()).why()).contains(advice);
  }

  @Test
  void dateThatCouldBeSwappedFollowsTheOthersOfItsFile() {
    String row =
        "Warning\t%s 9:10:05 PM\tDisplay\t4101\tNone\tDisplay driver nvlddmkm stopped responding and has successfully recovered.\n";

    assertThat(crashes(row.formatted("3/4/2026") + row.formatted("25/3/2026")))
        .map(crash -> crash.time().toString())
        .containsExactly("2026-04-03T21:10:05Z", "2026-03-25T21:10:05Z");
  }

  @Test
  void openGlDriversEventNamesTheProgram() {
    Crash crash =
        crash(
            XML.formatted(
                "NVIDIA OpenGL Driver",
                1,
                "10:00:00",
                "A TDR has been detected. Error code: 7 (pid=4 tid=8 Harbor Editor.exe 64bit)",
                ""));

    assertThat(crash.has(Signal.Kind.TIMEOUT)).isTrue();
    assertThat(crash.fact(Fact.Key.APPLICATION)).isEqualTo("Harbor Editor.exe");
  }

  @Test
  void eventThatAHealthyEngineQuotesIsNoCrash() {
    assertThat(
            crashes(
                "LogInit: ExecutableName: Harbor.exe\nLogTemp: Last time: Display driver nvlddmkm stopped responding and has successfully recovered.\n"))
        .isEmpty();
  }

  @Test
  void exportOfOneLongLineIsReadToItsEndAndShownEventByEvent(@TempDir Path folder)
      throws IOException {
    String routine =
        XML.formatted("Service Control Manager", 7036, "09:00:00", "Spooler", "running");
    Path file =
        Files.writeString(
            folder.resolve("system.xml"),
            "<Events>"
                + routine.repeat(5_000)
                + nvidia("18:27:01", "Reset TDR occurred on GPUID:100")
                + "</Events>");

    Crash crash = crash(Intake.read(file));

    assertThat(crash.warnings()).isEmpty();
    try (Intake intake = new Intake()) {
      CrashFiles files =
          only(intake.find(List.of(file), ReadOptions.DEFAULT, new Progress()).groups());
      Lines lines = intake.lines(files, file.toString(), ReadOptions.DEFAULT, new Progress());
      assertThat(only(lines.rows(lines.rowOf(only(crash.signals()).origin().position()), 1)).text())
          .contains("Reset TDR");
    }
  }
}
