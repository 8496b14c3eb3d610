package dev.dredge.recorder.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.dredge.format.model.OperatingSystem;
import dev.dredge.format.playbook.LaunchRules;
import dev.dredge.recorder.host.Host;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Says before a run what will not be recorded, and what would work. */
final class BlindSpots {
  /** An executable names its libraries near its start. */
  private static final int HEAD = 1 << 20;

  /** These hand the game to a process that does not have this one's variables and folders. */
  private static final Map<String, String> HANDING_OVER =
      Map.of(
          "steam",
          "Steam starts its games itself. Put this in the game's launch options: dredge run -- %command%",
          "flatpak",
          "A Flatpak cannot see the recorder. Use a build of the game that is no Flatpak.",
          "snap",
          "A snap cannot see the recorder. Use a build of the game that is no snap.");

  private BlindSpots() {}

  static List<String> ofMachine(Host host) {
    return host.isElevated()
        ? List.of(
            "Vulkan takes no added layer in a program that runs as an administrator. Start Dredge as an ordinary user.")
        : List.of();
  }

  static List<String> of(Target target, Host host) {
    List<String> spots = new ArrayList<>(ofMachine(host));
    String handedOver = HANDING_OVER.get(target.game().name());
    if (handedOver != null) {
      spots.add(handedOver);
    }
    LaunchRules engine = target.game().engine();
    if (host.isWindows() && (engine == null || !engine.recordsDirect3d())) {
      spots.add(
          "If it draws with Direct3D, only its log and Windows' events are kept: Dredge puts no code into Direct3D."
              + " Run it on Vulkan if it can, or build dredge_capture.h into it for DRED.");
    } else if (host.system() == OperatingSystem.APPLE) {
      spots.add("On macOS only the program's log and its crash files are kept.");
    }
    byte[] head = head(target.file());
    String text = new String(head, ISO_8859_1);
    if (is32Bit(head)) {
      spots.add(
          "It is a 32-bit program, and the recorder is for 64-bit ones. Use its 64-bit build"
              + (target.runners().isEmpty() ? "." : ", or set PROTON_USE_WOW64=1."));
    } else if (text.startsWith("\u007FELF")
        && text.contains("libGL.so")
        && !text.contains("libvulkan")
        && !host.environment().containsValue("zink")) {
      spots.add(
          "If it draws with OpenGL, only its log and the kernel's events are kept."
              + " With MESA_LOADER_DRIVER_OVERRIDE=zink, Mesa runs it on Vulkan.");
    }
    return spots;
  }

  /** By ELF's class, or by the machine in a Windows program's header. */
  private static boolean is32Bit(byte[] head) {
    ByteBuffer bytes = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN);
    if (head.length < 64) {
      return false;
    } else if (bytes.getInt(0) == 0x464C457F) {
      return head[4] == 1;
    }
    int header = bytes.getShort(0) == 0x5A4D ? bytes.getInt(60) : -1;
    return header > 0 && header < head.length - 6 && bytes.getShort(header + 4) == 0x14C;
  }

  private static byte[] head(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(HEAD);
    } catch (IOException unreadable) {
      return new byte[0];
    }
  }
}
