// Writes DRED's chains of command lists and of allocations, checking every pointer.

namespace dredge::detail {

class DredChains {
 public:
  explicit DredChains(std::uint32_t ringSize) noexcept : ringSize_(ringSize) {}

  template <class Output>
  void writeFault(Json& json, const Output& fault) noexcept {
    bool whole = true;
    const auto writeChain = [&](const auto* head) {
      whole = memory_.forEachNode(head, [&](const auto& node) { writeMatch(json, node); }) && whole;
    };
    json.object("pageFault", [&] {
      json.hex("address", fault.PageFaultVA);
      json.array("existing", [&] { writeChain(fault.pHeadExistingAllocationNode); });
      json.array("freed", [&] { writeChain(fault.pHeadRecentFreedAllocationNode); });
      if (!whole) {
        json.flag("incomplete", true);
      }
    });
    objectsBroken_ = !whole;
  }

  template <class Node>
  void writeLists(Json& json, const Node* head) noexcept {
    json.array("commandLists", [&] {
      listsBroken_ = !memory_.forEachNode(head, [&](const Node& list) { writeList(json, list); });
    });
    if (listsBroken_) {
      json.flag("incomplete", true);
    }
  }

  /// Gives the text of the last SetMarker before the suspect of each list in flight.
  template <class Visit>
  void forEachLastMarker(const D3D12_AUTO_BREADCRUMB_NODE1* head, Visit&& visit) noexcept {
    memory_.forEachNode(head, [&](const D3D12_AUTO_BREADCRUMB_NODE1& list) {
      const std::optional<std::uint32_t> marker = lastMarker(list);
      for (UINT i = 0; marker && i < list.BreadcrumbContextsCount && i < list.BreadcrumbCount &&
                       memory_.holds(list.pBreadcrumbContexts + i);
           ++i) {
        if (list.pBreadcrumbContexts[i].BreadcrumbIndex == *marker) {
          visit(text(list.pBreadcrumbContexts[i].pContextString));
        }
      }
    });
  }

  /// Of what the others have written.
  void writeWarnings(Json& json) const noexcept {
    const auto warnIf = [&](bool holds, Text warning) {
      json.text(nullptr, holds ? warning : Text());
    };
    warnIf(ringInDoubt_, Phrase() << "A command list has over 15,360 ops, where Microsoft's "
                                     "sources differ on the size of DRED's ring. Its op names are "
                                     "right if the ring holds "
                                  << ringSize_ << ".");
    warnIf(historyLost_, "A command list's history could not be read, so its ops are left out.");
    warnIf(listsBroken_, "DRED's chain of command lists is broken, so some may be missing.");
    warnIf(objectsBroken_, "DRED's chain of objects is broken, so some may be missing.");
    warnIf(textLost_, "Some of DRED's names or markers could not be read, and are left out.");
  }

 private:
  // The specification's ring holds 65,536 ops, and that of Microsoft's debugger extension 15,360.
  static constexpr std::uint32_t kUndisputedOps = 15360;

  std::optional<std::uint32_t> lastMarker(const D3D12_AUTO_BREADCRUMB_NODE1& list) noexcept {
    const std::uint32_t total = list.BreadcrumbCount;
    const std::uint32_t first = total > ringSize_ ? total - ringSize_ : 0;
    if (list.pBreadcrumbContexts == nullptr || !memory_.holds(list.pLastBreadcrumbValue) ||
        !memory_.holds(list.pCommandHistory, total - first)) {
      return {};
    }
    for (std::uint32_t end = *list.pLastBreadcrumbValue; end > first && end < total; --end) {
      if (bits(list.pCommandHistory[(end - 1) % ringSize_]) == D3D12_AUTO_BREADCRUMB_OP_SETMARKER) {
        return end - 1;
      }
    }
    return {};
  }

  template <class Char>
  Text text(const Char* start) noexcept {
    const Text read = memory_.text(start);
    textLost_ = textLost_ || (start != nullptr && isNull(read));
    return read;
  }

  /// The narrow name is in some ANSI code page, so the wide one is the safer of the two.
  Text name(const char* narrow, const wchar_t* wide) noexcept {
    const Text preferred = text(wide);
    const Text other = unitsOf(preferred).count == 0 ? text(narrow) : Text();
    return isNull(other) ? preferred : other;
  }

  template <class Node>
  void writeList(Json& json, const Node& list) noexcept {
    json.object(nullptr, [&] {
      json.text("name", name(list.pCommandListDebugNameA, list.pCommandListDebugNameW));
      json.pointer("pointer", list.pCommandList);
      json.text("queue", name(list.pCommandQueueDebugNameA, list.pCommandQueueDebugNameW));
      json.pointer("queuePointer", list.pCommandQueue);
      json.number("total", list.BreadcrumbCount);
      // Zero for a list that has not started, and BreadcrumbCount for one that has finished.
      if (memory_.holds(list.pLastBreadcrumbValue)) {
        json.number("completed", *list.pLastBreadcrumbValue);
      }
      writeOps(json, list.pCommandHistory, list.BreadcrumbCount);
      if constexpr (std::is_same_v<Node, D3D12_AUTO_BREADCRUMB_NODE1>) {
        json.array("contexts", [&] { writeContexts(json, list); });
      }
    });
  }

  void writeOps(Json& json, const D3D12_AUTO_BREADCRUMB_OP* ring, std::uint32_t total) noexcept {
    const std::uint32_t first = total > ringSize_ ? total - ringSize_ : 0;
    ringInDoubt_ = ringInDoubt_ || total > kUndisputedOps;
    if (!memory_.holds(ring, total - first)) {
      historyLost_ = historyLost_ || total > 0;
      return;
    }
    json.number("firstIndex", first);
    json.array("ops", [&] {
      for (std::uint32_t index = first; index < total; ++index) {
        json.number(nullptr, bits(ring[index % ringSize_]));
      }
    });
  }

  void writeContexts(Json& json, const D3D12_AUTO_BREADCRUMB_NODE1& list) noexcept {
    const D3D12_DRED_BREADCRUMB_CONTEXT* contexts = list.pBreadcrumbContexts;
    // No op has two, so a larger count is damage.
    for (UINT i = 0; contexts != nullptr && i < list.BreadcrumbContextsCount; ++i) {
      if (i >= list.BreadcrumbCount || !memory_.holds(contexts + i)) {
        textLost_ = true;
        return;
      }
      json.object(nullptr, [&] {
        json.number("index", contexts[i].BreadcrumbIndex);
        json.text("text", text(contexts[i].pContextString));
      });
    }
  }

  template <class Node>
  void writeMatch(Json& json, const Node& node) noexcept {
    json.object(nullptr, [&] {
      json.text("name", name(node.ObjectNameA, node.ObjectNameW));
      json.number("type", bits(node.AllocationType));
      if constexpr (std::is_same_v<Node, D3D12_DRED_ALLOCATION_NODE1>) {
        json.pointer("pointer", node.pObject);
      }
    });
  }

  /// A newer runtime stores values outside the range of the enum that was compiled against.
  template <class Enum>
  static std::uint32_t bits(const Enum& value) noexcept {
    static_assert(sizeof value == sizeof(std::uint32_t));
    std::uint32_t number = 0;
    std::memcpy(&number, &value, sizeof number);
    return number;
  }

  CheckedMemory memory_;
  std::uint32_t ringSize_;
  bool ringInDoubt_ = false;
  bool historyLost_ = false;
  bool listsBroken_ = false;
  bool objectsBroken_ = false;
  bool textLost_ = false;
};

}  // namespace dredge::detail
