package dev.dredge.format.model;

/** A recorded piece of text about the machine or about how the crash was recorded. */
public record Fact(String value, Origin origin) {
  /** {@link Key#BREADCRUMBS}: draws and dispatches left no breadcrumb. */
  public static final String MARKERS_ONLY = "markers-only";

  /** {@link Key#RESOURCE_TRACKING}: only some allocations were tracked, so absence says nothing. */
  public static final String PARTIAL = "partial";

  /** {@link Key#RESOURCE_TRACKING}: every allocation was tracked. */
  public static final String FULL = "full";

  /** What a fact is about. */
  public enum Key {
    GPU("gpu", "GPU", true),
    DRIVER("driver", "Driver", true),
    ENGINE("engine", "Engine", true),
    APPLICATION("application", "Application", true),
    BUILD("build", "Build", true),
    OS("os", "OS", true),
    API("api", "API", true),
    DRED_VERSION("dredVersion", "DRED version", false),
    DRED_FLAGS("dredFlags", "DRED flags", false),
    DRED_STATUS("dredStatus", "DRED says", false),
    DEVICE_STATE("deviceState", "Device state", false),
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
    GUESSED("guessed", "Guessed", false);

    private final String id;
    private final String label;
    private final boolean system;

    Key(String id, String label, boolean system) {
      this.id = id;
      this.label = label;
      this.system = system;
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

  /** Names a {@code D3D12_DRED_DEVICE_STATE}, for {@link Key#DEVICE_STATE}. */
  public static String deviceState(long value) {
    if (value == 0) {
      return "UNKNOWN";
    }
    return value == 3
        ? "HUNG"
        : value == 6 ? "FAULT" : value == 7 ? "PAGEFAULT" : Long.toString(value);
  }
}
