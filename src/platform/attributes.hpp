// Hints to the optimiser, in each compiler's spelling. They go in an attribute list: [[nodiscard, CLIPWISE_COLD]].
#pragma once

#if defined(__GNUC__) || defined(__clang__)
#define CLIPWISE_ALWAYS_INLINE gnu::always_inline
#define CLIPWISE_NOINLINE gnu::noinline
#define CLIPWISE_COLD gnu::cold
#else
#define CLIPWISE_ALWAYS_INLINE msvc::forceinline
#define CLIPWISE_NOINLINE msvc::noinline
#define CLIPWISE_COLD msvc::noinline
#endif
