/* Each version keeps as much of the tile in registers as they hold (Goto and van de Geijn 2008). */
#include "ldl/kernel.h"

static void multiply_portably(Index depth, const double *a, const double *b, double *c,
                              ptrdiff_t stride) {
    enum { SIDE = 4 };
    for (ptrdiff_t column = 0; column < TILE_WIDTH; column += SIDE) {
        for (ptrdiff_t row = 0; row < STRIP; row += SIDE) {
            double sum[SIDE][SIDE] = {{0}};
            for (ptrdiff_t k = 0; k < depth; k++)
                for (int j = 0; j < SIDE; j++)
                    for (int i = 0; i < SIDE; i++)
                        sum[j][i] += a[k * STRIP + row + i] * b[k * STRIP + column + j];
            for (int j = 0; j < SIDE; j++)
                for (int i = 0; i < SIDE; i++)
                    c[(column + j) * stride + row + i] -= sum[j][i];
        }
    }
}

#ifdef __x86_64__

#include <immintrin.h>

/* The sums stay in registers only if their loops are unrolled, at any level of optimisation. */
#define UNROLLED _Pragma("GCC unroll 8")

__attribute__((target("avx2,fma"))) static void
multiply_quarter(Index depth, const double *a, const double *b, double *c, ptrdiff_t stride) {
    enum { LANES = 4, VECTORS = 3, WIDTH = 4 };
    __m256d sum[WIDTH][VECTORS];
    UNROLLED for (ptrdiff_t j = 0; j < WIDTH; j++) {
        UNROLLED for (ptrdiff_t v = 0; v < VECTORS; v++) {
            sum[j][v] = _mm256_setzero_pd();
            __builtin_prefetch(c + j * stride + v * LANES, 1);
        }
    }
    for (Index k = 0; k < depth; k++, a += STRIP, b += STRIP) {
        UNROLLED for (ptrdiff_t j = 0; j < WIDTH; j++) {
            UNROLLED for (ptrdiff_t v = 0; v < VECTORS; v++) {
                sum[j][v] = _mm256_fmadd_pd(_mm256_loadu_pd(a + v * LANES), _mm256_set1_pd(b[j]),
                                            sum[j][v]);
            }
        }
    }
    UNROLLED for (ptrdiff_t j = 0; j < WIDTH; j++) {
        UNROLLED for (ptrdiff_t v = 0; v < VECTORS; v++) {
            double *const to = c + j * stride + v * LANES;
            _mm256_storeu_pd(to, _mm256_sub_pd(_mm256_loadu_pd(to), sum[j][v]));
        }
    }
}

static void multiply_avx2(Index depth, const double *a, const double *b, double *c,
                          ptrdiff_t stride) {
    for (ptrdiff_t row = 0; row < STRIP; row += STRIP / 2)
        for (ptrdiff_t column = 0; column < TILE_WIDTH; column += TILE_WIDTH / 2)
            multiply_quarter(depth, a + row, b + column, c + column * stride + row, stride);
}

__attribute__((target("avx512f"))) static void
multiply_avx512(Index depth, const double *a, const double *b, double *c, ptrdiff_t stride) {
    enum { LANES = 8, VECTORS = 3 };
    __m512d sum[TILE_WIDTH][VECTORS];
    UNROLLED for (ptrdiff_t j = 0; j < TILE_WIDTH; j++) {
        UNROLLED for (ptrdiff_t v = 0; v < VECTORS; v++) {
            sum[j][v] = _mm512_setzero_pd();
            __builtin_prefetch(c + j * stride + v * LANES, 1);
        }
        __builtin_prefetch(c + j * stride + STRIP - 1, 1);
    }
    for (Index k = 0; k < depth; k++, a += STRIP, b += STRIP) {
        UNROLLED for (ptrdiff_t j = 0; j < TILE_WIDTH; j++) {
            UNROLLED for (ptrdiff_t v = 0; v < VECTORS; v++) {
                sum[j][v] = _mm512_fmadd_pd(_mm512_loadu_pd(a + v * LANES), _mm512_set1_pd(b[j]),
                                            sum[j][v]);
            }
        }
    }
    UNROLLED for (ptrdiff_t j = 0; j < TILE_WIDTH; j++) {
        UNROLLED for (ptrdiff_t v = 0; v < VECTORS; v++) {
            double *const to = c + j * stride + v * LANES;
            _mm512_storeu_pd(to, _mm512_sub_pd(_mm512_loadu_pd(to), sum[j][v]));
        }
    }
}

#endif

Kernel *kernel_of_kind(KernelKind kind) {
#ifdef __x86_64__
    if (kind == KERNEL_AVX512 && __builtin_cpu_supports("avx512f"))
        return multiply_avx512;
    if (kind == KERNEL_AVX2 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return multiply_avx2;
#endif
    return kind == KERNEL_PORTABLE ? multiply_portably : NULL;
}

Kernel *fastest_kernel(void) {
    KernelKind kind = KERNEL_AVX512;
    while (!kernel_of_kind(kind))
        kind++;
    return kernel_of_kind(kind);
}
