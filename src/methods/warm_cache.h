/* What a warm start keeps for the next one on the same problem: the scale factors, and the state of
 * the simplex method with its factors and pricing weights. Nothing has to tell it of edits, since
 * it finds out for itself what still fits. */
#pragma once

#include "presolve/scale.h"
#include "simplex/simplex.h"

/* A zeroed WarmCache is empty. It must stay in place. */
typedef struct {
    ScaledLp scaled; /* between solves only its factors and sizes may be read */
    int64_t matrix_fingerprint;
    double least_entry, largest_entry; /* of the scaled matrix when its factors were computed */
    Simplex *simplex;                  /* on the scaled LP; or NULL */

    /* Once the matrix has changed, the dual method's weights by variable, 0 where there is none; or
     * NULL. They are in the scaled LP's pool. Added rows and columns leave them exact. */
    double *row_weight;
} WarmCache;

/* Scales this LP, with the cached factors if they suit it. The simplex method's state stays only if
 * the matrix is as it was. False when out of memory. */
bool warm_cache_rescale(WarmCache *cache, const Lp *lp, const ScaleSettings *settings);

/* Gives up the simplex method's state, if there is one with these settings. */
Simplex *warm_cache_take_simplex(WarmCache *cache, const SimplexSettings *settings,
                                 SolveControl *control);

/* Gives the cached weights to a new state, once it has its factors. */
void warm_cache_restore_weights(const WarmCache *cache, Simplex *s);

/* All of that: leaves in the cache a state on this LP, with the factors of this basis or of its
 * repair. False when out of memory or stopped, and the cache is then empty. */
bool warm_cache_factorise(WarmCache *cache, const Lp *lp, const ScaleSettings *scaling,
                          const SimplexSettings *settings, SolveControl *control,
                          const BasisStatus *basis);

void warm_cache_free(WarmCache *cache);
