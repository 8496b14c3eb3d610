// dredge_capture.h: records what Dredge needs to explain a GPU crash, and writes it as a .dred
// snapshot. C++17, with nothing to link. The manual is docs/capture-header.md in Dredge.
//
// Include it after your graphics API's header: that is what switches the matching class on.
//
//   Capture         always                  the folder, frames, events, allocations, shaders, hangs
//   D3d12Capture    after <d3d12.h>         DRED, fences, the info queues, live objects
//   D3d11Capture    after <d3d11.h>         the info queues, live objects
//   VulkanCapture   after <vulkan/vulkan.h> debug messages, the device's fault, breadcrumbs, waits
//
// Any member function may be called from any thread, and none throws. Everything in dredge::detail
// may change between releases; everything else is kept.
//
// The single file is joined from Dredge's dump-format/src/main/cpp/parts. Make changes there.
//
// SPDX-License-Identifier: Apache-2.0

#ifndef DREDGE_CAPTURE_H
#define DREDGE_CAPTURE_H

// Microsoft's compiler leaves __cplusplus at its value of 1998.
#if __cplusplus < 201703L && !(defined(_MSVC_LANG) && _MSVC_LANG >= 201703L)
#error "dredge_capture.h needs C++17 or later."
#endif

// A program that hunts leaks may have made `new` a macro.
#pragma push_macro("new")
#undef new

#include <atomic>
#include <cerrno>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <initializer_list>
#include <new>
#include <optional>
#include <string_view>
#include <type_traits>
#include <utility>

#ifdef _WIN32
// NOMINMAX is the program's to define or not, so nothing here is called min or max.
#include <windows.h>
#else
#include <fcntl.h>
#include <pthread.h>
#include <sched.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/syscall.h>
#else
#include <dirent.h>
#endif
#endif

// clang-format off
#include "core/types.h"
#include "core/text.h"
#ifdef _WIN32
#include "core/windows_system.h"
#else
#include "core/posix_system.h"
#endif
#include "core/lock.h"
#include "core/memory.h"
#include "core/containers.h"
#include "core/calendar.h"
#include "core/path.h"
#include "core/atomic_file.h"
#include "core/shelf.h"
#include "core/folder.h"
#include "core/json.h"
#include "core/vulkan_names.h"
#include "core/message.h"
#include "core/message_store.h"
#include "core/allocations.h"
#include "core/events.h"
#include "core/labels.h"
#include "core/objects.h"
#include "core/waits.h"
#include "core/trouble.h"
#include "core/recorder.h"
#include "core/capture.h"
// clang-format on

#pragma pop_macro("new")

#endif  // DREDGE_CAPTURE_H

// Each API has a guard of its own, so that a later #include can add what an earlier one left out.

#if defined(_WIN32) && !defined(CINTERFACE)

#if (defined(__ID3D12DeviceRemovedExtendedData1_INTERFACE_DEFINED__) || \
     defined(__ID3D11InfoQueue_INTERFACE_DEFINED__)) &&                 \
    !defined(DREDGE_CAPTURE_DIRECT3D_H)
#define DREDGE_CAPTURE_DIRECT3D_H

#include <dxgi.h>
#include <dxgidebug.h>

// clang-format off
#include "direct3d/com.h"
#include "direct3d/adapter.h"
#include "direct3d/info_queue.h"
#include "direct3d/dxgi_messages.h"
#include "direct3d/removal_watch.h"
#include "direct3d/direct3d_capture.h"
// clang-format on

#endif  // DREDGE_CAPTURE_DIRECT3D_H

#if defined(__ID3D12Device_INTERFACE_DEFINED__) && !defined(DREDGE_CAPTURE_D3D12_H)
#define DREDGE_CAPTURE_D3D12_H

// clang-format off
#ifdef __ID3D12DeviceRemovedExtendedData1_INTERFACE_DEFINED__
#include "direct3d/dred_settings.h"
#include "direct3d/checked_memory.h"
#include "direct3d/dred_chains.h"
#include "direct3d/dred.h"
#include "direct3d/held_fences.h"
#include "direct3d/d3d12_capture.h"
#else
#include "direct3d/d3d12_too_old.h"
#endif
// clang-format on

#endif  // DREDGE_CAPTURE_D3D12_H

#if defined(__ID3D11InfoQueue_INTERFACE_DEFINED__) && !defined(DREDGE_CAPTURE_D3D11_H)
#define DREDGE_CAPTURE_D3D11_H

#include "direct3d/d3d11_capture.h"

#endif  // DREDGE_CAPTURE_D3D11_H

#endif  // _WIN32

#if defined(VK_EXT_debug_report) && !defined(DREDGE_CAPTURE_VULKAN_H)
#define DREDGE_CAPTURE_VULKAN_H

// clang-format off
#include "vulkan/callbacks.h"
#include "vulkan/device.h"
#include "vulkan/fault_types.h"
#include "vulkan/fault.h"
#include "vulkan/semaphores.h"
#include "vulkan/recording.h"
#include "vulkan/command_log.h"
#include "vulkan/checkpoints.h"
#include "vulkan/buffer_markers.h"
#include "vulkan/queue_window.h"
#include "vulkan/breadcrumbs.h"
#include "vulkan/vulkan_capture.h"
#include "vulkan/layer_capture.h"
// clang-format on

#endif  // DREDGE_CAPTURE_VULKAN_H
