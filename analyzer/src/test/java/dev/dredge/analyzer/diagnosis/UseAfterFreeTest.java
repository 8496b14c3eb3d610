package dev.dredge.analyzer.diagnosis;

import static dev.dredge.analyzer.diagnosis.Finding.Confidence.HIGH;
import static dev.dredge.analyzer.diagnosis.Finding.Confidence.LOW;
import static dev.dredge.analyzer.diagnosis.Finding.Confidence.MEDIUM;
import static dev.dredge.analyzer.sketch.Layer.afterRemoval;
import static dev.dredge.analyzer.sketch.Layer.released;
import static dev.dredge.analyzer.sketch.Layer.removal;
import static dev.dredge.analyzer.sketch.Layer.vulkan;
import static dev.dredge.analyzer.sketch.Range.buffer;
import static dev.dredge.analyzer.sketch.Range.pool;
import static dev.dredge.analyzer.sketch.Sketch.heap;
import static dev.dredge.analyzer.sketch.Sketch.hung;
import static dev.dredge.analyzer.sketch.Sketch.matched;
import static dev.dredge.analyzer.sketch.Sketch.removed;
import static dev.dredge.analyzer.sketch.Sketch.resource;
import static dev.dredge.analyzer.sketch.Sketch.running;
import static dev.dredge.format.model.AllocationState.FREED;
import static dev.dredge.format.model.AllocationState.LIVE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.analyzer.sketch.Layer;
import dev.dredge.analyzer.sketch.Sketch;
import dev.dredge.format.model.Allocation;
import dev.dredge.format.model.AllocationState;
import dev.dredge.format.model.AllocationType;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.DebugMessage.Api;
import dev.dredge.format.model.DebugMessage.NamedObject;
import dev.dredge.format.model.DebugMessage.Severity;
import dev.dredge.format.model.ErrorCode;
import dev.dredge.format.model.Fact;
import dev.dredge.format.model.GpuAddress;
import dev.dredge.format.model.PageFault.MatchedObject;
import dev.dredge.format.model.RecordingFlag;
import java.util.List;
import org.junit.jupiter.api.Test;

class UseAfterFreeTest {
  private static final String ID = "use-after-free";
  private static final long AT = 0x4000_0000;

  @Test
  void freedObjectWithNoRangeMayHaveBeenOverrunInto() {
    Finding finding = hung().stoppedIn("Fog").fault(AT, resource("Noise", FREED)).finding(ID);
    assertThat(finding.confidence()).isEqualTo(MEDIUM);
    assertThat(finding.title()).isEqualTo("Likely use after free of “Noise” in Fog");
    assertThat(finding.evidence())
        .extracting(Evidence::target)
        .hasExactlyElementsOfTypes(
            Evidence.AtSource.class, Evidence.AtAllocation.class, Evidence.AtStop.class);
  }

  @Test
  void freedRangeIsSureOnlyWhileItsWorkCanBeInFlight() {
    assertThat(List.of(9L, 12L, 13L))
        .map(
            frame ->
                hung()
                    .fault(AT)
                    .range(buffer("Noise", AT - 16, 256).freed(9))
                    .frame(frame)
                    .finding(ID)
                    .confidence())
        .containsExactly(HIGH, HIGH, MEDIUM);
  }

  @Test
  void oldFreedRangeUnderAnOverrunIsOnlyALead() {
    Sketch crash =
        hung()
            .fault(AT)
            .range(buffer("Sparks", AT - 65_536, 65_536).created(900))
            .range(buffer("Splash", AT - 65_536, 1 << 20).freed(800));

    assertThat(crash.frame(901).finding(ID).confidence()).isEqualTo(LOW);
    assertThat(crash.finding(ID).explanation()).contains("right at the end of “Sparks”");
  }

  @Test
  void freshlyFreedRangeLeadsBehindALiveOneButIsNotSure() {
    Sketch crash =
        hung()
            .fault(AT)
            .range(buffer("Sparks", AT - 65_536, 65_536).created(1))
            .range(buffer("Noise", AT, 65_536).freed(898));

    assertThat(crash.frame(900).ids()).startsWith(ID, "out-of-bounds");
    assertThat(crash.finding(ID).confidence()).isEqualTo(MEDIUM);
  }

  @Test
  void addressOfAPageDoesNotSingleOutTheFirstRangeOnIt() {
    for (long next : new long[] {2048, 8192}) {
      Sketch crash =
          hung()
              .frame(9)
              .fault(AT)
              .range(buffer("Quad", AT, 256).freed(9))
              .range(buffer("Lights", AT + next, 1024));

      assertThat(crash.finding(ID).confidence()).isEqualTo(next < 4096 ? MEDIUM : HIGH);
    }
  }

  @Test
  void liveHeapAroundTheFreedResourceIsNotBlamed() {
    Sketch crash = hung().fault(AT, heap("Pool", LIVE), resource("Noise", FREED));
    assertThat(crash.finding(ID).title()).isEqualTo("Likely use after free of “Noise”");
    assertThat(crash.ids()).doesNotContain("fault-in-live-allocation");
  }

  @Test
  void liveResourceAtTheSameAddressLeavesItOpen() {
    Sketch crash = hung().fault(AT, resource("Tiles", LIVE), resource("Noise", FREED));
    assertThat(crash.finding(ID).confidence()).isEqualTo(LOW);
    assertThat(crash.finding("fault-in-live-allocation").confidence()).isEqualTo(LOW);
  }

  @Test
  void anotherFreedObjectAtTheAddressMakesItOnlyLikely() {
    MatchedObject allocator =
        matched("Frame allocator", AllocationType.parse("CommandAllocator"), FREED);
    assertThat(
            List.of(
                hung().fault(AT, resource("Noise", FREED), resource("Mist", FREED)),
                hung().fault(AT, heap("Pool A", FREED), heap("Pool B", FREED)),
                hung().fault(AT, resource("Noise", FREED), allocator)))
        .extracting(crash -> crash.finding(ID).confidence())
        .containsOnly(MEDIUM);
  }

  @Test
  void itsOwnFreedHeapIsNoRival() {
    assertThat(
            hung()
                .frame(9)
                .fault(AT)
                .range(pool("Pool", AT, 4096).freed(9))
                .range(buffer("Noise", AT, 256).freed(9))
                .finding(ID)
                .title())
        .isEqualTo("Use after free of “Noise”");
  }

  @Test
  void brokenListsOrPartialTrackingMakeItOnlyLikely() {
    assertThat(
            List.of(
                hung().faultWithBrokenLists(AT),
                hung().fault(AT).fact(Fact.Key.RESOURCE_TRACKING, "partial")))
        .map(
            crash ->
                crash.frame(9).range(buffer("Noise", AT, 256).freed(9)).finding(ID).confidence())
        .containsOnly(MEDIUM);
  }

  @Test
  void memoryFreedUnderAnAliasNamesBothBuffers() {
    Sketch crash =
        hung()
            .frame(9)
            .fault(AT)
            .recording(RecordingFlag.EVERY_ALLOCATION)
            .range(buffer("Noise", AT, 256).freed(9))
            .range(buffer("Mist", AT, 256));

    assertThat(crash.ids()).startsWith(ID);
    assertThat(crash.finding(ID).confidence()).isEqualTo(MEDIUM);
    assertThat(crash.finding(ID).summary())
        .contains("“Noise”, which had been freed while “Mist” shared its memory");
  }

  @Test
  void namelessTwinOfARenamedRangeHidesNoFree() {
    Sketch crash =
        hung()
            .fault(AT)
            .range(buffer("Noise", AT, 256).freed(9))
            .with(
                builder ->
                    builder.allocation(
                        new Allocation(
                            null,
                            null,
                            new GpuAddress(AT),
                            256,
                            AllocationState.UNKNOWN,
                            Allocation.Lifetime.UNKNOWN,
                            null,
                            Sketch.HERE)));

    assertThat(crash.analysis().headline()).isEqualTo("Likely use after free of “Noise”");
  }

  @Test
  void releaseAfterTheCrashFrameMayBeCleanUp() {
    assertThat(
            hung()
                .frame(8)
                .fault(AT)
                .range(buffer("Noise", AT, 256).freed(9))
                .finding(ID)
                .confidence())
        .isEqualTo(LOW);
  }

  @Test
  void messageThatNamesAFreedObjectPicksItAndMakesItSure() {
    Finding finding =
        hung()
            .fault(AT, resource("Noise", FREED), resource("Mist", FREED))
            .message(released("Mist"))
            .finding(ID);
    assertThat(finding.title()).isEqualTo("Use after free of “Mist”");
    assertThat(finding.evidence()).extracting(Evidence::target).contains(new Evidence.AtMessage(0));
  }

  @Test
  void placeholderJoinsNoMessageToAnObject() {
    String placeholder = "Unnamed ID3D12Resource Object";
    Finding finding =
        hung()
            .fault(AT, heap("Pool", LIVE), resource(placeholder, FREED))
            .message(released(placeholder))
            .finding(ID);
    assertThat(finding.title()).isEqualTo("Likely use after free of an unnamed object");
  }

  @Test
  void messageAloneIsLikely() {
    assertThat(hung().message(released("Noise")).finding(ID).title())
        .isEqualTo("Likely use after free of “Noise”");
  }

  @Test
  void messageIsOnlyPossibleWhenTheCrashPointsElsewhere() {
    assertThat(
            hung()
                .fault(AT, resource("Tiles", LIVE))
                .message(released("Noise"))
                .finding(ID)
                .confidence())
        .isEqualTo(LOW);
    assertThat(removed(ErrorCode.INVALID_CALL).message(released("Noise")).finding(ID).confidence())
        .isEqualTo(LOW);
  }

  @Test
  void queueThatAMessageAlsoNamesIsNotItsSubject() {
    DebugMessage message =
        Layer.message(
            Api.D3D12,
            Severity.ERROR,
            921L,
            null,
            "On Command Queue (0x20:'Direct'), (0x10:'Noise') was let go early.",
            List.of(new NamedObject(0x20L, "Direct", null), new NamedObject(0x10L, "Noise", null)));
    assertThat(hung().message(message).finding(ID).title()).endsWith("“Noise”");
  }

  @Test
  void vulkanReleaseNamesTheObjectOfTheReleasedType() {
    DebugMessage message =
        vulkan(
            "VUID-vkDestroyBuffer-buffer-00922",
            "It is in use by a command buffer.",
            new NamedObject(1L, "Main", "VK_OBJECT_TYPE_COMMAND_BUFFER"),
            new NamedObject(2L, "Noise", "VK_OBJECT_TYPE_BUFFER"));
    Finding finding = removed(ErrorCode.VULKAN_DEVICE_LOST).message(message).finding(ID);
    assertThat(finding.title()).endsWith("“Noise”");
    assertThat(finding.explanation()).startsWith("The validation layer");
  }

  @Test
  void vulkanReleaseThatIsWrongInAnotherWayIsNoEvidence() {
    DebugMessage message =
        vulkan(
            "VUID-vkDestroyBuffer-buffer-00923",
            "Pass the same allocator, depending on how it was created.");
    assertThat(removed(ErrorCode.VULKAN_DEVICE_LOST).message(message).ids()).doesNotContain(ID);
  }

  @Test
  void idOfAnotherApiIsNoEvidence() {
    assertThat(
            hung()
                .message(
                    Layer.message(Api.D3D11, Severity.ERROR, 921L, null, "Unrelated.", List.of()))
                .ids())
        .doesNotContain(ID);
  }

  @Test
  void freedNeighbourIsNoEvidence() {
    assertThat(hung().fault(AT).range(buffer("Noise", AT - 256, 256).freed(9)).ids())
        .doesNotContain(ID);
  }

  @Test
  void freedRangeSinceReusedIsNoEvidence() {
    assertThat(
            hung()
                .fault(AT)
                .range(buffer("Noise", AT, 256).freed(9))
                .range(buffer("Tiles", AT, 256).created(10))
                .ids())
        .contains("fault-in-live-allocation")
        .doesNotContain(ID);
  }

  @Test
  void messageAfterTheRemovalIsNoEvidence() {
    assertThat(hung().message(afterRemoval(released("Noise"))).ids()).doesNotContain(ID);
    assertThat(hung().message(removal()).message(released("Noise")).ids()).doesNotContain(ID);
  }

  @Test
  void messageWithNoRemovalIsOnlyAValidationError() {
    assertThat(running().message(released("Noise")).ids()).containsExactly("validation-error");
  }
}
