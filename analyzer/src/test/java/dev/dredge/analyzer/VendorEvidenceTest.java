package dev.dredge.analyzer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.analyzer.diagnosis.Finding;
import dev.dredge.analyzer.diff.Diff;
import dev.dredge.analyzer.diff.Difference;
import dev.dredge.analyzer.leadup.Moment;
import dev.dredge.analyzer.memory.Histories;
import dev.dredge.analyzer.report.DiffText;
import dev.dredge.analyzer.report.TextReport;
import dev.dredge.analyzer.triage.Inbox;
import dev.dredge.analyzer.triage.Summary;
import dev.dredge.analyzer.triage.Triage;
import dev.dredge.format.privacy.Privacy;
import dev.dredge.readers.Intake;
import dev.dredge.readers.find.Progress;
import dev.dredge.readers.read.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What drivers and vendors' tools record reaches the findings, the signature, the reports and the
 * diff.
 */
class VendorEvidenceTest {
  private static final Path SAMPLES = Path.of(System.getProperty("dredge.samples"));
  private static final String XID = "[ 1.000000] NVRM: Xid (PCI:0000:01:00): ";
  private static final String FAULT =
      XID
          + "31, pid=1, name=a, Ch 00000001. MMU Fault: ENGINE GRAPHICS GPCCLIENT_T1_0 faulted @ 0x%s. Fault is of type FAULT_PDE ACCESS_TYPE_VIRT_%s\n";

  @TempDir Path folder;

  private Analysis of(String log) throws IOException {
    return Analysis.of(
        Intake.read(Files.writeString(folder.resolve("a.log"), log)).crashes().get(0));
  }

  private static String sample(String name) throws IOException {
    return Files.readString(SAMPLES.resolve(name));
  }

  @Test
  void leadSaysWhatTheCodeMeansAndWhereItPoints() throws IOException {
    Analysis fault = of(FAULT.formatted("1_00000000", "READ"));
    Analysis stream = of(XID + "32, pid=1, name=a, Channel ID 00000001 intr 00040000\n");

    assertThat(fault.lead().explanation())
        .contains("Xid 31 means that", "usually points at the program");
    assertThat(fault.plan().get(1).text()).contains("the program's own log");
    assertThat(stream.headline()).isEqualTo("GPU fault: Xid 32");
    assertThat(stream.lead().explanation()).contains("usually points at the driver");
  }

  @Test
  void failureThatPointsElsewhereGetsNoAdviceOnShaders() throws IOException {
    Analysis copy =
        of(
            "[ 1.000000] amdgpu 0000:01:00.0: amdgpu: ring sdma0 timeout, signaled seq=1, emitted seq=2\n");

    assertThat(copy.lead().advice()).isNotEmpty().noneMatch(step -> step.contains("shader"));
    assertThat(of(XID + "79, GPU has fallen off the bus.\n").findings())
        .map(finding -> finding.id().toString())
        .containsExactly("hardware-fault");
  }

  @Test
  void kernelsAddressZeroIsANullAccess() throws IOException {
    assertThat(of(FAULT.formatted("0_00000000", "READ")).headline())
        .isEqualTo("Page fault at a null address");
  }

  @Test
  void signatureHasTheAccessButNotTheAddress() throws IOException {
    assertThat(
            List.of(
                of(FAULT.formatted("1_00000000", "READ")),
                of(FAULT.formatted("2_00000000", "READ")),
                of(FAULT.formatted("1_00000000", "WRITE"))))
        .map(crash -> crash.signature().text().replace(": Xid 31 (no evidence of where)", ""))
        .containsExactly("Page fault (read)", "Page fault (read)", "Page fault (write)");
  }

  @Test
  void signatureOfABareCommandHasItsShaderAndWhatBecameOfTheMemory() throws IOException {
    assertThat(of(sample("steam-deck.log").replace("[Gull flock]", "[N/A]")).signature().text())
        .isEqualTo("Page fault (read) at Dispatch on freed buffer: shader 0xA41D6E0F92C7B835");
  }

  @Test
  void hangIsNotSureWhileOtherWorkWasInFlight() throws IOException {
    String hang =
        sample("radeon-detective.txt")
            .replaceFirst("(?s)Offending VA.*", "INFO: no page fault detected.\n");

    assertThat(of(hang).lead().confidence()).isEqualTo(Finding.Confidence.HIGH);
    assertThat(of(hang.replace("─[#]", "─[>]")).lead().confidence())
        .isEqualTo(Finding.Confidence.MEDIUM);
  }

  @Test
  void historyIsOneTimelineThatEndsInTheFault() throws IOException {
    assertThat(Histories.timeline(of(sample("steam-deck.log")).fault()))
        .map(moment -> moment.when() + ": " + moment.text())
        .containsExactly(
            "46 s before: “Gull flock” was bound",
            "10 s before: “Gull flock” was unbound",
            "then: Page fault at 0x800214733000");
    assertThat(Histories.timeline(of(sample("radeon-detective.txt")).fault()))
        .filteredOn(moment -> moment.role() == Moment.Role.TRIGGER)
        .map(moment -> moment.when() + ": " + moment.text())
        .containsExactly("+94 s: “Deck wetness” was evicted");
  }

  @Test
  void textReportHasTheRangeTheShaderAndTheHistory() throws IOException {
    assertThat(TextReport.of(of(sample("steam-deck.log")), Privacy.SHOW_ALL))
        .contains(
            "Barrier and Dispatch (64, 1, 1)",
            "hash 0xA41D6E0F92C7B835",
            "“Gull flock” was unbound")
        .containsPattern("Access +read");
  }

  @Test
  void inboxCountsADumpAndItsCrashOnceAndCanOpenThem() throws IOException {
    Files.copy(SAMPLES.resolve("aftermath.nv-gpudmp"), folder.resolve("gpu.nv-gpudmp"));
    Files.writeString(
        folder.resolve("game.log"),
        "LogD3D12RHI: Error: Aftermath: Writing Aftermath dump to: C:/Harbor/gpu.nv-gpudmp\n");

    try (Triage triage = new Triage(List.of(folder), ReadOptions.DEFAULT)) {
      List<Summary> crashes =
          triage.scan(new Progress()).buckets().stream()
              .flatMap(bucket -> bucket.crashes().stream())
              .toList();

      assertThat(crashes).hasSize(1);
      assertThat(triage.open(crashes.get(0), new Progress()).fault().address())
          .hasToString("0x41C2E0000");

      Files.delete(folder.resolve("gpu.nv-gpudmp"));

      assertThat(triage.scan(new Progress()).buckets().get(0).crashes().get(0).sources())
          .hasSize(1);
    }
  }

  @Test
  void inboxNamesAKernelsCrashByItsProgramAndItsOwnTime() throws IOException {
    Files.writeString(
        folder.resolve("a.log"),
        "Mar 03 18:27:00 bench kernel: NVRM: Xid (PCI:0000:01:00): 109, pid=1, name=harbor, Ch 00000001\n");

    try (Triage triage = new Triage(List.of(folder), ReadOptions.DEFAULT)) {
      Inbox inbox = triage.scan(new Progress());
      Summary crash = inbox.buckets().get(0).best();

      assertThat(inbox.nameOf(crash) + ", " + crash.when())
          .isEqualTo("a.log (harbor), Mar 03 18:27:00");
    }
  }

  @Test
  void diffTellsTheAccessAndTheHistoryApart() throws IOException {
    Analysis read = of(sample("steam-deck.log"));
    Analysis write =
        of(sample("steam-deck.log").replace("RW: 0", "RW: 1").replace("UNBIND", "BIND"));

    assertThat(Diff.of(read, write).differences())
        .map(Difference::field)
        .contains("access", "history");
    assertThat(DiffText.of(Diff.of(read, write), Privacy.SHOW_ALL))
        .containsPattern("▶ +dispatch \\(64, 1, 1\\)");
  }
}
