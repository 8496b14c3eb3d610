// Does again what the zoo's journals tell of, through the capture header and its tests' fake
// Direct3D device. DRED's part is simulated: a count for each list, contexts, and the names of the
// objects at the fault's page, with no ranges. The list stops where the truth says.
//
//   replay FOLDERS
//
// FOLDERS is a file of paths. Each folder has journal.tsv and truth.properties, and gets "record".
#include "fake_direct3d.h"

#include <deque>
#include <fstream>
#include <map>
#include <sstream>
#include <vector>

namespace {

using Words = std::vector<std::string>;

std::wstring wide(const std::string& text) { return {text.begin(), text.end()}; }

struct List {
  ID3D12CommandQueue* queue = nullptr;
  FakeFence* fence = nullptr;
  UINT64 signal = 0;
  std::vector<D3D12_AUTO_BREADCRUMB_OP> ops;
  std::map<UINT, std::wstring> texts;
  std::optional<UINT> stop;
  std::vector<D3D12_DRED_BREADCRUMB_CONTEXT> contexts;
  UINT completed = 0;

  void add(D3D12_AUTO_BREADCRUMB_OP op, const std::string& text = "") {
    if (!text.empty()) {
      texts[static_cast<UINT>(ops.size())] = wide(text);
    }
    ops.push_back(op);
  }
};

struct Resource {
  std::wstring name;
  UINT64 address;
  UINT64 size;
  bool isFreed;
};

class Replay {
 public:
  explicit Replay(const std::string& folder) {
    std::ifstream truth(folder + "/truth.properties");
    for (std::string line; std::getline(truth, line);) {
      guiltyPass_ = line.rfind("pass=", 0) == 0 ? line.substr(5) : guiltyPass_;
    }
    runtime_.queueVersion = 0;
    CHECK_OK(capture_.enableDred());
    CHECK_OK(capture_.attach(&runtime_.device));
    CHECK_OK(capture_.setFolder(folder + "/record"));
    std::ifstream journal(folder + "/journal.tsv");
    for (std::string line; std::getline(journal, line);) {
      Words words;
      std::istringstream fields(line);
      for (std::string word; std::getline(fields, word, '\t');) {
        words.push_back(word);
      }
      CHECK(noteObject(words) || noteWork(words) || noteEnd(words));
    }
  }

 private:
  static UINT64 number(const std::string& word) { return std::stoull(word); }

  /// Each handle of the journal gets a fence, whose address serves any kind of object as its id.
  FakeFence* object(const std::string& handle) {
    objects_[handle].reason = &runtime_.device.reason;
    return &objects_[handle];
  }

  ID3D12CommandQueue* queue(const std::string& handle) {
    return reinterpret_cast<ID3D12CommandQueue*>(object(handle));
  }

  bool noteObject(const Words& words) {
    if (words[0] == "name") {
      names_[object(words[1])] = words[2];
      CHECK_OK(capture_.nameObject(object(words[1]), words[2]));
    } else if (words[0] == "shader") {
      const std::string kind = words[2].substr(words[2].rfind('.'));
      CHECK_OK(capture_.noteShader(object(words[1]),
                                   kind == ".vert"   ? dredge::ShaderStage::vertex
                                   : kind == ".frag" ? dredge::ShaderStage::pixel
                                                     : dredge::ShaderStage::compute,
                                   "main", words[2]));
    } else if (words[0] == "reached") {
      object(words[1])->value = number(words[2]);
    } else if (words[0] == "created") {
      resources_[words[1]] = {wide(words[2]), number(words[3]), number(words[4]), false};
    } else if (words[0] == "released") {
      resources_.at(words[1]).isFreed = true;
    } else if (words[0] == "failed") {
      CHECK_OK(capture_.noteEvent(dredge::EventKind::failedAllocation, words[1]));
    } else {
      return false;
    }
    return true;
  }

  bool noteWork(const Words& words) {
    if (words[0] == "frame") {
      capture_.setFrame(number(words[1]));
      capture_.poll();
      lists_.clear();
    } else if (words[0] == "list") {
      lists_.emplace_back();
    } else if (words[0] == "scope") {
      scope_ = words[1];
      lists_.back().add(D3D12_AUTO_BREADCRUMB_OP_BEGINEVENT, scope_);
    } else if (words[0] == "scope-end") {
      lists_.back().add(D3D12_AUTO_BREADCRUMB_OP_ENDEVENT);
      lists_.back().add(D3D12_AUTO_BREADCRUMB_OP_RESOURCEBARRIER);
    } else if (words[0] == "work") {
      addWork(lists_.back(), words[1], words[2]);
    } else if (words[0] == "wait") {
      CHECK_OK(capture_.noteWait(queue(words[1]), object(words[2]), number(words[3])));
    } else if (words[0] == "submit") {
      lists_.back().queue = queue(words[1]);
      lists_.back().fence = object(words[2]);
      lists_.back().signal = number(words[3]);
      CHECK_OK(capture_.noteSignal(queue(words[1]), object(words[2]), number(words[3])));
    } else {
      return false;
    }
    return true;
  }

  void addWork(List& list, const std::string& command, const std::string& pipeline) {
    static const std::map<std::string, D3D12_AUTO_BREADCRUMB_OP> kOps = {
        {"vkCmdDispatch", D3D12_AUTO_BREADCRUMB_OP_DISPATCH},
        {"vkCmdDispatchIndirect", D3D12_AUTO_BREADCRUMB_OP_EXECUTEINDIRECT},
        {"vkCmdExecuteCommands", D3D12_AUTO_BREADCRUMB_OP_EXECUTEBUNDLE},
        {"vkCmdDraw", D3D12_AUTO_BREADCRUMB_OP_DRAWINSTANCED},
        {"vkCmdFillBuffer", D3D12_AUTO_BREADCRUMB_OP_CLEARUNORDEREDACCESSVIEW},
        {"vkCmdCopyBuffer", D3D12_AUTO_BREADCRUMB_OP_COPYBUFFERREGION}};
    if (pipeline != "0") {
      list.add(D3D12_AUTO_BREADCRUMB_OP_SETMARKER, names_.at(object(pipeline)));
    }
    if (scope_ == guiltyPass_ && !list.stop) {
      list.stop = static_cast<UINT>(list.ops.size());
    }
    list.add(kOps.at(command));
  }

  bool noteEnd(const Words& words) {
    if (words[0] == "lost") {
      remove(words[1] != "0", number(words[2]));
    } else if (words[0] == "hung") {
      CHECK_OK(capture_.saveHang("The frame's fence timed out"));
    } else if (words[0] == "out-of-memory") {
      CHECK_OK(capture_.saveOutOfMemory(words[1], number(words[2])));
    } else if (words[0] == "closed") {
      CHECK_OK(capture_.save());
    } else {
      return false;
    }
    return true;
  }

  void remove(bool faulted, UINT64 address) {
    std::deque<D3D12_AUTO_BREADCRUMB_NODE1> lists;
    bool isPastStop = false;
    for (List& list : lists_) {
      const auto total = static_cast<UINT>(list.ops.size());
      list.completed = list.stop.value_or(isPastStop ? 0 : total);
      isPastStop = isPastStop || list.stop.has_value();
      if (!isPastStop) {
        list.fence->value = list.signal;
      }
      for (const auto& [index, text] : list.texts) {
        list.contexts.push_back({index, text.c_str()});
      }
      lists.push_back({nullptr, nullptr, names_.at(list.queue).c_str(), nullptr, nullptr,
                       list.queue, total, &list.completed, list.ops.data(),
                       lists.empty() ? nullptr : &lists.back(),
                       static_cast<UINT>(list.contexts.size()), list.contexts.data()});
    }
    std::deque<D3D12_DRED_ALLOCATION_NODE1> nodes[2];
    for (const auto& [id, resource] : resources_) {
      auto& chain = nodes[resource.isFreed ? 1 : 0];
      if (faulted && address - resource.address < resource.size) {
        chain.push_back({nullptr, resource.name.c_str(), D3D12_DRED_ALLOCATION_TYPE_RESOURCE,
                         chain.empty() ? nullptr : &chain.back(), nullptr});
      }
    }
    runtime_.dred.state =
        faulted ? D3D12_DRED_DEVICE_STATE_PAGEFAULT : D3D12_DRED_DEVICE_STATE_HUNG;
    runtime_.dred.lists1 = {&lists.back()};
    runtime_.dred.fault1 = {address & ~UINT64{0xFFF}, nodes[0].empty() ? nullptr : &nodes[0].back(),
                            nodes[1].empty() ? nullptr : &nodes[1].back()};
    capture_.poll();
    runtime_.device.reason = DXGI_ERROR_DEVICE_HUNG;
    CHECK_OK(capture_.save());
    capture_.detach();
  }

  Runtime runtime_;
  std::map<std::string, FakeFence> objects_;
  dredge::D3d12Capture capture_;
  std::map<const void*, std::string> names_;
  std::map<std::string, Resource> resources_;
  std::deque<List> lists_;
  std::string guiltyPass_;
  std::string scope_;
};

}  // namespace

int main(int argc,
         char** argv) {  // NOLINT(bugprone-exception-escape): an abort is a clear failure.
  CHECK(argc == 2);
  std::ifstream folders(argv[1]);
  for (std::string folder; std::getline(folders, folder);) {
    const Replay replay(folder);
  }
}
