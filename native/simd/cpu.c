#include "simd/cpu.h"

#include <stdbool.h>

nd_simd_level nd_simd_selected = ND_SIMD_BASELINE;

#ifdef NPY_CPU_AMD64

#include <cpuid.h>

#ifdef __APPLE__
#include <stdio.h>
#include <sys/sysctl.h>
#endif

// Bits of XCR0: the register files that the operating system saves on a context switch.
enum { SAVES_YMM = 0x06, SAVES_ZMM = 0xe6 };

static bool has_all(unsigned bits, unsigned wanted) { return (bits & wanted) == wanted; }

#ifdef __APPLE__
// macOS sets a thread's AVX-512 bits only at its first such instruction. Before 12.2 (Darwin 21.3)
// it could also lose the mask registers in a signal handler.
static bool saves_zmm(unsigned saved) {
  int enabled = 0, major = 0, minor = 0;
  char release[32] = "";
  size_t size = sizeof enabled, room = sizeof release - 1;
  sysctlbyname("hw.optional.avx512f", &enabled, &size, NULL, 0);
  sysctlbyname("kern.osrelease", release, &room, NULL, 0);
  sscanf(release, "%d.%d", &major, &minor);
  return enabled && (major > 21 || (major == 21 && minor >= 3));
}
#else
static bool saves_zmm(unsigned saved) { return has_all(saved, SAVES_ZMM); }
#endif

static nd_simd_level best_supported(void) {
  unsigned eax, ebx, ecx, edx, saved;
  if (!__get_cpuid(1, &eax, &ebx, &ecx, &edx) ||
      !has_all(ecx, bit_OSXSAVE | bit_AVX | bit_FMA | bit_F16C | bit_POPCNT)) {
    return ND_SIMD_BASELINE;
  }
  __asm__("xgetbv" : "=a"(saved), "=d"(edx) : "c"(0));
  if (!has_all(saved, SAVES_YMM) || !__get_cpuid_count(7, 0, &eax, &ebx, &ecx, &edx) ||
      !has_all(ebx, bit_AVX2 | bit_BMI | bit_BMI2)) {
    return ND_SIMD_BASELINE;
  }
  unsigned avx512 = bit_AVX512F | bit_AVX512DQ | bit_AVX512CD | bit_AVX512BW | bit_AVX512VL;
  return has_all(ebx, avx512) && saves_zmm(saved) ? ND_SIMD_AVX512 : ND_SIMD_AVX2;
}

static const char *const LEVEL_NAMES[] = {"baseline", "avx2", "avx512"};

#else

static nd_simd_level best_supported(void) { return ND_SIMD_BASELINE; }

static const char *const LEVEL_NAMES[] = {"neon"};

#endif

void nd_simd_select(nd_simd_level ceiling) {
  nd_simd_level best = best_supported();
  nd_simd_selected = best < ceiling ? best : ceiling;
}

const char *nd_simd_name(void) { return LEVEL_NAMES[nd_simd_selected]; }
