package dev.dredge.app.cli;

import static dev.dredge.app.StandInMachine.UNREAL_LOG;
import static dev.dredge.app.StandInMachine.aged;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dredge.app.StandInMachine;
import dev.dredge.format.model.OperatingSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On made-up home folders, whose system tools are shell scripts. */
@DisabledOnOs(OS.WINDOWS)
class CollectTest {
  private static final String SAVED = ".config/Epic/Tidewater/Saved/";
  private static final String STEAM = ".local/share/Steam/steamapps/";

  private StandInMachine machine;
  private Path zip;

  @BeforeEach
  void makeMachine(@TempDir Path folder) throws IOException {
    machine = new StandInMachine(folder.resolve("a home"));
    zip = folder.resolve("crash.zip");
  }

  static Map<String, String> entries(Path zip) throws IOException {
    Map<String, String> entries = new TreeMap<>();
    try (ZipFile file = new ZipFile(zip.toFile())) {
      for (ZipEntry entry : Collections.list(file.entries())) {
        entries.put(
            entry.getName(), new String(file.getInputStream(entry).readAllBytes(), ISO_8859_1));
      }
    }
    return entries;
  }

  @ParameterizedTest
  @CsvSource({
    ".config/Epic/GAME/Saved/Logs/GAME.log",
    "AppData/Local/GAME/Saved/Crashes/UECC-Windows-1_0000/GAME.log",
    "Library/Logs/GAME/GAME.log",
    ".config/unity3d/Lantern Works/GAME/Player.log",
    "AppData/LocalLow/Lantern Works/GAME/Player-prev.log",
    "AppData/Local/Temp/Lantern Works/GAME/Crashes/Crash_2027-01-02_100009000/Player.log",
    ".local/share/godot/app_userdata/GAME/logs/godot.log",
    ".wine/drive_c/users/ann/AppData/Roaming/Godot/app_userdata/GAME/logs/godot.log",
    STEAM + "compatdata/480/pfx/drive_c/users/steamuser/AppData/Local/GAME/Saved/Logs/GAME.log"
  })
  void takesTheGamesFileAndNotItsNeighbours(String place) throws IOException {
    Path own = machine.file(place.replace("GAME", "Tidewater"), "its own\n");
    machine.file(place.replace("GAME", "Tidewater2"), "another game's\n");
    Files.writeString(own.resolveSibling("GameUserSettings.ini"), "its settings\n");

    Run run = collect("tidewater").exits(0);

    assertThat(run.out()).contains(own.toString(), "Kestrel 9").doesNotContain("UUID");
    Map<String, String> entries = entries(zip);
    assertThat(entries.remove("tidewater/machine.txt")).contains("Kestrel 9");
    assertThat(entries.values()).containsExactly("its own\n");
  }

  @Test
  void steamsNameLeadsToTheProjectAndProtonsLog() throws IOException {
    machine.file(
        STEAM + "appmanifest_480.acf",
        "\"AppState\"\n{\n\t\"name\"\t\t\"Tides of War\"\n\t\"installdir\"\t\t\"Tides\"\n}\n");
    machine.file(STEAM + "common/Tides/Tidewater/Content/Paks/a.pak", "");
    String local = "/pfx/drive_c/users/steamuser/AppData/Local/";
    machine.file(STEAM + "compatdata/480" + local + "Tidewater/Saved/Logs/a.log", "engine");
    machine.file(
        STEAM + "compatdata/480" + local + "EpicGamesLauncher/Saved/Logs/a.log", "sign-in");
    machine.file(STEAM + "compatdata/990" + local + "Tidewater/Saved/Logs/a.log", "the demo's");
    machine.file("steam-480.log", "proton");
    machine.file("steam-990.log", "the demo's");

    for (String game : new String[] {"Tides of War", STEAM + "common/Tides"}) {
      collect(game).exits(0);
      assertThat(entries(zip).values()).hasSize(3).contains("engine", "proton");
    }
  }

  @Test
  void memoryDumpNeedsConsent() throws IOException {
    machine.file(SAVED + "Crashes/UECC-1/Tidewater.log", UNREAL_LOG);
    machine.file(SAVED + "Crashes/UECC-1/UEMinidump.dmp", "MDMP\0\0password=kept1234");
    String dump = "Tidewater/UECC-1/UEMinidump.dmp";

    assertThat(collect("Tidewater").exits(0).err()).contains("left out 1 memory dump", "--dumps");
    assertThat(entries(zip)).doesNotContainKey(dump);
    assertThat(Run.on(machine, "collect", "Tidewater", "--list").out()).contains("if you agree");
    collect("Tidewater", "--dumps").exits(0);
    assertThat(entries(zip)).containsEntry(dump, "MDMP\0\0password=kept1234");
  }

  @Test
  void zipOpensAsItsCrashWithTheKernelsLines() throws IOException {
    Files.writeString(machine.file(SAVED + "Logs/Tidewater.log", ""), UNREAL_LOG, UTF_16);
    machine.script(
        "bin/journalctl",
        """
        echo '2027-01-02T10:00:01+0000 anns-deck kernel: wlan0: associated with 02:00:00:00:00:01'
        echo '2027-01-02T10:00:08+0000 anns-deck kernel: NVRM: Xid (PCI:0000:01:00): 109, pid=812, name=Tidewater, Ch 00000026, errorString CTX SWITCH TIMEOUT, Info 0x1c015'
        """);

    collect("Tidewater", "--since", "2000-01-01").exits(0);

    assertThat(entries(zip).get("Tidewater/kernel.log")).contains("Xid").doesNotContain("wlan0");
    JsonNode crashes = Run.dredge("analyze", "--json", zip).exits(0).json().path("crashes");
    assertThat(crashes).hasSize(1);
    assertThat(crashes.at("/0/sources").toString()).contains("Tidewater.log", "kernel.log");
  }

  @Test
  void windowsGivesOnlyItsGpuEventsAndTheyStayXml() throws IOException {
    machine.system = OperatingSystem.WINDOWS;
    machine.variables.put("USERPROFILE", machine.home.toString());
    machine.file("AppData/Local/Tidewater/Saved/Logs/Tidewater.log", "LogInit: all is well");
    String event =
        "<Event xmlns='http://schemas.microsoft.com/win/2004/08/events/event'><System><Provider Name='%s'/>"
            + "<EventID>%d</EventID><TimeCreated SystemTime='2027-01-02T10:00:08Z'/><Computer>ANNS-PC</Computer>"
            + "</System><EventData><Data>%s</Data></EventData></Event>";
    machine.file("System", event.formatted("Display", 4101, "nvlddmkm"));
    machine.file("Application", event.formatted("Windows Error Reporting", 1001, "diary.exe"));
    machine.script("bin/wevtutil", "cat \"$2\"");
    machine.script("bin/powershell", "echo 'GPU: Kestrel 9, driver 32.0.15.6094'");

    collect("Tidewater").exits(0);

    assertThat(entries(zip).toString()).contains("32.0.15.6094").doesNotContain("diary", "ANNS-PC");
    JsonNode crash = Run.dredge("analyze", "--json", zip).exits(0).json().at("/crashes/0");
    assertThat(crash.path("failure").asText()).isEqualTo("timeout");
    assertThat(crash.path("warnings")).isEmpty();
  }

  @Test
  void oldFilesAndLinksAreLeft() throws IOException {
    for (int day = 0; day < 12; day++) {
      aged(machine.file(SAVED + "Logs/Tidewater-" + day + ".log", "day " + day), 2 * day);
    }
    Files.createSymbolicLink(
        machine.home.resolve(SAVED + "Logs/link.log"), machine.file("diary.txt", "dear diary"));

    assertThat(collect("Tidewater").err()).contains("left out: 2");
    assertThat(entries(zip).values()).contains("day 9").doesNotContain("day 10", "dear diary");
    collect("Tidewater", "--since", LocalDate.now(ZoneOffset.UTC).minusDays(3).toString());
    assertThat(entries(zip).values()).hasSize(3).contains("day 0", "day 1");
  }

  @Test
  void guessesNoGameAmongSeveral() throws IOException {
    assertThat(collect().exits(1).err()).contains("found no game");
    machine.file(SAVED + "Logs/Tidewater.log", UNREAL_LOG);
    assertThat(Run.on(machine, "collect", "--list").exits(0).out()).contains("Tidewater.log");
    machine.file(".config/unity3d/Lantern Works/Reef/Player.log", "");

    assertThat(collect().exits(2).err()).contains("Tidewater", "Reef");
    assertThat(collect("Moth").exits(1).err()).contains("“Moth”");
    assertThat(zip).doesNotExist();
  }

  @Test
  void neverWritesOverWhatItTakes() throws IOException {
    Path log = machine.file(SAVED + "Logs/Tidewater.log", UNREAL_LOG);

    Run.on(machine, "collect", "Tidewater", "-o", log).exits(2);

    assertThat(log).hasContent(UNREAL_LOG);
  }

  private Run collect(String... words) {
    return Run.on(
        machine, Stream.concat(Stream.of("collect", "-o", zip), Stream.of(words)).toArray());
  }
}
