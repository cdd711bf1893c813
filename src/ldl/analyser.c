/* From a pattern to its analysis: an order, the elimination tree of that, and its fronts. */
#include "ldl/analysis.h"

/* Nested dissection costs about as much as this many multiplications for each entry, and ten times
 * that for each variable. It is tried if halving the work of the expected factorisations would pay
 * for that. */
#define DISSECTION_COST 2e4

/* Counted work of setting up the ordering and of planning the fronts: for each variable, and for
 * each entry. */
enum { VARIABLE_WORK = 150, ENTRY_WORK = 12 };

struct Analyser {
    Pool pool;
    const Matrix *a;
    Usage usage;
    Graph graph;
    Quotient *quotient;
};

static void count_pass(const Matrix *a, Watch *watch) {
    if (watch)
        watch->work +=
            VARIABLE_WORK * (int64_t)a->columns + ENTRY_WORK * (int64_t)matrix_entries(a);
}

Analyser *analyser_new(const Matrix *a, Usage usage, Watch *watch) {
    Pool pool = {0};
    Analyser *const analyser = NEW(&pool, Analyser, 1);
    if (!analyser)
        return NULL;
    *analyser = (Analyser){.pool = pool, .a = a, .usage = usage};
    if (watch)
        watch->work += VARIABLE_WORK / 2 * (int64_t)a->columns;
    if (graph_of_pattern(a, &analyser->pool, &analyser->graph))
        analyser->quotient = minimum_degree_new(&analyser->graph, NULL);
    if (analyser->quotient)
        return analyser;
    analyser_free(analyser);
    return NULL;
}

void analyser_free(Analyser *analyser) {
    if (!analyser)
        return;
    minimum_degree_free(analyser->quotient);
    Pool pool = analyser->pool;
    pool_free(&pool);
}

/* The graph's edges, which are in the pool, are freed as soon as the tree is built. */
static Analysis *analysis_of_order(const Matrix *a, const Graph *graph, Pool *pool,
                                   const Index *order, Usage usage, Watch *watch) {
    Tree tree;
    const bool done = tree_build(graph, order, &tree) && !watch_expired(watch);
    if (done)
        tree_cut_chains(graph, &tree, usage.threads);
    pool_release(pool, graph->neighbour);
    Analysis *const analysis = done ? analysis_of_tree(a, &tree, usage, watch) : NULL;
    pool_free(&tree.pool);
    return analysis;
}

bool analyser_advance(Analyser *analyser, double most_work, Watch *watch, Analysis **analysis) {
    if (!minimum_degree_advance(analyser->quotient, most_work, watch))
        return false;
    const Index *order = minimum_degree_order(analyser->quotient);
    if (!order)
        return true;
    *analysis = analysis_of_order(analyser->a, &analyser->graph, &analyser->pool, order,
                                  analyser->usage, watch);
    count_pass(analyser->a, watch);
    return *analysis != NULL;
}

Prediction analyser_prediction(const Analyser *analyser, bool extrapolates) {
    double entries = 0, work = 0;
    minimum_degree_foresee(analyser->quotient, extrapolates, &entries, &work);
    entries = larger(entries, matrix_entries(analyser->a));
    return (Prediction){.entries = (int64_t)entries, .work = work};
}

Analysis *ldl_analyse(const Matrix *a, const Index *order) {
    const Usage usage = {.threads = 1};
    Analysis *analysis = NULL;
    if (!order) {
        Analyser *const analyser = analyser_new(a, usage, NULL);
        if (analyser)
            analyser_advance(analyser, INFINITY, NULL, &analysis);
        analyser_free(analyser);
        return analysis;
    }
    Pool pool = {0};
    Graph graph;
    if (graph_of_pattern(a, &pool, &graph))
        analysis = analysis_of_order(a, &graph, &pool, order, usage, NULL);
    pool_free(&pool);
    return analysis;
}

double analysis_improvement_work(const Analysis *analysis, const Matrix *a, double uses) {
    const double cost = DISSECTION_COST * (matrix_entries(a) + 10.0 * a->columns);
    return 0.5 * analysis->prediction.work * uses > cost ? cost / DENSE_SPEED : 0;
}

/* Minimum degree within the tiers of a nested dissection. */
static bool build_dissected_tree(const Matrix *a, Watch *watch, Tree *tree) {
    Pool pool = {0};
    Graph graph;
    Tier *const tier = NEW(&pool, Tier, a->columns);
    Quotient *const quotient = graph_of_pattern(a, &pool, &graph) && dissect(&graph, watch, tier)
                                   ? minimum_degree_new(&graph, tier)
                                   : NULL;
    bool done = quotient != NULL;
    while (done && !minimum_degree_order(quotient))
        done = minimum_degree_advance(quotient, INFINITY, watch);
    count_pass(a, watch);
    done = done && tree_build(&graph, minimum_degree_order(quotient), tree);
    minimum_degree_free(quotient);
    pool_free(&pool);
    return done;
}

void analysis_improve(Analysis **analysis, const Matrix *a, double uses, Watch *watch) {
    Watch endless = {.deadline = INFINITY};
    watch = watch ? watch : &endless;
    Tree tree = {0};
    const bool is_better = analysis_improvement_work(*analysis, a, uses) > 0 &&
                           build_dissected_tree(a, watch, &tree) &&
                           tree.work < (*analysis)->prediction.work;
    Analysis *const better =
        is_better ? analysis_of_tree(a, &tree, (*analysis)->usage, watch) : NULL;
    pool_free(&tree.pool);
    if (!better)
        return;
    better->prediction.dissected = true;
    analysis_free(*analysis);
    *analysis = better;
}
