#include "exact/lifting.h"

#include "exact/reconstruction.h"

/* The digits grow by at least one in so many between two attempts to recover the fractions. */
enum { ATTEMPT_SPACING = 6, LEAST_DIGITS = 2 };

/* The counted work of a step, for each limb of the residual and each entry of the matrix. */
enum { RESIDUAL_WORK = 6, ENTRY_WORK = 12 };

typedef struct {
    const IntegerSystem *system;
    Arena arena;
    mpz_ptr denominator; /* that b's entries have in common */
    mpz_ptr residual;    /* [size] */
    Residue *reduced;    /* [size] the residual modulo p */
    Expansion expansion;
} Lifting;

static void load_right_hand_side(const Lifting *l, const Fraction *b) {
    Gmp *const g = l->system->gmp;
    g->set_ui(l->denominator, 1);
    for (Index i = 0; i < l->expansion.size; i++)
        if (fraction_sign(&b[i]) != 0 && gmp_spend_on(g, l->denominator, b[i].denominator))
            g->lcm(l->denominator, l->denominator, b[i].denominator);
    for (Index i = 0; i < l->expansion.size; i++) {
        if (fraction_sign(&b[i]) == 0 || !gmp_spend_on(g, l->denominator, b[i].numerator))
            continue;
        g->divexact(l->residual + i, l->denominator, b[i].denominator);
        g->mul(l->residual + i, l->residual + i, b[i].numerator);
    }
}

static bool lift(Lifting *l) {
    const IntegerSystem *s = l->system;
    const IntegerMatrix *a = s->a;
    Residue *const digit = expansion_extend(&l->expansion);
    if (!digit)
        return false;
    for (Index i = 0;
         i < a->size && gmp_spend(s->gmp, RESIDUAL_WORK * (4 + limbs_of(l->residual + i))); i++)
        l->reduced[i] = s->gmp->fdiv_ui(l->residual + i, s->lu->prime);
    gmp_spend(s->gmp, modular_solve(s->lu, s->is_transposed, l->reduced, digit));
    for (Index j = 0; j < a->size; j++) {
        if (!gmp_spend(s->gmp, ENTRY_WORK * (int64_t)(a->start[j + 1] - a->start[j])))
            return false;
        for (Index k = a->start[j]; k < a->start[j + 1]; k++) {
            const Residue multiple = digit[s->is_transposed ? a->index[k] : j];
            if (multiple != 0)
                s->gmp->submul_ui(l->residual + (s->is_transposed ? j : a->index[k]), a->entry[k],
                                  multiple);
        }
    }
    for (Index i = 0; i < a->size; i++)
        s->gmp->divexact_ui(l->residual + i, l->residual + i, s->lu->prime);
    return true;
}

/* Too few digits can give fractions by chance. False when out of memory or stopped. */
static bool test_solution(const IntegerSystem *s, const Fraction *b, const Fraction *x,
                          bool *holds) {
    const IntegerMatrix *a = s->a;
    Arena arena = {.gmp = s->gmp};
    Fraction *const sum = new_fractions(&arena, a->size);
    for (Index j = 0; sum && j < a->size; j++)
        for (Index k = a->start[j]; k < a->start[j + 1]; k++)
            fraction_add(s->gmp, &sum[s->is_transposed ? j : a->index[k]], 1, a->entry[k],
                         &x[s->is_transposed ? a->index[k] : j]);
    *holds = sum != NULL;
    for (Index i = 0; *holds && i < a->size; i++)
        *holds = fraction_sign(fraction_minus(s->gmp, &sum[i], &b[i])) == 0;
    arena_free(&arena);
    return sum != NULL && !s->gmp->is_stopped;
}

static bool lift_until_solved(Lifting *l, const Fraction *b, Fraction *x) {
    const IntegerSystem *s = l->system;
    bool holds = false;
    for (Index wanted = LEAST_DIGITS; !holds; wanted += 1 + wanted / ATTEMPT_SPACING) {
        while (l->expansion.length < wanted)
            if (!lift(l))
                return false;
        if (!reconstruct(&l->expansion, x))
            continue;
        for (Index i = 0; i < s->a->size && gmp_spend_on(s->gmp, x[i].denominator, l->denominator);
             i++)
            s->gmp->mul(x[i].denominator, x[i].denominator, l->denominator);
        if (!test_solution(s, b, x, &holds))
            return false;
    }
    return true;
}

bool solve_by_lifting(const IntegerSystem *system, const Fraction *b, Fraction *x) {
    const Index size = system->a->size;
    Lifting l = {.system = system, .arena.gmp = system->gmp};
    l.denominator = new_integers(&l.arena, 1);
    l.residual = new_integers(&l.arena, size);
    l.reduced = NEW(&l.arena.pool, Residue, size);
    bool done = expansion_start(&l.expansion, &l.arena, size, system->lu->prime);
    if (done) {
        load_right_hand_side(&l, b);
        done = lift_until_solved(&l, b, x);
    }
    arena_free(&l.arena);
    return done;
}
