// The part of the header that needs no graphics API. Link with -Wl,--wrap=malloc,--wrap=calloc.
#include <sys/resource.h>
#include <sys/stat.h>

#include <csignal>
#include <string>

#include "dredge_capture.h"
#include "scenario.h"

namespace {
/// How many more allocations succeed; negative for all.
int allocationsLeft = -1;

bool mayAllocate() { return allocationsLeft < 0 || (allocationsLeft > 0 && allocationsLeft-- > 0); }
}  // namespace

// NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names.
extern "C" void* __real_malloc(std::size_t size);
extern "C" void* __real_calloc(std::size_t count, std::size_t size);
extern "C" void* __wrap_malloc(std::size_t size) {
  return mayAllocate() ? __real_malloc(size) : nullptr;
}
extern "C" void* __wrap_calloc(std::size_t count, std::size_t size) {
  return mayAllocate() ? __real_calloc(count, size) : nullptr;
}
// NOLINTEND(bugprone-reserved-identifier)

namespace {

using dredge::Result;

dredge::Options notingEverything() {
  dredge::Options options;
  options.notesEveryAllocation = true;
  return options;
}

void names() {
  dredge::Capture capture;
  CHECK_OK(capture.setApplication("Say \"hi\"", L"1.2", std::string("Own")));
  CHECK_OK(capture.setTag("escapes \"\\", "\"\\/\n\t\x01\x1F\x7F"));
  CHECK_OK(capture.setTag("utf-8", "\xC3\xA9\xE6\xB0\xB4\xF0\x9F\x8C\x8A"));
  CHECK_OK(capture.setTag("utf-16", u"\u00E9\u6C34\U0001F30A"));
  CHECK_OK(capture.setTag("wide", L"\u00E9\u6C34\U0001F30A"));
  CHECK_OK(capture.setTag("lone surrogates", std::u16string{0xDC00, 'a', 0xD800, 'b', 0xD800}));
  CHECK_OK(capture.setTag("beyond Unicode", std::u32string{0x110000, 0xD800}));
  // A stray byte, an overlong form, an encoded surrogate and a cut sequence.
  CHECK_OK(capture.setTag("bad utf-8", "\xFF|\xE0\x80\x80|\xED\xA0\x80|\xE6\xB0"));
  CHECK_OK(capture.setTag("nul", std::string_view("a\0b", 3)));
  CHECK_OK(capture.setTag("empty", ""));
  CHECK_OK(capture.setTag("long", std::u16string(100000, u'\u6C34')));
  CHECK_OK(capture.setTag("replaced", "old"));
  CHECK_OK(capture.setTag(L"replaced", "new"));
  CHECK_OK(capture.setTag("removed", "old"));
  CHECK_OK(capture.setTag("removed", nullptr));
  CHECK(capture.setTag(nullptr, "nameless") == Result::invalidArgument);
  CHECK_OK(capture.noteCreated(1, static_cast<const char*>(nullptr), 0x1000, 16));
  CHECK_OK(capture.write(u"names.dred"));
}

void lifetimes() {
  dredge::Capture capture(notingEverything());
  const int object = 0;
  CHECK_OK(capture.noteCreated(&object, "Before any frame", 0xFFFF800000001000, 4096, 25));
  capture.setFrame(3);
  CHECK_OK(capture.noteCreated(1, "Evicted", 0x10000, 256));
  CHECK_OK(capture.noteCreated(2, "Back", 0x20000, 256));
  CHECK_OK(capture.noteCreated(3, "Freed", 0x30000, 256));
  CHECK_OK(capture.noteCreated(4, "Never released", 0x40000, 256));
  capture.setFrame(7);
  CHECK_OK(capture.noteResident(1));
  CHECK_OK(capture.noteEvicted(1));
  CHECK_OK(capture.noteEvicted(2));
  CHECK_OK(capture.noteResident(2));
  CHECK_OK(capture.noteReleased(3));
  CHECK_OK(capture.noteCreated(3, "Reused id", 0x30000, 512));
  CHECK_OK(capture.noteCreated(4, "Took the id", 0x50000, 256));
  CHECK_OK(capture.write("lifetimes.dred"));

  CHECK(capture.noteReleased(99) == Result::invalidArgument);
  CHECK(capture.noteCreated(5, "Texture", 0, 256) == Result::invalidArgument);
  CHECK(capture.noteCreated(5, "Empty", 0x60000, 0) == Result::invalidArgument);
  CHECK(capture.noteCreated(5, "Whole size", 0x60000, UINT64_MAX) == Result::invalidArgument);
  CHECK_OK(capture.write("gaps.dred"));
}

void manyFreed() {
  dredge::Capture capture(notingEverything());
  constexpr std::uint64_t kCount = 65010;
  for (std::uint64_t id = 1; id <= kCount; ++id) {
    CHECK_OK(capture.noteCreated(id * id, nullptr, id << 16, 1));
  }
  for (std::uint64_t id = 1; id <= kCount; ++id) {
    CHECK_OK(capture.noteReleased(id * id));
  }
  CHECK_OK(capture.write("many-freed.dred"));
}

void manyLive() {
  dredge::Capture capture;
  for (std::uint64_t id = 1; id <= 435000; ++id) {
    CHECK_OK(capture.noteCreated(id, nullptr, id << 16, 1));
  }
  CHECK(capture.noteCreated(435001, nullptr, 0x1000, 1) == Result::outOfMemory);
  CHECK_OK(capture.noteReleased(1));
  CHECK_OK(capture.noteCreated(435001, nullptr, 0x1000, 1));
  for (int i = 0; i < 65000; ++i) {
    CHECK_OK(capture.noteReleased(435001));
    CHECK_OK(capture.noteCreated(435001, nullptr, 0x1000, 1));
  }
  CHECK_OK(capture.write("fullest.dred"));
}

void outOfMemory() {
  // Memory runs out at each allocation in turn, until there is enough for all.
  bool enough = false;
  for (int allowed = 0; !enough; ++allowed) {
    dredge::Capture capture;
    allocationsLeft = allowed;
    enough = capture.setApplication("Game", "1", "Own") == Result::ok &&
             capture.setTag("level", "Docks") == Result::ok &&
             capture.noteCreated(1, "Lights", 0x1000, 16) == Result::ok;
    allocationsLeft = -1;
    CHECK(allowed > 0 || !enough);
  }
  dredge::Capture capture(notingEverything());
  CHECK_OK(capture.noteCreated(1, "Kept", 0x1000, 16));
  allocationsLeft = 0;
  CHECK(capture.noteCreated(2, "Lost", 0x2000, 16) == Result::outOfMemory);
  CHECK_OK(capture.write("out-of-memory.dred"));
  allocationsLeft = -1;
}

void failedWrites() {
  dredge::Capture capture;
  CHECK(capture.write(nullptr) == Result::invalidArgument);
  CHECK(capture.write("") == Result::invalidArgument);
  CHECK(capture.write(std::string_view("a\0b", 3)) == Result::invalidArgument);
  CHECK(capture.write(std::u16string{0xD800}) == Result::invalidArgument);
  CHECK(capture.write(std::string(5000, 'a')) == Result::invalidArgument);
  CHECK(capture.write("missing/crash.dred") == Result::writeFailed && errno == ENOENT);
  CHECK(mkdir("folder", 0700) == 0);
  CHECK(capture.write("folder") == Result::writeFailed && errno == EISDIR);

  CHECK_OK(capture.write("kept.dred"));
  CHECK_OK(capture.setTag("write", "second"));
  CHECK_OK(capture.write("kept.dred"));
  // A limit on the size of files stands for a disk that fills up half way through.
  CHECK_OK(capture.setTag("write", std::string(50000, 'x')));
  const rlimit limit{20000, 20000};
  CHECK(std::signal(SIGXFSZ, SIG_IGN) != SIG_ERR && setrlimit(RLIMIT_FSIZE, &limit) == 0);
  CHECK(capture.write("kept.dred") == Result::writeFailed && errno == EFBIG);
}

}  // namespace

int main(int argc, char** argv) {
  return runScenario(argc, argv,
                     {{"names", names},
                      {"lifetimes", lifetimes},
                      {"many-freed", manyFreed},
                      {"many-live", manyLive},
                      {"out-of-memory", outOfMemory},
                      {"failed-writes", failedWrites}});
}
