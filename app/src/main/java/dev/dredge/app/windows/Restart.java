package dev.dredge.app.windows;

import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * Finds the command line of the launcher that restarted itself as this process. jpackage's does so,
 * and joins the arguments again without escaping them, which loses quotes and empty ones.
 */
final class Restart {
  private static final int QUERY_AND_READ = 0x1000 | 0x0010;

  // The offsets are those of winternl.h for a 64-bit process.
  private static final int BASIC_INFORMATION_SIZE = 48;
  private static final int PEB = 8;
  private static final int PARENT_ID = 40;
  private static final int PARAMETERS = 0x20;
  private static final int IMAGE_PATH = 0x60;
  private static final int COMMAND_LINE = 0x70;

  private Restart() {}

  /** Null if another program started this process, or Windows does not tell. */
  static @Nullable String originalCommandLine() {
    try {
      Pointer self = Win32.kernel("GetCurrentProcess").invokePointer(new Object[0]);
      int parentId = (int) basicInformation(self).getLong(PARENT_ID);
      Pointer parent =
          Win32.kernel("OpenProcess").invokePointer(new Object[] {QUERY_AND_READ, 0, parentId});
      if (parent == null) {
        return null;
      }
      try {
        return parameter(parent, IMAGE_PATH).equalsIgnoreCase(parameter(self, IMAGE_PATH))
            ? parameter(parent, COMMAND_LINE)
            : null;
      } finally {
        Win32.kernel("CloseHandle").invokeInt(new Object[] {parent});
      }
    } catch (IOException hidden) {
      return null;
    }
  }

  /** Each is a {@code UNICODE_STRING}: its length in bytes, and further on its address. */
  private static String parameter(Pointer process, int offset) throws IOException {
    long parameters =
        read(process, basicInformation(process).getLong(PEB) + PARAMETERS, 8).getLong(0);
    ByteBuffer string = read(process, parameters + offset, 16);
    return read(process, string.getLong(8), string.getChar(0)).asCharBuffer().toString();
  }

  private static ByteBuffer basicInformation(Pointer process) throws IOException {
    byte[] bytes = new byte[BASIC_INFORMATION_SIZE];
    Object[] arguments = {process, 0, bytes, bytes.length, null};
    return result(
        Win32.function("ntdll", "NtQueryInformationProcess").invokeInt(arguments) == 0, bytes);
  }

  private static ByteBuffer read(Pointer process, long address, int length) throws IOException {
    byte[] bytes = new byte[length];
    Object[] arguments = {process, address, bytes, (long) length, null};
    return result(Win32.kernel("ReadProcessMemory").invokeInt(arguments) != 0, bytes);
  }

  private static ByteBuffer result(boolean succeeded, byte[] bytes) throws IOException {
    if (!succeeded) {
      throw new IOException("Windows does not describe the process");
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
