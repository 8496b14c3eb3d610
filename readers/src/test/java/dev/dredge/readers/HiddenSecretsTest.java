package dev.dredge.readers;

import static dev.dredge.readers.Inputs.crash;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.format.model.Crash;
import dev.dredge.readers.find.Progress;
import dev.dredge.readers.join.CrashFiles;
import dev.dredge.readers.read.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HiddenSecretsTest {
  private static final String LOSS = "LogD3D12RHI: Error: GPU crash detected:\n";

  @Test
  void nothingOfALogsSecretsIsInItsCrashButMachinesStayApart() throws IOException {
    String log =
        """
        LogInit: Computer: BENCH-07
        LogInit: MachineId=0011AABB
        LogInit: Command Line: -d3d12 -AUTH_PASSWORD=zq81x
        LogD3D12RHI: Error: GPU crash detected:
        LogD3D12RHI: Error: GPU report of BENCH-07 for LoginId:zq81x
        """;

    Crash crash = crash(Inputs.read(log));

    assertThat(crash.unread()).hasSize(1);
    assertThat(crash.toString()).doesNotContain("zq81x", "BENCH-07", "0011AABB");
    assertThat(crash.machine())
        .isEqualTo(crash(log).machine())
        .isNotEqualTo(crash(log.replace("07", "08")).machine());
  }

  @Test
  void snapshotsTagsAndLinesAreHiddenAsTheyAreRead() throws IOException {
    String snapshot =
        "{'format': 'dredge-snapshot', 'version': 1, 'reason': '0x887A0006', 'tags': {'hostname': 'zq81x', 'level': 'Reef'},"
            + "'sources': [{'name': 'a.log', 'lines': [{'number': 1, 'text': '-AUTH_PASSWORD=zq81x'}]}]}";

    assertThat(crash(Inputs.read(snapshot.replace('\'', '"'))).toString())
        .contains("Reef")
        .doesNotContain("zq81x");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "using token=zq81x7",
        "TOKEN=zq81x7",
        "{\"accessToken\":\"zq81x7\"}",
        "run --api-key zq81x7",
        "secret = zq81x7",
        "Host name: zq81x7",
        "Machine: zq81x7",
        "login=zq81x7",
        "AuthTicket=zq81x7",
        "GET https://ann:zq81x7@example.org",
        "Authorization: Token zq81x7"
      })
  void valueThatIsLabelledFarFromTheFailureIsHiddenWhereItRecurs(String label) throws IOException {
    String far = "LogTemp: the tide is out\n".repeat(5_000);
    String recurrence = "LogD3D12RHI: Error: GPU report zq81x7 was refused\n";

    for (String log :
        List.of(label + "\n" + far + LOSS + recurrence, LOSS + recurrence + far + label + "\n")) {
      assertThat(Inputs.only(crash(Inputs.read(log)).unread()).text())
          .endsWith("GPU report <hidden> was refused");
    }
  }

  @Test
  void secretOfOneFileIsHiddenInTheFileBesideItAndInItsLines(@TempDir Path folder)
      throws IOException {
    Files.writeString(
        folder.resolve("CrashContext.runtime-xml"),
        "<FGenericCrashContext><RuntimeProperties><CrashType>GPUCrash</CrashType><EpicAccountId>zq81x7</EpicAccountId></RuntimeProperties></FGenericCrashContext>");
    Path log =
        Files.writeString(
            folder.resolve("Game.log"),
            "LogOnline: zq81x7 joined\n" + LOSS + "LogD3D12RHI: Error: GPU report for zq81x7\n");

    assertThat(crash(Intake.read(folder)).toString())
        .contains("GPU report for <hidden>")
        .doesNotContain("zq81x7");
    try (Intake intake = new Intake()) {
      CrashFiles files =
          Inputs.only(intake.find(List.of(folder), ReadOptions.DEFAULT, new Progress()).groups());
      assertThat(
              intake
                  .lines(files, log.toString(), ReadOptions.DEFAULT, new Progress())
                  .rows(0, 1)
                  .get(0)
                  .text())
          .isEqualTo("LogOnline: <hidden> joined");
    }
  }

  @Test
  void wordThatIsAlsoAPasswordCostsNoCrash() throws IOException {
    assertThat(
            crash(Inputs.read("[info] password=removed\n[error] The GPU device was removed\n"))
                .deviceRemoved())
        .isTrue();
  }
}
