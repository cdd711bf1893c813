#include "report/listing.h"

#include "base/decimal.h"

#include <inttypes.h>

/* A brief report cuts a listing that is longer than the first to the second. */
enum { LONGEST_WHOLE_LISTING = 40, CUT_LISTING = 10 };

static splp_problem *solved_problem(const Report *report) {
    const splp_repair *repair = splp_get_repair(report->problem);
    return repair && repair->status == SPLP_OPTIMAL ? repair->repaired : report->problem;
}

Listing listing_of(const Report *report, splp_part part) {
    const splp_problem *problem = report->problem, *solved = solved_problem(report);
    return (Listing){.report = report,
                     .part = part,
                     .count = report_has_point(report) ? splp_get_count(problem, part) : 0,
                     .solved = solved,
                     .cost = splp_get_array(problem, part, SPLP_COST),
                     .value = splp_get_array(solved, part, SPLP_VALUE),
                     .dual = splp_get_array(solved, part, SPLP_DUAL),
                     .lower = splp_get_array(problem, part, SPLP_LOWER),
                     .upper = splp_get_array(problem, part, SPLP_UPPER),
                     .ray = splp_get_array(problem, part, SPLP_RAY),
                     .range = {{splp_get_array(problem, part, SPLP_RANGE_LOW),
                                splp_get_array(problem, part, SPLP_RANGE_LOW_OBJECTIVE),
                                splp_get_array(problem, part, SPLP_RANGE_LOW_LIMIT)},
                               {splp_get_array(problem, part, SPLP_RANGE_HIGH),
                                splp_get_array(problem, part, SPLP_RANGE_HIGH_OBJECTIVE),
                                splp_get_array(problem, part, SPLP_RANGE_HIGH_LIMIT)}},
                     .member = splp_get_array(problem, part, SPLP_IIS)};
}

/* A row with a dual is binding, which is worth seeing even at an activity of zero. */
bool listing_shows(const Listing *listing, int32_t k) {
    if (listing->report->values != VALUES_NONZERO)
        return listing->report->values == VALUES_ALL;
    return listing->value[k] != 0 || (listing->part == SPLP_ROWS && listing->dual[k] != 0) ||
           (listing->ray && listing->ray[k] != 0) || listing_is_member(listing, k, true) ||
           listing_is_member(listing, k, false);
}

bool listing_is_member(const Listing *listing, int32_t k, bool is_lower) {
    return listing->member &&
           ((int)listing->member[k] & (is_lower ? SPLP_IIS_LOWER : SPLP_IIS_UPPER));
}

const char *listing_name(const Listing *listing, int32_t k) {
    return splp_get_name(listing->report->problem, listing->part, k);
}

const char *listing_basis(const Listing *listing, int32_t k) {
    static const char *const NAMES[] = {"basic", "lower", "upper", "fixed", "free"};
    const int status = splp_get_basis(listing->solved, listing->part, k);
    return status < 0 ? NULL : NAMES[status];
}

double listing_ranged_datum(const Listing *listing, int32_t k) {
    const double value = listing->value[k], lower = listing->lower[k], upper = listing->upper[k];
    if (listing->cost)
        return listing->cost[k];
    return upper - value < value - lower ? upper : lower;
}

Variable listing_limit(const Listing *listing, int32_t k, int end) {
    const splp_problem *problem = listing->report->problem;
    const int32_t limit = listing->range[end].limit ? (int32_t)listing->range[end].limit[k] : NONE;
    const int32_t columns = splp_get_count(problem, SPLP_COLUMNS);
    if (limit == NONE)
        return (Variable){0};
    const splp_part part = limit < columns ? SPLP_COLUMNS : SPLP_ROWS;
    return (Variable){part_name(part),
                      splp_get_name(problem, part, limit < columns ? limit : limit - columns)};
}

int listing_fraction_count(const Listing *listing) {
    if (!report_is_exact(listing->report) || listing->solved != listing->report->problem ||
        watch_expired(listing->report->fraction_watch))
        return 0;
    return listing->ray ? MOST_FRACTIONS : MOST_FRACTIONS - 1;
}

const char *fraction_name(int which) {
    static const char *const NAMES[] = {"value", "dual", "ray"};
    return NAMES[which];
}

const char *listing_fraction(const Listing *listing, int32_t k, int which) {
    static const splp_array ARRAYS[] = {SPLP_VALUE, SPLP_DUAL, SPLP_RAY};
    const char *text = splp_get_exact(listing->report->problem, listing->part, ARRAYS[which], k);
    return text ? text : "";
}

const char *part_name(splp_part part) {
    return part == SPLP_ROWS ? "row" : "column";
}

const char *bound_name(bool is_lower) {
    return is_lower ? "lower" : "upper";
}

bool report_is_brief(const Report *report) {
    return report->screen.width > 0 && !report->screen.keeps_values;
}

int64_t report_lines_shown(const Report *report, int64_t count) {
    return report_is_brief(report) && count > LONGEST_WHOLE_LISTING ? CUT_LISTING : count;
}

void put_omission(FILE *out, int64_t count) {
    if (count > 0)
        fprintf(out, "... and %" PRId64 " more; --values all or -o FILE gives them all\n", count);
}

bool report_is_exact(const Report *report) {
    return report_has_point(report) && report_number(report, SPLP_IS_EXACT) == 1;
}

bool report_has_point(const Report *report) {
    return report->status != SPLP_ERROR && splp_get_array(report->problem, SPLP_ROWS, SPLP_VALUE);
}

double report_number(const Report *report, splp_number which) {
    return splp_get_number(report->problem, which);
}

const char *report_cause(const Report *report) {
    return report->status == SPLP_ERROR ? report->message
                                        : splp_get_text(report->problem, SPLP_IMPRECISION);
}

double report_objective(const Report *report) {
    const bool has_ray = report->status == SPLP_INFEASIBLE || report->status == SPLP_UNBOUNDED;
    return has_ray || !report_has_point(report) ? NAN : report_number(report, SPLP_OBJECTIVE);
}

bool report_has_optimum(const Report *report) {
    return report->status == SPLP_OPTIMAL || solved_problem(report) != report->problem;
}

double objective_value(const Report *report, const splp_objective *objective) {
    if (!report_has_optimum(report) && isnan(report_objective(report)))
        return NAN;
    return splp_get_array(solved_problem(report), SPLP_ROWS, SPLP_VALUE)[objective->row] +
           objective->constant;
}

double report_condition(const Report *report) {
    splp_problem *const solved = solved_problem(report);
    return report_has_point(report) && splp_get_basis(solved, SPLP_COLUMNS, 0) >= 0
               ? splp_get_condition(solved)
               : NAN;
}

const char *expectation_text(const Expectation *expected, char text[EXPECTATION_SIZE]) {
    char objective[DECIMAL_SIZE] = "";
    if (isfinite(expected->objective))
        decimal_format(expected->objective, DECIMAL_ROUND_TRIP, objective);
    snprintf(text, EXPECTATION_SIZE, "%s%s%s", splp_status_name(expected->status),
             objective[0] != '\0' ? " " : "", objective);
    return text;
}

void put_exact(FILE *out, double x, const char *otherwise) {
    char text[DECIMAL_SIZE];
    decimal_format(x, DECIMAL_ROUND_TRIP, text);
    fputs(isfinite(x) ? text : otherwise, out);
}

void put_json_pair(FILE *out, double first, double second) {
    fputc('[', out);
    put_exact(out, first, "null");
    fputs(", ", out);
    put_exact(out, second, "null");
    fputc(']', out);
}
