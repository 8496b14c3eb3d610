package dev.dredge.readers.unpack.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.io.UnreadableException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.apache.james.mime4j.MimeException;
import org.apache.james.mime4j.codec.DecodeMonitor;
import org.apache.james.mime4j.codec.DecoderUtil;
import org.apache.james.mime4j.stream.BodyDescriptor;
import org.apache.james.mime4j.stream.EntityState;
import org.apache.james.mime4j.stream.Field;
import org.apache.james.mime4j.stream.MimeConfig;
import org.apache.james.mime4j.stream.MimeTokenStream;
import org.apache.james.mime4j.stream.NameValuePair;
import org.apache.james.mime4j.stream.RawField;
import org.apache.james.mime4j.stream.RawFieldParser;
import org.apache.james.mime4j.util.CharsetUtil;
import org.apache.james.mime4j.util.MimeParameterMapping;
import org.jspecify.annotations.Nullable;

/** The text and the attachments of a saved mail, and of those forwarded in it. */
public final class Mail {
  /** What the text is called among the attachments. */
  public static final String TEXT = "text of the mail";

  /** Is given each part. */
  public interface Parts {
    void take(String name, InputStream content) throws IOException;
  }

  private final MimeTokenStream tokens =
      new MimeTokenStream(MimeConfig.PERMISSIVE, DecodeMonitor.SILENT, null);
  private final Parts parts;
  private final Set<String> names = new HashSet<>();
  private MimeParameterMapping parameters = new MimeParameterMapping();

  /** How many multiparts are open, from the outermost whose parts all say the same. */
  private int alternatives;

  private byte[] best = new byte[0];

  private Mail(Parts parts) {
    this.parts = parts;
  }

  /** Parts before any damage have been given when this throws. */
  public static void read(InputStream in, Parts parts) throws IOException {
    try {
      new Mail(parts).read(in);
    } catch (MimeException malformed) {
      throw new UnreadableException("the mail is malformed");
    }
  }

  private void read(InputStream in) throws IOException, MimeException {
    tokens.parse(in);
    for (EntityState state = tokens.getState();
        state != EntityState.T_END_OF_STREAM;
        state = tokens.next()) {
      switch (state) {
        case T_START_HEADER -> parameters = new MimeParameterMapping();
        case T_FIELD -> field(tokens.getField());
        case T_START_MULTIPART ->
            alternatives +=
                alternatives > 0 || tokens.getBodyDescriptor().getSubType().equals("alternative")
                    ? 1
                    : 0;
        case T_END_MULTIPART -> {
          alternatives = Math.max(0, alternatives - 1);
          giveText();
        }
        case T_BODY -> body(tokens.getBodyDescriptor());
        default -> {}
      }
    }
  }

  private void field(Field field) {
    if (field.getName().matches("(?i)content-(?:type|disposition)")
        && field instanceof RawField raw) {
      for (NameValuePair pair : RawFieldParser.DEFAULT.parseRawBody(raw).getParams()) {
        parameters.addParameter(
            pair.getName().toLowerCase(Locale.ROOT), requireNonNullElse(pair.getValue(), ""));
      }
    }
  }

  private void body(BodyDescriptor body) throws IOException {
    String name =
        parameters.get("filename") != null ? parameters.get("filename") : parameters.get("name");
    InputStream content = tokens.getDecodedInputStream();
    boolean html = body.getMimeType().equals("text/html");
    if (name != null || !(html || body.getMimeType().equals("text/plain"))) {
      give(
          name == null ? "attachment" : DecoderUtil.decodeEncodedWords(name, DecodeMonitor.SILENT),
          content);
      return;
    }
    // With none declared, the text's own reader finds out.
    Charset declared =
        parameters.get("charset") == null ? null : CharsetUtil.lookup(body.getCharset());
    Charset charset = US_ASCII.equals(declared) ? null : declared;
    byte[] text =
        html
            ? HtmlText.of(content, charset).getBytes(UTF_8)
            : plain(HtmlText.bounded(content), charset);
    // Of two that say the same, the HTML comes last, and is the one that was not wrapped.
    best = 5L * letters(text) >= 4L * letters(best) ? text : best;
    giveText();
  }

  private byte[] plain(byte[] bytes, @Nullable Charset charset) {
    String text = new String(bytes, requireNonNullElse(charset, ISO_8859_1));
    if ("flowed".equalsIgnoreCase(parameters.get("format"))) {
      // A space at a line's end marks a wrap, and one at its start was added.
      String gap = "yes".equalsIgnoreCase(parameters.get("delsp")) ? "" : " ";
      text = text.replaceAll("(?m)^ ", "").replaceAll(" \r?\n(?:>++ ?)?(?=[^\r\n])", gap);
    }
    return text.getBytes(charset == null ? ISO_8859_1 : UTF_8);
  }

  private void giveText() throws IOException {
    if (alternatives == 0 && best.length > 0) {
      give(TEXT, new ByteArrayInputStream(best));
      best = new byte[0];
    }
  }

  /** Two attachments may have one name. */
  private void give(String name, InputStream content) throws IOException {
    String unique = name;
    while (!names.add(unique)) {
      unique = names.size() + 1 + "/" + unique;
    }
    parts.take(unique, content);
  }

  private static int letters(byte[] text) {
    int letters = 0;
    for (byte b : text) {
      letters += Character.isLetterOrDigit(b) ? 1 : 0;
    }
    return letters;
  }
}
