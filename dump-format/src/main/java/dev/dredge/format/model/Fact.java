package dev.dredge.format.model;

import org.jspecify.annotations.Nullable;

/**
 * The record's own words on the machine, or on how the crash was recorded. They are for showing.
 * What they mean for the diagnosis is in the crash's typed evidence.
 */
public record Fact(String value, Origin origin) {
  /** What a fact is about. */
  public enum Key {
    GPU("gpu", "GPU", true),
    DRIVER("driver", "Driver", true),
    ENGINE("engine", "Engine", true),
    APPLICATION("application", "Application", true),
    BUILD("build", "Build", true),
    OS("os", "OS", true),
    API("api", "API", true),
    CPU("cpu", "CPU", true),
    GPU_MEMORY("gpuMemory", "GPU memory", true),
    DRIVER_DATE("driverDate", "Driver date", true),
    VENDOR("vendor", "GPU vendor", true),
    CHIP("chip", "Chip", true),
    ADAPTERS("adapters", "Adapters", true),
    TRANSLATION("translation", "Translated by", true),
    PROCESS("process", "Process", false),
    PROCESS_ID("processId", "Process id", false),
    LOGGED_AT("loggedAt", "Logged at", false),
    SYSTEM_EVENT("systemEvent", "System event", false),
    DUMP_STATE("dumpState", "GPU dump says", false),
    DUMP_MARKERS("dumpMarkers", "Dump's markers", false),
    RING("ring", "Ring", false),
    RECOVERY("recovery", "Recovery", false),
    DRIVER_ERRORS("driverErrors", "Driver's errors", false),
    FAULT_DETAIL("faultDetail", "Fault detail", false),
    INSTRUCTION("instruction", "Instruction", false),
    SHADER_DEBUG_FILE("shaderDebugFile", "Shader debug file", false),
    DRED_VERSION("dredVersion", "DRED version", false),
    DRED_FLAGS("dredFlags", "DRED flags", false),
    DRED_STATUS("dredStatus", "DRED says", false),
    DEVICE_STATE("deviceState", "Device state", false),
    DEVICE_FAULT("deviceFault", "Device fault", false),
    PAGE_FAULT_FLAGS("pageFaultFlags", "Page fault flags", false),
    BREADCRUMBS("breadcrumbs", "Breadcrumbs", false),
    RESOURCE_TRACKING("resourceTracking", "Resource tracking", false),
    AFTERMATH_STATUS("aftermathStatus", "Aftermath status", false),
    AFTERMATH_DUMP("aftermathDump", "Aftermath dump", false),
    FAULTING_RESOURCE("faultingResource", "Faulting resource", false),
    FAILED_CALL("failedCall", "Failed call", false),
    SHADER_ASSERT("shaderAssert", "Shader assert", false),
    GPU_TIMEOUT("gpuTimeout", "Timeout warning", false),
    OUT_OF_MEMORY("outOfMemory", "Out of memory", false),
    FAILED_ALLOCATION("failedAllocation", "Failed allocation", false),
    HANG("hang", "Hang", false),
    LARGEST_USE("largestUse", "Largest use", false),
    HEAPS("heaps", "Heaps", false),
    DRIVER_WARNING("driverWarning", "Driver warning", false),
    SHADER_DAMAGE("shaderDamage", "Shader damage", false),
    RECORDER("recorder", "Recorder", false),
    AFTERWARDS("afterwards", "Afterwards", false),
    GUESSED("guessed", "Guessed", false);

    private final String id;
    private final String label;
    private final boolean system;

    Key(String id, String label, boolean system) {
      this.id = id;
      this.label = label;
      this.system = system;
    }

    public static @Nullable Key withId(String id) {
      for (Key key : values()) {
        if (key.id.equals(id)) {
          return key;
        }
      }
      return null;
    }

    /** The field name in snapshots and JSON reports. */
    public String id() {
      return id;
    }

    public String label() {
      return label;
    }

    /** Whether it describes the machine and program, and so outlives one device. */
    public boolean isSystem() {
      return system;
    }
  }
}
