/* Hashing and seeded random numbers, both from the SplitMix64 mixing function. */
#pragma once

#include "base/core.h"

typedef struct {
    uint64_t state; /* any value is a seed */
} Random;

static inline uint64_t hash_mix(uint64_t x) {
    x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9U;
    x = (x ^ (x >> 27)) * 0x94D049BB133111EBU;
    return x ^ (x >> 31);
}

static inline uint64_t random_bits(Random *random) {
    random->state += 0x9E3779B97F4A7C15U;
    return hash_mix(random->state);
}

/* Uniform on [0, 1). */
static inline double random_unit(Random *random) {
    return (double)(random_bits(random) >> 11) * 0x1p-53;
}

/* Uniform on 0, ..., count - 1. */
static inline Index random_index(Random *random, Index count) {
    return (Index)(((random_bits(random) >> 32) * (uint64_t)count) >> 32);
}
