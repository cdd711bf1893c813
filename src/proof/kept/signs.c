/* The signs of the kept proof's slacks and reduced costs. */
#include "proof/kept/proof.h"

/* A number counts as beyond its noise after the first number of samples. A sample can fall short by
 * chance, so a violation gets up to the second. */
enum { LEAST_SAMPLES = 2, MOST_SAMPLES = 4 };

/* Unchecked, tidying may move a row or a reduced cost by this fraction of the tolerance. */
#define TIDYING_SHARE 0.1

/* How a number lies beside the bound, or the zero, that is nearest to it. */
typedef struct {
    double number, target;
    double distance; /* negative if that is a violation */
    double size;     /* that the distance is measured against */
    double noise;    /* what is known of it without a sample */
} Slack;

static inline Slack slack_of_value(const KeptProof *p, Index k) {
    const Wide x = p->primal.system.unknown[k];
    const double above = wide_minus(x, p->lower[k]), below = -wide_minus(x, p->upper[k]);
    const double distance = smaller(above, below),
                 bound = above < below ? p->lower[k] : p->upper[k];
    const bool is_near_zero = fabs(x.high) < distance;
    const double target = is_near_zero ? 0 : bound;
    return (Slack){x.high, target, is_near_zero ? fabs(x.high) : distance,
                   primal_size(&p->tolerance, p->mean, k, target),
                   is_rounded(target) ? ROUNDING * fabs(target) : 0};
}

/* The sum makes -0 into 0. */
static inline Slack slack_of_dual(const KeptProof *p, Index k) {
    const KeptEquation *e = &p->dual.system.equation[k];
    const double d = p->status[k] == SPLP_BASIC ? 0 : e->residual.sum.high;
    return (Slack){lp_sense(p->lp) * d + 0.0, 0,
                   dual_violation(p->status[k], d) > 0 ? -fabs(d) : fabs(d),
                   dual_size(&p->tolerance, p->lp, k), error_of_sum(e->residual, e->rounded)};
}

static inline Slack slack_of(const KeptProof *p, const KeptSide *side, Index k) {
    return side->system.is_dual ? slack_of_dual(p, k) : slack_of_value(p, k);
}

/* Reports the changed numbers, and keeps in that set only those whose noise matters. False if one
 * is a clear violation. */
static bool sort_out_clear_signs(KeptProof *p, KeptSide *side) {
    Marks *const changed = &side->system.changed;
    const double near = smaller(LARGEST_TIDYING, p->tolerance.relative);
    bool holds = true;
    for (Index at = 0, count = marks_take(changed); at < count; at++) {
        const Index k = changed->member[at];
        const Slack s = slack_of(p, side, k);
        side->reported[k] = s.number;
        if (s.distance == 0 || s.distance > near * s.size)
            continue;
        holds &= s.distance >= -near * s.size;
        p->noise[k] = 0;
        marks_add(changed, k);
    }
    return holds;
}

static void sample_noise(KeptProof *p, const KeptSystem *system) {
    kept_system_sample(system, &p->basis, p->sample);
    for (Index at = 0; at < system->changed.count; at++) {
        const Index k = system->changed.member[at];
        const double sample = system->is_dual
                                  ? slice_dot(matrix_column(&system->by_equation, k), p->sample)
                                  : p->sample[k];
        p->noise[k] = larger(p->noise[k], fabs(sample));
    }
}

/* What the numbers near a bound or zero show, by the noise that is known so far. */
typedef struct {
    bool has_true, has_violated, has_faint;
    double tidying; /* the sum of the moves, each relative to its size */
} Survey;

static Survey tidy(const KeptProof *p, KeptSide *side) {
    const Marks *changed = &side->system.changed;
    Survey survey = {0};
    side->left = 0;
    for (Index at = 0; at < changed->count; at++) {
        const Index k = changed->member[at];
        const Slack s = slack_of(p, side, k);
        const double noise = s.noise + p->noise[k];
        side->left = larger(side->left, -s.distance);
        if (fabs(s.distance) <= noise && !is_suspect(-s.distance, noise, s.size)) {
            side->reported[k] = s.target;
            survey.tidying += fabs(s.distance) / s.size;
            continue;
        }
        survey.has_true = true;
        survey.has_violated |= s.distance < 0;
        survey.has_faint |= is_faint(s.distance, noise, s.size);
    }
    return survey;
}

/* The most by which a relative move of one number can move a row or a reduced cost, relative to
 * that one's size. Sizes are in the model's own units, but at most 1. */
static double leverage(const KeptProof *p, const KeptSide *side) {
    const double mean_cost = isfinite(p->tolerance.mean_cost) ? p->tolerance.mean_cost : 0;
    return p->largest_entry *
           larger(side->system.is_dual ? mean_cost / p->least_factor : p->mean * p->largest_factor,
                  1);
}

VertexFinding judge_side(KeptProof *p, KeptSide *side) {
    if (!sort_out_clear_signs(p, side))
        return VERTEX_VIOLATED;
    Survey survey = tidy(p, side);
    for (int samples = 0; samples < (survey.has_violated || survey.has_faint ? MOST_SAMPLES
                                     : survey.has_true                       ? LEAST_SAMPLES
                                                                             : 0);
         samples++) {
        sample_noise(p, &side->system);
        survey = tidy(p, side);
    }
    if (survey.has_violated)
        return VERTEX_VIOLATED;
    side->needs_check = survey.tidying * leverage(p, side) > TIDYING_SHARE * p->tolerance.relative;
    return survey.has_faint ? VERTEX_UNDECIDED : VERTEX_OPTIMAL;
}
