package dev.dredge.format.input;

import dev.dredge.format.log.Dialect;
import dev.dredge.format.log.Draft;
import dev.dredge.format.log.LogReader;
import dev.dredge.format.log.debug.ComputeSharpMessages;
import dev.dredge.format.log.debug.Direct3dMessages;
import dev.dredge.format.log.debug.GodotMessages;
import dev.dredge.format.log.debug.UnrealMessages;
import dev.dredge.format.log.debug.VulkanDeviceLost;
import dev.dredge.format.log.debug.VulkanJsonMessages;
import dev.dredge.format.log.debug.VulkanMessages;
import dev.dredge.format.log.engine.Dagor;
import dev.dredge.format.log.engine.O3deFile;
import dev.dredge.format.log.engine.O3deInline;
import dev.dredge.format.log.engine.Reblue;
import dev.dredge.format.log.engine.Rexglue;
import dev.dredge.format.log.engine.Stride;
import dev.dredge.format.log.engine.Trinity;
import dev.dredge.format.log.engine.Unity;
import dev.dredge.format.log.engine.Wicked;
import dev.dredge.format.log.engine.WinDbgFault;
import dev.dredge.format.log.engine.WinDbgLists;
import dev.dredge.format.log.generic.DeviceRestart;
import dev.dredge.format.log.generic.GuessedFault;
import dev.dredge.format.log.generic.GuessedLists;
import dev.dredge.format.log.generic.GuessedReason;
import dev.dredge.format.log.generic.ProgramRestart;
import dev.dredge.format.log.unreal.UnrealAftermath;
import dev.dredge.format.log.unreal.UnrealBreadcrumbs;
import dev.dredge.format.log.unreal.UnrealDredFault;
import dev.dredge.format.log.unreal.UnrealDredOps;
import dev.dredge.format.log.unreal.UnrealFailure;
import dev.dredge.format.log.unreal.UnrealMemory;
import dev.dredge.format.log.unreal.UnrealResources;
import dev.dredge.format.log.unreal.UnrealSystem;
import java.util.List;
import java.util.function.Function;

/** Every log dialect. A line goes to the first that takes it, so the guesses come last. */
final class Dialects {
  static final List<Function<Draft, Dialect>> ALL =
      List.of(
          ProgramRestart::new,
          DeviceRestart::new,
          UnrealSystem::new,
          UnrealFailure::new,
          UnrealDredOps::new,
          UnrealDredFault::new,
          UnrealResources::new,
          UnrealAftermath::new,
          UnrealMemory::new,
          UnrealBreadcrumbs::new,
          Wicked::new,
          Trinity::new,
          O3deFile::new,
          O3deInline::new,
          Stride::new,
          Rexglue::new,
          Reblue::new,
          Dagor::new,
          Unity::new,
          WinDbgLists::new,
          WinDbgFault::new,
          UnrealMessages::new,
          GodotMessages::new,
          ComputeSharpMessages::new,
          Direct3dMessages::new,
          VulkanJsonMessages::new,
          VulkanMessages::new,
          VulkanDeviceLost::new,
          GuessedReason::new,
          GuessedFault::new,
          GuessedLists::new);

  static final LogReader READER = new LogReader(ALL);

  private Dialects() {}
}
