// What `dredge run` tells the layer, and what the layer tells it back.
#ifndef DREDGE_RECORDER_SETTINGS_H
#define DREDGE_RECORDER_SETTINGS_H

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <string>

#include "vulkan_api.h"

namespace recorder {

using Path = std::basic_string<dredge::detail::System::PathUnit>;
using std::chrono::milliseconds;

inline std::string variable(const char* name) {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): there is no other way.
  return value == nullptr ? "" : value;
}

/// The name must be ASCII.
inline Path inFolder(const Path& folder, const std::string& name) {
  const std::string rest = dredge::detail::System::kSeparator + name;
  return folder + Path(rest.begin(), rest.end());
}

struct Settings {
  /// With none, the layer only passes calls on.
  Path folder;
  milliseconds hangAfter{10000};

  static Settings read() {
    Settings settings;
#ifdef _WIN32
    const wchar_t* folder = _wgetenv(L"DREDGE_RECORD_FOLDER");
    settings.folder = folder == nullptr ? L"" : folder;
#else
    settings.folder = variable("DREDGE_RECORD_FOLDER");
#endif
    const long long millis = std::strtoll(variable("DREDGE_HANG_MILLIS").c_str(), nullptr, 10);
    settings.hangAfter = millis > 0 ? milliseconds(millis) : settings.hangAfter;
    return settings;
  }

  /// Adds a line to the file that `dredge run` reads: the process, a keyword and a text.
  void tell(const char* keyword, std::string text) const {
    std::replace_if(
        text.begin(), text.end(), [](char each) { return each == '\n' || each == '\r'; }, ' ');
    const Path path = inFolder(folder, ".dredge-news");
#ifdef _WIN32
    std::FILE* file = _wfopen(path.c_str(), L"abN");
#else
    std::FILE* file = std::fopen(path.c_str(), "ae");
#endif
    if (file != nullptr) {
      std::fprintf(file, "%lu\t%s\t%s\n",
                   static_cast<unsigned long>(dredge::detail::System::process()), keyword,
                   text.c_str());
      std::fclose(file);
    }
  }
};

/// Under Wine the executable is Wine's own, and only the command line names the game.
inline std::string processName() {
  dredge::detail::Path program;
  program.assignProgram();
  std::string path;
  dredge::detail::toUtf8(program.get(), [&](char octet) { path += octet; });
#ifndef _WIN32
  if (std::FILE* file = std::fopen("/proc/self/cmdline", "re")) {
    char first[4096] = {};
    path = std::fread(first, 1, sizeof first - 1, file) > 0 ? first : path;
    std::fclose(file);
  }
#endif
  return path.substr(path.find_last_of("/\\") + 1);
}

}  // namespace recorder

#endif
