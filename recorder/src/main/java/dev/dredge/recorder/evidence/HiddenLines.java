package dev.dredge.recorder.evidence;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dredge.format.io.TextEncoding;
import dev.dredge.format.model.Limit;
import dev.dredge.format.privacy.Privacy;
import dev.dredge.format.privacy.Secrets;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * Passes text on line by line, without its secrets and its user names. All else keeps its bytes, in
 * whichever code page. Several may share their secrets and their output.
 */
public final class HiddenLines extends OutputStream {
  private final OutputStream out;
  private final Secrets secrets;
  private final boolean isXml;
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private @Nullable String above;

  public HiddenLines(OutputStream out, Secrets secrets, boolean isXml) {
    this.out = out;
    this.secrets = secrets;
    this.isXml = isXml;
  }

  @Override
  public void write(int octet) throws IOException {
    write(new byte[] {(byte) octet}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    int start = from;
    for (int at = from; at < from + length; at++) {
      // An overlong line is parted between words, so that no secret is.
      boolean isLong = line.size() + at - start >= Limit.TEXT_LENGTH;
      if (bytes[at] == '\n'
          || (isLong && (bytes[at] == ',' || line.size() + at - start >= 2 * Limit.TEXT_LENGTH))) {
        line.write(bytes, start, at + 1 - start);
        start = at + 1;
        passOn();
      }
    }
    line.write(bytes, start, from + length - start);
  }

  @Override
  public void flush() throws IOException {
    synchronized (secrets) {
      out.flush();
    }
  }

  /** Passes on a last line that has no end. The output stays open. */
  @Override
  public void close() throws IOException {
    passOn();
    flush();
  }

  private void passOn() throws IOException {
    byte[] bytes = line.toByteArray();
    line.reset();
    int end = bytes.length;
    while (end > 0 && (bytes[end - 1] == '\n' || bytes[end - 1] == '\r')) {
      end--;
    }
    String decoded = new String(bytes, 0, end, UTF_8);
    Charset charset = TextEncoding.isUtf8(decoded, bytes, 0, end) ? UTF_8 : ISO_8859_1;
    String text = new String(bytes, 0, end, charset);
    synchronized (secrets) {
      String safe = Privacy.MASK_USER_NAMES.apply(secrets.hideInLine(text, isXml ? null : above));
      if (isXml) {
        safe = safe.replace(Secrets.HIDDEN, "&lt;hidden&gt;").replace("<user>", "&lt;user&gt;");
      }
      out.write(safe.getBytes(charset));
      out.write(bytes, end, bytes.length - end);
    }
    above = text;
  }
}
