package dev.dredge.app.ui;

import static dev.dredge.app.ui.Answers.sample;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.diff.Diff;
import dev.dredge.analyzer.triage.Bucket;
import dev.dredge.app.settings.Overrides;
import dev.dredge.app.settings.Settings;
import dev.dredge.app.settings.UserFolders;
import dev.dredge.app.ui.crash.CrashModel;
import dev.dredge.format.playbook.Audience;
import dev.dredge.readers.Intake;
import dev.dredge.readers.read.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Executor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkspaceTest {
  @TempDir Path folder;
  private final Answers answers = new Answers();
  private final Deque<Runnable> held = new ArrayDeque<>();
  private final List<String> clipboard = new ArrayList<>();
  private boolean holding;
  private Workspace workspace;
  private Exports exports;
  private Comparing comparing;

  @BeforeEach
  void make() {
    workspace =
        new Workspace(
            new UserFolders(folder, folder.resolve("cache")),
            ReadOptions.DEFAULT,
            task -> (holding ? (Executor) held::add : (Executor) Runnable::run).execute(task),
            Runnable::run);
    exports = new Exports(workspace, answers, clipboard::add);
    comparing = new Comparing(workspace, answers);
  }

  @AfterEach
  void close() {
    workspace.close();
  }

  private void open(Path... paths) {
    workspace.open(List.of(paths));
  }

  private Page page() {
    return workspace.page().get();
  }

  private String headline() {
    return ((Page.OneCrash) page()).model().analysis().headline();
  }

  private Diff diff() {
    return ((Page.Comparison) page()).model().diff();
  }

  @Test
  void readerFromTheCommandLineHoldsForThatWindowAlone() {
    workspace.override(new Overrides(null, Audience.PLAYER));
    open(sample("use-after-free.dred"));
    assertThat(((Page.OneCrash) page()).model().analysis().readership().audiences())
        .containsExactly(Audience.PLAYER);
    assertThat(new Settings(folder.resolve("settings.properties")).audience()).isNull();
  }

  @Test
  void oneCrashOpensOnItsAnswerAndIsRemembered() {
    open(sample("use-after-free.dred"));
    assertThat(headline()).startsWith("Use after free");
    assertThat(workspace.inbox()).isNull();
    assertThat(new Settings(folder.resolve("settings.properties")).recent())
        .containsExactly(sample("use-after-free.dred").toAbsolutePath().normalize());
  }

  @Test
  void missingFileIsNamedWithItsCauseAndNotRemembered() {
    open(folder.resolve("gone.log"));
    assertThat(((Page.Problem) page()).skipped())
        .singleElement()
        .asString()
        .endsWith("gone.log: no such file or folder");
    assertThat(workspace.settings().recent()).isEmpty();
  }

  @Test
  void unreadableFileBesideACrashCostsOnlyANotice() {
    open(sample("leak.log"), folder.resolve("gone.log"));
    assertThat(page()).isInstanceOf(Page.OneCrash.class);
    assertThat(workspace.notice().get().text()).contains("gone.log");
  }

  @Test
  void cancelledReadingLeavesWhatWasOpen() {
    open(sample("use-after-free.dred"));
    holding = true;
    open(sample("inbox"));
    workspace.background().cancel();
    holding = false;
    held.remove().run();
    assertThat(headline()).startsWith("Use after free");
    assertThat(workspace.notice().get()).isNull();
  }

  @Test
  void cancelledFirstReadingReturnsToTheStart() {
    holding = true;
    open(sample("inbox"));
    assertThat(page()).isInstanceOf(Page.Waiting.class);
    workspace.background().cancel();
    holding = false;
    held.remove().run();
    assertThat(page()).isInstanceOf(Page.Start.class);
  }

  @Test
  void walkingAnInboxKeepsTheOpenTab() {
    open(sample("inbox"));
    assertThat(page()).isInstanceOf(Page.Overview.class);
    List<Bucket> buckets = workspace.inbox().buckets();
    workspace.show(buckets.get(0).best());
    ((Page.OneCrash) page()).model().tab().set(CrashModel.Tab.QUEUES);
    workspace.show(buckets.get(1).best());
    assertThat(headline()).contains("Wake solver");
    assertThat(((Page.OneCrash) page()).model().tab().get()).isEqualTo(CrashModel.Tab.QUEUES);
    workspace.back();
    assertThat(page()).isInstanceOf(Page.Overview.class);
  }

  @Test
  void filesThatArriveInAnOpenFolderAreTakenIn() throws IOException {
    Path drop = Files.createDirectory(folder.resolve("drop"));
    open(drop);
    assertThat(page()).isInstanceOf(Page.Problem.class);
    Files.copy(sample("use-after-free.dred"), drop.resolve("a.dred"));
    workspace.lookForNewFiles();
    Page first = page();
    Files.copy(sample("two-queue-hang.dred"), drop.resolve("b.dred"));
    workspace.lookForNewFiles();
    assertThat(page()).isInstanceOf(Page.OneCrash.class).isSameAs(first);
    assertThat(workspace.inbox().crashCount()).isEqualTo(2);
    assertThat(workspace.notice().get().text()).startsWith("1 new crash");
  }

  @Test
  void crashWhoseFileIsGoneGivesANotice() throws IOException {
    Path gone = Files.copy(sample("leak.log"), folder.resolve("gone.log"));
    open(gone, sample("use-after-free.dred"));
    Files.delete(gone);
    workspace.inbox().buckets().stream()
        .map(Bucket::best)
        .filter(crash -> crash.name().endsWith("gone.log"))
        .forEach(workspace::show);
    assertThat(page()).isInstanceOf(Page.Overview.class);
    assertThat(workspace.notice().get().text()).contains("gone.log", "no such file");
  }

  @Test
  void comparisonCanBeSwappedAndLeft() {
    open(sample("pair/before.dred"));
    Page before = page();
    answers.files = List.of(sample("pair/after.dred"));
    comparing.withFile();
    assertThat(diff().right().headline()).contains("Caustics");
    comparing.swap();
    assertThat(diff().left().headline()).contains("Caustics");
    workspace.back();
    assertThat(page()).isSameAs(before);
  }

  @Test
  void comparingWithSeveralCrashesAsksWhich() {
    open(sample("use-after-free.dred"));
    answers.folder = sample("pair");
    comparing.withFolder();
    assertThat(page()).isInstanceOf(Page.OneCrash.class);
    answers.crash = 1;
    comparing.withFolder();
    assertThat(answers.offered).hasSize(2);
    assertThat(answers.offered.get(1)).endsWith(diff().right().headline());
  }

  @Test
  void comparingWithNoCrashSaysWhy() {
    open(sample("use-after-free.dred"));
    answers.files = List.of(sample("inbox/launcher.log"));
    comparing.withFile();
    assertThat(workspace.notice().get().text()).contains("Nothing to compare with", "launcher.log");
  }

  @Test
  void eachPageExportsItself() throws IOException {
    answers.target = folder.resolve("out");
    open(sample("pair"));
    exports.html();
    assertThat(Files.readString(answers.target)).contains("2 crashes in 2 buckets");
    exports.csv();
    assertThat(Files.readString(answers.target))
        .startsWith("\uFEFFsignature,")
        .contains("before.dred");
    List<Bucket> buckets = workspace.inbox().buckets();
    workspace.compare(buckets.get(0).best(), buckets.get(1).best());
    exports.html();
    assertThat(Files.readString(answers.target)).contains(diff().verdict().title());
    workspace.show(buckets.get(0).best());
    exports.snapshot();
    assertThat(answers.suggested).endsWith(".dred");
    assertThat(Analysis.of(Intake.read(answers.target).crashes().get(0)).headline())
        .isEqualTo(headline());
    exports.markdown();
    assertThat(clipboard).singleElement().asString().contains(headline());
  }

  @Test
  void snapshotAndTableFollowTheSettingOnUserNames() throws IOException {
    answers.target = folder.resolve("out");
    open(
        Files.copy(
            sample("leak.log"),
            Files.createDirectories(folder.resolve("home/zq81x")).resolve("leak.log")));

    for (boolean masks : List.of(true, false)) {
      workspace.settings().setMasksUserNames(masks);
      for (Runnable export : List.<Runnable>of(exports::snapshot, exports::csv)) {
        export.run();
        assertThat(Files.readString(answers.target))
            .contains(masks ? "<user>" : "zq81x")
            .doesNotContain(masks ? "zq81x" : "<user>");
      }
    }
  }

  @Test
  void exportNeverReplacesAnInput() throws IOException {
    answers.target = Files.copy(sample("leak.log"), folder.resolve("leak.log"));
    open(answers.target);
    exports.html();
    assertThat(answers.target).hasSameBinaryContentAs(sample("leak.log"));
    assertThat(workspace.notice().get().text()).contains("is an input");
  }

  @Test
  void failedExportNamesTheFile() {
    open(sample("leak.log"));
    answers.target = folder.resolve("absent").resolve("report.html");
    exports.html();
    assertThat(workspace.notice().get().text())
        .contains("Cannot write", "report.html", "no such file or folder");
  }

  @Test
  void playbookInTheSettingsIsUsedAtOnceAndABrokenOneIsLeftOut() throws IOException {
    Path playbook = Files.copy(sample("../docs/harbor.playbook.json"), folder.resolve("ours.json"));
    open(sample("unreal-crash"));

    workspace.playbooks().add(List.of(playbook));
    assertThat(headline()).startsWith("Known crash");
    assertThat(new Settings(folder.resolve("settings.properties")).playbooks())
        .containsExactly(playbook);

    Files.writeString(playbook, "{\n]");
    open(sample("unreal-crash"));
    assertThat(headline()).startsWith("Page fault");
    assertThat(workspace.notice().get().toString()).contains("ours.json, line 2");
  }

  @Test
  void largeFolderShowsItsBucketsWhileItIsReadAndKeepsThemIfThatIsCancelled() throws IOException {
    Path drop = Files.createDirectory(folder.resolve("drop"));
    for (int i = 0; i < 1_050; i++) {
      Files.writeString(
          drop.resolve(i + ".dred"),
          "{\"format\": \"dredge-snapshot\", \"version\": 1, \"reason\": \"0x887A0006\", \"frame\": "
              + i
              + "}");
    }
    workspace
        .background()
        .behind()
        .subscribe(
            job -> {
              if (job != null) {
                job.progress().cancel();
              }
            });

    open(drop);

    assertThat(page()).isInstanceOf(Page.Overview.class);
    assertThat(workspace.inbox().headline()).endsWith("so far");
    assertThat(workspace.notice().get().text()).contains("Not every file was read");

    workspace.show(workspace.inbox().buckets().get(0).best());

    assertThat(headline()).contains("DEVICE_HUNG");
  }
}
