package dev.dredge.app.windows;

import com.sun.jna.Function;
import com.sun.jna.Pointer;
import com.sun.jna.WString;
import java.io.IOException;

/**
 * The calls to Windows that Java lacks. Loading JNA takes time, so they are made only when needed.
 * Each throws a {@link LinkageError} if it cannot be loaded.
 */
final class Win32 {
  static final int STANDARD_OUTPUT = -11;
  static final int STANDARD_ERROR = -12;

  private static final int MB_ICONERROR = 0x10;

  private Win32() {}

  static String commandLine() {
    return kernel("GetCommandLineW").invokePointer(new Object[0]).getWideString(0);
  }

  static boolean isConsole(int stream) {
    return kernel("GetConsoleMode").invokeInt(new Object[] {handle(stream), new int[1]}) != 0;
  }

  static void writeConsole(int stream, String text) throws IOException {
    int[] written = new int[1];
    for (int done = 0; done < text.length(); done += written[0]) {
      char[] rest = text.substring(done).toCharArray();
      Object[] arguments = {handle(stream), rest, rest.length, written, null};
      if (kernel("WriteConsoleW").invokeInt(arguments) == 0 || written[0] == 0) {
        throw new IOException("the console is closed");
      }
    }
  }

  static boolean isAdministrator() {
    return function("shell32", "IsUserAnAdmin").invokeInt(new Object[0]) != 0;
  }

  static void showError(String title, String text) {
    function("user32", "MessageBoxW")
        .invokeInt(new Object[] {null, new WString(text), new WString(title), MB_ICONERROR});
  }

  private static Pointer handle(int stream) {
    return kernel("GetStdHandle").invokePointer(new Object[] {stream});
  }

  private static Function kernel(String name) {
    return function("kernel32", name);
  }

  private static Function function(String library, String name) {
    return Function.getFunction(library, name, Function.ALT_CONVENTION);
  }
}
