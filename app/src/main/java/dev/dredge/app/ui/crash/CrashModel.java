package dev.dredge.app.ui.crash;

import dev.dredge.analyzer.Analysis;
import dev.dredge.analyzer.diagnosis.Evidence;
import dev.dredge.analyzer.leaks.Leaks;
import dev.dredge.analyzer.memory.Candidate;
import dev.dredge.analyzer.memory.Fault;
import dev.dredge.analyzer.progress.Lane;
import dev.dredge.analyzer.progress.Stop;
import dev.dredge.analyzer.triage.Bucket;
import dev.dredge.analyzer.wording.Words;
import dev.dredge.app.settings.Settings;
import dev.dredge.app.ui.kit.Background;
import dev.dredge.app.ui.kit.Signal;
import dev.dredge.format.model.Origin;
import dev.dredge.format.playbook.Audience;
import dev.dredge.readers.find.Skipped;
import java.util.List;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;

/** The crash on show: which tab is open, and the links between the tabs. */
public final class CrashModel {
  private final Analysis analysis;
  private final @Nullable Bucket bucket;
  private final List<Skipped> skipped;
  private final ObjectProperty<Tab> tab = new SimpleObjectProperty<>(Tab.SUMMARY);
  private final ObjectProperty<@Nullable Audience> audience;
  private final QueuesModel queues;
  private final MessagesModel messages;
  private final SourceModel source;
  private final Signal<Candidate> allocationWanted = new Signal<>();
  private final Signal<Leaks.Group> objectsWanted = new Signal<>();

  /** The tabs, in order. */
  public enum Tab {
    SUMMARY,
    QUEUES,
    MEMORY,
    MESSAGES,
    LIVE_OBJECTS,
    SOURCE;

    public String title() {
      return Words.capitalised(Words.of(this));
    }
  }

  /**
   * Makes the model.
   *
   * @param bucket the crash's group, if it is one of an inbox
   * @param skipped files that came with it and gave nothing
   * @param audience whom the reader wants the steps for; setting it shows the crash anew
   */
  public CrashModel(
      Analysis analysis,
      @Nullable Bucket bucket,
      List<Skipped> skipped,
      SourceModel.Texts texts,
      Settings settings,
      ObjectProperty<@Nullable Audience> audience,
      Background background) {
    this.analysis = analysis;
    this.bucket = bucket;
    this.audience = audience;
    this.skipped = List.copyOf(skipped);
    queues = new QueuesModel(analysis, background);
    messages = new MessagesModel(analysis, settings, background);
    source = new SourceModel(analysis, texts, background);
  }

  public Analysis analysis() {
    return analysis;
  }

  public ObjectProperty<Tab> tab() {
    return tab;
  }

  /** Opens the tab that shows a piece of evidence, at that evidence. */
  void show(Evidence evidence) {
    Evidence.Target target = evidence.target();
    if (target instanceof Evidence.AtStop at) {
      show(at.stop());
    } else if (target instanceof Evidence.AtAllocation at) {
      tab.set(Tab.MEMORY);
      allocationWanted.send(at.candidate());
    } else if (target instanceof Evidence.AtMessage at) {
      tab.set(Tab.MESSAGES);
      messages.reveal(at.index());
    } else if (target instanceof Evidence.AtLiveObjects at) {
      tab.set(Tab.LIVE_OBJECTS);
      objectsWanted.send(at.group());
    } else {
      show(evidence.origin());
    }
  }

  void show(Stop stop) {
    tab.set(Tab.QUEUES);
    queues.goTo(stop);
  }

  void show(Origin origin) {
    tab.set(Tab.SOURCE);
    source.show(origin);
  }

  /** Goes to the suspect; from one suspect, to the next. */
  public void showSuspect() {
    boolean wasOpen = tab.get() == Tab.QUEUES;
    tab.set(Tab.QUEUES);
    queues.goToSuspect(wasOpen);
  }

  /** Steps through what the Queues tab found. */
  public void findAgain(boolean forward) {
    tab.set(Tab.QUEUES);
    queues.step(forward);
  }

  /** The number beside a tab's title; 0 for none. */
  long count(Tab of) {
    Leaks leaks = analysis.leaks();
    return switch (of) {
      case MESSAGES -> analysis.crash().messages().size();
      case LIVE_OBJECTS ->
          leaks == null ? 0 : leaks.groups().stream().mapToLong(Leaks.Group::count).sum();
      default -> 0;
    };
  }

  /** Whether a tab has nothing to show but the reason for that. */
  boolean isEmpty(Tab of) {
    Fault fault = analysis.access();
    return switch (of) {
      case SUMMARY, SOURCE -> false;
      case QUEUES ->
          analysis.queues().stream()
              .allMatch(queue -> queue.stops().isEmpty() && new Lane(queue, null).isBlank());
      case MEMORY -> fault == null || fault.candidates().isEmpty();
      case MESSAGES, LIVE_OBJECTS -> count(of) == 0;
    };
  }

  @Nullable Bucket bucket() {
    return bucket;
  }

  List<Skipped> skipped() {
    return skipped;
  }

  ObjectProperty<@Nullable Audience> audience() {
    return audience;
  }

  QueuesModel queues() {
    return queues;
  }

  MessagesModel messages() {
    return messages;
  }

  SourceModel source() {
    return source;
  }

  Signal<Candidate> allocationWanted() {
    return allocationWanted;
  }

  Signal<Leaks.Group> objectsWanted() {
    return objectsWanted;
  }
}
