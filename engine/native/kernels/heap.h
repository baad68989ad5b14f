#pragma once

#include "kernels/core.h"

namespace pipefit {

// Asks for 2 MB pages behind a large array. Filling a new one otherwise spends most of its time
// on page faults.
void preferHugePages(std::span<const std::byte> memory);

// Hands the allocator's free pages back to the system, which glibc seldom does by itself.
void trimHeap();

}  // namespace pipefit
