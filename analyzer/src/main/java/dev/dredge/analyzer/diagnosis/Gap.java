package dev.dredge.analyzer.diagnosis;

import static java.util.Objects.requireNonNullElse;

import dev.dredge.format.model.CommandList;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.OpCodes;

/** Something that a crash can fail to record, and the switch that records it. */
enum Gap {
  REST("part of the input"),
  LOG("the engine's log"),
  REASON("the removal reason"),
  MESSAGES("the debug layer's messages"),
  OPS("which op the GPU stopped on"),
  COUNTER("how far each list got"),
  SUSPECT("the op at the stop point"),
  WORK("the draws and dispatches between the markers"),
  MARKERS("the names of passes"),
  PASS("the name of the pass at a stop point"),
  ADDRESS("the fault address"),
  OWNER("which object had the fault address"),
  OBJECT_LISTS("all of the objects at the fault address"),
  NAMES("the name of the object at the fault address");

  static final String UNREAL_BREADCRUMBS =
      "Start Unreal with -gpucrashdebugging for the engine's own breadcrumbs.";
  static final String FULL_DUMP =
      "With DRED on, a full-memory dump taken after the removal holds all of its data, whatever the log leaves out.";

  private static final String UNREAL_DRED =
      "Start Unreal with -dred for full DRED, which records every op and the objects at a fault address.";
  private static final String ON = "(D3D12_DRED_ENABLEMENT_FORCED_ON)";
  private static final String VULKAN_LAYER =
      "Run with VK_LAYER_KHRONOS_validation, and enable VK_EXT_device_fault to get the fault address.";

  /** The engine and API, which decide what can be switched on. */
  enum Setting {
    UNREAL,
    /** Draws and dispatches are recorded, so asking for DRED would be of no use. */
    UNREAL_WITH_FULL_DRED,
    UNREAL_WITHOUT_DRED,
    UNITY,
    DIRECT3D_12,
    DIRECT3D_11,
    VULKAN;

    static Setting of(Crash crash) {
      String engine = requireNonNullElse(crash.fact(Fact.Key.ENGINE), "");
      boolean eleven =
          crash.has(Fact.Key.API, "D3D11")
              || (crash.fact(Fact.Key.API) == null
                  && crash.commandLists().isEmpty()
                  && crash.messages().stream()
                      .anyMatch(message -> message.api() == DebugMessage.Api.D3D11));
      boolean vulkan =
          crash.has(Fact.Key.API, "Vulkan") || crash.removedWith(ErrorCode.VULKAN_DEVICE_LOST);
      if (engine.startsWith("Unreal")) {
        return eleven || vulkan
            ? UNREAL_WITHOUT_DRED
            : recordsWork(crash) ? UNREAL_WITH_FULL_DRED : UNREAL;
      }
      return vulkan
          ? VULKAN
          : eleven ? DIRECT3D_11 : engine.startsWith("Unity") ? UNITY : DIRECT3D_12;
    }

    private static boolean recordsWork(Crash crash) {
      for (CommandList list : crash.commandLists()) {
        for (long i = list.firstIndex(); i < list.endIndex(); i++) {
          if (OpCodes.name(list.op(i)) != null && !OpCodes.isMarker(list.op(i))) {
            return !crash.has(Fact.Key.BREADCRUMBS, Fact.MARKERS_ONLY);
          }
        }
      }
      return false;
    }
  }

  private final String what;

  Gap(String what) {
    this.what = what;
  }

  /** Whether it was probably written, and only has not reached Dredge. */
  boolean isInput() {
    return this == REST || this == LOG;
  }

  String what() {
    return what;
  }

  String advice(Setting setting, Crash crash) {
    return switch (this) {
      case REST ->
          "The input is cut off or damaged; the warnings say where. Ask for the whole file before switching anything on.";
      case LOG ->
          "Ask for the log from the same crash folder, or from Saved/Logs: most of the evidence is there.";
      case REASON ->
          switch (setting) {
            case VULKAN -> "Log the VkResult of the call that failed.";
            case DIRECT3D_11, DIRECT3D_12 ->
                "Log GetDeviceRemovedReason() when a call fails; a failing call's DEVICE_REMOVED says nothing of the cause.";
            case UNREAL, UNREAL_WITH_FULL_DRED, UNREAL_WITHOUT_DRED, UNITY ->
                "The engine does not always log the reason. If this is only part of its log, ask for all of it.";
          };
      case SUSPECT ->
          "The op is not among those that this file holds. If the list outgrew DRED's history ring, split it; otherwise get the whole log, or a full-memory dump.";
      case COUNTER, OBJECT_LISTS -> FULL_DUMP;
      case PASS ->
          "Marker texts were on, but the work at a stop point has none. Wrap it in a named PIX event; if it has one, its text was lost from this file.";
      case NAMES -> "Name resources and heaps with SetName when they are created.";
      case MESSAGES -> debugLayer(setting);
      case OPS, WORK, MARKERS, ADDRESS, OWNER -> dred(setting, crash);
    };
  }

  private static String debugLayer(Setting setting) {
    return switch (setting) {
      case UNREAL, UNREAL_WITH_FULL_DRED, UNREAL_WITHOUT_DRED -> "Start Unreal with -D3DDebug.";
      case UNITY -> "Start Unity with -force-d3d12-debug.";
      case DIRECT3D_12 ->
          "Call ID3D12Debug::EnableDebugLayer before the device is created, and keep its output.";
      case DIRECT3D_11 ->
          "Direct3D 11 has no DRED. Create the device with D3D11_CREATE_DEVICE_DEBUG, and keep the debug layer's output.";
      case VULKAN -> VULKAN_LAYER;
    };
  }

  private String dred(Setting setting, Crash crash) {
    boolean hasBreadcrumbs = !crash.markerTrees().isEmpty();
    // An address that did not come from Aftermath came from DRED, so its page faults were on.
    if (this == OWNER
        && setting == Setting.DIRECT3D_12
        && crash.fact(Fact.Key.AFTERMATH_STATUS) == null) {
      return "An address was recorded, but no object at it. Record DRED's lists of existing and recently freed objects, and note allocations with dredge_capture.h to see the ranges nearby.";
    }
    return switch (setting) {
      case UNREAL -> UNREAL_DRED;
      case UNREAL_WITH_FULL_DRED ->
          this == OWNER || this == ADDRESS
              ? "DRED was on, and names no object. Start Unreal with -D3DDebug and -D3D12GPUValidation to catch the access itself."
              : UNREAL_BREADCRUMBS;
      case UNREAL_WITHOUT_DRED ->
          "This run did not use Direct3D 12, so it has no DRED. "
              + (hasBreadcrumbs
                  ? "Try to reproduce the crash on Direct3D 12, with -dred."
                  : UNREAL_BREADCRUMBS);
      case UNITY ->
          "Unity's log holds no DRED data. "
              + debugLayer(setting)
              + " The debug layer may then name the cause.";
      case VULKAN ->
          "Vulkan has no DRED. Enable VK_EXT_device_fault to get a fault address, and keep the output of VK_LAYER_KHRONOS_validation.";
      case DIRECT3D_11 -> debugLayer(setting);
      case DIRECT3D_12 ->
          "Before the device is created, call "
              + dredSettings()
              + " on the DRED settings from D3D12GetDebugInterface"
              + (this == MARKERS
                  ? ", and wrap passes in PIX events. The texts need DRED 1.2, and a log has them only if its logger prints them."
                  : this == OWNER || this == ADDRESS
                      ? ", and log both the existing and the recently freed objects."
                      : ".");
    };
  }

  private String dredSettings() {
    return switch (this) {
      case WORK -> "UseMarkersOnlyAutoBreadcrumbs(FALSE)";
      case MARKERS -> "SetBreadcrumbContextEnablement" + ON;
      case ADDRESS, OWNER -> "SetPageFaultEnablement" + ON;
      default ->
          "SetAutoBreadcrumbsEnablement, SetBreadcrumbContextEnablement and SetPageFaultEnablement with D3D12_DRED_ENABLEMENT_FORCED_ON";
    };
  }
}
