// The little that the layer reads in a SPIR-V module.
#ifndef DREDGE_RECORDER_SPIRV_H
#define DREDGE_RECORDER_SPIRV_H

#include <cstdint>
#include <cstring>
#include <map>
#include <string>
#include <string_view>

namespace recorder {

/// 64-bit FNV-1, which vkd3d-proton uses for its shaders too.
inline std::uint64_t hashOf(std::string_view code) {
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const char octet : code) {
    hash = (hash * 0x100000001B3) ^ static_cast<unsigned char>(octet);
  }
  return hash;
}

/// The file that OpSource names, with no folder. Empty in a module with no debug data.
inline std::string sourceFileOf(std::string_view code) {
  constexpr std::uint32_t kSource = 3;
  constexpr std::uint32_t kString = 7;
  constexpr std::uint32_t kFunction = 54;
  const auto word = [&](std::size_t index) {
    std::uint32_t value = 0;
    std::memcpy(&value, code.data() + 4 * index, sizeof value);
    return value;
  };
  std::map<std::uint32_t, std::string_view> strings;
  for (std::size_t at = 5, length = 0; at < code.size() / 4; at += length) {
    const std::uint32_t opcode = word(at) & 0xFFFF;
    length = word(at) >> 16;
    if (length == 0 || at + length > code.size() / 4 || opcode == kFunction) {
      break;
    }
    if (opcode == kString && length > 2) {
      const std::string_view padded = code.substr(4 * (at + 2), 4 * (length - 2));
      strings[word(at + 1)] = padded.substr(0, padded.find('\0'));
    } else if (opcode == kSource && length > 3) {
      const std::string_view path = strings[word(at + 3)];
      return std::string(path.substr(path.find_last_of("/\\") + 1, 512));
    }
  }
  return "";
}

}  // namespace recorder

#endif
