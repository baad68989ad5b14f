// Vectorisation. Kernels are plain loops; `vectorised` compiles one for each instruction set and
// picks at run time. Sums that need a vector keep kLanes running totals on every instruction set,
// so all of them give the same bits.
#pragma once

#include <string>

#include "kernels/core.h"

namespace pipefit {

constexpr size_t kLanes = 8;

// Doubles that one operation adds or multiplies side by side, on any instruction set.
using Pair = double __attribute__((vector_size(2 * sizeof(double))));
using Quad = double __attribute__((vector_size(4 * sizeof(double))));
using Octet = double __attribute__((vector_size(kLanes * sizeof(double))));

enum class InstructionSet { kBaseline, kAvx2, kAvx512 };

InstructionSet activeInstructionSet();

// Uses nothing wider than "baseline", "avx2" or "avx512". Returns the name of the set now in use.
std::string limitInstructionSet(std::string widest);

#if defined(__x86_64__) && defined(__GNUC__)

template <class Work>
__attribute__((target("avx2"), flatten)) auto withAvx2(Work& work) {
  return work();
}

template <class Work>
__attribute__((target("avx512f,avx512dq,avx512vl,avx512bw"), flatten)) auto withAvx512(Work& work) {
  return work();
}

// Runs `work`, with all that it calls inlined, as compiled for the active instruction set.
template <class Work>
auto vectorised(Work work) {
  const InstructionSet active = activeInstructionSet();
  if (active == InstructionSet::kAvx512) return withAvx512(work);
  if (active == InstructionSet::kAvx2) return withAvx2(work);
  return work();
}

#else

template <class Work>
auto vectorised(Work work) {
  return work();
}

#endif

}  // namespace pipefit
