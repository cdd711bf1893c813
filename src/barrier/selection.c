#include "barrier/selection.h"

/* Keeping columns is less stable, so it must divide the cost by this. */
#define KEEPING_GAIN 1.2

/* A candidate whose cliques cost less than this fraction of the best so far is much like that. */
#define LITTLE 0.1

/* Factors that cost less than so many passes over the matrix leave too little to gain. */
#define CHEAP_PASSES 40.0

/* Normal equations with fewer products for each entry of A are no denser than the augmented system.
 */
#define FEW_PRODUCTS 2.5

/* Once there is a system, the analysis of another may take as long as so many steps with that. */
#define ANALYSIS_STEPS 8.0

enum {
    PASSES_PER_STEP = 6, /* over the factors */
    SAMPLED_ROWS = 100,
    SHORT_COLUMN = 24 /* never worth keeping */
};

/* The cost of one step, in the kernel's multiplications. */
static double cost_of(Prediction p, double products) {
    return p.work + DENSE_SPEED * (products + p.assembled + PASSES_PER_STEP * (double)p.entries);
}

static double best_cost(const Selection *s) {
    return s->best.analysis ? cost_of(analysis_prediction(s->best.analysis), s->best.products)
                            : INFINITY;
}

static double analysis_allowance(const Selection *s) {
    return ANALYSIS_STEPS * (best_cost(s) / DENSE_SPEED + 2 * system_building_work(s->a, 0, 0));
}

static Prediction least_prediction(const Candidate *c) {
    const double size = c->largest_clique;
    return (Prediction){.entries = (int64_t)(square(size) / 2), .work = size * square(size) / 6};
}

static Candidate candidate_of(const Matrix *a, Index longest) {
    Candidate c = {longest, 0, 0};
    for (Index j = 0; j < a->columns; j++) {
        const Index count = matrix_column(a, j).count;
        c.products += count <= longest ? 0.5 * square(count) : 0;
        c.largest_clique = count <= longest ? larger(c.largest_clique, count) : c.largest_clique;
    }
    return c;
}

static Index count_longer(const Matrix *a, Index longest) {
    Index count = 0;
    for (Index j = 0; j < a->columns; j++)
        count += matrix_column(a, j).count > longest;
    return count;
}

/* The candidates keep the columns above a length that falls fourfold, as long as those are fewer
 * than the rows. A tall matrix whose products are still many may also keep all but its singletons.
 * They are tried from the one that keeps most. */
void selection_start(Selection *s, const TwoWay *both, int threads) {
    const Matrix *a = &both->by_column;
    *s = (Selection){.both = both, .a = a, .threads = threads};
    Index longest = INDEX_MAX;
    do {
        s->candidate[s->candidates] = candidate_of(a, longest);
        longest = (Index)(s->candidate[s->candidates++].largest_clique / 4);
    } while (longest >= SHORT_COLUMN && count_longer(a, longest) <= a->rows);
    if (a->columns < a->rows &&
        s->candidate[s->candidates - 1].products > FEW_PRODUCTS * matrix_entries(a))
        s->candidate[s->candidates++] = candidate_of(a, 1);
}

static void end_trial(Selection *s) {
    analyser_free(s->analyser);
    s->analyser = NULL;
    system_free(&s->trial);
}

void selection_free(Selection *s) {
    end_trial(s);
    system_free(&s->best);
}

/* The entries of a candidate's system, from a sample of its rows. `seen` is workspace by row. */
static double sampled_entries(const System *built, Index longest, Index *seen) {
    const Index rows = built->rows, spacing = index_max(rows / SAMPLED_ROWS, 1);
    double entries = 0;
    fill_indices(seen, rows, NONE);
    for (Index i = spacing / 2; i < rows; i += spacing) {
        const Slice row = matrix_column(&built->a->by_row, i);
        for (Index at = 0; at < row.count; at++) {
            const Slice column = matrix_column(&built->a->by_column, row.index[at]);
            for (Index k = 0; column.count <= longest && k < column.count; k++) {
                entries += seen[column.index[k]] != i;
                seen[column.index[k]] = i;
            }
        }
    }
    return 0.5 * entries * spacing;
}

/* L has at least the entries of the system, and takes least work if they are evenly spread. */
static bool is_worth_trying(const Selection *s, const Candidate *c) {
    const double size = (double)matrix_entries(s->a) + s->a->rows + s->a->columns;
    if (best_cost(s) < CHEAP_PASSES * DENSE_SPEED * size)
        return false;
    Prediction least = least_prediction(c);
    const double ratio = cost_of(least, c->products) / best_cost(s);
    if (ratio > KEEPING_GAIN || (ratio < LITTLE && s->candidates > 1))
        return false;
    Pool pool = {0};
    Index *const seen = NEW(&pool, Index, s->a->rows);
    const double entries = seen ? sampled_entries(&s->best, c->longest, seen) : 0;
    pool_free(&pool);
    least.entries = (int64_t)entries;
    least.work = larger(least.work, 0.5 * square(entries) / index_max(s->a->rows, 1));
    return cost_of(least, c->products) <= KEEPING_GAIN * best_cost(s) &&
           2 * system_building_work(s->a, c->products, entries) < analysis_allowance(s);
}

static void go_to_next_candidate(Selection *s) {
    end_trial(s);
    do
        s->candidates--;
    while (s->candidates > 0 && !is_worth_trying(s, &s->candidate[s->candidates - 1]));
}

static bool begin_trial(Selection *s, Watch *watch) {
    s->trial_end = (double)watch->work + analysis_allowance(s);
    if (system_build(&s->trial, s->both, s->candidate[s->candidates - 1].longest, watch))
        s->analyser = analyser_new(&s->trial.matrix, (Usage){true, s->threads}, watch);
    if (!s->analyser)
        end_trial(s);
    return s->analyser != NULL;
}

bool selection_advance(Selection *s, Watch *watch) {
    if (!s->analyser)
        return begin_trial(s, watch);
    const double most_cost = KEEPING_GAIN * best_cost(s);
    watch_allow(watch, s->trial_end - (double)watch->work);
    const bool done = analyser_advance(s->analyser, most_cost, watch, &s->trial.analysis);
    const bool is_too_slow = watch_end_allowance(watch);
    const Analysis *analysis = s->trial.analysis;
    if (!is_too_slow && !analysis && analyser_prediction(s->analyser, false).work <= most_cost)
        return done;
    if (analysis && cost_of(analysis_prediction(analysis), s->trial.products) < most_cost) {
        const System worse = s->best;
        s->best = s->trial;
        s->trial = worse;
    }
    go_to_next_candidate(s);
    return true;
}

double selection_stride(const Selection *s) {
    if (s->analyser || selection_is_made(s))
        return 0;
    const double products = s->candidate[s->candidates - 1].products;
    return system_building_work(s->a, products, smaller(products, 0.5 * square(s->a->rows)));
}

Prediction selection_prediction(const Selection *s, double *products) {
    *products = s->best.products;
    if (s->best.analysis)
        return analysis_prediction(s->best.analysis);
    const Candidate *c = &s->candidate[s->candidates - 1];
    *products = c->products;
    return s->analyser ? analyser_prediction(s->analyser, true) : least_prediction(c);
}
