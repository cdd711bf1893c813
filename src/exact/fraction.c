#include "exact/fraction.h"

#include "base/decimal.h"
#include "base/optional.h"

#include <stdlib.h>

/* Counted work: between polls, of any call, and for each limb that a call reads or writes. */
enum { POLL_SPACING = 1000000, CALL_WORK = 40, LIMB_WORK = 2 };

/* Beyond this many limbs in the shorter factor, a product's work for each limb of the longer grows
 * only as the root. A greatest common divisor takes as long as so many products. */
enum { SCHOOLBOOK_LIMBS = 32, PRODUCTS_PER_GCD = 10 };

typedef struct IntegerArray {
    struct IntegerArray *next;
    mpz_ptr integer;
    int64_t count;
} IntegerArray;

_Static_assert(sizeof(Fraction) == 2 * sizeof(mpz_t), "a fraction is cleared as two integers");

#define IMPORT_GMP_FUNCTION(name) {"__gmpz_" #name, &g->name},

static void for_scratch(Gmp *g, void (*act)(mpz_ptr)) {
    act(g->first);
    act(g->second);
    act(g->third);
    act(g->difference.numerator);
    act(g->difference.denominator);
}

bool gmp_load(Gmp *g) {
    const Import imports[] = {GMP_FUNCTIONS(IMPORT_GMP_FUNCTION)};
    if (!import_functions(SPLP_GMP_LIBRARY, imports, LENGTH(imports)))
        return false;
    for_scratch(g, g->init);
    return true;
}

void gmp_free(Gmp *g) {
    for_scratch(g, g->clear);
}

bool gmp_spend(Gmp *g, int64_t work) {
    if (!g->watch || g->is_stopped)
        return !g->is_stopped;
    g->watch->work += work;
    g->unpolled_work += work;
    if (g->unpolled_work < POLL_SPACING)
        return true;
    g->unpolled_work = 0;
    g->is_stopped = watch_expired(g->watch);
    if (g->on_poll && !g->is_stopped)
        g->on_poll(g->poll_context);
    return !g->is_stopped;
}

/* In limbs of 64 bits, whatever GMP's are. */
static int64_t length_of(mpz_srcptr x) {
    return limbs_of(x) * GMP_LIMB_BITS / 64;
}

static int64_t product_work(int64_t a, int64_t b) {
    const int64_t shorter = a < b ? a : b;
    const int64_t each =
        shorter <= SCHOOLBOOK_LIMBS ? shorter : (int64_t)sqrt(SCHOOLBOOK_LIMBS * (double)shorter);
    return CALL_WORK + (a + b - shorter) * (LIMB_WORK + each);
}

bool gmp_spend_on(Gmp *g, mpz_srcptr a, mpz_srcptr b) {
    return gmp_spend(g, product_work(length_of(a), length_of(b)));
}

/* Into `first`. Euclid's algorithm has the less to do, the longer its result is. */
static void find_gcd(Gmp *g, mpz_srcptr a, mpz_srcptr b) {
    g->gcd(g->first, a, b);
    const int64_t shorter = length_of(limbs_of(a) < limbs_of(b) ? a : b),
                  rest = shorter - length_of(g->first);
    gmp_spend(g, product_work(length_of(a) + length_of(b) - 2 * shorter, shorter) +
                     PRODUCTS_PER_GCD * product_work(shorter, rest > 0 ? rest : 0));
}

mpz_ptr new_integers(Arena *arena, int64_t count) {
    IntegerArray *const array = NEW(&arena->pool, IntegerArray, 1);
    mpz_ptr integer = pool_allocate(&arena->pool, count, sizeof(mpz_t));
    if (!array || !integer)
        return NULL;
    for (int64_t k = 0; k < count; k++)
        arena->gmp->init(integer + k);
    gmp_spend(arena->gmp, count);
    *array = (IntegerArray){arena->arrays, integer, count};
    arena->arrays = array;
    return integer;
}

Fraction *new_fractions(Arena *arena, int64_t count) {
    Fraction *const x = (Fraction *)new_integers(arena, 2 * count);
    for (int64_t k = 0; x && k < count && gmp_spend(arena->gmp, CALL_WORK); k++)
        arena->gmp->set_ui(x[k].denominator, 1);
    arena->pool.failed |= arena->gmp->is_stopped;
    return arena->pool.failed ? NULL : x;
}

void arena_free(Arena *arena) {
    for (const IntegerArray *array = arena->arrays; array; array = array->next)
        for (int64_t k = 0; k < array->count; k++)
            arena->gmp->clear(array->integer + k);
    arena->arrays = NULL;
    pool_free(&arena->pool);
}

void fraction_set(Gmp *g, Fraction *x, const Fraction *value) {
    if (!gmp_spend(g, CALL_WORK + LIMB_WORK * (length_of(value->numerator) +
                                               length_of(value->denominator))))
        return;
    g->set(x->numerator, value->numerator);
    g->set(x->denominator, value->denominator);
}

void fraction_set_whole(Gmp *g, Fraction *x, double value) {
    if (!gmp_spend(g, CALL_WORK))
        return;
    g->set_d(x->numerator, value);
    g->set_ui(x->denominator, 1);
}

/* The two denominators are mostly equal, or differ by small factors. Euclid's algorithm then ends
 * within a few steps. */
void fraction_add(Gmp *g, Fraction *sum, int sign, mpz_srcptr multiple, const Fraction *x) {
    mpz_srcptr term = x->numerator;
    if (fraction_sign(x) == 0 ||
        !gmp_spend(g, product_work(length_of(term) + length_of(x->denominator),
                                   multiple ? length_of(multiple) : 0)))
        return;
    if (fraction_sign(sum) == 0) {
        g->set(sum->denominator, x->denominator);
    } else if (g->cmp(sum->denominator, x->denominator) != 0) {
        find_gcd(g, sum->denominator, x->denominator);
        g->divexact(g->second, sum->denominator, g->first);
        g->divexact(g->first, x->denominator, g->first);
        gmp_spend(g, 2 * product_work(length_of(sum->numerator), length_of(g->first)));
        g->mul(sum->numerator, sum->numerator, g->first);
        g->mul(sum->denominator, sum->denominator, g->first);
        g->mul(g->second, g->second, x->numerator);
        term = g->second;
    }
    if (multiple)
        (sign > 0 ? g->addmul : g->submul)(sum->numerator, multiple, term);
    else
        (sign > 0 ? g->add : g->sub)(sum->numerator, sum->numerator, term);
}

void fraction_add_product(Gmp *g, Fraction *sum, const Fraction *x, const Fraction *y) {
    if (fraction_sign(x) == 0 || fraction_sign(y) == 0 ||
        !gmp_spend_on(g, x->numerator, y->numerator))
        return;
    g->mul(g->difference.numerator, x->numerator, y->numerator);
    g->mul(g->difference.denominator, x->denominator, y->denominator);
    fraction_add(g, sum, 1, NULL, &g->difference);
}

void fraction_divide(Gmp *g, Fraction *x, mpz_srcptr divisor) {
    if (fraction_sign(x) == 0 || !gmp_spend_on(g, x->denominator, divisor))
        return;
    find_gcd(g, x->numerator, divisor);
    g->mul_si(g->first, g->first, mpz_sgn(divisor));
    g->divexact(x->numerator, x->numerator, g->first);
    g->divexact(g->first, divisor, g->first);
    g->mul(x->denominator, x->denominator, g->first);
}

void fraction_multiply(Gmp *g, Fraction *x, mpz_srcptr factor) {
    if (gmp_spend_on(g, x->numerator, factor))
        g->mul(x->numerator, x->numerator, factor);
}

const Fraction *fraction_minus(Gmp *g, const Fraction *x, const Fraction *y) {
    fraction_set(g, &g->difference, x);
    fraction_add(g, &g->difference, -1, NULL, y);
    return &g->difference;
}

void fraction_reduce(Gmp *g, Fraction *x) {
    if (g->is_stopped)
        return;
    find_gcd(g, x->numerator, x->denominator);
    g->divexact(x->numerator, x->numerator, g->first);
    g->divexact(x->denominator, x->denominator, g->first);
}

/* The quotient is taken to more bits than a double has, and its last bit is set if there is a
 * remainder. Rounding that is the same as rounding the fraction. */
double fraction_round(Gmp *g, const Fraction *x) {
    enum { QUOTIENT_BITS = 60, BEYOND_DOUBLES = 4000 };
    if (fraction_sign(x) == 0 ||
        !gmp_spend(g, 3 * product_work(length_of(x->numerator) + length_of(x->denominator), 0)))
        return 0;
    const long shift = QUOTIENT_BITS + (long)g->sizeinbase(x->denominator, 2) -
                       (long)g->sizeinbase(x->numerator, 2);
    g->mul_2exp(g->first, x->numerator, shift > 0 ? (mp_bitcnt_t)shift : 0);
    g->mul_2exp(g->second, x->denominator, shift < 0 ? (mp_bitcnt_t)-shift : 0);
    g->tdiv_qr(g->third, g->first, g->first, g->second);
    g->tdiv_q_2exp(g->second, g->third, 32); /* an unsigned long may hold no more */
    const uint64_t bits = (uint64_t)g->get_ui(g->second) << 32 | (uint32_t)g->get_ui(g->third) |
                          (mpz_sgn(g->first) != 0);
    const int exponent = (int)clamp((double)-shift, -BEYOND_DOUBLES, BEYOND_DOUBLES);
    return fraction_sign(x) * (double)ldexpl(bits, exponent);
}

bool fraction_from_decimal(Gmp *g, const char *text, Fraction *x) {
    const size_t length = strcspn(text, "e"), whole = strcspn(text, ".e");
    long exponent = text[length] == 'e' ? strtol(text + length + 1, NULL, 10) : 0;
    Pool pool = {0};
    char small[DECIMAL_SIZE] = "";
    char *const digits = length < sizeof small ? small : NEW(&pool, char, length + 1);
    if (!digits)
        return false;
    COPY(digits, text, whole);
    if (whole < length) {
        COPY(digits + whole, text + whole + 1, length - whole - 1);
        exponent -= (long)(length - whole - 1);
    }
    g->set_str(x->numerator, digits, 10);
    g->ui_pow_ui(x->denominator, 10, (unsigned long)labs(exponent));
    if (exponent > 0) {
        g->mul(x->numerator, x->numerator, x->denominator);
        g->set_ui(x->denominator, 1);
    }
    fraction_reduce(g, x);
    return pool_free(&pool);
}

static bool is_natural(const char *text, size_t length) {
    return length > 0 && strspn(text, "0123456789") == length;
}

bool fraction_parse(Gmp *g, const char *text, Fraction *x) {
    const size_t length = strcspn(text, "/"), sign = text[0] == '-';
    const char *denominator = text[length] == '/' ? text + length + 1 : "1";
    if (!is_natural(text + sign, length - sign) || !is_natural(denominator, strlen(denominator)))
        return false;
    Pool pool = {0};
    const char *numerator = pool_text(&pool, text, length);
    if (numerator) {
        g->set_str(x->numerator, numerator, 10);
        g->set_str(x->denominator, denominator, 10);
        gmp_spend_on(g, x->numerator, x->numerator);
        gmp_spend_on(g, x->denominator, x->denominator);
    }
    return pool_free(&pool) && mpz_sgn(x->denominator) > 0;
}

const char *fraction_format(Gmp *g, Fraction *x, Bytes *buffer) {
    fraction_reduce(g, x);
    buffer->size = 0;
    buffer->pool.failed = false;
    char *const text = (char *)bytes_extend(
        buffer, g->sizeinbase(x->numerator, 10) + g->sizeinbase(x->denominator, 10) + sizeof "-/");
    if (!text)
        return NULL;
    char *const end = text + strlen(g->get_str(text, 10, x->numerator));
    if (g->sizeinbase(x->denominator, 2) > 1) {
        *end = '/';
        g->get_str(end + 1, 10, x->denominator);
    }
    return text;
}
