package dev.dredge.readers.formats.cdl;

import dev.dredge.format.json.Fields;
import dev.dredge.format.model.ObjectId;
import dev.dredge.format.model.QueueWait;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A device's queues, and the work that was submitted to them and had not finished. */
final class Submissions {
  /** Far more than a device has, or than one submission waits for. */
  private static final int MOST = 256;

  private final List<Fields> queues;

  Submissions(Fields device) {
    queues = device.under("Queues").stream().limit(MOST).toList();
  }

  /** A queue with no name goes by its place. */
  ObjectId named(ObjectId handle) {
    for (Fields queue : handle.name() == null ? queues : List.<Fields>of()) {
      if (Objects.equals(handle(queue).pointer(), handle.pointer())
          && queue.text("index") != null) {
        return new ObjectId(
            "Queue " + queue.text("index") + " of family " + queue.text("queueFamilyIndex"),
            handle.pointer());
      }
    }
    return handle;
  }

  /** Whether a queue has unfinished work, and is none of those that wait. */
  boolean hasWorkBeside(List<QueueWait> waits) {
    for (Fields queue : queues) {
      if (isAbove(queue, "submittedSeq", queue, "completedSeq")
          && waits.stream().noneMatch(wait -> wait.queue().equals(id(queue)))) {
        return true;
      }
    }
    return false;
  }

  /**
   * What each queue's next submission waits for. The layer sees a semaphore's value only when the
   * host signals it or waits for it, so work that has begun is past its waits, whatever they say.
   *
   * @param busy the queues that have a command buffer in flight
   */
  List<QueueWait> waits(Set<ObjectId> busy) {
    List<QueueWait> waits = new ArrayList<>();
    for (Fields queue : queues) {
      if (waits.size() < MOST) {
        for (Fields semaphore : awaited(queue, busy)) {
          waits.add(
              new QueueWait(
                  id(queue),
                  handle(semaphore),
                  unsigned(semaphore, "value"),
                  unsigned(semaphore, "lastValue"),
                  signaller(semaphore, busy),
                  semaphore.position()));
        }
      }
    }
    return waits;
  }

  private List<Fields> awaited(Fields queue, Set<ObjectId> busy) {
    List<Fields> unfinished = unfinished(queue);
    return unfinished.isEmpty() || busy.contains(id(queue)) || !isNext(unfinished.get(0), queue)
        ? List.of()
        : unsignalled(unfinished.get(0));
  }

  private static List<Fields> unfinished(Fields queue) {
    return queue.under("IncompleteSubmits", "SubmitInfos").stream()
        .filter(
            submit ->
                unsigned(submit, "endSeq") == null
                    || isAbove(submit, "endSeq", queue, "completedSeq"))
        .toList();
  }

  /** A queue's count reaches a submission's start before the waits, and passes it after them. */
  private static boolean isNext(Fields submit, Fields queue) {
    return !isAbove(queue, "completedSeq", submit, "startSeq");
  }

  /**
   * A timeline's values count, since the layer's state ignores them. Binary semaphores have only
   * that state to go by.
   */
  private static List<Fields> unsignalled(Fields submit) {
    List<Fields> all = submit.under("WaitSemaphores").stream().limit(MOST).toList();
    List<Fields> timelines =
        all.stream().filter(one -> unsigned(one, "lastValue") != null).toList();
    if (!timelines.isEmpty()) {
      return timelines.stream().filter(one -> isAbove(one, "value", one, "lastValue")).toList();
    }
    return Objects.equals(submit.text("state"), "WAITING_ON_SEMAPHORES") ? all : List.of();
  }

  /** Of several, one that is not held up itself, since that one would end the wait. */
  private @Nullable ObjectId signaller(Fields wait, Set<ObjectId> busy) {
    Fields found = null;
    for (Fields queue : queues) {
      if (willSignal(queue, wait) && (found == null || !awaited(found, busy).isEmpty())) {
        found = queue;
      }
    }
    return found == null ? null : id(found);
  }

  private static boolean willSignal(Fields queue, Fields wait) {
    return queue.under("IncompleteSubmits", "SubmitInfos", "SignalSemaphores").stream()
        .anyMatch(
            signal ->
                handle(signal).equals(handle(wait)) && !isAbove(wait, "value", signal, "value"));
  }

  private ObjectId id(Fields queue) {
    return named(handle(queue));
  }

  private static ObjectId handle(Fields object) {
    return CommandBuffers.handle(object.text("handle"));
  }

  /** Whether both numbers are known, and the first is the greater. */
  private static boolean isAbove(Fields one, String name, Fields other, String otherName) {
    Long first = unsigned(one, name);
    Long second = unsigned(other, otherName);
    return first != null && second != null && Long.compareUnsigned(first, second) > 0;
  }

  private static @Nullable Long unsigned(Fields fields, String name) {
    String text = fields.text(name);
    return text != null && text.matches("\\d{1,20}") ? new BigInteger(text).longValue() : null;
  }
}
