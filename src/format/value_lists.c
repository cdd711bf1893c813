#include "format/value_lists.h"

#include "base/decimal.h"
#include "format/json_parser.h"

#include <stdio.h>

static bool looks_like_comment(Text line) {
    return line.bytes[0] == '*' || line.bytes[0] == '#';
}

static bool read_factor(LineReader *input, Text line, const Names *columns, double *scale) {
    Text number;
    const Text name = text_split_off_last(line, &number);
    const Index j = names_find(columns, name);
    if (j == NONE && looks_like_comment(line))
        return true;
    if (name.length == 0)
        return INPUT_ERROR(input, "expected a column's name and its scale factor");
    if (j == NONE)
        return INPUT_ERROR(input, "unknown column '%.*s'", QUOTED(name));
    if (scale[j] != 0)
        return INPUT_ERROR(input, "column '%.*s' has a second scale factor", QUOTED(name));
    if (!decimal_parse(number, &scale[j]) ||
        !(scale[j] >= 1 / INFINITE_BOUND && scale[j] <= INFINITE_BOUND))
        return INPUT_ERROR(input, "a scale factor is a number from 1e-20 to 1e20, not '%.*s'",
                           QUOTED(number));
    line_reader_note_content(input);
    return true;
}

bool read_column_scales(const char *path, Model *model, Log *log, Watch *watch, double *scale) {
    const Index n = model->lp.a.columns;
    LineReader input;
    ZERO(scale, n);
    bool done = line_reader_open(&input, path, log, watch) && names_index(&model->columns);
    for (Text line; done && line_reader_next_line(&input, &line);) {
        line = text_trim(line);
        done = line.length == 0 || read_factor(&input, line, &model->columns, scale);
    }
    for (Index j = 0; j < n; j++)
        scale[j] = scale[j] == 0 ? 1 : scale[j];
    line_reader_close(&input);
    return done && !input.failed;
}

typedef struct {
    LineReader input;
    const Model *model;
    double *point;
    int64_t unknown; /* names */
    char first_unknown[100];
} PointReader;

/* The variable with this name, or NONE. */
static Index find_variable(PointReader *r, Text name, bool is_row) {
    const Index k = names_find(is_row ? &r->model->rows : &r->model->columns, name);
    if (k == NONE && r->unknown++ == 0)
        snprintf(r->first_unknown, sizeof r->first_unknown, "%.*s", (int)name.length, name.bytes);
    if (k != NONE)
        line_reader_note_content(&r->input);
    return k != NONE && is_row ? r->model->lp.a.columns + k : k;
}

static bool read_value(PointReader *r, Text line) {
    Text number;
    const Text name = text_split_off_last(line, &number);
    if (looks_like_comment(line) && names_find(&r->model->columns, name) == NONE)
        return true;
    double value = 0;
    if (name.length == 0 || !decimal_parse(number, &value) || !(fabs(value) < INFINITE_BOUND))
        return INPUT_ERROR(&r->input, "expected a column's name and a finite value, not '%.*s'",
                           QUOTED(line));
    const Index j = find_variable(r, name, false);
    if (j != NONE && !isnan(r->point[j]))
        return INPUT_ERROR(&r->input, "column '%.*s' has a second value", QUOTED(name));
    if (j != NONE)
        r->point[j] = value;
    return true;
}

static bool read_value_lines(PointReader *r) {
    for (Text line; line_reader_next_line(&r->input, &line);)
        if (text_trim(line).length > 0 && !read_value(r, text_trim(line)))
            return false;
    return !r->input.failed;
}

static void read_listing(PointReader *r, Json *json, bool is_row) {
    json_open(json, '[');
    for (Index entries = 0; json_next_element(json, &entries);) {
        Index k = NONE, members = 0;
        double number = NAN;
        json_open(json, '{');
        for (Text key; json_next_member(json, &members, &key);) {
            if (text_equals(key, text_of("name")))
                k = find_variable(r, json_string(json), is_row);
            else if (text_equals(key, text_of(is_row ? "dual" : "value")))
                number = json_number(json);
            else
                json_skip_value(json);
        }
        if (k != NONE && fabs(number) < INFINITE_BOUND)
            r->point[k] = number;
    }
}

static bool read_report_values(PointReader *r) {
    Json json = {.input = &r->input};
    Index members = 0;
    json_open(&json, '{');
    for (Text key; json_next_member(&json, &members, &key);) {
        const bool is_row = text_equals(key, text_of("rows"));
        if (is_row || text_equals(key, text_of("columns")))
            read_listing(r, &json, is_row);
        else
            json_skip_value(&json);
    }
    const bool done = !json.failed && (json_at_end(&json) ||
                                       INPUT_ERROR(&r->input, "more follows the report; give the "
                                                              "report of one model"));
    bytes_free(&json.string);
    return done;
}

/* A name may start with a brace too, but not with a brace and a quote. */
static bool starts_report(LineReader *input) {
    enum { LOOKAHEAD = 256 };
    const Text head = line_reader_fill(input, LOOKAHEAD) ? line_reader_lookahead(input) : (Text){0};
    Index matched = 0;
    for (Index k = 0; k < head.length && matched < 2; k++)
        if (!is_blank(head.bytes[k]) && head.bytes[k] != '\n' && head.bytes[k] != "{\""[matched++])
            return false;
    return matched == 2;
}

bool read_start_values(const char *path, Model *model, Log *log, Watch *watch, double *point) {
    PointReader r = {.model = model, .point = point};
    fill_doubles(point, lp_variables(&model->lp), NAN);
    const bool done = line_reader_open(&r.input, path, log, watch) && names_index(&model->rows) &&
                      names_index(&model->columns) &&
                      (starts_report(&r.input) ? read_report_values(&r) : read_value_lines(&r));
    line_reader_close(&r.input);
    if (done && r.unknown > 0)
        log_warning(log, (Place){path, 0}, "%lld name%s not in the model, such as '%s'",
                    (long long)r.unknown, r.unknown == 1 ? " is" : "s are", r.first_unknown);
    return done;
}
