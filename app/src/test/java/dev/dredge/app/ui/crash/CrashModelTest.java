package dev.dredge.app.ui.crash;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.diagnosis.Evidence;
import dev.dredge.analyzer.leaks.Leaks;
import dev.dredge.analyzer.outline.Branch;
import dev.dredge.analyzer.outline.Outline;
import dev.dredge.analyzer.progress.Status;
import dev.dredge.analyzer.triage.Summary;
import dev.dredge.analyzer.triage.Triage;
import dev.dredge.app.settings.Settings;
import dev.dredge.app.ui.kit.Background;
import dev.dredge.format.io.AtomicFile;
import dev.dredge.format.model.Origin;
import dev.dredge.format.privacy.Privacy;
import dev.dredge.format.snapshot.SnapshotWriter;
import dev.dredge.readers.Intake;
import dev.dredge.readers.find.Progress;
import dev.dredge.readers.read.ReadOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import javafx.beans.property.SimpleObjectProperty;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CrashModelTest {
  @TempDir Path folder;
  private final Background background =
      new Background(Runnable::run, Runnable::run, Assertions::fail);
  private Settings settings;
  private final List<Triage> opened = new ArrayList<>();

  @BeforeEach
  void make() {
    settings = new Settings(folder.resolve("settings"));
  }

  private CrashModel open(String sample) {
    return open(Path.of(System.getProperty("dredge.samples"), sample));
  }

  private CrashModel open(Path path) {
    Triage triage = new Triage(List.of(path), ReadOptions.DEFAULT);
    opened.add(triage);
    Summary crash = triage.scan(new Progress()).buckets().get(0).best();
    return new CrashModel(
        Analysis.of(Intake.read(path).crashes().get(0)),
        null,
        List.of(),
        (file, progress) -> triage.lines(crash, file, progress),
        settings,
        new SimpleObjectProperty<>(),
        background);
  }

  @AfterEach
  void close() {
    opened.forEach(Triage::close);
  }

  /** The rows around the one that Source is asked to go to, with that one first. */
  private static List<String> sourceAt(CrashModel model, Origin origin) {
    List<String> texts = new ArrayList<>();
    model
        .source()
        .rowWanted()
        .connect(
            row -> {
              model.source().need(row, 1);
              Stream.ofNullable(model.source().page().get().at(row))
                  .forEach(line -> texts.add(line.text()));
            });
    model.show(origin);
    model.source().page().get().rows().forEach(line -> texts.add(line.text()));
    return texts;
  }

  /** The rows that the tree is asked to go to. */
  private static List<Branch> visits(CrashModel model) {
    Outline outline = new Outline(model.analysis().queues());
    List<Branch> visits = new ArrayList<>();
    model.queues().positionWanted().connect(position -> visits.add(last(outline.path(position))));
    model.queues().load();
    return visits;
  }

  private static <T> T last(List<T> list) {
    return list.get(list.size() - 1);
  }

  private static List<String> kinds(MessagesModel messages) {
    return messages.lines().stream()
        .map(line -> line.message() == null ? "removal" : line.message().kind())
        .toList();
  }

  @Test
  void treeOpensAtTheSuspectAndCyclesThroughTheStops() {
    CrashModel model = open("two-queue-hang.dred");
    List<Branch> visits = visits(model);
    Branch first = last(visits);
    assertThat(first.status()).isEqualTo(Status.SUSPECT);
    model.showSuspect();
    assertThat(last(visits).from()).isEqualTo(first.from());
    model.showSuspect();
    assertThat(last(visits).status()).isEqualTo(Status.SUSPECT);
    assertThat(last(visits).from()).isNotEqualTo(first.from());
    model.showSuspect();
    assertThat(last(visits).from()).isEqualTo(first.from());
  }

  @Test
  void findStepsThroughEveryMatchAndWraps() {
    CrashModel model = open("two-queue-hang.dred");
    List<Branch> visits = visits(model);
    visits.clear();
    model.queues().query().set("dispatch");
    int count = Integer.parseInt(model.queues().found().get().split(" ")[0]);
    IntStream.range(0, count).forEach(i -> model.findAgain(true));
    assertThat(visits).allMatch(row -> row.label().contains("Dispatch"));
    assertThat(visits.stream().map(Branch::from).distinct()).hasSize(count);
    model.findAgain(false);
    assertThat(last(visits).from()).isEqualTo(visits.get(count - 1).from());
    model.queues().query().set("no such marker");
    assertThat(model.queues().found().get()).isEqualTo("No match");
  }

  @Test
  void goingToAHiddenRowLiftsTheFilter() {
    CrashModel model = open("two-queue-hang.dred");
    List<Branch> visits = visits(model);
    QueuesModel queues = model.queues();
    queues.filter().set(QueuesModel.Filter.UNFINISHED);
    assertThat(queues.shows(last(visits))).isTrue();
    queues.query().set("no such marker");
    queues.filter().set(QueuesModel.Filter.MATCHES);
    assertThat(queues.shows(last(visits))).isFalse();
    model.showSuspect();
    assertThat(queues.filter().get()).isEqualTo(QueuesModel.Filter.ALL);
  }

  @Test
  void removalIsMarkedBetweenCauseAndConsequence() {
    MessagesModel messages = open("validation-error.log").messages();
    messages.load();
    int marker = kinds(messages).indexOf("removal");
    assertThat(messages.lines().subList(0, marker))
        .isNotEmpty()
        .noneMatch(MessagesModel.Line::afterRemoval);
    assertThat(messages.lines().subList(marker + 1, messages.lines().size()))
        .isNotEmpty()
        .allMatch(MessagesModel.Line::afterRemoval);
  }

  @Test
  void vulkanMessageShowsItsLabelsFlagsAndLocation() throws IOException {
    Path snapshot =
        Files.writeString(
            folder.resolve("vulkan.dred"),
            """
            {"format": "dredge-snapshot", "version": 1, "messages": [
             {"api": "VULKAN", "text": "Slow", "flags": 70, "location": 410, "labels": ["Frame", "Emit"]},
             {"api": "VULKAN", "text": "Own fields", "flags": "mine", "labels": {}, "otherDevice": 3}]}
            """);

    assertThat(open(snapshot).analysis().crash().messages())
        .map(message -> MessagesModel.fullText(message).lines().skip(1).toList())
        .containsExactly(
            List.of(
                "Slow",
                "Labels: “Frame”, “Emit”",
                "Flags: WARNING, PERFORMANCE_WARNING, 0x40",
                "Location: 410"),
            List.of("Own fields"));
  }

  @Test
  void messagesAreFilteredByTextAndByFacet() {
    MessagesModel messages = open("use-after-free.dred").messages();
    assertThat(messages.choices(MessagesModel.Facet.SEVERITY))
        .containsExactly("", "error", "warning");
    messages.query().set("FERRY");
    assertThat(kinds(messages)).containsExactly("D3D12 #921", "removal");
    assertThat(messages.tally().get()).isEqualTo("1 of 2 shown");
    messages.filter(MessagesModel.Facet.SEVERITY).set("warning");
    assertThat(kinds(messages)).isEmpty();
    messages.query().set("");
    assertThat(kinds(messages)).containsExactly("D3D12 #820", "removal");
  }

  @Test
  void hiddenIdStaysHiddenInOtherCrashesButEvidenceShowsIt() {
    open("use-after-free.dred").messages().setHidden("D3D12 #921", true);
    CrashModel model = open("use-after-free.dred");
    model.messages().load();
    assertThat(kinds(model.messages())).doesNotContain("D3D12 #921");
    model.analysis().findings().get(0).evidence().stream()
        .filter(evidence -> evidence.target() instanceof Evidence.AtMessage)
        .forEach(model::show);
    assertThat(model.tab().get()).isEqualTo(CrashModel.Tab.MESSAGES);
    assertThat(kinds(model.messages())).contains("D3D12 #921");
  }

  @ParameterizedTest
  @ValueSource(strings = {"unreal-crash", "use-after-free.dred"})
  void sourceShowsTheLineThatAFactCameFrom(String sample) {
    CrashModel model = open(sample);
    assertThat(sourceAt(model, model.analysis().fault().origin()).get(0))
        .containsIgnoringCase("fault");
  }

  @Test
  void sourceShowsTheWholeOfACompressedUtf16LogWithItsSecretsHidden() throws IOException {
    Path file = folder.resolve("game.log.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(
          ("Gulls: 12\n".repeat(5_000)
                  + "token=abc123\nPresent failed: DXGI_ERROR_DEVICE_REMOVED\n")
              .getBytes(StandardCharsets.UTF_16));
    }
    CrashModel model = open(file);
    Origin failure = model.source().facts().list().get(0).origin();

    assertThat(sourceAt(model, failure))
        .startsWith("Present failed: DXGI_ERROR_DEVICE_REMOVED")
        .contains("Gulls: 12", "token=<hidden>")
        .hasSizeLessThan(500);
    assertThat(model.source().facts().mark(failure)).isEqualTo(SourceFacts.Mark.FAILURE);
  }

  @Test
  void logThatHasChangedIsShownAsItsExcerpts() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("game.log"), "Gulls: 12\nPresent failed: DXGI_ERROR_DEVICE_REMOVED\n");
    CrashModel model = open(file);
    Files.writeString(file, "Another run\n");

    assertThat(sourceAt(model, model.analysis().crash().reason().origin()))
        .contains("1 other line")
        .doesNotContain("Another run");
  }

  @Test
  void sourceOfADumpGivesTheOffset() {
    CrashModel model = open("ray-tracing-fault.dmp");
    model.show(model.analysis().fault().origin());
    assertThat(model.source().text().get().lines().count()).isZero();
    assertThat(model.source().whyEmpty().get()).contains("offset 0x");
  }

  @Test
  void snapshotShowsItsOwnCopyOfALogAndNeverOpensTheFileThatItNames() throws IOException {
    Path log =
        Files.copy(
            Path.of(System.getProperty("dredge.samples"), "validation-error.log"),
            folder.resolve("private.log"));
    Path snapshot = folder.resolve("crash.dred");
    AtomicFile.write(
        snapshot,
        SnapshotWriter.forFile(Intake.read(log).crashes().get(0), Privacy.SHOW_ALL, snapshot));
    Files.writeString(log, "secret\n".repeat(100));
    CrashModel model = open(snapshot);
    Origin origin = model.analysis().crash().messages().get(0).origin();
    assertThat(origin.file()).isEqualTo(log.toString());
    assertThat(sourceAt(model, origin)).isNotEmpty().doesNotContain("secret");
  }

  @Test
  void liveObjectsAreSummedByTypeAndCanBeSearched() {
    Leaks leaks = open("leak.log").analysis().leaks();
    List<LiveObjectTypes.Type> types = LiveObjectTypes.of(leaks, "");
    assertThat(
            types.stream()
                .map(LiveObjectTypes.Type::total)
                .filter(total -> total.holder() == Leaks.Holder.APPLICATION)
                .mapToLong(Leaks.Group::count)
                .sum())
        .isEqualTo(8);
    assertThat(LiveObjectTypes.of(leaks, "d3d12resource"))
        .isNotEmpty()
        .hasSizeLessThan(types.size())
        .allMatch(type -> type.total().label().equals("ID3D12Resource"));
  }
}
