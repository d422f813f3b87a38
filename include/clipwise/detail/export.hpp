#pragma once

#if defined(_WIN32) && defined(CLIPWISE_BUILDING_DLL)
#define CLIPWISE_API __declspec(dllexport)
#elif defined(_WIN32)
// The API has no variables, so its users need no dllimport, and the same headers serve static libraries and DLLs.
#define CLIPWISE_API
#else
#define CLIPWISE_API __attribute__((visibility("default")))
#endif
