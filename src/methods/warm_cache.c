#include "methods/warm_cache.h"

#include "base/pages.h"

/* Old factors suit a changed matrix if they leave no entry further out of the old range than this.
 */
#define MOST_DRIFT 64.0

/* A solve and its proof allocate about so many bytes for each variable and each entry. */
enum { VARIABLE_BYTES = 600, ENTRY_BYTES = 60 };

void warm_cache_free(WarmCache *cache) {
    simplex_free(cache->simplex);
    lp_free(&cache->scaled.lp);
    *cache = (WarmCache){0};
}

static void measure_entries(const Matrix *a, double *least, double *largest) {
    *least = *largest = 1;
    for (Index k = 0; k < matrix_entries(a); k++) {
        *least = smaller(*least, fabs(a->value[k]));
        *largest = larger(*largest, fabs(a->value[k]));
    }
}

static bool has_drifted(const WarmCache *cache, const Matrix *scaled) {
    double least = 0, largest = 0;
    measure_entries(scaled, &least, &largest);
    return least < cache->least_entry / MOST_DRIFT || largest > cache->largest_entry * MOST_DRIFT;
}

static double *weights_by_variable(const Simplex *s, Lp *grown) {
    if (!s || s->weights != WEIGHTS_OF_ROWS || s->settings.pricing != PRICING_STEEPEST)
        return NULL;
    double *const weight = NEW(&grown->pool, double, lp_variables(grown));
    const Index added_columns = grown->a.columns - s->columns;
    for (Index p = 0; weight && p < s->rows; p++)
        weight[s->basic[p] + (s->basic[p] < s->columns ? 0 : added_columns)] = s->weight[p];
    return weight;
}

void warm_cache_restore_weights(const WarmCache *cache, Simplex *s) {
    if (!cache->row_weight || s->settings.pricing != PRICING_STEEPEST)
        return;
    for (Index p = 0; p < s->rows; p++) {
        const double weight = cache->row_weight[s->basic[p]];
        s->weight[p] = weight > 0 ? weight : 1;
    }
    s->weights = WEIGHTS_OF_ROWS;
}

bool warm_cache_rescale(WarmCache *cache, const Lp *lp, const ScaleSettings *settings) {
    const Matrix *old = &cache->scaled.lp.a;
    const int64_t fingerprint = matrix_fingerprint(&lp->a);
    const bool has_grown =
        cache->scaled.factor && old->rows <= lp->a.rows && old->columns <= lp->a.columns;
    const bool is_same = has_grown && fingerprint == cache->matrix_fingerprint;
    if (has_grown)
        expect_reuse(VARIABLE_BYTES * (size_t)lp_variables(lp) +
                     ENTRY_BYTES * (size_t)matrix_entries(&lp->a));
    ScaledLp scaled = {0};
    bool done = !has_grown || scale_lp_as_before(lp, settings, &cache->scaled, &scaled);
    const bool factors_suit = done && has_grown && (is_same || !has_drifted(cache, &scaled.lp.a));
    cache->row_weight =
        factors_suit && !is_same ? weights_by_variable(cache->simplex, &scaled.lp) : NULL;
    if (done && !factors_suit) {
        lp_free(&scaled.lp);
        done = scale_lp(lp, settings, &scaled);
        if (done)
            measure_entries(&scaled.lp.a, &cache->least_entry, &cache->largest_entry);
    }
    if (!is_same) {
        simplex_free(cache->simplex);
        cache->simplex = NULL;
    }
    lp_free(&cache->scaled.lp);
    cache->scaled = scaled;
    cache->matrix_fingerprint = fingerprint;
    if (!done)
        warm_cache_free(cache);
    return done;
}

Simplex *warm_cache_take_simplex(WarmCache *cache, const SimplexSettings *settings,
                                 SolveControl *control) {
    Simplex *const s = cache->simplex;
    cache->simplex = NULL;
    if (!s || s->settings.update != settings->update || s->settings.pricing != settings->pricing) {
        simplex_free(s);
        return NULL;
    }
    s->settings = *settings;
    s->control = control;
    return s;
}

bool warm_cache_factorise(WarmCache *cache, const Lp *lp, const ScaleSettings *scaling,
                          const SimplexSettings *settings, SolveControl *control,
                          const BasisStatus *basis) {
    if (!warm_cache_rescale(cache, lp, scaling))
        return false;
    Simplex *s = warm_cache_take_simplex(cache, settings, control);
    cache->simplex = s = s ? s : simplex_new(&cache->scaled.lp, settings, control);
    if (s)
        (s->factorised ? simplex_reload_basis : simplex_load_basis)(s, basis);
    const bool done = s && simplex_factorise(s);
    if (done)
        warm_cache_restore_weights(cache, s);
    else
        warm_cache_free(cache);
    return done;
}
