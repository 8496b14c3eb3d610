package dev.dredge.format.snapshot;

import dev.dredge.format.model.Crash;
import dev.dredge.format.model.CrashBuilder;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.MarkerTree;
import dev.dredge.format.model.PageFault;
import dev.dredge.format.model.RecordingFlag;
import dev.dredge.format.model.Signal;
import dev.dredge.format.model.Source;
import dev.dredge.format.playbook.Playbooks;
import dev.dredge.format.status.Statuses;
import dev.dredge.format.unreal.RhiScopes;
import dev.dredge.format.unreal.UnrealQueues;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Gives typed evidence to a snapshot that has only words: one with no "signals", as crash handlers
 * and the first release write it.
 */
final class WordedEvidence {
  // Device 0, Pipeline Graphics: (In: 0x80000010, Out: 0x8000000f)
  private static final Pattern BOUNDS =
      Pattern.compile("\\(In: 0x(\\p{XDigit}{1,16}), Out: 0x(\\p{XDigit}{1,16})\\)");
  // (ID: 0x80000010) [     Active]
  private static final Pattern SCOPE =
      Pattern.compile("\\(ID: 0x(\\p{XDigit}{1,16})\\) \\[ *(?:Active|Finished|Not Started)\\]");

  private WordedEvidence() {}

  static void translate(CrashBuilder crash, List<MarkerTree> trees) {
    Crash worded = crash.build();
    worded.facts().forEach((key, fact) -> Statuses.record(crash, key, fact.value(), fact.origin()));
    Fact resource = worded.facts().get(Fact.Key.FAULTING_RESOURCE);
    if (resource != null && (worded.faulted() || crash.has(Signal.Kind.PAGE_FAULT))) {
      crash.pageFault(
          new PageFault(
              null,
              null,
              Statuses.resource(resource.value(), resource.origin()),
              List.of(),
              false,
              resource.origin()));
    }
    // One with sources was converted from a log, which prints only the ranges near its fault.
    if ("full".equals(worded.fact(Fact.Key.RESOURCE_TRACKING))
        && worded.sources().isEmpty()
        && !worded.allocations().isEmpty()) {
      crash.recording(RecordingFlag.EVERY_ALLOCATION);
    }
    String engine = worded.fact(Fact.Key.ENGINE);
    if (engine != null) {
      crash.producer(Playbooks.producerCalled(engine));
    }
    for (MarkerTree tree : trees) {
      crash.tree(
          tree.dredQueue() != null && UnrealQueues.isPipeline(tree.queue())
              ? corrected(tree, worded)
              : tree);
    }
  }

  /**
   * The first release stored the states of Unreal's newer breadcrumbs as they were printed. The
   * lines that it stored with them still tell which were open.
   */
  private static MarkerTree corrected(MarkerTree tree, Crash worded) {
    List<String> lines = new ArrayList<>();
    for (Source source : worded.sources()) {
      for (Source.Line line :
          source.name().equals(tree.origin().file()) ? source.lines() : List.<Source.Line>of()) {
        if (line.number() >= tree.origin().position()) {
          lines.add(line.text());
        }
      }
    }
    return new MarkerTree(
        tree.queue(),
        tree.dredQueue(),
        tree.form(),
        openScopes(tree.markers(), lines),
        tree.origin());
  }

  private static List<MarkerTree.Marker> openScopes(
      List<MarkerTree.Marker> printed, List<String> lines) {
    Matcher bounds = BOUNDS.matcher(lines.isEmpty() ? "" : lines.get(0));
    if (!bounds.find()) {
      return RhiScopes.withoutBounds(printed);
    }
    List<Long> ids =
        lines.stream()
            .map(SCOPE::matcher)
            .filter(Matcher::find)
            .limit(printed.size())
            .map(scope -> id(scope.group(1)))
            .toList();
    return RhiScopes.between(
        printed, ids.indexOf(id(bounds.group(2))), ids.indexOf(id(bounds.group(1))));
  }

  private static long id(String hex) {
    return Long.parseUnsignedLong(hex, 16);
  }
}
