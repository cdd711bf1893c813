#include "format/lp/read.h"

/* Bit `kind` of long_kinds[j] is set if a datum of that kind in column j has long digits. Such a
 * datum is not the 0, 1 or -1 that its double may suggest. */
typedef struct {
    Numbers *numbers;
    Lp *lp;
    uint8_t *long_kinds;
} Folder;

static bool is_equation(const Folder *f, Index i) {
    const Index row = f->lp->a.columns + i;
    const char *lower = numbers_digits(f->numbers, (Datum){DATUM_LOWER, i, NONE});
    const char *upper = numbers_digits(f->numbers, (Datum){DATUM_UPPER, i, NONE});
    return f->lp->lower[row] == f->lp->upper[row] &&
           strcmp(lower ? lower : "", upper ? upper : "") == 0;
}

static bool is_range(const Folder *f, Index j, const char *name) {
    const Slice column = matrix_column(&f->lp->a, j);
    return strncmp(name, RANGE_COLUMN, strlen(RANGE_COLUMN)) == 0 && column.count == 1 &&
           column.value[0] == -1 && f->lp->cost[j] == 0 &&
           !(f->long_kinds[j] & (1 << DATUM_ENTRY | 1 << DATUM_COST)) &&
           is_equation(f, column.index[0]);
}

/* Row - range = b makes the row's bounds b plus those of the range. */
static bool fold_range(Folder *f, Index j, DatumKind side) {
    double *const bound = side == DATUM_LOWER ? f->lp->lower : f->lp->upper;
    const Datum row = {side, matrix_column(&f->lp->a, j).index[0], NONE};
    Number sum, range;
    if (!numbers_recall(f->numbers, row, bound[datum_variable(f->lp, row)], &sum) ||
        !numbers_recall(f->numbers, (Datum){side, NONE, j}, bound[j], &range) ||
        !numbers_add(f->numbers, &sum, range))
        return false;
    bound[datum_variable(f->lp, row)] = sum.value;
    return numbers_assign(f->numbers, row, sum);
}

static bool is_constant(const Folder *f, Index j, const char *name) {
    const Lp *lp = f->lp;
    return strcmp(name, CONSTANT_COLUMN) == 0 && matrix_column(&lp->a, j).count == 0 &&
           lp->lower[j] == 1 && lp->upper[j] == 1 && !(f->long_kinds[j] & ~(1 << DATUM_COST)) &&
           lp->constant == 0 && !numbers_digits(f->numbers, CONSTANT_DATUM);
}

static bool fold_constant(Folder *f, Index j) {
    Number cost;
    f->lp->constant = f->lp->cost[j];
    return numbers_recall(f->numbers, (Datum){DATUM_COST, NONE, j}, f->lp->cost[j], &cost) &&
           numbers_assign(f->numbers, CONSTANT_DATUM, cost);
}

/* Sets place[j] to the new number of column j, or to NONE if it is folded. */
static bool fold_columns(Folder *f, const Names *columns, Index *place) {
    const LongDecimals *drafts = &f->numbers->drafts;
    for (Index k = 0; k < drafts->count; k++) {
        const Datum datum = drafts->record[k].datum;
        if (drafts->record[k].text && datum.column != NONE)
            f->long_kinds[datum.column] |= (uint8_t)(1 << datum.kind);
    }
    bool done = true;
    for (Index j = 0, kept = 0; done && j < columns->count; j++) {
        place[j] = NONE;
        if (is_range(f, j, names_get(columns, j)))
            done = fold_range(f, j, DATUM_LOWER) && fold_range(f, j, DATUM_UPPER);
        else if (is_constant(f, j, names_get(columns, j)))
            done = fold_constant(f, j);
        else
            place[j] = kept++;
    }
    return done;
}

static bool close_up_columns(Model *model, const Index *place) {
    Lp *const lp = &model->lp;
    const Index n = lp->a.columns;
    Names kept = {0};
    Index entries = 0;
    bool done = true;
    for (Index j = 0; done && j < n; j++) {
        if (place[j] == NONE)
            continue;
        entries = matrix_move_column(&lp->a, j, place[j], entries);
        lp->cost[place[j]] = lp->cost[j];
        lp->lower[place[j]] = lp->lower[j];
        lp->upper[place[j]] = lp->upper[j];
        done = names_add(&kept, text_of(names_get(&model->columns, j)));
    }
    lp->a.columns = kept.count;
    lp->a.start[kept.count] = entries;
    memmove(lp->lower + kept.count, lp->lower + n, (size_t)lp->a.rows * sizeof(double));
    memmove(lp->upper + kept.count, lp->upper + n, (size_t)lp->a.rows * sizeof(double));
    model->relaxed_integers = index_min(model->relaxed_integers, kept.count);
    names_free(&model->columns);
    model->columns = kept;
    return done;
}

bool fold_helper_columns(Model *model, Numbers *numbers) {
    Pool pool = {0};
    Folder f = {numbers, &model->lp, NEW(&pool, uint8_t, model->columns.count)};
    Index *const place = NEW(&pool, Index, model->columns.count);
    const bool done =
        !pool.failed && fold_columns(&f, &model->columns, place) && close_up_columns(model, place);
    if (done)
        numbers_move_columns(numbers, place);
    pool_free(&pool);
    return done;
}
