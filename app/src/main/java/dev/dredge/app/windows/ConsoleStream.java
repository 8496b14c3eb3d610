package dev.dredge.app.windows;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * Shows UTF-8 as the text that it is. A console would take the bytes for its own code page, and
 * changing that would outlast Dredge.
 */
public final class ConsoleStream extends OutputStream {
  /** Takes whole characters. */
  interface Screen {
    void show(String text) throws IOException;
  }

  private final Screen screen;
  private final CharsetDecoder decoder =
      UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);
  private final ByteBuffer pending = ByteBuffer.allocate(4096);
  private final CharBuffer text = CharBuffer.allocate(4096);

  ConsoleStream(Screen screen) {
    this.screen = screen;
  }

  /** The stream itself if it is redirected, which then gets UTF-8. */
  public static OutputStream ofOutput(OutputStream raw) {
    return of(raw, "stdout", Win32.STANDARD_OUTPUT);
  }

  public static OutputStream ofError(OutputStream raw) {
    return of(raw, "stderr", Win32.STANDARD_ERROR);
  }

  private static OutputStream of(OutputStream raw, String name, int stream) {
    String page = codePage(name, System.getProperties());
    return page == null ? raw : new ConsoleStream(text -> show(text, raw, stream, page));
  }

  /** The console's; null if the stream is none. Since 19, Java names the system's for those. */
  static @Nullable String codePage(String stream, Properties java) {
    String named = java.getProperty(stream + ".encoding");
    return named == null || named.equals(java.getProperty("native.encoding"))
        ? java.getProperty("sun." + stream + ".encoding")
        : named;
  }

  private static void show(String text, OutputStream raw, int stream, String page)
      throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    try {
      if (bytes.length > text.length() && Win32.isConsole(stream)) {
        Win32.writeConsole(stream, inAnyFont(text));
        return;
      }
    } catch (LinkageError noJna) {
      bytes = Charset.isSupported(page) ? inAnyFont(text).getBytes(Charset.forName(page)) : bytes;
    }
    raw.write(bytes);
  }

  /** The classic console takes no sign from another font. Each of its own has those of the PC. */
  private static String inAnyFont(String text) {
    return text.replace('▶', '►').replace('◀', '◄').replace('✓', '√').replace('✕', '×');
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      int count = Math.min(length - done, pending.remaining());
      pending.put(bytes, offset + done, count);
      done += count;
      // The start of a character stays behind, until its end is written.
      decoder.decode(pending.flip(), text.clear(), false);
      pending.compact();
      screen.show(text.flip().toString());
    }
  }
}
