// What Dredge's own layer needs beyond a program's calls.

namespace dredge::detail {

/// What a layer says of itself in a snapshot. The texts are borrowed.
struct Remarks {
  Text process;
  /// What the driver let it record.
  Text recorder;
  const Text* warnings = nullptr;
  std::size_t warningCount = 0;
};

class LayerCapture : Pinned {
 public:
  LayerCapture() noexcept : capture_(options()) { breadcrumbs().followEveryCall(); }

  VulkanCapture& capture() noexcept { return capture_; }
  Breadcrumbs& breadcrumbs() noexcept { return capture_.evidence_.breadcrumbs; }
  bool asksForFaults() const noexcept { return capture_.evidence_.fault.isOpen(); }
  bool isLost() const noexcept { return capture_.recorder_.removalNumber() != 0; }
  bool isOwnObject(std::uint64_t id) const noexcept { return capture_.recorder_.isOwnObject(id); }

  PipelineUse useOf(VkPipeline pipeline) const noexcept {
    return {idOf(pipeline), capture_.recorder_.latestSerial()};
  }

  void noteSync(VkQueue queue, const SyncOp& op) noexcept {
    capture_.recorder_.noteSync(idOf(queue), op);
  }

  void noteLoss(const char* reason) noexcept { capture_.noteLoss(reason); }

  /// From now on a snapshot has no commands, ranges or waits.
  void abandon() noexcept {
    breadcrumbs().abandon();
    capture_.recorder_.abandon();
  }

  /// `visit` is given the hash of each suspect shader, while the capture's locks are held.
  template <class Visit>
  Result write(Text path, const Trouble& trouble, const Remarks& remarks, Visit&& visit) noexcept {
    AtomicFile file;
    const Result opened = file.open(path);
    if (opened != Result::ok) {
      return opened;
    }
    capture_.recorder_.beginTrouble(trouble);
    capture_.fillWith(file, Evidence<Visit>{capture_.evidence_, remarks, visit});
    // The layer itself decides what a later loss has to do with it.
    capture_.recorder_.beginTrouble(Trouble());
    return file.commit();
  }

 private:
  template <class Visit>
  struct Evidence {
    const VulkanCapture::Evidence& device;
    const Remarks& remarks;
    Visit& visit;

    void writeRecording(Json& json) const noexcept {
      device.writeRecording(json);
      json.text("process", remarks.process);
      json.text("processId", Phrase() << System::process());
      json.text("recorder", remarks.recorder);
    }

    void writeRecords(Json& json, Objects& objects) const noexcept {
      device.writeRecords(json, objects);
    }

    void writeWarnings(Json& json) const noexcept {
      for (std::size_t i = 0; i < remarks.warningCount; ++i) {
        json.text(nullptr, remarks.warnings[i]);
      }
      device.writeWarnings(json);
    }

    void writeShaders(Json& json, Objects& objects) const noexcept {
      device.writeShaders(json, objects);
      device.breadcrumbs.forEachSuspectPipeline(objects, [&](const Object& pipeline) {
        pipeline.shaders.forEach([&](const NotedShader& shader) { visit(shader.hash); });
      });
    }

    std::optional<Progress> progressOf(std::uint64_t queue) const noexcept {
      return device.progressOf(queue);
    }
  };

  static Options options() noexcept {
    Options chosen;
    chosen.notesEveryAllocation = true;
    chosen.prefersBufferMarkers = true;
    return chosen;
  }

  VulkanCapture capture_;
};

}  // namespace dredge::detail
