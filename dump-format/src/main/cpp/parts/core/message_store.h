// Keeps the latest debug messages, from before a removal and from after it.

namespace dredge::detail {

struct StoredMessage {
  StoredMessage* older = nullptr;
  StoredMessage* newer = nullptr;
  StoredMessage* nextInBucket = nullptr;
  std::uint64_t key = 0;
  std::int64_t count = 0;
  Frame frame = kNoFrame;
  MessageHead head;
  /// The extras, and then the text.
  String* bytes = nullptr;
  std::uint32_t extrasSize = 0;
  bool isRepeat = false;

  Message message() const noexcept {
    const String* stored = bytes;
    const std::string_view all = stored == nullptr ? std::string_view() : stored->view();
    const std::string_view extras = all.substr(0, extrasSize);
    return {head, extras, all.substr(extras.size())};
  }
};

class MessagePool : Pinned {
 public:
  MessagePool(Heap& heap, Strings& strings) noexcept : nodes_(heap), strings_(strings) {}

  StoredMessage* copy(const Message& message, Frame frame, Growth growth) noexcept {
    String* bytes = strings_.take(message.extras.size() + message.text.size(), growth);
    StoredMessage* stored = bytes == nullptr ? nullptr : nodes_.take(growth);
    if (stored == nullptr) {
      strings_.clear(bytes);
      return nullptr;
    }
    const std::size_t extrasSize = message.extras.copy(bytes->data(), message.extras.size());
    message.text.copy(bytes->data() + extrasSize, message.text.size());
    stored->count = 1;
    stored->frame = frame;
    stored->head = message.head;
    stored->bytes = bytes;
    stored->extrasSize = static_cast<std::uint32_t>(extrasSize);
    return stored;
  }

  void give(StoredMessage* stored) noexcept {
    strings_.clear(stored->bytes);
    nodes_.give(stored);
  }

 private:
  Pool<StoredMessage> nodes_;
  Strings& strings_;
};

/// The latest messages. One that recurs takes two places however often it does, its first and its
/// latest, so that a warning in every frame cannot push out the one error that matters.
class MessageRing : Pinned {
 public:
  MessageRing(Heap& heap, MessagePool& pool, std::size_t capacity) noexcept
      : pool_(pool), capacity_(capacity), latest_(heap) {}

  std::int64_t dropped() const noexcept { return dropped_; }
  const List<StoredMessage>& messages() const noexcept { return messages_; }

  bool add(const Message& message, std::uint64_t hash, Frame frame, Growth growth) noexcept {
    StoredMessage* earlier = find(message, hash);
    if (repeat(earlier, 1)) {
      return true;
    }
    StoredMessage* stored = pool_.copy(message, frame, growth);
    if (stored == nullptr) {
      return false;
    }
    stored->key = hash;
    append(stored, earlier, growth);
    return true;
  }

  /// Takes over the other's messages, as if they had come here.
  void absorb(MessageRing& other) noexcept {
    other.messages_.drain([&](StoredMessage* stored) {
      other.latest_.remove(stored);
      StoredMessage* earlier = find(stored->message(), stored->key);
      if (repeat(earlier, stored->count)) {
        pool_.give(stored);
      } else {
        append(stored, earlier, Growth::forbidden);
      }
    });
    dropped_ += std::exchange(other.dropped_, 0);
  }

  void clear() noexcept {
    messages_.drain([&](StoredMessage* stored) { discard(stored); });
    dropped_ = 0;
  }

 private:
  StoredMessage* find(const Message& message, std::uint64_t hash) noexcept {
    return latest_.find(hash, [&](const StoredMessage& each) { return each.message() == message; });
  }

  bool repeat(StoredMessage* earlier, std::int64_t count) noexcept {
    if (earlier == nullptr || !earlier->isRepeat) {
      return false;
    }
    earlier->count += count;
    messages_.append(messages_.take(earlier));
    return true;
  }

  void append(StoredMessage* stored, StoredMessage* earlier, Growth growth) noexcept {
    stored->isRepeat = earlier != nullptr;
    if (earlier != nullptr) {
      latest_.remove(earlier);
    }
    latest_.add(stored, growth);
    messages_.append(stored);
    if (messages_.size() > capacity_) {
      dropped_ += messages_.oldest()->count;
      discard(messages_.take(messages_.oldest()));
    }
  }

  void discard(StoredMessage* stored) noexcept {
    latest_.remove(stored);
    pool_.give(stored);
  }

  MessagePool& pool_;
  std::size_t capacity_;
  List<StoredMessage> messages_;
  Index<StoredMessage> latest_;
  std::int64_t dropped_ = 0;
};

class MessageStore : Pinned {
 public:
  MessageStore(Heap& heap, Strings& strings, std::size_t capacity) noexcept
      : pool_(heap, strings), before_(heap, pool_, capacity), after_(heap, pool_, capacity) {}

  std::int64_t dropped() const noexcept { return before_.dropped() + after_.dropped(); }

  bool add(const Message& message, std::uint64_t hash, Frame frame, bool afterRemoval,
           Growth growth) noexcept {
    if (!message.isLiveObjectLine()) {
      // Every call fails once the device is gone, and that flood must not push out its cause.
      return (afterRemoval ? after_ : before_).add(message, hash, frame, growth);
    }
    StoredMessage* line =
        report_.size() < kMostReportLines ? pool_.copy(message, frame, growth) : nullptr;
    if (line != nullptr) {
      report_.append(line);
    }
    return line != nullptr;
  }

  /// The removal that was announced was another device's.
  void undoRemoval() noexcept { before_.absorb(after_); }

  void forgetLiveObjects() noexcept {
    report_.drain([&](StoredMessage* line) { pool_.give(line); });
  }

  void clear() noexcept {
    before_.clear();
    after_.clear();
    forgetLiveObjects();
  }

  /// Calls visit(stored, afterRemoval).
  template <class Visit>
  void forEach(Visit&& visit) const noexcept {
    before_.messages().forEach([&](const StoredMessage& stored) { visit(stored, false); });
    after_.messages().forEach([&](const StoredMessage& stored) { visit(stored, true); });
    report_.forEach([&](const StoredMessage& stored) { visit(stored, false); });
  }

 private:
  // As many live objects as Dredge reads.
  static constexpr std::size_t kMostReportLines = 200000;

  MessagePool pool_;
  MessageRing before_;
  MessageRing after_;
  // A leak report can be far longer than a ring, and means nothing unless whole and in order.
  List<StoredMessage> report_;
};

}  // namespace dredge::detail
