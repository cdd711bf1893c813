#include "exact/reconstruction.h"

/* A fraction must be shorter than it could be by so many bits, which makes a false one rare. */
enum { SPARE_BITS = 16 };

/* Up to 2 to this power of digits are joined one by one, and more by halves. */
enum { SHORT_LEVEL = 4, LEVELS = 32 };

/* A fresh run of Euclid's algorithm costs as much as lifting one entry, and as much again for every
 * so many bits of the modulus. */
enum { BITS_PER_EUCLID_COST = 1000, LEAST_RESTARTS = 4 };

/* The counted work of joining a digit to the others. */
enum { DIGIT_WORK = 30 };

/* The places in `scratch`. The last is the first of LEVELS. */
enum { MODULUS, COMMON, RESIDUE, REMAINDER, COFACTOR, LAST_COFACTOR, QUOTIENT, HIGH_HALF };

bool expansion_start(Expansion *e, Arena *arena, Index size, Residue prime) {
    *e = (Expansion){.arena = arena, .size = size, .prime = prime};
    e->power = new_integers(arena, LEVELS);
    e->scratch = new_integers(arena, HIGH_HALF + LEVELS);
    return !arena->pool.failed;
}

Residue *expansion_extend(Expansion *e) {
    Pool *const pool = &e->arena->pool;
    Residue *const digit = NEW(pool, Residue, e->size);
    if (!digit || !RESERVE(pool, e->digit, e->capacity, e->length + 1))
        return NULL;
    return e->digit[e->length++] = digit;
}

/* The number that the digits of an entry make from `first` on, at most 2^level of them. */
/* NOLINTNEXTLINE(misc-no-recursion): it goes as deep as `level`. */
static void join_digits(const Expansion *e, Index entry, Index first, int level, mpz_ptr sum) {
    Gmp *const g = e->arena->gmp;
    if (level <= SHORT_LEVEL) {
        g->set_ui(sum, 0);
        for (Index k = index_min(first + (1 << level), e->length) - 1; k >= first; k--) {
            g->mul_ui(sum, sum, e->prime);
            g->add_ui(sum, sum, e->digit[k][entry]);
        }
        return;
    }
    const Index half = 1 << --level;
    join_digits(e, entry, first, level, sum);
    if (first + half >= e->length)
        return;
    if (mpz_sgn(e->power + level) == 0)
        g->ui_pow_ui(e->power + level, e->prime, (unsigned long)half);
    join_digits(e, entry, first + half, level, e->scratch + HIGH_HALF + level);
    g->addmul(sum, e->scratch + HIGH_HALF + level, e->power + level);
}

static size_t bits_of(const Gmp *g, mpz_srcptr x) {
    return g->sizeinbase(x, 2);
}

/* Finds the fraction of an entry whose denominator is a multiple of COMMON. */
static bool recover(const Expansion *e, Index entry, Fraction *x) {
    Gmp *const g = e->arena->gmp;
    mpz_ptr s = e->scratch;
    const size_t most = bits_of(g, s + MODULUS) / 2 - SPARE_BITS;
    if (!gmp_spend(g, DIGIT_WORK * (int64_t)e->length) ||
        !gmp_spend_on(g, s + MODULUS, s + MODULUS))
        return false;
    join_digits(e, entry, 0, LEVELS - 1, s + RESIDUE);
    g->mul(s + RESIDUE, s + RESIDUE, s + COMMON);
    g->mod(s + RESIDUE, s + RESIDUE, s + MODULUS);
    g->set(s + REMAINDER, s + MODULUS);
    g->set_ui(s + LAST_COFACTOR, 0);
    g->set_ui(s + COFACTOR, 1);
    while (bits_of(g, s + RESIDUE) > most) {
        g->tdiv_qr(s + QUOTIENT, s + REMAINDER, s + REMAINDER, s + RESIDUE);
        g->submul(s + LAST_COFACTOR, s + QUOTIENT, s + COFACTOR);
        g->swap(s + REMAINDER, s + RESIDUE);
        g->swap(s + LAST_COFACTOR, s + COFACTOR);
        if (bits_of(g, s + COFACTOR) + bits_of(g, s + COMMON) > most ||
            !gmp_spend_on(g, s + MODULUS, s + QUOTIENT))
            return false;
    }
    g->mul_si(x->numerator, s + RESIDUE, mpz_sgn(s + COFACTOR));
    g->mul_si(s + COFACTOR, s + COFACTOR, mpz_sgn(s + COFACTOR));
    g->mul(x->denominator, s + COMMON, s + COFACTOR);
    return true;
}

static Index entry_in_turn(const Expansion *e, Index turn) {
    return (Index)(((int64_t)e->hardest + turn) % e->size);
}

/* Brings the entries of some turns over COMMON, which makes sums of them cheap. */
static void share_denominator(const Expansion *e, Index first, Index end, Fraction *x) {
    Gmp *const g = e->arena->gmp;
    for (Index turn = first; turn < end && !g->is_stopped; turn++) {
        Fraction *const entry = &x[entry_in_turn(e, turn)];
        if (fraction_sign(entry) == 0) {
            g->set_ui(entry->denominator, 1);
            continue;
        }
        g->divexact(e->scratch + QUOTIENT, e->scratch + COMMON, entry->denominator);
        gmp_spend_on(g, e->scratch + COMMON, e->scratch + QUOTIENT);
        g->mul(entry->numerator, entry->numerator, e->scratch + QUOTIENT);
        g->set(entry->denominator, e->scratch + COMMON);
    }
}

/* Independent parts of a system have unrelated denominators, whose product may be far longer than
 * any of them. So the common denominator starts again from 1 when it has grown too long. */
bool reconstruct(Expansion *e, Fraction *x) {
    Gmp *const g = e->arena->gmp;
    mpz_ptr common = e->scratch + COMMON;
    g->ui_pow_ui(e->scratch + MODULUS, e->prime, (unsigned long)e->length);
    g->set_ui(common, 1);
    int64_t restarts =
        LEAST_RESTARTS + e->size / (1 + (int64_t)e->length * PRIME_BITS / BITS_PER_EUCLID_COST);
    Index first = 0;
    for (Index turn = 0; turn < e->size; turn++) {
        const Index entry = entry_in_turn(e, turn);
        bool is_found = recover(e, entry, &x[entry]);
        if (!is_found && bits_of(g, common) > 1 && restarts-- > 0) {
            share_denominator(e, first, turn, x);
            first = turn;
            g->set_ui(common, 1);
            is_found = recover(e, entry, &x[entry]);
        }
        if (!is_found) {
            e->hardest = entry;
            return false;
        }
        g->set(common, x[entry].denominator);
    }
    share_denominator(e, first, e->size, x);
    return true;
}
