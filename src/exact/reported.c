/* check_exactly: the certificate in a saved report. */
#include "exact/certificate.h"

static Fault parse(Gmp *g, const char *text, double number, Index variable, Fraction *x) {
    if (text && !g->is_stopped && !fraction_parse(g, text, x))
        return (Fault){"a fraction cannot be read", variable};
    if (fraction_round(g, x) != number && !(isnan(number) && isinf(fraction_round(g, x))))
        return (Fault){"a number is not its fraction, rounded", variable};
    return (Fault){NULL, NONE};
}

/* A report may leave out a column at zero, whose dual then follows from the rows'. */
static bool derive_missing_duals(Certificate *c, const RationalLp *lp, const FractionTexts *texts) {
    Arena arena = {.gmp = &c->gmp};
    Fraction *const dual = new_fractions(&arena, lp->variables);
    for (Index k = 0; dual && k < lp->variables; k++)
        fraction_set(&c->gmp, &dual[k], k < lp->columns ? &lp->cost[k] : &c->dual[k]);
    const bool done = dual != NULL;
    if (done)
        subtract_transpose_product(lp, dual);
    for (Index j = 0; done && j < lp->columns; j++)
        if (!texts->dual[j])
            fraction_set(&c->gmp, &c->dual[j], &dual[j]);
    arena_free(&arena);
    return done;
}

static Fault parse_all(Certificate *c, const RationalLp *lp, const Solution *s,
                       const FractionTexts *texts) {
    Fault fault = {NULL, NONE};
    if (s->status == SPLP_OPTIMAL)
        fault = parse(&c->gmp, texts->objective, s->objective, NONE, c->objective);
    for (Index k = 0; !fault.what && k < lp->variables; k++) {
        fault = parse(&c->gmp, texts->value[k], s->value[k], k, &c->value[k]);
        if (!fault.what && (k >= lp->columns || texts->dual[k]))
            fault = parse(&c->gmp, texts->dual[k], s->dual[k], k, &c->dual[k]);
        if (!fault.what)
            fault = parse(&c->gmp, texts->ray[k], s->ray[k], k, &c->ray[k]);
    }
    return fault;
}

bool check_exactly(const Model *model, const Solution *solution, const FractionTexts *texts,
                   Watch *watch, Fault *fault, Certificate **certificate) {
    Certificate *const c = certificate_new(lp_variables(&model->lp), watch);
    RationalLp lp = {0};
    bool done = c && rational_lp_make(&lp, &c->gmp, model);
    if (done) {
        c->status = solution->status;
        *fault = parse_all(c, &lp, solution, texts);
        done = fault->what ||
               (derive_missing_duals(c, &lp, texts) && certificate_check(c, &lp, fault));
    }
    done = done && !c->gmp.is_stopped;
    rational_lp_free(&lp);
    *certificate = done && !fault->what ? c : NULL;
    if (*certificate)
        c->gmp.watch = NULL;
    else
        certificate_free(c);
    return done;
}
