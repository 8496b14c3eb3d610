package dev.dredge.app.ui;

import static dev.dredge.app.ui.Answers.sample;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dredge.analyzer.diff.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import javafx.scene.control.ListView;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.testfx.util.WaitForAsyncUtils;

@Tag("slow")
class InboxWindowTest extends WindowFixture {
  @Test
  void bucketOpensItsMostCompleteCrash() {
    answers.folder = sample("inbox");
    choose("Open a folder");
    assertThat(text("#headline")).isEqualTo("13 crashes in 4 buckets");
    push(KeyCode.DOWN);
    settle();
    assertThat(texts()).contains("only on this driver");
    push(KeyCode.ENTER);
    settle();
    assertThat(((Page.OneCrash) workspace.page().get()).summary())
        .isSameAs(workspace.inbox().buckets().get(1).best());
    assertThat(texts()).contains("4 crashes on 4 machines with this signature");
  }

  @Test
  void twoSelectedByKeyboardAreCompared() {
    open(sample("inbox"));
    push(KeyCode.ENTER);
    settle();
    shortcut(KeyCode.I);
    push(KeyCode.HOME);
    settle();
    assertThat(text("#headline")).startsWith("Likely use after free");
    assertThat(lookup("#compare-selected").queryButton().isDisabled()).isTrue();
    push(KeyCode.SHIFT, KeyCode.DOWN);
    shortcut(KeyCode.D);
    assertThat(text("#headline")).startsWith("Different");
    push(KeyCode.ALT, KeyCode.LEFT);
    settle();
    assertThat(text("#headline")).startsWith("Likely use after free");
  }

  @Test
  void comparisonMarksBothStopsAndStepsThroughDifferences() throws IOException {
    open(sample("pair"));
    shortcut(KeyCode.D);
    assertThat(texts().lines().filter("stopped here"::equals)).hasSize(2);
    ListView<?> rows = lookup("#aligned").queryListView();
    push(KeyCode.F3);
    assertThat(((Row) rows.getSelectionModel().getSelectedItem()).differs()).isTrue();
    int before = rows.getItems().size();
    interact(
        () ->
            rows.getSelectionModel()
                .clearAndSelect(
                    IntStream.range(0, before)
                        .filter(i -> rows.getItems().get(i) instanceof Row.Fold)
                        .findFirst()
                        .orElseThrow()));
    push(KeyCode.ENTER);
    assertThat(rows.getItems()).hasSizeGreaterThan(before);
    answers.target = folder.resolve("diff.html");
    shortcut(KeyCode.E);
    assertThat(Files.readString(answers.target)).contains(text("#headline"));
    assertThat(text("#notice")).startsWith("Saved");
  }

  @Test
  void newFileInTheFolderAppearsByItself() throws IOException, TimeoutException {
    Path drop = Files.createDirectory(folder.resolve("drop"));
    Files.copy(sample("pair/before.dred"), drop.resolve("a.dred"));
    open(drop);
    Files.copy(sample("pair/after.dred"), drop.resolve("b.dred"));
    WaitForAsyncUtils.waitFor(60, TimeUnit.SECONDS, () -> texts().contains("Caustics"));
    assertThat(workspace.inbox().crashCount()).isEqualTo(2);
  }
}
