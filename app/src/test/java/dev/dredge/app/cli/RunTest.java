package dev.dredge.app.cli;

import static dev.dredge.app.StandInMachine.UNREAL_LOG;
import static dev.dredge.app.StandInMachine.aged;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dredge.app.StandInMachine;
import dev.dredge.app.settings.UserFolders;
import dev.dredge.format.model.OperatingSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On shell scripts that stand in for games. The layer has its own tests. */
@DisabledOnOs(OS.WINDOWS)
class RunTest {
  private static final String ECHO = "echo \"given: $*\"";
  private static final String UNREAL = "Game/Tidewater/Binaries/Linux/Tidewater";

  private StandInMachine machine;
  private Path out;

  @BeforeEach
  void makeMachine(@TempDir Path folder) throws IOException {
    machine = new StandInMachine(folder.resolve("a home"));
    out = folder.resolve("out");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Game/Tidewater/Binaries/Linux/Tidewater | -                      |            | -windowed          | -windowed -gpucrashdebugging
          Game/Tidewater.sh                       | Game/Engine/Content/a  |            | -GPUCrashDebugging | -GPUCrashDebugging
          Game/Tidewater-Win64-Shipping.exe       | -                      |            | -nodred            | -nodred -gpucrashdebugging
          Game/Tidewater-Win64-Shipping.exe       | -                      | --validate | -log               | -log -dred -d3ddebug -gpuvalidation
          Game/Reef.exe                           | Game/Reef_Data/level0  | --validate | -x                 | -x -force-d3d12-debug -force-d3d12-debug-gbv
          Game/Reef.x86_64                        | Game/UnityPlayer.so    |            | -x                 | -x
          Game/Moth.x86_64                        | Game/Moth.pck          |            | --verbose -- --own | --verbose --accurate-breadcrumbs -- --own
          Game/own                                | Game/readme.txt        | --validate | --json @x *        | --json @x *
          """)
  void engineGetsItsFlagsOnce(String game, String sign, String option, String given, String got)
      throws IOException {
    machine.script(game, ECHO);
    machine.file(sign, "");
    List<String> words = new ArrayList<>(option == null ? List.of() : List.of(option));
    words.addAll(List.of("--", game));
    words.addAll(List.of(given.split(" ")));

    Run run = run(words.toArray(String[]::new)).exits(0);

    assertThat(run.out()).startsWith("given: " + got + "\n");
    assertThat(Stream.of(got.split(" ")).filter(flag -> !given.contains(flag)))
        .allSatisfy(flag -> assertThat(run.err()).contains(flag));
  }

  @Test
  void steamsCommandGetsProtonsVariablesAndKeepsTheUsers() throws IOException {
    machine.script("Steam/reaper", "shift 2; exec \"$@\"");
    Path proton =
        machine.script(
            "Steam/Proton 9/proton", ECHO + "; echo $PROTON_LOG $VKD3D_CONFIG $DXVK_DEBUG");
    Path game = machine.file("Game/Tidewater-Win64-Shipping.exe", "MZ");
    machine.variables.put("VKD3D_CONFIG", "dxr,fault");
    machine.variables.put("DXVK_DEBUG", "hang");

    Run run =
        run("--", "Steam/reaper", "AppId=480", "--", "" + proton, "waitforexitandrun", "" + game);

    assertThat(run.exits(0).out().lines())
        .startsWith(
            "given: waitforexitandrun " + game + " -gpucrashdebugging -dred",
            "1 dxr,fault,debug_utils hang");
    assertThat(run.err()).contains("for Proton and Unreal Engine, added");
  }

  @ParameterizedTest
  @CsvSource({"VK_LAYER_PATH", "VK_ADD_LAYER_PATH"})
  void layerComesBeforeTheUsersOwn(String paths) throws IOException {
    machine.dredgeHome = machine.home.resolve("dredge");
    Path layer = machine.file("dredge/recorder/dredge_recorder.json", "").getParent();
    machine.file("dredge/recorder/libdredge_recorder.so", "");
    machine.variables.put("VK_INSTANCE_LAYERS", "VK_LAYER_own");
    machine.variables.put(paths, "/own");
    machine.script(
        "game",
        "printenv VK_INSTANCE_LAYERS "
            + paths
            + " DREDGE_HANG_MILLIS PRESSURE_VESSEL_FILESYSTEMS_RO PRESSURE_VESSEL_FILESYSTEMS_RW");

    assertThat(run("--hang-after", "2.5", "--", "./game").exits(0).out().lines())
        .startsWith(
            "VK_LAYER_DREDGE_recorder:VK_LAYER_own", layer + ":/own", "2500", "" + layer, "" + out);
  }

  @Test
  void checkoutWithNoCompilerRunsTheProgramAndSaysSo() throws IOException {
    machine.dredgeHome = machine.home.resolve("checkout");
    machine.file("checkout/recorder/src/main/cpp/layer/layer.cpp", "");
    machine.file("checkout/dump-format/src/main/cpp/dredge_capture.h", "");
    machine.variables.put("PATH", machine.home.resolve("bin").toString());
    machine.script("game", "echo \"layers: $VK_INSTANCE_LAYERS.\"");

    Run run = run("--", "./game").exits(0);

    assertThat(run.out()).startsWith("layers: .");
    assertThat(run.err()).contains("without the Vulkan recorder", "no C++ compiler");
    assertThat(Run.on(machine, "run", "--check").exits(1).out()).contains("no C++ compiler");
  }

  @Test
  void whatThisRunLeftOpensAsOneCrash() throws IOException {
    String saved = "Game/Tidewater/Saved/";
    aged(machine.file(saved + "Crashes/UECC-old/Tidewater.log", "LogInit: an old run"), 1);
    aged(machine.file(saved + "Logs/Tidewater.log", "LogInit: an old run"), 1);
    String now =
        LocalDateTime.now(ZoneOffset.UTC)
            .format(DateTimeFormatter.ofPattern("yyyy.MM.dd-HH.mm.ss"));
    machine.file("new.log", UNREAL_LOG.replaceAll("(?m)^\\[[^:]+", "[" + now));
    machine.script(
        "bin/journalctl",
        """
        echo "$(date +%Y-%m-%dT%H:%M:%S%z) deck kernel: usb 1-1: new device"
        echo "$(date +%Y-%m-%dT%H:%M:%S%z) deck kernel: amdgpu 0000:04:00.0: amdgpu: ring gfx_0.0.0 timeout, signaled seq=7, emitted seq=9"
        """);
    machine.script(
        UNREAL,
        """
        mv SAVED/Logs/Tidewater.log SAVED/Logs/Tidewater-backup-2027.01.01.log
        mkdir SAVED/Crashes/UECC-new
        cp new.log SAVED/Logs/Tidewater.log
        cp new.log SAVED/Crashes/UECC-new/Tidewater.log
        echo 'DataRouterUrl=x' >SAVED/Crashes/UECC-new/CrashReportClient.ini
        echo 'signing in with password=hunter2secret'
        exit 3
        """
            .replace("SAVED/", saved));

    JsonNode crashes = run("--json", "--", UNREAL).exits(3).json().path("crashes");

    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder(
            "Tidewater.log", "kernel.log", "output.log", "dredge-recording.json");
    assertThat(out.resolve("kernel.log")).content().contains("gfx_0.0.0").doesNotContain("usb");
    assertThat(out.resolve("output.log")).content().contains("signing").doesNotContain("hunter2");
    assertThat(crashes).hasSize(1);
    assertThat(crashes.at("/0/reason/name").asText()).isEqualTo("DXGI_ERROR_DEVICE_HUNG");
    assertThat(crashes.at("/0/sources").toString()).contains("Tidewater.log", "kernel.log");
    assertThat(Run.dredge("analyze", "--json", out).json().path("crashes")).isEqualTo(crashes);
  }

  @ParameterizedTest
  @CsvSource({
    "echo all is well, 0, no GPU failure",
    "exit 9, 9, ended with status 9",
    "echo vkQueueSubmit failed: VK_ERROR_DEVICE_LOST >&2, 4, the recording is in",
    "kill -s SEGV $$, 139, ended with status 139"
  })
  void statusIsTheProgramsUnlessOnlyTheGpuFailed(String body, int status, String said)
      throws IOException {
    machine.script("game", body);

    assertThat(run("--", "./game").exits(status).err()).contains(said);
  }

  @ParameterizedTest
  @CsvSource({
    "./absent, no such program",
    "bin, it is a folder",
    "game, write ./game",
    "./data, Permission denied"
  })
  void programThatCannotStartLeavesNothing(String word, String why) throws IOException {
    machine.script("game", "");
    machine.file("data", "");

    assertThat(run("--", word).exits(127).err()).contains("cannot start " + word, why);
    assertThat(out).doesNotExist();
  }

  @Test
  void outputOfAGameThatOutlivesItsLauncherIsKept() throws IOException {
    machine.script("launcher", "(sleep 0.5; echo vkQueueSubmit failed: VK_ERROR_DEVICE_LOST) &");

    run("--", "./launcher").exits(4);
  }

  @Test
  @Tag("slow")
  void whatTheProgramLeavesRunningDoesNotHoldTheReportUp() throws IOException {
    machine.script("launcher", "(until [ ! -e launcher ]; do sleep 0.1; done) &");

    assertThat(run("--", "./launcher").exits(0).err()).contains("still runs");
  }

  @Test
  void copyOfTheLastRunsLogIsNotThisRunsCrash() throws IOException {
    String logs = ".local/share/godot/app_userdata/Moth/logs/";
    String loss = "ERROR: vkQueueSubmit failed: VK_ERROR_DEVICE_LOST";
    aged(machine.file(logs + "godot.log", loss + "\n"), 1);
    machine.file("Moth.pck", "");
    machine.script("Moth", "cd " + logs + "; cp godot.log godot$$.log; echo \"$1\" >godot.log");

    run("--", "./Moth", loss).exits(4);
    run("--", "./Moth", "all is well").exits(0);
  }

  @Test
  void secretIsHiddenBeforeItsLabelAndWhenOnlyAnArgumentHasOne() throws IOException {
    machine.script("game", "echo using hunter2xyz and \"${1#*=}\"; echo password=hunter2xyz");

    run("--", "./game", "--token=s3cr3tpw99").exits(0);

    assertThat(out.resolve("output.log")).content().startsWith("using <hidden> and <hidden>");
  }

  @Test
  void secondRunLeavesTheFirstAlone() throws IOException {
    machine.script("game", "echo $1");

    run("--", "./game", "first").exits(0);
    run("--", "./game", "second").exits(0);

    assertThat(out.resolve("output.log")).hasContent("first");
    try (Stream<Path> files = Files.list(out)) {
      assertThat(files.filter(Files::isDirectory))
          .singleElement()
          .satisfies(later -> assertThat(later.resolve("output.log")).hasContent("second"));
    }
  }

  @Test
  void saysAtTheStartWhatItCannotRecord() throws IOException {
    machine.script("bin/steam", "");
    assertThat(run("--", "steam", "-applaunch", "480").err()).contains("dredge run -- %command%");

    machine.system = OperatingSystem.WINDOWS;
    machine.script("own.exe", "");
    machine.script("Tidewater-Win64-Shipping.exe", "");
    assertThat(run("--", "own.exe").err()).contains("Direct3D", "dredge_capture.h");
    assertThat(run("--", "Tidewater-Win64-Shipping.exe").err()).doesNotContain("dredge_capture.h");
  }

  @Test
  void steamGetsTheWindowOnlyForAFailure() throws IOException {
    machine.variables.put("SteamGameId", "480");
    machine.script("game", "echo $1");
    List<Path> shown = new ArrayList<>();
    Cli.Window window =
        (paths, options, overrides) -> {
          shown.addAll(paths);
          return null;
        };

    Run.on(machine, window, "run", "--", "./game", "fine").exits(0);
    assertThat(shown).isEmpty();
    Run.on(machine, window, "run", "--", "./game", "vkQueueSubmit failed: VK_ERROR_DEVICE_LOST");
    assertThat(shown)
        .singleElement()
        .extracting(Path::getParent)
        .isEqualTo(new UserFolders(machine.home.resolve("config"), machine.home).recordings());
  }

  @ParameterizedTest
  @CsvSource({"--json", "--check -- game", "--hang-after 0 -- game", "--hang-after soon -- game"})
  void wrongUsageStartsNothing(String words) {
    run(words.split(" ")).exits(2);

    assertThat(out).doesNotExist();
  }

  @Test
  void wordAloneStillOpensAPathOfThatName() throws IOException {
    Made.hang(machine.home.resolve("run/a.dred"), "Fog");

    assertThat(Run.of(new Invocation(List.of("run"), machine.home, false)).exits(0).out())
        .contains("Fog");
  }

  private Run run(String... words) {
    return Run.on(
        machine, Stream.concat(Stream.of("run", "--out", out), Stream.of(words)).toArray());
  }
}
