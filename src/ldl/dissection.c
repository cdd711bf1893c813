/* Nested dissection by METIS, if the build found it. The library is loaded at its first use, so
 * that small models do not wait for it. */
#include "ldl/ordering.h"

#ifdef SPLP_METIS_LIBRARY

#include "base/optional.h"

#include <metis.h>
#include <pthread.h>
#include <signal.h>

_Static_assert(sizeof(idx_t) == sizeof(Index), "METIS must be built with 32-bit indices");

typedef int NodeDissection(idx_t *, idx_t *, idx_t *, idx_t *, idx_t *, idx_t *, idx_t *);

/* METIS draws from the C library's one random sequence, so two calls at once would not repeat. */
static pthread_mutex_t one_at_a_time = PTHREAD_MUTEX_INITIALIZER;

/* METIS reports its errors by raising these, and sets its own handlers for them while it runs. */
static const int TAKEN_SIGNALS[] = {SIGTERM, SIGABRT};

/* Out of memory, METIS prints a message that cannot be turned off. So it is called only if more
 * than it needs can be had: it keeps about log2(size) ever coarser copies of the graph, with
 * weights, and some arrays by vertex. The trial block is never touched. */
static bool has_memory_for(const Graph *graph) {
    enum { WORDS_PER_VERTEX = 64, FIXED_WORDS = 1 << 18 };
    const int64_t levels = ilogb(graph->size + 2.0);
    Pool pool = {0};
    idx_t *trial = NULL;
    const bool has_memory = RESIZE(&pool, trial,
                                   2 * levels * graph->start[graph->size] +
                                       (int64_t)WORDS_PER_VERTEX * graph->size + FIXED_WORDS);
    pool_free(&pool);
    return has_memory;
}

/* METIS puts the handlers back without their flags and masks, so that is done again here. SIGTERM
 * is held back meanwhile. SIGABRT is not, since METIS needs it to get out of a failed allocation.
 */
static int call_shielded(NodeDissection *dissect, const Graph *graph, Index *order,
                         Index *inverse) {
    sigset_t held, before;
    struct sigaction handler[LENGTH(TAKEN_SIGNALS)];
    sigemptyset(&held);
    sigaddset(&held, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &held, &before);
    for (Index k = 0; k < LENGTH(TAKEN_SIGNALS); k++)
        sigaction(TAKEN_SIGNALS[k], NULL, &handler[k]);
    idx_t size = graph->size;
    const int result = dissect(&size, graph->start, graph->neighbour, NULL, NULL, order, inverse);
    for (Index k = 0; k < LENGTH(TAKEN_SIGNALS); k++)
        sigaction(TAKEN_SIGNALS[k], &handler[k], NULL);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return result;
}

bool order_by_dissection(const Graph *graph, Index *order) {
    NodeDissection *dissect = NULL;
    if (!import_functions(SPLP_METIS_LIBRARY, &(Import){"METIS_NodeND", &dissect}, 1))
        return false;
    Pool pool = {0};
    Index *const inverse = NEW(&pool, Index, graph->size);
    pthread_mutex_lock(&one_at_a_time);
    const bool done = inverse && has_memory_for(graph) &&
                      call_shielded(dissect, graph, order, inverse) == METIS_OK;
    pthread_mutex_unlock(&one_at_a_time);
    pool_free(&pool);
    return done;
}

#else

bool order_by_dissection(const Graph *graph, Index *order) {
    (void)graph;
    (void)order;
    return false;
}

#endif
