/* --check: the size of a model, the magnitudes of its numbers, what looks badly scaled, and
 * crossed bounds. */
#include "base/decimal.h"
#include "base/pool.h"
#include "report/escape.h"
#include "report/listing.h"
#include "report/table.h"

/* A spread beyond the first loses the tolerance's digits, and so does a number beyond the second.
 */
#define WIDE_SPREAD 1e7
#define LARGE_NUMBER 1e9

enum { LABEL_WIDTH = 18, MOST_CROSSED_NAMED = 10, REMARK_SIZE = 512 };

typedef enum { ENTRIES, COSTS, COLUMN_BOUNDS, ROW_BOUNDS, GROUPS } Group;

static const char *const GROUP_LABELS[GROUPS] = {"Entries", "Costs", "Column bounds", "Row bounds"};
static const char *const GROUP_KEYS[GROUPS] = {"entries", "costs", "column_bounds", "row_bounds"};

/* Of the finite magnitudes that are not zero; both are 0 if there is none. */
typedef struct {
    double least, largest;
} Span;

typedef struct {
    int32_t fixed, boxed, free, empty;
    int32_t wide, widest; /* how many lines have a wide spread, and the one with the widest */
    Span widest_span;
} Census;

typedef struct {
    Span span[GROUPS];
    Census census[2]; /* by splp_part */
} Statistics;

static void include(Span *span, double x) {
    if (x == 0 || isinf(x))
        return;
    span->least = span->least == 0 ? fabs(x) : smaller(span->least, fabs(x));
    span->largest = larger(span->largest, fabs(x));
}

static double spread_of(Span span) {
    return span.least > 0 ? span.largest / span.least : 1;
}

static void count_line(Statistics *s, const Report *report, splp_part part, int32_t k,
                       Span entries) {
    const double lower = splp_get_array(report->problem, part, SPLP_LOWER)[k],
                 upper = splp_get_array(report->problem, part, SPLP_UPPER)[k];
    Census *const c = &s->census[part];
    c->fixed += lower == upper;
    c->boxed += lower != upper && isfinite(upper - lower);
    c->free += isinf(lower) && isinf(upper);
    c->empty += entries.largest == 0;
    c->wide += spread_of(entries) > WIDE_SPREAD;
    if (spread_of(entries) > spread_of(c->widest_span)) {
        c->widest = k;
        c->widest_span = entries;
    }
    include(&s->span[part == SPLP_ROWS ? ROW_BOUNDS : COLUMN_BOUNDS], lower);
    include(&s->span[part == SPLP_ROWS ? ROW_BOUNDS : COLUMN_BOUNDS], upper);
}

static bool gather(const Report *report, Statistics *s) {
    const int32_t m = splp_get_count(report->problem, SPLP_ROWS),
                  n = splp_get_count(report->problem, SPLP_COLUMNS);
    Pool pool = {0};
    Span *const row_spans = NEW(&pool, Span, m);
    for (int32_t j = 0; row_spans && j < n; j++) {
        const int32_t *rows = NULL;
        const double *values = NULL;
        Span span = {0, 0};
        for (int32_t k = splp_get_column(report->problem, j, &rows, &values) - 1; k >= 0; k--) {
            include(&span, values[k]);
            include(&row_spans[rows[k]], values[k]);
            include(&s->span[ENTRIES], values[k]);
        }
        include(&s->span[COSTS], splp_get_array(report->problem, SPLP_COLUMNS, SPLP_COST)[j]);
        count_line(s, report, SPLP_COLUMNS, j, span);
    }
    for (int32_t i = 0; row_spans && i < m; i++)
        count_line(s, report, SPLP_ROWS, i, row_spans[i]);
    return pool_free(&pool);
}

typedef void PutRemark(FILE *out, const Report *report, const char *remark, int number);

static int make_remarks(FILE *out, const Report *report, const Statistics *s, PutRemark *put) {
    char text[REMARK_SIZE];
    int count = 0;
    for (Group g = 0; g < GROUPS; g++) {
        const Span span = s->span[g];
        if (span.largest <= LARGE_NUMBER && (g > COSTS || spread_of(span) <= 100 * WIDE_SPREAD))
            continue;
        snprintf(text, sizeof text, "%s go from %g to %g: %s", GROUP_LABELS[g], span.least,
                 span.largest,
                 g > COSTS ? "leave out bounds that only stand for infinity, or change the units"
                           : "choose units that bring them nearer to 1");
        put(out, report, text, count++);
    }
    for (splp_part part = SPLP_ROWS; part <= SPLP_COLUMNS; part++) {
        const Census *c = &s->census[part];
        if (c->wide == 0)
            continue;
        snprintf(
            text, sizeof text,
            "Entries spread over more than %g in %d %s%s; the worst is '%.200s', from %g to %g",
            WIDE_SPREAD, c->wide, part_name(part), c->wide == 1 ? "" : "s",
            splp_get_name(report->problem, part, c->widest), c->widest_span.least,
            c->widest_span.largest);
        put(out, report, text, count++);
    }
    return count;
}

static void put_text_remark(FILE *out, const Report *report, const char *remark, int number) {
    put_labelled(out, report->screen.width, number == 0 ? "Badly scaled" : "", LABEL_WIDTH, remark);
}

typedef struct {
    Variable variable;
    double lower, upper;
} CrossoverRun;

typedef void PutCrossing(FILE *out, const Report *report, CrossoverRun crossing, int64_t number);

/* Returns how many rows and columns have a lower bound above the upper. */
static int64_t list_crossings(FILE *out, const Report *report, PutCrossing *put) {
    int64_t count = 0;
    for (splp_part part = SPLP_ROWS; part <= SPLP_COLUMNS; part++) {
        const Listing listing = listing_of(report, part);
        for (int32_t k = 0; k < splp_get_count(report->problem, part); k++)
            if (listing.lower[k] > listing.upper[k])
                put(out, report,
                    (CrossoverRun){{part_name(part), listing_name(&listing, k)},
                                   listing.lower[k],
                                   listing.upper[k]},
                    count++);
    }
    return count;
}

static void put_text_crossing(FILE *out, const Report *report, CrossoverRun crossing,
                              int64_t number) {
    if (number >= MOST_CROSSED_NAMED)
        return;
    char lower[DECIMAL_SIZE], upper[DECIMAL_SIZE], text[REMARK_SIZE];
    decimal_format(crossing.lower, DECIMAL_ROUND_TRIP, lower);
    decimal_format(crossing.upper, DECIMAL_ROUND_TRIP, upper);
    snprintf(text, sizeof text, "%s %.200s: lower bound %s exceeds upper bound %s",
             crossing.variable.kind, crossing.variable.name, lower, upper);
    put_labelled(out, report->screen.width, number == 0 ? "Crossed bounds" : "", LABEL_WIDTH, text);
}

static void put_json_crossing(FILE *out, const Report *report, CrossoverRun crossing,
                              int64_t number) {
    (void)report;
    fprintf(out, "%s{\"kind\": \"%s\", \"name\": ", number > 0 ? ", " : "", crossing.variable.kind);
    put_json_string(out, crossing.variable.name);
    fputs(", \"bounds\": ", out);
    put_json_pair(out, crossing.lower, crossing.upper);
    fputc('}', out);
}

static void put_as_text(FILE *out, const Report *report, const Statistics *s) {
    const char *name = splp_get_text(report->problem, SPLP_MODEL_NAME);
    put_cell(out, "Model", LABEL_WIDTH);
    put_visible(out, name[0] != '\0' ? name : report->file);
    fprintf(out, " (%s)\n", report_number(report, SPLP_SENSE) < 0 ? "maximise" : "minimise");
    for (splp_part part = SPLP_ROWS; part <= SPLP_COLUMNS; part++) {
        const Census *c = &s->census[part];
        put_cell(out, part == SPLP_ROWS ? "Rows" : "Columns", LABEL_WIDTH);
        fprintf(out, "%d: %d %s, %d with two bounds, %d free, %d empty\n",
                splp_get_count(report->problem, part), c->fixed,
                part == SPLP_ROWS ? "equations" : "fixed", c->boxed, c->free, c->empty);
    }
    fprintf(out, "%-*s%.0f\n", LABEL_WIDTH, "Nonzeros", report_number(report, SPLP_ENTRIES));
    if (report_number(report, SPLP_RELAXED_INTEGERS) > 0)
        fprintf(out, "%-*s%.0f, relaxed\n", LABEL_WIDTH, "Integer columns",
                report_number(report, SPLP_RELAXED_INTEGERS));
    for (Group g = 0; g < GROUPS; g++)
        if (s->span[g].largest > 0)
            fprintf(out, "%-*s%g to %g in magnitude\n", LABEL_WIDTH, GROUP_LABELS[g],
                    s->span[g].least, s->span[g].largest);
    if (make_remarks(out, report, s, put_text_remark) == 0)
        fprintf(out, "%-*snothing looks badly scaled\n", LABEL_WIDTH, "Scaling");
    const int64_t crossed = list_crossings(out, report, put_text_crossing);
    if (crossed > MOST_CROSSED_NAMED)
        fprintf(out, "%*sand %lld more, which --json lists\n", LABEL_WIDTH, "",
                (long long)(crossed - MOST_CROSSED_NAMED));
}

static void put_json_remark(FILE *out, const Report *report, const char *remark, int number) {
    (void)report;
    fputs(number > 0 ? ", " : "", out);
    put_json_string(out, remark);
}

static void put_as_json(FILE *out, const Report *report, const Statistics *s) {
    fputs("{\"file\": ", out);
    put_json_string(out, report->file);
    fputs(", \"model\": ", out);
    put_json_string(out, splp_get_text(report->problem, SPLP_MODEL_NAME));
    fprintf(out,
            ", \"status\": \"unsolved\", \"sense\": \"%s\", \"row_count\": %d, \"column_count\": "
            "%d, \"nonzeros\": %.0f, \"relaxed_integers\": %.0f, \"magnitudes\": {",
            report_number(report, SPLP_SENSE) < 0 ? "max" : "min",
            splp_get_count(report->problem, SPLP_ROWS),
            splp_get_count(report->problem, SPLP_COLUMNS), report_number(report, SPLP_ENTRIES),
            report_number(report, SPLP_RELAXED_INTEGERS));
    for (Group g = 0; g < GROUPS; g++) {
        fprintf(out, "%s\"%s\": ", g > 0 ? ", " : "", GROUP_KEYS[g]);
        put_json_pair(out, s->span[g].largest > 0 ? s->span[g].least : NAN,
                      s->span[g].largest > 0 ? s->span[g].largest : NAN);
    }
    fputs("}, \"badly_scaled\": [", out);
    make_remarks(out, report, s, put_json_remark);
    fputs("], \"crossed_bounds\": [", out);
    list_crossings(out, report, put_json_crossing);
    fputs("]}\n", out);
}

bool report_statistics(FILE *out, const Report *report, ReportFormat format) {
    Statistics s = {0};
    if (!gather(report, &s))
        return false;
    (format == REPORT_JSON ? put_as_json : put_as_text)(out, report, &s);
    return true;
}
