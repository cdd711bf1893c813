#include "solve/folding.h"

#include "methods/saved_state.h"
#include "methods/table.h"
#include "portfolio/records.h"

/* The first folded LP has at most this fraction of all rows and columns, and the last the second.
 */
#define FIRST_FRACTION 0.8
#define LAST_FRACTION 0.9

/* Each has at least this multiple of the rows and columns of the one before. */
#define GROWTH 1.5

/* Presolve can break a symmetry, as when it drops one of several dependent equations. If it has
 * kept the first fraction of the rows and columns, the LP is folded without it, provided that this
 * leaves only the second fraction of what would be left otherwise. */
#define LITTLE_PRESOLVE 0.75
#define MUCH_SMALLER 0.5

/* Keeps the partition that it has, unless it finds one with at most so many classes. */
static bool try_partition(Folding *f, const Lp *lp, double most_classes, Watch *watch) {
    Partition found;
    const PartitionResult result = partition_find(&found, lp, (Index)most_classes, watch);
    pool_free(result == PARTITION_EQUITABLE ? &f->partition.pool : &found.pool);
    if (result == PARTITION_EQUITABLE)
        f->partition = found;
    return result != PARTITION_FAILED;
}

bool folding_find(Folding *f, const Lp *presolved, const Lp *original, Watch *watch) {
    const Index kept = lp_variables(presolved), all = lp_variables(original);
    if (!try_partition(f, presolved, FIRST_FRACTION * kept, watch))
        return false;
    const Index left = is_folded(f) ? f->partition.count : kept;
    return kept == all || kept < LITTLE_PRESOLVE * all ||
           try_partition(f, original, MUCH_SMALLER * left, watch);
}

void folding_free(Folding *f) {
    prepared_lp_free(&f->folded);
    pool_free(&f->partition.pool);
    *f = (Folding){.whole = f->whole};
}

static PartitionResult refine(Partition *p, Watch *watch) {
    const double most = LAST_FRACTION * lp_variables(p->lp);
    return partition_refine(p, (Index)smaller(ceil(GROWTH * p->count), most + 1), (Index)most,
                            watch);
}

/* Replaces the folded LP by that of the partition, which has been refined with this result. */
static bool follow_partition(Folding *f, PartitionResult result) {
    if (result != PARTITION_EQUITABLE) {
        folding_free(f);
        return result == PARTITION_TOO_FINE;
    }
    prepared_lp_free(&f->folded);
    return prepared_lp_fold(&f->folded, f->whole, &f->partition);
}

static void log_size(const Folding *f, const Log *log, const char *words) {
    const Matrix *a = &folding_input(f)->lp->a;
    log_note(log, SPLP_LOG_SUMMARY, "%s %d rows, %d columns, %d entries", words, a->rows,
             a->columns, matrix_entries(a));
}

bool folding_begin(Folding *f, const UnfinishedSolve *stopped, SolveControl *control) {
    bool done = follow_partition(f, PARTITION_EQUITABLE);
    while (done && is_folded(f) && stopped->count > 0 &&
           !has_record_of(stopped, f->folded.input.lp))
        done = follow_partition(f, refine(&f->partition, control->watch));
    if (!done || !is_folded(f))
        return done;
    if (!f->whole->presolved.original)
        log_note(control->log, SPLP_LOG_SUMMARY, "presolve breaks a symmetry, so it is undone");
    log_size(f, control->log, "folding leaves");
    return true;
}

/* The winner's point, on the whole LP. Free it in any case. */
static bool unfold_winner(const Folding *f, const Contender *winner, Solution *point) {
    Solution inner = {0};
    const bool done = solution_allocate(point, f->whole->input.lp) &&
                      solution_allocate(&inner, f->folded.input.lp) &&
                      winner->method->give(winner->state, false, &inner);
    if (done)
        unfold_point(&f->folded.folding, &inner, point);
    solution_free(&inner);
    return done;
}

/* Saves a point of the whole LP as a start on the present one. */
static bool put_start(const Folding *f, const Solution *point, Bytes *out) {
    const Lp *lp = folding_input(f)->lp;
    Solution inner = {0};
    if (!is_folded(f)) {
        put_saved_point(out, lp, point);
    } else if (solution_allocate(&inner, lp)) {
        fold_point(&f->folded.folding, point, &inner);
        put_saved_point(out, lp, &inner);
    }
    return pool_free(&inner.pool) && !out->pool.failed;
}

bool folding_advance(Folding *f, Portfolio *p, const Method *method) {
    if (!p->winner) {
        portfolio_free(p);
        return follow_partition(f, PARTITION_TOO_FINE);
    }
    const double work = p->winner->context.predecessor_work + (double)p->winner->counted.work;
    const PartitionResult result = refine(&f->partition, p->control->watch);
    Solution point = {0};
    bool done = result != PARTITION_FAILED && unfold_winner(f, p->winner, &point);
    if (done) {
        portfolio_free(p);
        done = follow_partition(f, result);
    }
    if (done) {
        log_size(f, p->control->log, "unfolding to");
        Contender *const c = portfolio_enter(p, &CROSSOVER, folding_input(f));
        c->context.predecessor = method;
        c->context.predecessor_work = work;
        done = put_start(f, &point, &c->saved);
    }
    solution_free(&point);
    return done;
}

bool folding_may_end(const Contender *winner) {
    const MethodInput *input = winner->context.input;
    Solution point = {0};
    const bool is_answer = !input->settings.needs_basis &&
                           !asks_for_simplex(input->settings.choice) &&
                           solution_allocate(&point, input->lp) &&
                           winner->method->give(winner->state, false, &point) &&
                           point.status == SPLP_OPTIMAL && input->is_answer(input->context, &point);
    solution_free(&point);
    return is_answer;
}
