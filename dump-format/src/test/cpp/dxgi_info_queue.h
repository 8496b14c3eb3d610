// The seam for DXGI. MinGW 10's <dxgidebug.h> lacks IDXGIInfoQueue, so this declares, under the
// Windows SDK's names, the part of it that the header calls. It is not the real table of methods:
// it lets the header's code compile and run against a fake, and is of no use with Windows itself.
#ifndef DREDGE_TEST_DXGI_INFO_QUEUE_H
#define DREDGE_TEST_DXGI_INFO_QUEUE_H

#include <windows.h>

// Has the headers that follow define their GUIDs, so that no library is needed.
#include <initguid.h>

#include <dxgidebug.h>

#ifndef __IDXGIInfoQueue_INTERFACE_DEFINED__
#define __IDXGIInfoQueue_INTERFACE_DEFINED__  // NOLINT(bugprone-reserved-identifier)

enum DXGI_INFO_QUEUE_MESSAGE_CATEGORY : int { DXGI_INFO_QUEUE_MESSAGE_CATEGORY_UNKNOWN = 0 };
enum DXGI_INFO_QUEUE_MESSAGE_SEVERITY : int { DXGI_INFO_QUEUE_MESSAGE_SEVERITY_WARNING = 2 };

struct DXGI_INFO_QUEUE_MESSAGE {
  GUID Producer;
  DXGI_INFO_QUEUE_MESSAGE_CATEGORY Category;
  DXGI_INFO_QUEUE_MESSAGE_SEVERITY Severity;
  int ID;
  const char* pDescription;
  SIZE_T DescriptionByteLength;
};

struct DXGI_INFO_QUEUE_FILTER {
  struct {
    UINT NumIDs;
    int* pIDList;
  } AllowList, DenyList;
};

struct IDXGIInfoQueue : IUnknown {
  virtual HRESULT SetMessageCountLimit(GUID, UINT64) = 0;
  virtual void ClearStoredMessages(GUID) = 0;
  virtual HRESULT GetMessage(GUID, UINT64, DXGI_INFO_QUEUE_MESSAGE*, SIZE_T*) = 0;
  virtual UINT64 GetNumStoredMessagesAllowedByRetrievalFilters(GUID) = 0;
  virtual UINT64 GetNumMessagesDiscardedByMessageCountLimit(GUID) = 0;
  virtual UINT64 GetMessageCountLimit(GUID) = 0;
  virtual HRESULT AddStorageFilterEntries(GUID, DXGI_INFO_QUEUE_FILTER*) = 0;
  virtual HRESULT PushEmptyStorageFilter(GUID) = 0;
  virtual void PopStorageFilter(GUID) = 0;
  virtual HRESULT SetBreakOnSeverity(GUID, DXGI_INFO_QUEUE_MESSAGE_SEVERITY, BOOL) = 0;
  virtual BOOL GetBreakOnSeverity(GUID, DXGI_INFO_QUEUE_MESSAGE_SEVERITY) = 0;
};

__CRT_UUID_DECL(IDXGIInfoQueue, 0xD67441C7, 0x672A, 0x476F, 0x9E, 0x82, 0xCD, 0x55, 0xB4, 0x49,
                0x49, 0xCE)

#endif
#endif
