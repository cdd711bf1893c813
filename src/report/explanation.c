#include "report/explanation.h"

#include "base/decimal.h"
#include "base/pool.h"
#include "report/escape.h"
#include "report/table.h"

enum { LINE_WIDTH = 80, CONTINUATION = 5, MOST_CULPRITS = 20 };

/* In a brief report. */
enum { MOST_TERMS = 30 };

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

/* A constraint that is being written. */
typedef struct {
    FILE *out;
    const Report *report;
    int column;
} Pen;

/* On a terminal, a piece that does not fit starts a new line. */
static void put_piece(Pen *pen, const char *plain, const char *name) {
    const int width = (int)strlen(plain) + visible_width(name), room = pen->report->screen.width;
    if (room > 0 && pen->column > CONTINUATION && pen->column + width > room)
        pen->column = fprintf(pen->out, "\n%*s", CONTINUATION, "") - 1;
    fputs(plain, pen->out);
    put_visible(pen->out, name);
    pen->column += width;
}

static void put_term(Pen *pen, double value, const char *name, bool is_first) {
    char number[DECIMAL_SIZE] = "", plain[DECIMAL_SIZE + 4];
    const char *plus = is_first ? " " : " + ";
    if (fabs(value) != 1)
        decimal_format(fabs(value), pen->report->digits, number);
    snprintf(plain, sizeof plain, "%s%s%s", value < 0 ? " - " : plus, number,
             fabs(value) != 1 ? " " : "");
    put_piece(pen, plain, name);
}

static void put_expression(Pen *pen, const Term *terms, int32_t first) {
    const Report *report = pen->report;
    int32_t count = 0;
    for (int32_t k = first, width = 0; k != NONE; k = terms[k].next) {
        if (count++ >= MOST_TERMS && report_is_brief(report))
            continue;
        const char *name = splp_get_name(report->problem, SPLP_COLUMNS, terms[k].column);
        width += visible_width(name) + (fabs(terms[k].value) == 1 ? 3 : 9);
        if (report->screen.width == 0 && width > LINE_WIDTH && k != first) {
            fprintf(pen->out, "\n%*s", CONTINUATION, "");
            width = 0;
        }
        put_term(pen, terms[k].value, name, k == first);
    }
    char rest[64];
    snprintf(rest, sizeof rest, " + (%d more; --values all shows them)", count - MOST_TERMS);
    if (count == 0 || (count > MOST_TERMS && report_is_brief(report)))
        put_piece(pen, count == 0 ? " 0" : rest, "");
}

static int64_t put_members(FILE *out, const Listing *listing, const Term *terms,
                           const int32_t *first) {
    const Report *report = listing->report;
    int64_t count = 0, written = 0;
    for (int64_t k = 0; k < 2 * (int64_t)listing->count; k++)
        count += listing_is_member(listing, (int32_t)(k / 2), k % 2 == 0);
    const int64_t shown = report_lines_shown(report, count);
    for (int64_t k = 0; written < shown; k++) {
        const int32_t index = (int32_t)(k / 2);
        const bool is_lower = k % 2 == 0;
        if (!listing_is_member(listing, index, is_lower))
            continue;
        Pen pen = {out, report, 0};
        put_piece(&pen, "  ", listing_name(listing, index));
        if (listing->part == SPLP_ROWS && terms) {
            pen.column += fprintf(out, ":");
            put_expression(&pen, terms, first[index]);
        }
        char bound[DECIMAL_SIZE];
        decimal_format((is_lower ? listing->lower : listing->upper)[index], report->digits, bound);
        put_piece(&pen, is_lower ? " >= " : " <= ", bound);
        fputc('\n', out);
        written++;
    }
    put_omission(out, count - shown);
    return shown;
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

/* A Farkas ray names the lower bound where it is positive, and the upper where it is negative. */
static void put_culprit(FILE *out, const Listing *listing, int32_t k) {
    const int digits = listing->report->digits;
    const double ray = listing->ray[k];
    fprintf(out, "  %s ", part_name(listing->part));
    put_visible(out, listing_name(listing, k));
    if (listing->report->status == SPLP_UNBOUNDED) {
        fputs(ray > 0 ? " rises" : " falls", out);
    } else if (listing->lower[k] > listing->upper[k]) {
        fputs(": lower bound ", out);
        put_rounded(out, listing->lower[k], digits);
        fputs(" exceeds upper bound ", out);
        put_rounded(out, listing->upper[k], digits);
    } else {
        fputs(ray > 0 ? " >= " : " <= ", out);
        put_rounded(out, ray > 0 ? listing->lower[k] : listing->upper[k], digits);
    }
    fputc('\n', out);
}

static int64_t put_culprits(FILE *out, const Report *report, splp_part part) {
    const Listing listing = listing_of(report, part);
    int32_t count = 0;
    for (int32_t k = 0; k < listing.count; k++)
        if ((listing.ray[k] != 0 || listing.lower[k] > listing.upper[k]) && count++ < MOST_CULPRITS)
            put_culprit(out, &listing, k);
    if (count > MOST_CULPRITS && report_is_brief(report))
        fprintf(out, "  and %d more %ss; --values nonzero lists them, with a nonzero ray\n",
                count - MOST_CULPRITS, part_name(part));
    else if (count > MOST_CULPRITS)
        fprintf(out, "  and %d more, with a nonzero ray in the listing of %ss\n",
                count - MOST_CULPRITS, part_name(part));
    return index_min(count, MOST_CULPRITS);
}

int64_t put_faults(FILE *out, const Report *report) {
    if (report->status == SPLP_UNBOUNDED) {
        fputs("\nNothing stops these from moving together:\n", out);
        return put_culprits(out, report, SPLP_COLUMNS);
    }
    if (report->status != SPLP_INFEASIBLE)
        return 0;
    if (splp_get_array(report->problem, SPLP_ROWS, SPLP_IIS))
        return put_infeasible_set(out, report);
    fputs("\nThese cannot all hold:\n", out);
    const int64_t rows = put_culprits(out, report, SPLP_ROWS);
    return rows + put_culprits(out, report, SPLP_COLUMNS);
}
