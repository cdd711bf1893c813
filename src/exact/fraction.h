/* Integers of any length, from GMP, and fractions of them.
 *
 * The operations count their work and poll the watch. Once it has expired they do nothing, so any
 * loop over them soon ends. No result may be trusted without a look at `is_stopped`. */
#pragma once

#include "base/bytes.h"
#include "base/text.h"
#include "base/watch.h"

#include <gmp.h>

/* The functions mpz_NAME that are used. */
/* clang-format off */
#define GMP_FUNCTIONS(EACH) \
    EACH(init) EACH(clear) EACH(set) EACH(set_d) EACH(set_ui) EACH(set_str) EACH(swap) \
    EACH(get_str) EACH(get_ui) EACH(sizeinbase) EACH(cmp) EACH(cmpabs) EACH(add) EACH(add_ui) \
    EACH(sub) EACH(mul) EACH(mul_si) EACH(mul_ui) EACH(mul_2exp) EACH(addmul) EACH(submul) \
    EACH(submul_ui) EACH(ui_pow_ui) EACH(divexact) EACH(divexact_ui) EACH(tdiv_qr) EACH(mod) \
    EACH(fdiv_ui) EACH(gcd) EACH(lcm) EACH(nextprime) EACH(tdiv_q_2exp)
/* clang-format on */

#define DECLARE_GMP_FUNCTION(name) __typeof__(mpz_##name) *name; /* NOLINT: a declarator */

/* The denominator is positive. Common factors may stay, since on long numbers a greatest common
 * divisor costs far more than all else. */
typedef struct {
    mpz_t numerator, denominator;
} Fraction;

/* GMP's functions, and scratch for those below. */
typedef struct {
    GMP_FUNCTIONS(DECLARE_GMP_FUNCTION)
    mpz_t first, second, third;
    Fraction difference;

    Watch *watch;            /* NULL if nothing is counted */
    void (*on_poll)(void *); /* may be NULL */
    void *poll_context;
    int64_t unpolled_work;
    bool is_stopped;
} Gmp;

/* Owns arrays of numbers, as a Pool does. Set `gmp`, and leave the rest zero. */
typedef struct {
    Pool pool;
    Gmp *gmp;
    struct IntegerArray *arrays;
} Arena;

/* False if the library is not installed; it must then not be freed. */
bool gmp_load(Gmp *g);
void gmp_free(Gmp *g);

/* Counts work, and polls after so much of it. False once stopped. */
bool gmp_spend(Gmp *g, int64_t work);

/* The same for the work of one product or division of numbers as long as these. */
bool gmp_spend_on(Gmp *g, mpz_srcptr a, mpz_srcptr b);

/* Arrays of zeros; NULL when out of memory, and perhaps when stopped. */
mpz_ptr new_integers(Arena *arena, int64_t count);
Fraction *new_fractions(Arena *arena, int64_t count);
void arena_free(Arena *arena);

/* mpz_size, which is a call into the library unless the compiler inlines it. */
static inline int64_t limbs_of(mpz_srcptr x) {
    return x->_mp_size < 0 ? -x->_mp_size : x->_mp_size;
}

static inline int fraction_sign(const Fraction *x) {
    return mpz_sgn(x->numerator);
}

void fraction_set(Gmp *g, Fraction *x, const Fraction *value);
void fraction_set_whole(Gmp *g, Fraction *x, double value);

/* sum += sign * multiple * x, where a NULL multiple is 1. */
void fraction_add(Gmp *g, Fraction *sum, int sign, mpz_srcptr multiple, const Fraction *x);

/* sum += x * y */
void fraction_add_product(Gmp *g, Fraction *sum, const Fraction *x, const Fraction *y);

/* x /= divisor, without the factors that the divisor and the numerator share. */
void fraction_divide(Gmp *g, Fraction *x, mpz_srcptr divisor);

/* x *= factor */
void fraction_multiply(Gmp *g, Fraction *x, mpz_srcptr factor);

/* x - y, valid until the next call of this function or of the last. */
const Fraction *fraction_minus(Gmp *g, const Fraction *x, const Fraction *y);

void fraction_reduce(Gmp *g, Fraction *x);

/* The nearest double. */
double fraction_round(Gmp *g, const Fraction *x);

/* These read "-1.25e-3", which must be well formed, and "-406659/875" or "3". They return false
 * when out of memory, and the second also for any other text. */
bool fraction_from_decimal(Gmp *g, const char *text, Fraction *x);
bool fraction_parse(Gmp *g, const char *text, Fraction *x);

/* Replaces the buffer's content by the fraction in lowest terms. NULL when out of memory. */
const char *fraction_format(Gmp *g, Fraction *x, Bytes *buffer);
