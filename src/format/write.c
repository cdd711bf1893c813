#include "format/write.h"

#include "base/decimal.h"
#include "format/renaming.h"
#include "sparse/triplets.h"

enum { MODEL_NAME_SIZE = 100 };

/* The matrix lacks the entries that are too small for a double. If the model has any, `a` is that
 * of `copy`, with a stand-in for each, so that the writers meet them. */
static bool add_tiny_entries(const Model *model, Lp *copy, Matrix *a) {
    const LongDecimals *list = &model->long_decimals;
    Triplets tiny = {0};
    bool done = true;
    for (Index k = 0; done && k < list->count; k++) {
        const Datum datum = list->record[k].datum;
        const Numeral entry = numeral_at(model, datum, 0);
        double value = 0;
        decimal_parse(text_of(entry.digits), &value);
        if (datum.kind != DATUM_ENTRY || value != 0)
            continue;
        done = RESERVE(&tiny.pool, tiny.triplet, tiny.capacity, (int64_t)tiny.count + 1);
        if (done)
            tiny.triplet[tiny.count++] = (Triplet){datum.row, datum.column, entry.value, false};
    }
    *a = model->lp.a;
    if (done && tiny.count > 0) {
        done = lp_copy(&model->lp, copy) && triplets_apply(&tiny, &copy->a, &copy->pool);
        *a = copy->a;
    }
    pool_free(&tiny.pool);
    return done;
}

static bool write_named(const char *path, const NamedLp *named, bool is_lp, Log *log,
                        Watch *watch) {
    Pool pool = {0};
    Matrix by_row;
    TextWriter *const out = NEW(&pool, TextWriter, 1);
    bool done = out && (!is_lp || matrix_transpose(&named->a, &pool, &by_row));
    if (done && !text_writer_open(out, path, text_ends_with(text_of(path), ".GZ"), watch))
        done = log_system_error(log, path, "cannot write");
    if (done && is_lp)
        lp_file_write(out, named, &by_row);
    if (done && !is_lp && mps_write(out, named) > 0)
        log_warning(log, (Place){path, 0},
                    "MPS cannot hold the two bounds of some rows exactly; LP format can");
    done = done && (text_writer_close(out) || log_system_error(log, path, "cannot write"));
    pool_free(&pool);
    return done;
}

static bool names_lp_file(const char *path) {
    return text_ends_with(text_of(path), ".LP") || text_ends_with(text_of(path), ".LP.GZ");
}

bool has_model_suffix(const char *path, Log *log) {
    return names_lp_file(path) || text_ends_with(text_of(path), ".MPS") ||
           text_ends_with(text_of(path), ".MPS.GZ") ||
           log_error(log, (Place){path, 0},
                     "the name must end in .mps or .lp, and then perhaps in .gz");
}

static bool fits_the_format(const char *path, const Model *model, bool is_lp, Log *log) {
    const Lp *lp = &model->lp;
    for (Index at = 0; at < model->objectives.count; at++) {
        const Index k = lp->a.columns + model->objectives.entry[at].row;
        if (isfinite(lp->lower[k]) || isfinite(lp->upper[k]))
            return log_error(log, (Place){path, 0},
                             "a file cannot hold the bounds of the objective '%.300s'",
                             model_variable_name(model, k));
    }
    for (Index k = lp->a.columns; !is_lp && k < lp_variables(lp); k++)
        if (numeral_exceeds(lower_numeral(model, k), upper_numeral(model, k)))
            return log_error(log, (Place){path, 0},
                             "MPS cannot hold the crossed bounds of row '%.300s'; LP format can",
                             model_variable_name(model, k));
    return true;
}

bool write_model(const char *path, const Model *model, bool is_exact, Log *log, Watch *watch) {
    Renaming renaming = {.is_lp = names_lp_file(path)};
    char name[MODEL_NAME_SIZE];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(model->name, " \t\n\r"), model->name);
    NamedLp named = {.model = model,
                     .name = name[0] == '\0' ? "unnamed" : name,
                     .is_exact = is_exact || model->long_decimals.count > 0};
    Lp copy = {0};
    const bool done =
        has_model_suffix(path, log) && fits_the_format(path, model, renaming.is_lp, log) &&
        make_writable(&model->rows, model->objective_name, &renaming, watch, &named.rows) &&
        make_writable(&model->columns, NULL, &renaming, watch, &named.columns) &&
        add_tiny_entries(model, &copy, &named.a) &&
        write_named(path, &named, renaming.is_lp, log, watch);
    if (done && renaming.count > 0)
        log_warning(log, (Place){path, 0},
                    "%d name%s that the format cannot hold, such as '%.300s', %s replaced",
                    renaming.count, renaming.count == 1 ? "" : "s", renaming.first,
                    renaming.count == 1 ? "is" : "are");
    if (done && model->relaxed_integers > 0)
        log_warning(log, (Place){path, 0}, "the relaxation is written, without integrality");
    lp_free(&copy);
    names_free(&named.rows);
    names_free(&named.columns);
    return done;
}
