package dev.dredge.readers.formats.aftermath;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dredge.format.io.BoundedText;
import dev.dredge.format.io.UnreadableException;
import dev.dredge.format.json.Fields;
import dev.dredge.format.json.JsonCursor;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.GpuAddress;
import dev.dredge.format.model.GpuVendor;
import dev.dredge.format.model.GraphicsApi;
import dev.dredge.format.model.Limit;
import dev.dredge.format.model.ObjectNames;
import dev.dredge.format.model.PageFault;
import dev.dredge.format.model.Producer;
import dev.dredge.format.model.RecordingFlag;
import dev.dredge.format.model.Shader;
import dev.dredge.format.model.Signal;
import dev.dredge.format.model.Source;
import dev.dredge.format.status.Statuses;
import dev.dredge.readers.evidence.AftermathMarkers;
import dev.dredge.readers.read.JsonReportReader;
import dev.dredge.readers.time.TimeStamps;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The JSON that NVIDIA's decoder makes of a dump: an array of objects with one key each. Its form
 * is known only from fragments and from other people's readers, so nothing that rests on it is
 * sure.
 */
public final class DecodedJson extends JsonReportReader {
  /** The names of its sections, with their quotes. */
  public static final List<String> SIGNS =
      List.of(
          "\"Base info\"",
          "\"Device info\"",
          "\"Page fault info\"",
          "\"Shader infos\"",
          "\"Aftermath markers\"",
          "\"Active Warps\"",
          "\"Faulted Warps\"");

  private static final Set<String> NESTED =
      Set.of(
          "Resource",
          "Resource info",
          "Info",
          "Context",
          "Events",
          "Event",
          "Library",
          "Data",
          "Data chunk");

  // fragment_01 @ 0x000001c0 - Fog.hlsl:12
  private static final Pattern LOCATION =
      Pattern.compile("(\\S+) @ 0x\\p{XDigit}+ - (.{1,400}):(\\d{1,9})\\b.*");

  private final String file;
  private final AftermathMarkers markers = new AftermathMarkers();
  private final List<Shader> shaders = new ArrayList<>();
  private final Map<String, MatchResult> locations = new HashMap<>();

  public DecodedJson(String file, InputStream narrow, CrashBuilder crash) throws IOException {
    super(JsonCursor.ofArray(file, narrow, NESTED), crash);
    this.file = file;
  }

  @Override
  protected void readParts() throws IOException {
    json.start();
    while (json.nextItem()) {
      for (String name = json.atObject() ? json.nextField() : null;
          name != null;
          name = json.nextField()) {
        section(name);
      }
      json.skip();
    }
  }

  private void section(String name) throws IOException {
    switch (name) {
      case "Base info" -> each(this::base);
      case "GPU info" -> each(gpu -> quote(Fact.Key.GPU, gpu, "Adapter name"));
      case "Display driver info" -> each(driver -> quote(Fact.Key.DRIVER, driver, "Version"));
      case "Device info" -> each(this::device);
      case "Page fault info" -> each(this::fault);
      case "Shader infos" -> each(this::shaders);
      case "Faulted Warps" -> each(this::faultedWarp);
      case "Active Warps" -> each(warp -> locate(text(warp, "GPU PC Address")));
      case "Aftermath markers" -> each(this::markers);
      default -> json.skip();
    }
  }

  @Override
  protected void finish() {
    for (Shader shader : shaders) {
      MatchResult at = locations.get(shader.name());
      crash.shader(
          at == null
              ? shader
              : new Shader(
                  shader.stage(),
                  shader.hash(),
                  shader.name(),
                  at.group(2),
                  Long.valueOf(at.group(3)),
                  shader.origin()));
    }
    markers.addTo(crash);
    crash
        .producer(new Producer(GpuDumpReader.PRODUCER, null))
        .recording(RecordingFlag.GUESSED)
        .warn(
            Source.shortName(file)
                + ": the reading of Aftermath's decoded JSON is unverified, since no whole real file was at hand to check it against. Check the source lines.");
  }

  private void base(Fields base) {
    quote(Fact.Key.APPLICATION, base, "Application name");
    quote(Fact.Key.PROCESS, base, "Application name");
    quote(Fact.Key.PROCESS_ID, base, "PID");
    crash.localTime(TimeStamps.findCtime(text(base, "Dump date")));
    GraphicsApi api = GraphicsApi.parse(text(base, "Graphics API").replace("_", ""));
    if (api != null) {
      crash.api(api, base.position());
    }
  }

  private void device(Fields device) {
    String state = text(device, "Device state");
    Statuses.record(
        state.equals("Active") ? crash : crash.deviceRemoved(),
        Fact.Key.DUMP_STATE,
        state,
        device.position());
    GpuVendor.NVIDIA.addTo(crash, device.position());
    if (isTrue(device, "Adapter reset occurred")) {
      Statuses.adapterReset(crash, device.position(), crash::signal);
    } else if (isTrue(device, "Engine reset occurred")) {
      crash.fact(Fact.Key.RECOVERY, CrashSection.ENGINE_RESET, device.position());
    }
  }

  private void fault(Fields fault) {
    Long address = fault.bits("GPU virtual address");
    List<Fields> resources = new ArrayList<>(fault.under("Resource"));
    resources.addAll(fault.under("Resource info"));
    if (address == null && resources.isEmpty() && fault.text("Fault Type") == null) {
      return;
    }
    Statuses.driverFault(
        crash,
        "The dump has a record of a page fault",
        new PageFault(
            address == null ? null : new GpuAddress(address),
            fault.known("Access Type", PageFault.Access.class),
            resources.isEmpty() ? null : resource(resources.get(0)),
            List.of(),
            false,
            fault.position()));
    quote(Fact.Key.FAULT_DETAIL, fault, "Fault Type");
  }

  private static PageFault.Resource resource(Fields resource) {
    return new PageFault.Resource(
        resource.count("Width"),
        resource.count("Height"),
        resource.count("Depth"),
        resource.count("Size"),
        resource.text("Destroyed") == null ? null : isTrue(resource, "Destroyed"),
        resource.position());
  }

  private void shaders(Fields section) {
    for (Fields info :
        section.names().contains("Info") ? section.under("Info") : List.of(section)) {
      String name = ObjectNames.given(text(info, "Shader name"));
      Long hash = info.bits("Shader hash");
      if (name != null || hash != null) {
        Limit.LISTS.check(shaders.size() + 1L);
        shaders.add(
            new Shader(
                Shader.Stage.parse(text(info, "Shader type")),
                hash,
                name,
                null,
                null,
                info.position()));
      }
    }
  }

  /** A warp that the MMU stopped has met a page fault; any other has met an exception. */
  private void faultedWarp(Fields warp) {
    String fault = text(warp, "Fault Name");
    if (!fault.isEmpty()) {
      crash.signal(
          new Signal(
              fault.contains("MMU") ? Signal.Kind.PAGE_FAULT : Signal.Kind.SHADER_EXCEPTION,
              "A warp faulted: " + fault,
              warp.position()));
    }
    quote(Fact.Key.INSTRUCTION, warp, "Shader GPU PC Address");
    locate(text(warp, "Shader GPU PC Address"));
  }

  private void locate(String location) {
    Matcher at = LOCATION.matcher(BoundedText.of(location));
    if (BoundedText.matches(at) && locations.size() < 1_000) {
      locations.putIfAbsent(at.group(1), at.toMatchResult());
    }
  }

  private void markers(Fields item) {
    for (Fields context : contexts(item)) {
      for (Fields event : context.under("Events", "Event")) {
        for (Fields data : event.under("Library", "Data")) {
          markers.add(text(event, "Status"), chunk(data), item.position());
        }
      }
    }
  }

  /** A context may be a string of JSON. */
  private List<Fields> contexts(Fields item) {
    try {
      return item.get("Context", Object.class, "") instanceof String quoted
          ? List.of(JsonCursor.whole(file, quoted))
          : item.under("Context");
    } catch (UnreadableException notJson) {
      throw item.invalid("Context", "is not JSON");
    }
  }

  /** The bytes of a marker's text, which end at a 0. */
  private static String chunk(Fields data) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    for (Object item : data.array("Data chunk")) {
      if (!(item instanceof Long value) || value == 0) {
        break;
      }
      text.write(value.intValue());
    }
    return text.toString(UTF_8);
  }

  private static boolean isTrue(Fields fields, String name) {
    return text(fields, name).equalsIgnoreCase("true");
  }
}
