package dev.dredge.app.capture;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.OS;

/** What the native tests need, in the places where Debian puts it. */
enum Tool {
  GXX("g++", "g++"),
  CLANG("clang", "clang++"),
  CMAKE("cmake", "cmake"),
  MAKE("make", "make"),
  AWK("mawk", "awk"),
  VULKAN_HEADERS("libvulkan-dev", "/usr/include/vulkan/vulkan.h"),
  VALIDATION_LAYER(
      "vulkan-validationlayers",
      "/usr/share/vulkan/explicit_layer.d/VkLayer_khronos_validation.json"),
  LAVAPIPE(
      "mesa-vulkan-drivers",
      "/usr/share/vulkan/icd.d/lvp_icd."
          + System.getProperty("os.arch").replace("amd64", "x86_64")
          + ".json /usr/share/vulkan/icd.d/lvp_icd.json"),
  XVFB("xvfb", "xvfb-run"),
  VKCUBE("vulkan-tools", "vkcube"),
  GLMARK2("glmark2-x11", "glmark2"),
  VKD3D_DEMOS("vkd3d-demos", "vkd3d-triangle"),
  MINGW("g++-mingw-w64-x86-64-posix", "x86_64-w64-mingw32-g++-posix"),
  DIRECTX_HEADERS("directx-headers-dev", "/usr/include/directx/d3d12.h"),
  WINE("wine64", "/usr/lib/wine/wine64 wine64"),
  /**
   * Without it, Linux now and then puts the heap where Windows' shared data must lie, and Wine
   * exits with status 1 before the program starts.
   */
  WINE_PRELOADER("wine64-preloader", "/usr/lib/wine/wine64-preloader wine64-preloader"),
  WINE_SERVER("wine64", "/usr/lib/wine/wineserver64 wineserver");

  private static final Set<String> ANNOUNCED = ConcurrentHashMap.newKeySet();

  private final String debianPackage;
  private final String places;

  /** The places are absolute paths or names on the PATH, with spaces between. */
  Tool(String debianPackage, String places) {
    this.debianPackage = debianPackage;
    this.places = places;
  }

  /** Skips the running test if a tool is missing, or fails it under dredge.requireTools. */
  static void require(String tests, Tool... tools) {
    for (Tool tool : tools) {
      if (!OS.LINUX.isCurrentOs()) {
        missing(tests, "they run only on Linux");
      } else if (tool.find().isEmpty()) {
        missing(tests, "the Debian package " + tool.debianPackage + " is not installed");
      }
    }
  }

  private static void missing(String tests, String why) {
    if (Boolean.getBoolean("dredge.requireTools")) {
      throw new AssertionError("Cannot run " + tests + ": " + why + ".");
    }
    announceSkipped(tests, why);
    abort(why);
  }

  static void announceSkipped(String what, String why) {
    if (ANNOUNCED.add(what)) {
      System.out.println("Skipped " + what + ": " + why + ".");
    }
  }

  String path() {
    return find().orElseThrow().toString();
  }

  private Optional<Path> find() {
    String[] folders = System.getenv().getOrDefault("PATH", "").split(File.pathSeparator);
    return Stream.of(places.split(" "))
        .flatMap(place -> Stream.of(folders).map(folder -> Path.of(folder).resolve(place)))
        .filter(Files::isRegularFile)
        .findFirst();
  }
}
