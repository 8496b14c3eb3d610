package dev.dredge.format.model;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/** A {@code D3D12_DRED_ALLOCATION_TYPE}. A value with no name is kept, and shown by number. */
public record AllocationType(int code) {
  public static final AllocationType HEAP = new AllocationType(25);
  public static final AllocationType RESOURCE = new AllocationType(34);

  private static final EnumNames NAMES =
      new EnumNames(
          "D3D12_DRED_ALLOCATION_TYPE",
          """
          -1=Invalid 19=Command_Queue Command_Allocator Pipeline_State Command_List Fence \
          Descriptor_Heap Heap 27=Query_Heap Command_Signature Pipeline_Library Video_Decoder \
          32=Video_Processor 34=Resource Pass CryptoSession CryptoSessionPolicy \
          ProtectedResourceSession Video_Decoder_Heap Command_Pool Command_Recorder State_Object \
          MetaCommand SchedulingGroup Video_Motion_Estimator Video_Motion_Vector_Heap \
          Video_Extension_Command Video_Encoder Video_Encoder_Heap\
          """);

  /** The type that a log gives by name or number, or null if it is neither. */
  public static @Nullable AllocationType parse(String spelling) {
    // Unreal misspells this one, and other engines copied its table.
    Integer code = NAMES.code(spelling.replace("StateObjectr", "StateObject"));
    try {
      return new AllocationType(code != null ? code : Integer.parseUnsignedInt(spelling));
    } catch (NumberFormatException notANumber) {
      return null;
    }
  }

  /** The header's name without its prefix, or the number. */
  public String name() {
    return NAMES.official(code);
  }

  /** The spelling for people. */
  public String label() {
    return requireNonNullElse(NAMES.friendly(code), "Type " + name());
  }
}
