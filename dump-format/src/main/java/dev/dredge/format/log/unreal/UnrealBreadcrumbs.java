package dev.dredge.format.log.unreal;

import static java.util.Objects.requireNonNull;

import dev.dredge.format.log.Dialect;
import dev.dredge.format.log.Draft;
import dev.dredge.format.log.LinePattern;
import dev.dredge.format.log.LogLine;
import dev.dredge.format.log.TreeDraft;
import dev.dredge.format.model.EnumIds;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.MarkerTree;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The engine's own GPU breadcrumbs: one path per queue up to 5.1, then trees in two spellings. */
public final class UnrealBreadcrumbs extends Dialect {
  private static final LinePattern HEADING =
      LinePattern.line(
          "[GPUBreadCrumb] Last tracked GPU operations:",
          "\\[GPUBreadCrumb\\] Last tracked|Active GPU breadcrumbs:",
          "Last tracked GPU",
          "Active GPU bread");
  private static final LinePattern QUEUE =
      LinePattern.line(
          "[GPUBreadCrumb]\t3D Queue 0 - Begin: Frame 72 - Scene",
          "\\[GPUBreadCrumb\\]\\s*(\\w+ Queue \\d+)(?: - (?:No Data|(Begin|End): ?(.*)))?\\s*$",
          "[GPUBreadCrumb]");
  private static final LinePattern NODE =
      LinePattern.line(
          "  Breadcrumbs: > AccessModePass[Graphics] [Active]",
          "(?<![ \\t])([ \\t]*)Breadcrumbs: +(?:[>|] )?(.*) \\[(Active|Finished|Not started)\\](?: \\[overflow\\])?\\s*$",
          "Breadcrumbs:");
  private static final LinePattern PIPELINE =
      LinePattern.line(
          "\tDevice 0, Pipeline Graphics: (In: 0x80000010, Out: 0x8000000f)",
          "Device (\\d+), Pipeline (\\w+): \\(In: 0x(\\p{XDigit}+), Out: 0x(\\p{XDigit}+)\\)",
          ": (In: 0x");
  private static final LinePattern RHI_NODE =
      LinePattern.line(
          "\t\t(ID: 0x80000010) [     Active]\t\tLights",
          "\\(ID: 0x(\\p{XDigit}+)\\) \\[ *(Active|Finished|Not Started)\\]([ \\t]*)(.*)",
          "(ID: 0x");
  private static final LinePattern ASSERT =
      LinePattern.line(
          "[GPUBreadCrumb]\t\tShader assertion failed - Fog.usf:12",
          "Shader assertion failed.*",
          "Shader assertion");
  private static final LinePattern DISABLED =
      LinePattern.line(
          "No Valid GPU Breadcrumb data found. Use -gpucrashdebugging",
          "No Valid GPU Breadcrumb data found",
          "Valid GPU Breadcrumb");

  private @Nullable LogLine header;
  private String queue = "";
  private TreeDraft tree = new TreeDraft();

  /** From 5.5: the ids that bound the active range, until a node with that id is seen. */
  private final Set<String> unseenBounds = new HashSet<>();

  public UnrealBreadcrumbs(Draft draft) {
    super(draft, HEADING, QUEUE, NODE, PIPELINE, RHI_NODE, ASSERT, DISABLED);
  }

  @Override
  protected boolean read(LogLine line) {
    if (line.matches(NODE)) {
      return node(line, line.group(1), line.group(2), line.group(3));
    } else if (line.matches(RHI_NODE) && !(line.group(4).isEmpty() && line.mayBeCutAfter(""))) {
      unseenBounds.remove(line.group(1).toLowerCase(Locale.ROOT));
      return node(line, line.group(3), line.group(4), line.group(2));
    } else if (line.matches(QUEUE)) {
      begin(line, line.group(1));
      if (line.optional(2) != null) {
        path(line);
      }
    } else if (line.matches(PIPELINE)) {
      begin(line, line.group(2) + " Queue " + line.group(1));
      unseenBounds.add(line.group(3).toLowerCase(Locale.ROOT));
      unseenBounds.add(line.group(4).toLowerCase(Locale.ROOT));
    } else if (line.matches(ASSERT)) {
      draft.fact(Fact.Key.SHADER_ASSERT, line.group(0), line);
    } else if (line.matches(HEADING) || line.matches(DISABLED)) {
      draft.dumpBegan(line);
      draft.writtenBy(UnrealSystem.ENGINE, line);
      if (line.mentions("[gpubreadcrumb]")) {
        draft.expectFault(line);
      }
    } else {
      return false;
    }
    return true;
  }

  private void begin(LogLine line, String name) {
    finish();
    header = line;
    queue = name;
    draft.dumpBegan(line);
    draft.writtenBy(UnrealSystem.ENGINE, line);
  }

  private boolean node(LogLine line, String indent, String name, String state) {
    if (header == null) {
      // An excerpt can begin below the line that names the queue.
      begin(line, "Unnamed queue");
    }
    if (!tree.add(indent, name, requireNonNull(EnumIds.parse(MarkerTree.State.class, state)))) {
      draft.crash().warn("Only the first 100,000 breadcrumbs of " + queue + " were kept.");
    }
    return true;
  }

  /** Unreal joins the scopes with " - ", so a name that holds that text reads as two scopes. */
  private void path(LogLine line) {
    List<MarkerTree.Marker> markers = new ArrayList<>();
    for (String name : line.group(3).split(" - ")) {
      if (!name.isBlank()) {
        markers.add(new MarkerTree.Marker(markers.size(), name.strip(), MarkerTree.State.ACTIVE));
      }
    }
    MarkerTree.Form form =
        line.group(2).equals("End") ? MarkerTree.Form.END : MarkerTree.Form.BEGIN;
    draft.crash().tree(UnrealQueues.tree(queue, form, markers, line.origin()));
  }

  @Override
  protected void finish() {
    if (header != null) {
      List<MarkerTree.Marker> markers = tree.markers();
      draft.crash().tree(UnrealQueues.tree(queue, MarkerTree.Form.TREE, markers, header.origin()));
      if (!unseenBounds.isEmpty()
          && markers.size() > 1
          && markers.stream().allMatch(marker -> marker.state() == MarkerTree.State.ACTIVE)) {
        draft
            .crash()
            .warn(
                header.origin()
                    + ": every breadcrumb of "
                    + queue
                    + " is marked active and the GPU's own marker is not among them, so the engine may not know where it stopped.");
      }
    }
    header = null;
    tree = new TreeDraft();
    unseenBounds.clear();
  }
}
