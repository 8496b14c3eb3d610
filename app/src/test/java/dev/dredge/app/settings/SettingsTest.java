package dev.dredge.app.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettingsTest {
  @TempDir Path folder;

  private Path file() {
    return folder.resolve("new").resolve("settings.properties");
  }

  @Test
  void versionOneOpensWhole() throws IOException {
    Path frozen = folder.resolve("frozen");
    try (InputStream in = getClass().getResourceAsStream("version-1.properties")) {
      Files.copy(in, frozen);
    }
    Settings settings = new Settings(frozen);
    assertThat(settings.dark()).isTrue();
    assertThat(settings.masksUserNames()).isFalse();
    assertThat(settings.windowSize()).isEqualTo(new Settings.WindowSize(1440, 900, true));
    assertThat(settings.recent()).endsWith(Path.of("/crashes/qa 0312.dred"));
    assertThat(settings.hiddenMessages())
        .containsExactly("D3D12 #820", "VUID-vkCmdDraw-None-02699");
    settings.addRecent(folder);
    settings.save();
    assertThat(Files.readString(frozen)).contains("/crashes/港口.zip");
  }

  @Test
  void whatIsSavedIsReadBack() throws IOException {
    Settings settings = new Settings(file());
    settings.setDark(true);
    settings.setWindowSize(new Settings.WindowSize(900, 600, false));
    settings.setHiddenMessages(Set.of("D3D12 #1", "a=b\\c"));
    settings.save();
    Settings again = new Settings(file());
    assertThat(again.dark()).isTrue();
    assertThat(again.windowSize()).isEqualTo(settings.windowSize());
    assertThat(again.hiddenMessages()).containsExactly("D3D12 #1", "a=b\\c");
  }

  @Test
  void recentFilesAreDistinctLatestFirstAndFew() {
    Settings settings = new Settings(file());
    IntStream.of(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 5)
        .forEach(i -> settings.addRecent(folder.resolve("f" + i)));
    assertThat(settings.recent())
        .hasSize(10)
        .doesNotHaveDuplicates()
        .startsWith(folder.resolve("f5"), folder.resolve("f11"));
  }

  @Test
  void savingKeepsWhatAnotherWindowOrReleaseWrote() throws IOException {
    Settings settings = new Settings(file());
    Files.createDirectories(file().getParent());
    Files.writeString(file(), "version=2\nfuture=yes\ntheme=dark\n");
    settings.setMasksUserNames(false);
    settings.save();
    assertThat(Files.readAllLines(file()))
        .contains("version=2", "future=yes", "theme=dark", "maskUserNames=false");
  }

  @Test
  void damagedValuesTakeTheirDefaults() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("damaged"), "window.width=-4\nwindow.height=tall\nrecent=\\u12");
    Settings settings = new Settings(file);
    assertThat(settings.windowSize()).isEqualTo(new Settings.WindowSize(1280, 800, false));
    assertThat(settings.recent()).isEmpty();
    assertThat(settings.masksUserNames()).isTrue();
  }

  @Test
  void eachSystemHasItsOwnPlace() {
    assertThat(UserFolders.of("Linux", "h", Map.of()).settings())
        .isEqualTo(Path.of("h/.config/dredge/settings.properties"));
    assertThat(UserFolders.of("Linux", "h", Map.of("XDG_CONFIG_HOME", "x")).settings())
        .isEqualTo(Path.of("x/dredge/settings.properties"));
    assertThat(UserFolders.of("Windows 11", "h", Map.of("APPDATA", "a")).settings())
        .isEqualTo(Path.of("a/Dredge/settings.properties"));
    assertThat(UserFolders.of("Mac OS X", "h", Map.of()).settings())
        .isEqualTo(Path.of("h/Library/Application Support/Dredge/settings.properties"));
    assertThat(UserFolders.of("Mac OS X", "h", Map.of("DREDGE_CONFIG_DIR", "d")).settings())
        .isEqualTo(Path.of("d/settings.properties"));
  }

  @Test
  void cacheLiesWhereEachSystemExpectsIt() {
    assertThat(UserFolders.of("Linux", "h", Map.of()).cache())
        .isEqualTo(Path.of("h/.cache/dredge"));
    assertThat(UserFolders.of("Linux", "h", Map.of("XDG_CACHE_HOME", "x")).cache())
        .isEqualTo(Path.of("x/dredge"));
    assertThat(UserFolders.of("Windows 11", "h", Map.of("LOCALAPPDATA", "a")).cache())
        .isEqualTo(Path.of("a/Dredge/Cache"));
    assertThat(UserFolders.of("Mac OS X", "h", Map.of()).cache())
        .isEqualTo(Path.of("h/Library/Caches/Dredge"));
    assertThat(UserFolders.of("Mac OS X", "h", Map.of("DREDGE_CACHE_DIR", "d")).cache())
        .isEqualTo(Path.of("d"));
  }
}
