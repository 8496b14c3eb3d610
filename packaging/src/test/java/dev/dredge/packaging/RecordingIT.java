package dev.dredge.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The Windows packages record a program that has its own loader and a fake driver. */
class RecordingIT {
  @TempDir static Path installed;

  @BeforeAll
  static void buildGame() throws IOException {
    Tools.run(
        "x86_64-w64-mingw32-g++-posix",
        "-std=c++17",
        "-static",
        "-I../dump-format/src/test/cpp",
        "-idirafter",
        "/usr/include",
        "../recorder/src/test/cpp/layer_test.cpp",
        "-o",
        installed.resolve("Tidewater-Win64-Shipping.exe"));
  }

  @ParameterizedTest
  @EnumSource(names = {"PORTABLE", "CONSOLE_PROGRAM"})
  void crashIsReported(Launcher launcher, @TempDir Path folder) throws IOException {
    Wine wine = new Wine(folder);

    Wine.Ran ran =
        wine.run(
                launcher.in(installed.resolve("Мои 道具 (x64)")),
                "run",
                "--out",
                "запись",
                "--",
                Wine.name(installed.resolve("Tidewater-Win64-Shipping.exe")),
                "markers")
            .exits(4);

    assertThat(ran.err()).contains("added -gpucrashdebugging -dred");
    assertThat(ran.out()).contains("Use after free of “Particles” in Sparks");
    assertThat(wine.folder.resolve("запись")).isDirectoryContaining("glob:**.loss.dred");
  }
}
