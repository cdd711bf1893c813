#include "simplex/full_row.h"

enum { LANES = 8 };

#ifdef __x86_64__

#include <immintrin.h>

#define AVX512 __attribute__((target("avx512f,avx512vl,avx512bw,popcnt")))

/* How many of so many columns the vector versions take. */
static Index vector_part(Index count) {
    return __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw")
               ? count - count % LANES
               : 0;
}

/* The packed entries are never ahead of those read, so there is room to store whole registers. */
AVX512 static void pack_vectors(double *row, Index size, Packed *packed) {
    Packed out = *packed;
    __m256i columns = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
    for (Index j = 0; j < size; j += LANES) {
        const __m512d values = _mm512_loadu_pd(row + j);
        const __mmask8 kept =
            _mm512_cmp_pd_mask(_mm512_abs_pd(values), _mm512_set1_pd(NEGLIGIBLE), _CMP_GT_OQ);
        _mm512_storeu_pd(row + j, _mm512_setzero_pd());
        _mm512_storeu_pd(out.value + out.count, _mm512_mask_compress_pd(values, kept, values));
        _mm256_storeu_si256((void *)(out.index + out.count),
                            _mm256_mask_compress_epi32(columns, kept, columns));
        out.count += __builtin_popcount(kept);
        columns = _mm256_add_epi32(columns, _mm256_set1_epi32(LANES));
    }
    packed->count = out.count;
}

AVX512 static uint64_t vector_blockers(const RowStep *step, Index first, Index count,
                                       double limit) {
    _Static_assert(sizeof(BasisStatus) == 1, "the statuses are compared as bytes");
    const __m512i status =
        _mm512_maskz_loadu_epi8(UINT64_MAX >> (FULL_ROW_BATCH - count), step->status + first);
    const __m512d zero = _mm512_setzero_pd();
    uint64_t near = 0, rising = 0;
    for (Index k = 0; k < count; k += LANES) {
        const __m512d alpha = step->side * _mm512_loadu_pd(step->row + first + k),
                      reduced_cost = _mm512_loadu_pd(step->reduced_cost + first + k);
        near |=
            (uint64_t)_mm512_cmp_pd_mask(alpha * reduced_cost, limit * (alpha * alpha), _CMP_LT_OQ)
            << k;
        rising |= (uint64_t)_mm512_cmp_pd_mask(alpha, zero, _CMP_GT_OQ) << k;
    }
    return near & ((rising & _mm512_cmpneq_epi8_mask(status, _mm512_set1_epi8(SPLP_AT_UPPER))) |
                   (~rising & _mm512_cmpneq_epi8_mask(status, _mm512_set1_epi8(SPLP_AT_LOWER))));
}

#else

#define vector_part(count) 0
#define pack_vectors(row, size, packed) (void)0
#define vector_blockers(step, first, count, limit) 0

#endif

void full_row_pack(double *row, Index size, Packed *packed) {
    const Index part = vector_part(size);
    if (part > 0)
        pack_vectors(row, part, packed);
    Packed out = *packed;
    for (Index j = part; j < size; j++) {
        packed_offer(&out, j, row[j]);
        row[j] = 0;
    }
    packed->count = out.count;
}

VECTORISED static void spend(double *restrict row, Index size, double multiple,
                             double *restrict x) {
    for (Index j = 0; j < size; j++) {
        x[j] += multiple * row[j];
        row[j] = 0;
    }
}

void full_row_spend(double *row, Index size, double multiple, double *x) {
    spend(row, size, multiple, x);
}

uint64_t full_row_blockers(const RowStep *step, Index first, Index count, double limit) {
    const Index part = vector_part(count);
    uint64_t bits = part > 0 ? vector_blockers(step, first, part, limit) : 0;
    for (Index k = part; k < count; k++) {
        const double alpha = step->side * step->row[first + k];
        const bool can_move =
                       step->status[first + k] != (alpha > 0 ? SPLP_AT_UPPER : SPLP_AT_LOWER),
                   is_near = alpha * step->reduced_cost[first + k] < limit * square(alpha);
        bits |= (uint64_t)(can_move & is_near) << k;
    }
    return bits;
}
