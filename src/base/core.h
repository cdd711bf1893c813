/* The index type and the few scalar helpers that every module uses. */
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* Numbers rows, columns and nonzeros. */
typedef int32_t Index;

#define INDEX_MAX INT32_MAX
#define NONE ((Index)-1)

#define LENGTH(array) ((Index)(sizeof(array) / sizeof((array)[0])))
#define COPY(to, from, count) copy_bytes((to), (from), (size_t)(count) * sizeof *(to))
#define ZERO(array, count) memset((array), 0, (size_t)(count) * sizeof *(array))

#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

/* Compiles a function for wider vectors too, and picks the version at run time. Products and sums
 * are not fused, so all versions give the same result. WITH_FMA does the same for a function that
 * calls fma, which is one instruction where the processor has it. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) &&                            \
    !defined(__SANITIZE_THREAD__)
#define VECTORISED __attribute__((target_clones("avx512f", "avx2", "default")))
#define WITH_FMA __attribute__((target_clones("fma", "default")))
#else
#define VECTORISED
#define WITH_FMA
#endif

/* For the helpers of such a function, which must be compiled into each of its versions. */
#define INLINED static inline __attribute__((always_inline))

/* memcpy, which may be given null pointers when there is nothing to copy. */
static inline void copy_bytes(void *to, const void *from, size_t size) {
    if (size > 0)
        memcpy(to, from, size);
}

/* Unlike fmax and fmin, these compile to one instruction. They return b if either is NaN. */
static inline double larger(double a, double b) {
    return a > b ? a : b;
}

static inline double smaller(double a, double b) {
    return a < b ? a : b;
}

static inline double clamp(double x, double low, double high) {
    return smaller(larger(x, low), high);
}

static inline double square(double x) {
    return x * x;
}

static inline Index index_max(Index a, Index b) {
    return a > b ? a : b;
}

static inline Index index_min(Index a, Index b) {
    return a < b ? a : b;
}

static inline void fill_indices(Index *array, Index count, Index value) {
    for (Index k = 0; k < count; k++)
        array[k] = value;
}

static inline void fill_doubles(double *array, Index count, double value) {
    for (Index k = 0; k < count; k++)
        array[k] = value;
}

static inline double max_norm(const double *x, Index count) {
    double norm = 0;
    for (Index k = 0; k < count; k++)
        norm = larger(norm, fabs(x[k]));
    return norm;
}
