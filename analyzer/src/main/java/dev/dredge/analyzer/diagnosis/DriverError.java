package dev.dredge.analyzer.diagnosis;

import dev.dredge.analyzer.diagnosis.Finding.Confidence;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.format.model.Crash;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Fact;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The driver failed, or the adapter was taken away. */
final class DriverError implements Rule {
  private static final String ID = "driver-error";

  @Override
  public @Nullable Finding examine(Scene scene) {
    Crash crash = scene.crash();
    String version = crash.fact(Fact.Key.DRIVER);
    String driver = version == null ? "The driver" : "Driver " + Words.name(version);
    if (crash.removedWith(ErrorCode.DRIVER_INTERNAL_ERROR)) {
      return new Finding(
          ID,
          Confidence.MEDIUM,
          "Driver error" + scene.where(),
          driver + " reported an internal error" + scene.where() + ".",
          "The driver gave up on the device. That may be its own bug, but invalid use of the API often provokes it.",
          List.of(
              "Run once with the debug layer, to rule out invalid use.",
              "Group this crash with others to see whether it keeps to one driver version, and try another."),
          scene.exhibits().reason().fact(Fact.Key.DRIVER).stops().list());
    }
    // From a failing call, DEVICE_REMOVED says only that the device was already gone.
    boolean takenAway =
        crash.removedWith(ErrorCode.DEVICE_REMOVED)
            && scene.knowsReason()
            && !scene.mayHaveLostFault();
    List<DebugMessage> acquittals =
        crash.messages().stream().filter(Hazard::acquitsProcess).toList();
    if (scene.fault() != null || (!takenAway && acquittals.isEmpty())) {
      return null;
    }
    return new Finding(
        ID,
        Confidence.LOW,
        "Device removed, perhaps from outside",
        "The adapter may have gone away, or its driver been restarted, through no fault of this program.",
        "This happens when a driver is updated, an external GPU is unplugged, or another process takes the GPU down.",
        List.of("Ask the tester what else happened at that time, and for the system's event log."),
        scene.exhibits().reason().messages(acquittals).list());
  }
}
