/* The parts of the text report that explain an answer: the infeasible set, and the ranges. */
#include "report/explanation.h"

#include "base/pool.h"
#include "report/escape.h"
#include "report/table.h"

enum { LINE_WIDTH = 80 };

typedef struct {
    int32_t column;
    double value;
    int32_t next; /* in the same row, or NONE */
} Term;

/* Links the entries of the member rows, by rising column. NULL when out of memory. */
static const Term *collect_terms(const Report *report, const double *member, int32_t *first,
                                 Pool *pool) {
    Term *const terms = NEW(pool, Term, report_number(report, SPLP_ENTRIES));
    int32_t count = 0;
    for (int32_t j = splp_get_count(report->problem, SPLP_COLUMNS) - 1; terms && j >= 0; j--) {
        const int32_t *rows = NULL;
        const double *values = NULL;
        for (int32_t k = splp_get_column(report->problem, j, &rows, &values) - 1; k >= 0; k--) {
            if (member[rows[k]] == 0)
                continue;
            terms[count] = (Term){j, values[k], first[rows[k]]};
            first[rows[k]] = count++;
        }
    }
    return terms;
}

static void put_expression(FILE *out, const Report *report, const Term *terms, int32_t first) {
    fputs(first == NONE ? " 0" : "", out);
    for (int32_t k = first, width = 0; k != NONE; k = terms[k].next) {
        const char *name = splp_get_name(report->problem, SPLP_COLUMNS, terms[k].column);
        width += visible_width(name) + (fabs(terms[k].value) == 1 ? 3 : 9);
        if (width > LINE_WIDTH && k != first) {
            fputs("\n     ", out);
            width = 0;
        }
        const char *plus = k == first ? " " : " + ";
        fputs(terms[k].value < 0 ? " - " : plus, out);
        if (fabs(terms[k].value) != 1) {
            put_rounded(out, fabs(terms[k].value), report->digits);
            fputc(' ', out);
        }
        put_visible(out, name);
    }
}

static int64_t put_members(FILE *out, const Listing *listing, const Term *terms,
                           const int32_t *first) {
    int64_t lines = 0;
    for (int32_t k = 0; k < 2 * listing->count; k++) {
        const int32_t index = k / 2;
        const bool is_lower = k % 2 == 0;
        if (!listing_is_member(listing, index, is_lower))
            continue;
        fputs("  ", out);
        put_visible(out, listing_name(listing, index));
        if (listing->part == SPLP_ROWS && terms) {
            fputc(':', out);
            put_expression(out, listing->report, terms, first[index]);
        }
        fputs(is_lower ? " >= " : " <= ", out);
        put_rounded(out, (is_lower ? listing->lower : listing->upper)[index],
                    listing->report->digits);
        fputc('\n', out);
        lines++;
    }
    return lines;
}

int64_t put_infeasible_set(FILE *out, const Report *report) {
    const Listing rows = listing_of(report, SPLP_ROWS), columns = listing_of(report, SPLP_COLUMNS);
    Pool pool = {0};
    int32_t *const first = NEW(&pool, int32_t, rows.count);
    if (first)
        fill_indices(first, rows.count, NONE);
    const Term *terms = first ? collect_terms(report, rows.member, first, &pool) : NULL;
    fputs("\nThese cannot all hold, but any that leave one out can:\n", out);
    int64_t lines = put_members(out, &rows, terms, first);
    lines += put_members(out, &columns, NULL, NULL);
    pool_free(&pool);
    return lines;
}

/* The bound that a row's range is of: the active one, or else the nearer. */
static double ranged_datum(const Listing *listing, int32_t k) {
    if (listing->part == SPLP_COLUMNS)
        return splp_get_array(listing->report->problem, SPLP_COLUMNS, SPLP_COST)[k];
    const double value = listing->value[k];
    return listing->upper[k] - value < value - listing->lower[k] ? listing->upper[k]
                                                                 : listing->lower[k];
}

int64_t put_ranges(FILE *out, const Listing *listing, int name_width) {
    const int digits = listing->report->digits;
    int64_t lines = 0;
    for (int32_t k = 0; listing->range_low && k < listing->count; k++) {
        if (!listing_shows(listing, k))
            continue;
        if (lines++ == 0) {
            fputc('\n', out);
            put_cell(out, listing->part == SPLP_ROWS ? "Row" : "Column", name_width);
            put_heading_cell(out, listing->part == SPLP_ROWS ? "Bound" : "Cost", digits);
            put_heading_cell(out, "Lowest", digits);
            put_heading_cell(out, "Highest", digits);
            fputc('\n', out);
        }
        put_cell(out, listing_name(listing, k), name_width);
        put_number_cell(out, ranged_datum(listing, k), digits);
        put_number_cell(out, listing->range_low[k], digits);
        put_number_cell(out, listing->range_high[k], digits);
        fputc('\n', out);
    }
    return lines;
}
