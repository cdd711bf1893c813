#include "format/nl/read.h"

#include "format/nl/segments.h"
#include "format/nl/suffix.h"

/* A flag of the builder's columns. */
enum { HAS_COST = IS_INTEGER << 1 };

static bool starts_header(Text start, char form) {
    return start.length >= 2 && start.bytes[0] == form && is_digit(start.bytes[1]);
}

bool starts_text_nl_file(Text start) {
    return starts_header(text_trim(start), 'g');
}

bool starts_binary_nl_file(Text start) {
    return starts_header(start, 'b');
}

static bool reader_start(NlReader *r, LineReader *input, const ReadSettings *settings,
                         Model *model) {
    *r = (NlReader){.scanner = {.input = input}};
    return builder_start(&r->builder, model, input, settings) &&
           nl_header_read(&r->scanner, &r->header);
}

static bool read_body(NlReader *r) {
    return nl_names_read(&r->names, &r->builder.input->file, &r->header) && nl_segments_read(r);
}

static void reader_free(NlReader *r) {
    builder_free(&r->builder);
    nl_names_free(&r->names);
}

/* One of the row and the column is NONE. */
static bool set_bounds(NlReader *r, Index row, Index column, struct NlInterval interval) {
    Builder *const b = &r->builder;
    if (as_bound(interval.lower.value) == INFINITY || as_bound(interval.upper.value) == -INFINITY)
        return INPUT_ERROR(b->input,
                           "'%.300s' has a lower bound of 1e20 or more, or an upper bound of -1e20 "
                           "or less, which counts as infinite",
                           row != NONE ? nl_row_name(&r->names, row)
                                       : nl_column_name(&r->names, column));
    return builder_set(b, (Datum){DATUM_LOWER, row, column}, interval.lower) &&
           builder_set(b, (Datum){DATUM_UPPER, row, column}, interval.upper);
}

/* The integer variables come last. */
static bool add_columns(NlReader *r) {
    Builder *const b = &r->builder;
    for (Index j = 0; j < r->header.columns; j++) {
        if (!builder_add_column(b, text_of(nl_column_name(&r->names, j))) ||
            !set_bounds(r, NONE, j, r->bounds[SPLP_COLUMNS].interval[j]))
            return false;
        if (j >= r->header.columns - r->header.integers)
            builder_mark_integer(b, j);
    }
    for (Index k = 0; k < r->costs.count; k++) {
        const struct NlTerm cost = r->costs.term[k];
        if (b->flags[cost.index] & HAS_COST)
            return builder_refuse_repeat(b, b->model->objective_name, cost.index);
        b->flags[cost.index] |= HAS_COST;
        if (!builder_set(b, (Datum){DATUM_COST, NONE, cost.index}, cost.x))
            return false;
    }
    return true;
}

static bool subtract(NlReader *r, Number *bound, Number constant) {
    *bound = number_as_bound(*bound);
    return numbers_add(&r->builder.numbers, bound, number_times(constant, -1));
}

/* A row's constant moves into its bounds. There are as many constants as rows, so each row has one
 * unless another has two. */
static bool add_rows(NlReader *r) {
    Builder *const b = &r->builder;
    bool *const has_constant = NEW(&b->pool, bool, r->header.rows);
    if (!has_constant)
        return false;
    for (Index i = 0; i < r->header.rows; i++)
        if (!builder_add_row(b, text_of(nl_row_name(&r->names, i))))
            return false;
    for (Index k = 0; k < r->constants.count; k++) {
        const struct NlTerm constant = r->constants.term[k];
        struct NlInterval interval = r->bounds[SPLP_ROWS].interval[constant.index];
        if (has_constant[constant.index])
            return INPUT_ERROR(b->input, "constraint '%.300s' has a second C segment",
                               nl_row_name(&r->names, constant.index));
        has_constant[constant.index] = true;
        if (!subtract(r, &interval.lower, constant.x) ||
            !subtract(r, &interval.upper, constant.x) ||
            !set_bounds(r, constant.index, NONE, interval))
            return false;
    }
    return true;
}

static bool name_model(NlReader *r) {
    Model *const model = r->builder.model;
    const Names *rows = &r->names.rows;
    const char *objective = rows->count > r->header.rows ? names_get(rows, r->header.rows) : "o0";
    model->name = pool_text(&model->lp.pool, r->header.name, strlen(r->header.name));
    model->objective_name = pool_text(&model->lp.pool, objective, strlen(objective));
    return !model->lp.pool.failed;
}

bool nl_file_read(LineReader *input, const ReadSettings *settings, Model *model) {
    NlReader r;
    const bool done = reader_start(&r, input, settings, model) && read_body(&r) && name_model(&r) &&
                      add_rows(&r) && add_columns(&r) && builder_finish(&r.builder);
    if (done && r.header.objectives > 1)
        INPUT_WARNING(input, "the model has %d objectives, and only the first is used",
                      r.header.objectives);
    if (done)
        numbers_finish(&r.builder.numbers);
    reader_free(&r);
    return done;
}

/* What is new since the last solve has no status: a row is then basic, and a column is not. */
static int8_t *spread_statuses(const NlReader *r, splp_part part, Pool *pool) {
    static const int8_t STATUSES[] = {
        [NL_BASIC] = SPLP_BASIC,       [NL_SUPERBASIC] = SPLP_FREE, [NL_AT_LOWER] = SPLP_AT_LOWER,
        [NL_AT_UPPER] = SPLP_AT_UPPER, [NL_AT_BOTH] = SPLP_FIXED,   [NL_BETWEEN] = SPLP_FREE};
    const NlTerms *given = &r->statuses[part];
    int8_t *const basis = NEW(pool, int8_t, r->bounds[part].count);
    if (!basis)
        return NULL;
    memset(basis, part == SPLP_ROWS ? SPLP_BASIC : SPLP_AT_LOWER, (size_t)r->bounds[part].count);
    for (Index k = 0; k < given->count; k++) {
        const double status = given->term[k].x.value;
        if (status >= NL_BASIC && status <= NL_BETWEEN)
            basis[given->term[k].index] = STATUSES[(int)status];
    }
    return basis;
}

static bool take_basis(const NlReader *r, NlExtras *extras) {
    if (r->statuses[SPLP_ROWS].count == 0 && r->statuses[SPLP_COLUMNS].count == 0)
        return true;
    extras->basis[SPLP_ROWS] = spread_statuses(r, SPLP_ROWS, &extras->pool);
    extras->basis[SPLP_COLUMNS] = spread_statuses(r, SPLP_COLUMNS, &extras->pool);
    return !extras->pool.failed;
}

static bool find_form(LineReader *input) {
    return starts_binary_nl_file(line_reader_lookahead(input)) ||
           (line_reader_take_as_text(input) &&
            (starts_text_nl_file(line_reader_lookahead(input)) ||
             INPUT_ERROR(input, "this is not an .nl file, which starts with g or b and a digit")));
}

bool nl_file_read_extras(const char *path, Log *log, Watch *watch, NlExtras *extras) {
    const ReadSettings settings = {0};
    LineReader input;
    Model unfinished = {0};
    NlReader r = {0};
    *extras = (NlExtras){0};
    extras->has_header = line_reader_open_raw(&input, path, log, watch) && find_form(&input) &&
                         reader_start(&r, &input, &settings, &unfinished);
    extras->header = r.header;
    const bool done = extras->has_header && read_body(&r) && take_basis(&r, extras);
    reader_free(&r);
    model_free(&unfinished);
    line_reader_close(&input);
    return done;
}
