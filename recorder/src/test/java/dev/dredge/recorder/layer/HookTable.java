package dev.dredge.recorder.layer;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/**
 * Prints the layer's {@code generated_hooks.inc} from a {@code vk.xml}. A parameter is reduced to
 * what the calling convention needs, so the layer builds with headers that are older than the
 * table.
 */
public final class HookTable {
  /** The first that fits a command's name gives its role, and with it the pipeline that it uses. */
  private static final List<Map.Entry<Pattern, String>> ROLES =
      List.of(
          role("Marker|Checkpoint|Label", ""),
          role("^vkCmd(Begin|End|Next|Control)|Query(?!PoolResults)|Timestamp", "other"),
          role("^vkCmdDraw", "draw"),
          role("^vkCmdDispatch(Base|Indirect|$)", "dispatch"),
          role("^vkCmdTraceRays", "trace"),
          role("", "work"));

  private static final Set<String> DISPATCHABLE = Set.of("VkDevice", "VkQueue");
  private static final Map<String, String> SCALARS =
      Map.of(
          "uint32_t", "std::uint32_t",
          "int32_t", "std::int32_t",
          "uint64_t", "std::uint64_t",
          "float", "float",
          "VkBool32", "Word",
          "VkDeviceSize", "std::uint64_t",
          "VkDeviceAddress", "std::uint64_t",
          "size_t", "std::size_t");

  private final Element registry;
  private final Map<String, Element> types = new HashMap<>();
  private final Map<String, Element> commands = new HashMap<>();
  private final Set<String> wideEnums = new TreeSet<>();

  HookTable(Path file) throws Exception {
    registry =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(file.toFile())
            .getDocumentElement();
    for (Element type : children(children(registry, "types").get(0), "type")) {
      types.putIfAbsent(nameOf(type), type);
    }
    for (Element command : children(children(registry, "commands").get(0), "command")) {
      commands.putIfAbsent(nameOf(command), command);
    }
    for (Element values : children(registry, "enums")) {
      if (values.getAttribute("bitwidth").equals("64")) {
        wideEnums.add(values.getAttribute("name"));
      }
    }
  }

  public static void main(String[] arguments) throws Exception {
    HookTable table = new HookTable(Path.of(arguments[0]));
    System.out.println(
        "// Made from revision "
            + table.revision()
            + " of vk.xml by HookTable.java. recorder/README.md says how to make it again.");
    table.rows().forEach(System.out::println);
  }

  List<String> rows() {
    List<String> rows = new ArrayList<>();
    for (String name : new TreeSet<>(commands.keySet())) {
      Element command = resolve(commands, name);
      List<Element> parameters = children(command, "param");
      String first = text(parameters.get(0), "type");
      if (first.equals("VkCommandBuffer") && name.startsWith("vkCmd")) {
        String role = roleOf(name, command);
        rows.add(
            role.isEmpty()
                ? "STATE(" + name + ")"
                : "COMMAND(" + name + ", " + role + ", void(" + signature(parameters) + "))");
      } else if (DISPATCHABLE.contains(first)
          && command.getAttribute("errorcodes").contains("VK_ERROR_DEVICE_LOST")) {
        rows.add("MAY_LOSE(" + name + ", VkResult(" + signature(parameters) + "))");
      }
    }
    return rows;
  }

  private String revision() {
    Matcher number =
        Pattern.compile("#define VK_HEADER_VERSION (\\d+)")
            .matcher(types.get("VK_HEADER_VERSION").getTextContent());
    return number.find() ? number.group(1) : "?";
  }

  private static String roleOf(String name, Element command) {
    String tasks = command.getAttribute("tasks");
    if (!tasks.contains("action")) {
      return tasks.contains("synchronization") ? "other" : "";
    }
    return ROLES.stream()
        .filter(role -> role.getKey().matcher(name).find())
        .findFirst()
        .orElseThrow()
        .getValue();
  }

  private String signature(List<Element> parameters) {
    return parameters.stream()
        .filter(parameter -> !parameter.getAttribute("api").equals("vulkansc"))
        .map(this::reduce)
        .collect(joining(", "));
  }

  private String reduce(Element parameter) {
    String name = text(parameter, "type");
    if (parameter.getTextContent().matches("(?s).*[*\\[].*")) {
      return "Pointer";
    } else if (SCALARS.containsKey(name)) {
      return SCALARS.get(name);
    }
    Element type = resolve(types, name);
    return switch (type.getAttribute("category")) {
      case "handle" -> text(type, "type").equals("VK_DEFINE_HANDLE") ? name : "std::uint64_t";
      case "bitmask" -> text(type, "type").equals("VkFlags64") ? "std::uint64_t" : "Word";
      case "enum" -> wideEnums.contains(nameOf(type)) ? "std::uint64_t" : "Word";
      default -> throw new IllegalArgumentException("A " + name + " is passed by value");
    };
  }

  private static Element resolve(Map<String, Element> all, String name) {
    Element element = all.get(name);
    return element.hasAttribute("alias") ? resolve(all, element.getAttribute("alias")) : element;
  }

  private static String nameOf(Element element) {
    return element.hasAttribute("name") ? element.getAttribute("name") : text(element, "name");
  }

  private static String text(Element parent, String tag) {
    return parent.getElementsByTagName(tag).item(0).getTextContent();
  }

  private static List<Element> children(Element parent, String tag) {
    List<Element> found = new ArrayList<>();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element element && element.getTagName().equals(tag)) {
        found.add(element);
      }
    }
    return found;
  }

  private static Map.Entry<Pattern, String> role(String names, String role) {
    return Map.entry(Pattern.compile(names), role);
  }
}
