package dev.dredge.readers.formats.log;

import dev.dredge.format.playbook.Playbook;
import dev.dredge.format.playbook.Playbooks;
import dev.dredge.format.playbook.Studio;
import dev.dredge.readers.formats.log.debug.CallbackMessages;
import dev.dredge.readers.formats.log.debug.ComputeSharpMessages;
import dev.dredge.readers.formats.log.debug.Direct3dMessages;
import dev.dredge.readers.formats.log.debug.GodotMessages;
import dev.dredge.readers.formats.log.debug.MetalMessages;
import dev.dredge.readers.formats.log.debug.VulkanJsonMessages;
import dev.dredge.readers.formats.log.debug.VulkanMessages;
import dev.dredge.readers.formats.log.draft.Dialect;
import dev.dredge.readers.formats.log.draft.Draft;
import dev.dredge.readers.formats.log.engine.Dagor;
import dev.dredge.readers.formats.log.engine.GodotBreadcrumbs;
import dev.dredge.readers.formats.log.engine.O3deFile;
import dev.dredge.readers.formats.log.engine.O3deInline;
import dev.dredge.readers.formats.log.engine.Reblue;
import dev.dredge.readers.formats.log.engine.Rexglue;
import dev.dredge.readers.formats.log.engine.Stride;
import dev.dredge.readers.formats.log.engine.Trinity;
import dev.dredge.readers.formats.log.engine.UnityDred;
import dev.dredge.readers.formats.log.engine.Wicked;
import dev.dredge.readers.formats.log.engine.WinDbgFault;
import dev.dredge.readers.formats.log.engine.WinDbgLists;
import dev.dredge.readers.formats.log.kernel.KernelLog;
import dev.dredge.readers.formats.log.meaning.AdapterNames;
import dev.dredge.readers.formats.log.meaning.DeviceFaults;
import dev.dredge.readers.formats.log.meaning.DeviceRestart;
import dev.dredge.readers.formats.log.meaning.Diagnostics;
import dev.dredge.readers.formats.log.meaning.FailureWords;
import dev.dredge.readers.formats.log.meaning.MemoryFigures;
import dev.dredge.readers.formats.log.meaning.ResultCodes;
import dev.dredge.readers.formats.log.meaning.SetupLines;
import dev.dredge.readers.formats.log.meaning.dred.CommandLists;
import dev.dredge.readers.formats.log.meaning.dred.FaultAddresses;
import dev.dredge.readers.formats.log.meaning.dred.FaultObjects;
import dev.dredge.readers.formats.log.meaning.dred.LastMarker;
import dev.dredge.readers.formats.log.meaning.dred.NamedOps;
import dev.dredge.readers.formats.log.playbook.PlaybookEvents;
import dev.dredge.readers.formats.log.playbook.PlaybookLines;
import dev.dredge.readers.formats.log.proton.DxvkHang;
import dev.dredge.readers.formats.log.proton.DxvkMemory;
import dev.dredge.readers.formats.log.proton.MesaFault;
import dev.dredge.readers.formats.log.proton.ProtonIdentity;
import dev.dredge.readers.formats.log.proton.Vkd3dBreadcrumbs;
import dev.dredge.readers.formats.log.proton.Vkd3dFault;
import dev.dredge.readers.formats.log.rgd.RgdText;
import dev.dredge.readers.formats.log.tool.FidelityFxBreadcrumbs;
import dev.dredge.readers.formats.log.tool.MetalEncoders;
import dev.dredge.readers.formats.log.tool.MoltenVk;
import dev.dredge.readers.formats.log.unreal.AftermathFields;
import dev.dredge.readers.formats.log.unreal.AftermathReport;
import dev.dredge.readers.formats.log.unreal.RhiBreadcrumbs;
import dev.dredge.readers.formats.log.unreal.UnrealAdapters;
import dev.dredge.readers.formats.log.unreal.UnrealAftermath;
import dev.dredge.readers.formats.log.unreal.UnrealBreadcrumbs;
import dev.dredge.readers.formats.log.unreal.UnrealDredFault;
import dev.dredge.readers.formats.log.unreal.UnrealDredOps;
import dev.dredge.readers.formats.log.unreal.UnrealFailure;
import dev.dredge.readers.formats.log.unreal.UnrealMemory;
import dev.dredge.readers.formats.log.unreal.UnrealResources;
import dev.dredge.readers.formats.log.unreal.UnrealVulkanFault;
import dev.dredge.readers.formats.log.unreal.UnrealVulkanMarkers;
import dev.dredge.readers.formats.log.windows.WindowsRecords;
import dev.dredge.readers.read.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Function;

/**
 * Everything that reads a log's lines. A line goes to the first that takes it: a dialect for a
 * structure, a playbook for a fact, and last the readers of meaning.
 */
public final class Dialects {
  private static final List<Function<Draft, Dialect>> STRUCTURES =
      List.of(
          // First, since one of its lines quotes a whole crash context.
          AftermathReport::new,
          AftermathFields::new,
          UnrealAdapters::new,
          UnrealFailure::new,
          UnrealDredOps::new,
          UnrealDredFault::new,
          UnrealResources::new,
          UnrealAftermath::new,
          UnrealMemory::new,
          UnrealBreadcrumbs::new,
          RhiBreadcrumbs::new,
          UnrealVulkanMarkers::new,
          UnrealVulkanFault::new,
          Wicked::new,
          Trinity::new,
          O3deFile::new,
          O3deInline::new,
          Stride::new,
          Rexglue::new,
          Reblue::new,
          Dagor::new,
          UnityDred::new,
          GodotBreadcrumbs::new,
          WinDbgLists::new,
          WinDbgFault::new,
          ProtonIdentity::new,
          Vkd3dFault::new,
          Vkd3dBreadcrumbs::new,
          DxvkHang::new,
          DxvkMemory::new,
          MesaFault::new,
          MoltenVk::new,
          MetalEncoders::new,
          FidelityFxBreadcrumbs::new,
          RgdText::new,
          // Before the kernel's, since old drivers write "NVRM:" on Windows too.
          WindowsRecords::new,
          KernelLog::new);

  /**
   * A message may quote anything, so these come after the lines that only a playbook can tell from
   * one.
   */
  private static final List<Function<Draft, Dialect>> MESSAGES =
      List.of(
          GodotMessages::new,
          ComputeSharpMessages::new,
          Direct3dMessages::new,
          MetalMessages::new,
          VulkanJsonMessages::new,
          VulkanMessages::new,
          CallbackMessages::new);

  private static final List<Function<Draft, Dialect>> MEANINGS =
      List.of(
          AdapterNames::new,
          ResultCodes::new,
          Diagnostics::new,
          FailureWords::new,
          CommandLists::new,
          NamedOps::new,
          LastMarker::new,
          DeviceFaults::new,
          FaultAddresses::new,
          FaultObjects::new);

  public static final List<Function<Draft, Dialect>> ALL = all(List.of());
  private static final LogReader BUILT_IN = new LogReader(ALL);
  private static final Map<Studio, LogReader> OF_STUDIOS = new WeakHashMap<>();

  private Dialects() {}

  /** The reader for these options, which is made once. */
  public static synchronized LogReader reader(ReadOptions options) {
    return options.studio().playbooks().isEmpty()
        ? BUILT_IN
        : OF_STUDIOS.computeIfAbsent(
            options.studio(), studio -> new LogReader(all(studio.playbooks())));
  }

  /** A studio knows its own logger best, so its lines come first. */
  static List<Function<Draft, Dialect>> all(List<Playbook> studios) {
    List<Function<Draft, Dialect>> all = new ArrayList<>();
    List<Playbook> playbooks = Playbooks.withLines();
    all.add(DeviceRestart::new);
    // These take no line, and must also see those that a dialect takes.
    all.add(SecretLines::new);
    all.add(SetupLines::new);
    all.add(MemoryFigures::new);
    for (Playbook playbook : studios) {
      all.add(PlaybookLines.signs(playbook));
      all.add(PlaybookEvents.of(playbook));
      all.add(PlaybookLines.facts(playbook));
    }
    for (Playbook playbook : playbooks) {
      if (!playbook.signs().isEmpty()) {
        all.add(PlaybookLines.signs(playbook));
      }
      if (!playbook.leadUp().isEmpty()) {
        all.add(PlaybookEvents.of(playbook));
      }
    }
    all.addAll(STRUCTURES);
    for (Playbook playbook : playbooks) {
      all.add(PlaybookLines.facts(playbook));
    }
    all.addAll(MESSAGES);
    all.addAll(MEANINGS);
    return List.copyOf(all);
  }
}
