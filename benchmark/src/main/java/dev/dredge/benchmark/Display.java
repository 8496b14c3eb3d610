package dev.dredge.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** An Xvfb server whose pixels are watched from outside, so that no program times itself. */
final class Display implements AutoCloseable {
  /** The light theme's colour of danger: that of the suspect in a lane. */
  private static final int RED = 0xCF222E;

  private static final int WIDTH = 1280;
  private static final int HEIGHT = 800;

  private final Process server;
  private final Map<String, String> environment;
  private final IntBuffer pixels;

  Display(Path folder) throws IOException {
    server =
        new ProcessBuilder(
                "Xvfb",
                "-displayfd",
                "1",
                "-noreset",
                "-nolisten",
                "tcp",
                "-fbdir",
                folder.toString(),
                "-screen",
                "0",
                WIDTH + "x" + HEIGHT + "x24")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String number = server.inputReader(UTF_8).readLine();
    environment =
        Map.of("DISPLAY", ":" + number, "DREDGE_CONFIG_DIR", folder.resolve("settings").toString());
    try (FileChannel screen = FileChannel.open(folder.resolve("Xvfb_screen0"))) {
      long size = 4L * WIDTH * HEIGHT;
      pixels =
          screen
              .map(FileChannel.MapMode.READ_ONLY, screen.size() - size, size)
              .order(ByteOrder.nativeOrder())
              .asIntBuffer();
    }
  }

  Map<String, String> environment() {
    return environment;
  }

  /** The seconds from starting a program until red is on the screen. The program is then ended. */
  double untilRed(List<String> words) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process = Command.process(words, environment).start();
    try {
      while (!showsRed()) {
        if (!process.isAlive() || System.nanoTime() - start > TimeUnit.SECONDS.toNanos(60)) {
          throw new IOException(words + " showed no answer");
        }
        Thread.sleep(4);
      }
      return (System.nanoTime() - start) / 1e9;
    } finally {
      process.destroy();
      process.waitFor();
      while (showsRed()) {
        Thread.sleep(4);
      }
    }
  }

  @Override
  public void close() {
    server.destroy();
    server.onExit().join();
  }

  /** Looks for a run of red that is wider than a letter's stroke. */
  private boolean showsRed() {
    for (int y = 0; y < HEIGHT * 3 / 4; y += 8) {
      for (int at = y * WIDTH; at < (y + 1) * WIDTH - 8; at += 8) {
        if (isRed(at) && isRed(at + 4) && isRed(at + 8)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isRed(int at) {
    return (pixels.get(at) & 0xFFFFFF) == RED;
  }
}
