#include "network/block_search.h"

static inline double gain_of(const Arc *arc, BasisStatus status, const double *potential) {
    static const double SIGN[SPLP_FREE + 1] = {[SPLP_AT_LOWER] = -1, [SPLP_AT_UPPER] = 1};
    return SIGN[status] * arc_reduced_cost(arc, potential);
}

/* The gain that a further candidate must exceed. */
static double least_gain(const BlockSearch *search, double tolerance) {
    return search->candidates < MOST_CANDIDATES ? tolerance
                                                : search->candidate[MOST_CANDIDATES - 1].gain;
}

static void add_candidate(BlockSearch *search, Candidate candidate) {
    search->candidates += search->candidates < MOST_CANDIDATES;
    Index k = search->candidates - 1;
    for (; k > 0 && search->candidate[k - 1].gain < candidate.gain; k--)
        search->candidate[k] = search->candidate[k - 1];
    search->candidate[k] = candidate;
}

static void price(BlockSearch *search, const SpanningTree *tree, Index first, Index end,
                  double tolerance) {
    const Arc *arc = tree->net->arc;
    const BasisStatus *status = tree->status;
    const double *potential = tree->potential;
    double least = least_gain(search, tolerance);
    for (Index a = first; a < end; a++) {
        const double gain = gain_of(&arc[a], status[a], potential);
        if (gain > least) {
            add_candidate(search, (Candidate){a, gain});
            least = least_gain(search, tolerance);
        }
    }
}

Index block_search(BlockSearch *search, const SpanningTree *tree, double tolerance,
                   int64_t *priced) {
    const Index arcs = tree->net->arcs, size = (Index)sqrt(arcs), earlier = search->candidates;
    search->candidates = 0;
    for (Index k = 0; k < earlier; k++) {
        const Index a = search->candidate[k].arc;
        price(search, tree, a, a + 1, tolerance);
    }
    int64_t count = 0;
    do {
        const Index first = search->next, end = first + index_min(size, arcs - first);
        price(search, tree, first, end, tolerance);
        count += end - first;
        search->next = end < arcs ? end : 0;
    } while (search->candidates == 0 && count < arcs);
    *priced += count;
    return search->candidates > 0 ? search->candidate[0].arc : NONE;
}
