package dev.dredge.format.message;

import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.ObjectNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Fills in what a Direct3D message's text and number imply: the objects named, and the id's name.
 */
public final class Direct3dText {
  private static final int MOST_OBJECTS = 32;
  private static final int LONGEST_POINTER = "0x".length() + 16;

  // 0x000001F000100000:'Grass, tile #13'
  // Apostrophes in a name are not escaped, so only one before punctuation or the end closes it.
  private static final Pattern OBJECT =
      Pattern.compile("0x(\\p{XDigit}{16}|\\p{XDigit}{8}):'(.{0,1000}?)'(?=[), ]|\\.(?: |$)|$)");

  /** An early layer put a hash before the call, and its numbers are not today's. */
  private static final Pattern OTHER_NUMBERING = Pattern.compile("\\[0x\\p{XDigit}{8}\\] ID3D12");

  private Direct3dText() {}

  /**
   * Whose layer wrote a text that has lost its head: by the call in it, or else by what its logger
   * put before it.
   */
  public static DebugMessage.Api api(String text, String prefix) {
    if (text.startsWith("IDXGI")) {
      return DebugMessage.Api.DXGI;
    }
    boolean eleven =
        text.contains("ID3D11")
            || (!text.contains("ID3D12") && prefix.toLowerCase(Locale.ROOT).contains("d3d11"));
    return eleven ? DebugMessage.Api.D3D11 : DebugMessage.Api.D3D12;
  }

  static DebugMessage complete(DebugMessage message) {
    if (!message.api().isDirect3d()) {
      return message;
    }
    List<DebugMessage.NamedObject> objects = new ArrayList<>(message.objects());
    String text = message.objects().isEmpty() ? message.text() : "";
    int first = Math.max(0, text.indexOf(":'") - LONGEST_POINTER);
    Matcher object = OBJECT.matcher(text).region(first, text.length());
    while (objects.size() < MOST_OBJECTS && object.find()) {
      objects.add(
          new DebugMessage.NamedObject(
              Long.parseUnsignedLong(object.group(1), 16),
              ObjectNames.given(object.group(2)),
              null));
    }
    Long id = message.id();
    String name = message.idName();
    if (message.api() == DebugMessage.Api.D3D12
        && !OTHER_NUMBERING.matcher(message.text()).lookingAt()) {
      name = name == null && id != null ? D3d12MessageIds.name(id) : name;
      id = id == null && name != null ? D3d12MessageIds.number(name) : id;
    }
    return new DebugMessage(
        message.api(),
        message.severity(),
        message.category(),
        id,
        name,
        message.text(),
        objects,
        message.vulkan(),
        message.count(),
        message.afterRemoval(),
        message.lastSeen(),
        message.origin());
  }
}
