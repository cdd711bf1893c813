#include "report/explanation.h"

#include "base/decimal.h"
#include "report/escape.h"
#include "report/members.h"
#include "report/table.h"

enum { LINE_WIDTH = 80, CONTINUATION = 5, MOST_CULPRITS = 20, MOST_GROUPS = 15 };

/* In a brief report. */
enum { MOST_TERMS = 30 };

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

static void put_expression(Pen *pen, int32_t row) {
    const Report *report = pen->report;
    const int32_t *columns = NULL;
    const double *values = NULL;
    const int32_t count = splp_get_row(report->problem, row, &columns, &values);
    for (int32_t k = 0, width = 0; k < count && (k < MOST_TERMS || !report_is_brief(report)); k++) {
        const char *name = splp_get_name(report->problem, SPLP_COLUMNS, columns[k]);
        width += visible_width(name) + (fabs(values[k]) == 1 ? 3 : 9);
        if (report->screen.width == 0 && width > LINE_WIDTH && k > 0) {
            fprintf(pen->out, "\n%*s", CONTINUATION, "");
            width = 0;
        }
        put_term(pen, values[k], name, k == 0);
    }
    char rest[64];
    snprintf(rest, sizeof rest, " + (%d more; --values all shows them)", count - MOST_TERMS);
    if (count == 0 || (count > MOST_TERMS && report_is_brief(report)))
        put_piece(pen, count == 0 ? " 0" : rest, "");
}

static void put_side(Pen *pen, Member member) {
    char bound[DECIMAL_SIZE];
    decimal_format(member.bound, pen->report->digits, bound);
    put_piece(pen, member.is_lower ? " >= " : " <= ", bound);
    fputc('\n', pen->out);
}

static int64_t put_groups(FILE *out, const Report *report, const Members *m) {
    const int32_t shown = index_min(m->groups.count, MOST_GROUPS);
    fprintf(out, "\nThe infeasible set has %d members. By name:\n", m->order.count);
    for (int32_t at = 0; at < shown; at++) {
        const Index g = m->groups.entry[at].index;
        const Group *group = &m->group[g];
        Pen pen = {out, report, fprintf(out, "%7d", group->size)};
        if (group->size > 1)
            put_piece(&pen, "  ", group_pattern(m, g));
        else
            pen.column += fprintf(out, "  %s", part_name(group->first.part));
        pen.column += group->size > 1 ? fprintf(out, ",") : 0;
        put_piece(&pen, group->size > 1 ? " such as " : " ",
                  splp_get_name(report->problem, group->first.part, group->first.index));
        put_side(&pen, group->first);
    }
    if (m->groups.count > shown)
        fprintf(out, "  and %d more groups\n", m->groups.count - shown);
    return shown;
}

int64_t put_infeasible_set(FILE *out, const Report *report) {
    Members m;
    const int32_t count = members_find(&m, report) ? m.order.count : 0;
    const int64_t groups = count > SMALL_SET ? put_groups(out, report, &m) : 0;
    const int64_t shown = report_lines_shown(report, count);
    fprintf(out, "\nThese cannot all hold%s:\n",
            report_has_irreducible_set(report) ? ", but any that leave one out can"
                                               : ", and some may not be needed for that");
    for (int32_t at = 0; at < shown; at++) {
        const Member member = m.member[m.order.entry[at].index];
        Pen pen = {out, report, 0};
        put_piece(&pen, "  ", splp_get_name(report->problem, member.part, member.index));
        if (member.part == SPLP_ROWS) {
            pen.column += fprintf(out, ":");
            put_expression(&pen, member.index);
        }
        put_side(&pen, member);
    }
    put_omission(out, count - shown);
    members_free(&m);
    return groups + shown;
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

/* A list that must be cut starts with what weighs most. */
static int64_t put_culprits(FILE *out, const Report *report, splp_part part) {
    const Listing listing = listing_of(report, part);
    Pool pool = {0};
    const Order order = order_listing(&listing, blame, &pool);
    const int32_t count = order.count;
    for (int32_t at = 0; count > MOST_CULPRITS && at < MOST_CULPRITS; at++)
        put_culprit(out, &listing, order.entry[at].index);
    for (int32_t k = 0; count <= MOST_CULPRITS && k < listing.count; k++)
        if (blame(&listing, k) >= 0)
            put_culprit(out, &listing, k);
    pool_free(&pool);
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
    if (splp_get_repair(report->problem) && splp_get_repair(report->problem)->count > 0)
        return 0;
    fputs("\nThese cannot all hold:\n", out);
    const int64_t rows = put_culprits(out, report, SPLP_ROWS);
    return rows + put_culprits(out, report, SPLP_COLUMNS);
}
