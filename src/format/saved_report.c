#include "format/saved_report.h"

#include "format/json_parser.h"

#include <stdio.h>

typedef struct {
    Json json;
    Model *model;
    Solution *solution;
    FractionTexts *fractions;
    bool *is_listed; /* by variable */
    Index listed;
    bool maximises, is_exact;
} Reader;

static bool is_key(Text key, const char *name) {
    return text_equals(key, text_of(name));
}

/* A report gives a byte that is no UTF-8 as the Latin-1 character of that number. */
static Index find_name(Reader *r, const Names *names, Text name) {
    const Index found = names_find(names, name);
    unsigned char *const bytes = r->json.string.data;
    Index length = 0;
    for (Index k = 0; found == NONE && k < name.length; k++, length++) {
        const bool is_pair = (bytes[k] == 0xC2 || bytes[k] == 0xC3) && k + 1 < name.length;
        bytes[length] = (unsigned char)(is_pair ? bytes[k] << 6 | (bytes[k + 1] & 0x3F) : bytes[k]);
        k += is_pair;
    }
    return found != NONE ? found : names_find(names, (Text){name.bytes, length});
}

static Index read_variable(Reader *r, bool is_row) {
    const Text name = json_string(&r->json);
    char quoted[304];
    snprintf(quoted, sizeof quoted, "%.*s", QUOTED(name));
    const Index found =
        r->json.failed ? NONE : find_name(r, is_row ? &r->model->rows : &r->model->columns, name);
    if (found == NONE && !r->json.failed)
        r->json.failed = !INPUT_ERROR(r->json.input, "the model has no %s '%s'",
                                      is_row ? "row" : "column", quoted);
    return found == NONE ? NONE : found + (is_row ? r->model->lp.a.columns : 0);
}

static BasisStatus read_status(Json *json) {
    static const char *const NAMES[] = {"basic", "lower", "upper", "fixed", "free"};
    const Text word = json_string(json);
    BasisStatus status = SPLP_BASIC;
    while (status <= SPLP_FREE && !is_key(word, NAMES[status]))
        status++;
    return status;
}

/* NULL for a null. */
static const char *read_fraction(Reader *r) {
    const Text text = json_string(&r->json);
    const char *copy =
        text.length > 0 ? pool_text(&r->fractions->pool, text.bytes, (size_t)text.length) : NULL;
    r->json.failed |= r->fractions->pool.failed;
    return copy;
}

static void read_entry(Reader *r, bool is_row) {
    Json *const json = &r->json;
    Solution *const s = r->solution;
    double value = NAN, dual = NAN, ray = 0;
    const char *exact_value = NULL, *exact_dual = NULL, *exact_ray = NULL;
    BasisStatus status = SPLP_FREE + 1;
    Index k = NONE, count = 0;
    json_open(json, '{');
    for (Text key; json_next_member(json, &count, &key);) {
        if (is_key(key, "name"))
            k = read_variable(r, is_row);
        else if (is_key(key, "value"))
            value = json_number(json);
        else if (is_key(key, "dual"))
            dual = json_number(json);
        else if (is_key(key, "ray"))
            ray = json_number(json);
        else if (is_key(key, "basis"))
            status = read_status(json);
        else if (is_key(key, "exact_value"))
            exact_value = read_fraction(r);
        else if (is_key(key, "exact_dual"))
            exact_dual = read_fraction(r);
        else if (is_key(key, "exact_ray"))
            exact_ray = read_fraction(r);
        else
            json_skip_value(json);
    }
    if (!json->failed && (k == NONE || r->is_listed[k]))
        json->failed = !INPUT_ERROR(json->input, "a row or column has no name, or is listed twice");
    if (json->failed || k == NONE)
        return;
    s->value[k] = value;
    s->dual[k] = dual;
    s->ray[k] = ray;
    s->basis[k] = status;
    r->fractions->value[k] = exact_value;
    r->fractions->dual[k] = exact_dual;
    r->fractions->ray[k] = exact_ray;
    s->is_interior |= status > SPLP_FREE;
    r->is_listed[k] = true;
    r->listed++;
    line_reader_note_content(json->input);
}

static void read_listing(Reader *r, bool is_row) {
    Index count = 0;
    json_open(&r->json, '[');
    while (json_next_element(&r->json, &count))
        read_entry(r, is_row);
}

static splp_status read_claim(Json *json) {
    static const char *const NAMES[] = {[SPLP_OPTIMAL] = "optimal",
                                        [SPLP_INFEASIBLE] = "infeasible",
                                        [SPLP_UNBOUNDED] = "unbounded"};
    const Text word = json_string(json);
    for (splp_status status = SPLP_OPTIMAL; status <= SPLP_UNBOUNDED; status++)
        if (is_key(word, NAMES[status]))
            return status;
    return SPLP_UNSOLVED;
}

static bool read_object(Reader *r) {
    Json *const json = &r->json;
    Index count = 0;
    json_open(json, '{');
    for (Text key; json_next_member(json, &count, &key);) {
        if (is_key(key, "status"))
            r->solution->status = read_claim(json);
        else if (is_key(key, "sense"))
            r->maximises = is_key(json_string(json), "max");
        else if (is_key(key, "objective"))
            r->solution->objective = json_number(json);
        else if (is_key(key, "exact"))
            r->is_exact = json_is_true(json);
        else if (is_key(key, "exact_objective"))
            r->fractions->objective = read_fraction(r);
        else if (is_key(key, "rows") || is_key(key, "columns"))
            read_listing(r, is_key(key, "rows"));
        else
            json_skip_value(json);
    }
    if (json->failed)
        return false;
    if (!json_at_end(json))
        return INPUT_ERROR(json->input, "more follows the report; give the report of one model");
    if (r->solution->status == SPLP_UNSOLVED)
        return INPUT_ERROR(json->input,
                           "the report claims no optimum, infeasibility or unboundedness to check");
    return !json->failed;
}

bool read_report(const char *path, Model *model, Log *log, Watch *watch, Solution *solution,
                 FractionTexts *fractions, bool *maximises) {
    const Lp *lp = &model->lp;
    Pool pool = {0};
    LineReader input;
    Reader r = {
        {.input = &input}, model, solution, fractions, NEW(&pool, bool, lp_variables(lp)), 0,
        lp->maximise,      false};
    fractions->value = NEW(&fractions->pool, const char *, lp_variables(lp));
    fractions->dual = NEW(&fractions->pool, const char *, lp_variables(lp));
    fractions->ray = NEW(&fractions->pool, const char *, lp_variables(lp));
    solution->objective = NAN;
    const bool done = line_reader_open(&input, path, log, watch) && r.is_listed &&
                      !fractions->pool.failed && names_index(&model->rows) &&
                      names_index(&model->columns) && read_object(&r);
    if (done && r.listed == 0 && lp_variables(lp) > 0)
        log_warning(log, (Place){path, 0}, "the report lists no values, so all are taken as zero");
    for (Index j = 0; done && j < lp->a.columns; j++)
        if (!r.is_listed[j])
            solution->dual[j] =
                lp->cost[j] - slice_dot(matrix_column(&lp->a, j), solution->dual + lp->a.columns);
    solution->is_interior |= r.listed < lp_variables(lp);
    *maximises = r.maximises;
    if (!r.is_exact) {
        pool_free(&fractions->pool);
        *fractions = (FractionTexts){0};
    }
    line_reader_close(&input);
    bytes_free(&r.json.string);
    pool_free(&pool);
    return done;
}
