/* The quick way of a re-solve. The simplex method and the proof both go on from the state that the
 * last solve has left them in, with no presolve, no portfolio and no new factors. Whatever takes
 * long or is no plain optimum is left to the search, from the basis that has been reached. */
#pragma once

#include "methods/warm_cache.h"
#include "proof/kept/proof.h"

/* A zeroed Resolver is empty. It must stay in place. */
typedef struct {
    WarmCache cache; /* which the search shares */
    KeptProof proof;
    bool has_solved; /* this problem, so that another solve is likely */
    bool is_open;    /* the cache and the proof are of the present matrix, and of the last answer */
    double mean_cost; /* when the costs were last scaled */
} Resolver;

static inline void resolver_free(Resolver *r) {
    warm_cache_free(&r->cache);
    kept_proof_free(&r->proof);
    r->is_open = false;
}
