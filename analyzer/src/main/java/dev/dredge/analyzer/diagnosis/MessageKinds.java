package dev.dredge.analyzer.diagnosis;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.json.Fields;
import dev.dredge.format.json.JsonCursor;
import dev.dredge.format.message.VulkanWords;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.EnumIds;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The table that tells a debug message's {@link MessageRisk} by its words or its id. */
final class MessageKinds {

  private static final Fields TABLE = read("message-risks.json");
  private static final List<Row> DIRECT3D = TABLE.list("direct3d", Row::of);
  private static final List<Row> VULKAN = TABLE.list("vulkan", Row::of);
  private static final List<Row> METAL = TABLE.list("metal", Row::of);
  private static final Map<Long, MessageRisk> D3D12_IDS = ids();

  /**
   * One kind of message.
   *
   * @param text is searched for in the id's name, a space and the text
   * @param withoutId whether it is only for a message whose logger dropped the id
   */
  record Row(MessageRisk risk, Pattern text, boolean withoutId, String sample) {
    boolean fits(DebugMessage message, String words) {
      return (!withoutId || message.id() == null) && text.matcher(words).find();
    }

    private static Row of(Fields row) {
      return new Row(
          row.choice("risk", MessageRisk.OTHER),
          Pattern.compile(row.requiredText("text"), Pattern.DOTALL),
          row.flag("withoutId", false),
          row.requiredText("sample"));
    }
  }

  private MessageKinds() {}

  static MessageRisk riskOf(DebugMessage message) {
    String words = words(message);
    for (Row row : rows(message.api())) {
      if (row.fits(message, words)) {
        return row.risk();
      }
    }
    return riskOfId(message);
  }

  /** Tries only the rows of that risk at first, which turns most of a flood away sooner. */
  static boolean has(DebugMessage message, MessageRisk risk) {
    String words = words(message);
    boolean possible = riskOfId(message) == risk;
    for (Row row : rows(message.api())) {
      possible = possible || (row.risk() == risk && row.fits(message, words));
    }
    return possible && riskOf(message) == risk;
  }

  private static String words(DebugMessage message) {
    return requireNonNullElse(message.idName(), "") + " " + VulkanWords.own(message.text());
  }

  private static MessageRisk riskOfId(DebugMessage message) {
    return message.api() == DebugMessage.Api.D3D12
        ? D3D12_IDS.getOrDefault(message.id(), MessageRisk.OTHER)
        : MessageRisk.OTHER;
  }

  static List<Row> rows(DebugMessage.Api api) {
    return switch (api) {
      case D3D12, D3D11, DXGI -> DIRECT3D;
      case VULKAN -> VULKAN;
      case METAL -> METAL;
    };
  }

  private static Fields read(String name) {
    return JsonCursor.resource(name, MessageKinds.class.getResourceAsStream(name));
  }

  private static Map<Long, MessageRisk> ids() {
    Map<Long, MessageRisk> ids = new HashMap<>();
    Fields byRisk = requireNonNull(TABLE.object("d3d12Ids"));
    for (String risk : byRisk.names()) {
      for (String id : byRisk.requiredText(risk).split(" ", -1)) {
        ids.put(Long.valueOf(id), requireNonNull(EnumIds.parse(MessageRisk.class, risk)));
      }
    }
    return ids;
  }
}
