#include "report/sol_file.h"

#include "format/nl/suffix.h"
#include "report/escape.h"
#include "report/listing.h"

/* Clients take a code from 100 to 199 for a solution, so an imprecise answer is a failure. The
 * codes of the stops are AMPL's for a point that is not feasible. */
static const struct {
    int code;
    const char *words;
} RESULTS[] = {[SPLP_UNSOLVED] = {500, "not solved"},
               [SPLP_OPTIMAL] = {0, "optimal solution"},
               [SPLP_INFEASIBLE] = {200, "infeasible problem"},
               [SPLP_UNBOUNDED] = {300, "unbounded problem"},
               [SPLP_ITERATION_LIMIT] = {473, "stopped by the iteration limit"},
               [SPLP_TIME_LIMIT] = {472, "stopped by the time limit"},
               [SPLP_INTERRUPTED] = {471, "interrupted"},
               [SPLP_IMPRECISE] = {500, "no answer could be proved"},
               [SPLP_ERROR] = {500, "not solved"}};

enum { STOPPED_AT_FEASIBLE_POINT = 400 };

static int result_code(const Report *report) {
    const int code = RESULTS[report->status].code;
    const bool is_feasible =
        report_number(report, SPLP_PRIMAL_RESIDUAL) <= report_number(report, SPLP_TOLERANCE);
    return code / 100 == 4 && is_feasible ? STOPPED_AT_FEASIBLE_POINT : code;
}

/* An empty line ends the message, so it is kept to one line. */
static void put_message(FILE *out, const Report *report) {
    fprintf(out, "splp %s: %s", splp_version(), RESULTS[report->status].words);
    if (report_cause(report)) {
        fputs(": ", out);
        put_visible(out, report_cause(report));
    }
    if (report->status == SPLP_OPTIMAL) {
        fputs(report_number(report, SPLP_RELAXED_INTEGERS) > 0 ? " of the LP relaxation" : "", out);
        fputs("; objective ", out);
        put_exact(out, report_objective(report), "0");
    }
    if (report_has_point(report))
        fprintf(out, "; iterations %.0f", report_number(report, SPLP_ITERATIONS));
    fputs("\n\n", out);
}

/* AMPL's library wants at least three options. Two more in their count announce the tolerance,
 * which follows the sizes. */
static void put_sizes(FILE *out, const NlHeader *header, Index duals, Index values) {
    const Index options = index_max(header->option_count, 3);
    fprintf(out, "Options\n%d\n", options + 2 * header->has_bound_tolerance);
    for (Index k = 0; k < options; k++)
        fprintf(out, "%d\n", header->option[k]);
    fprintf(out, "%d\n%d\n%d\n%d\n", header->rows, duals, header->columns, values);
    if (header->has_bound_tolerance) {
        put_exact(out, header->bound_tolerance, "0");
        fputc('\n', out);
    }
}

static void put_numbers(FILE *out, const double *x, Index count) {
    for (Index k = 0; k < count; k++) {
        put_exact(out, x[k], "0");
        fputc('\n', out);
    }
}

typedef double SuffixValue(const Listing *listing, Index k);

static double status_of(const Listing *listing, Index k) {
    static const NlStatus STATUSES[] = {[SPLP_BASIC] = NL_BASIC,
                                        [SPLP_AT_LOWER] = NL_AT_LOWER,
                                        [SPLP_AT_UPPER] = NL_AT_UPPER,
                                        [SPLP_FIXED] = NL_AT_BOTH,
                                        [SPLP_FREE] = NL_BETWEEN};
    const int status = splp_get_basis(listing->report->problem, listing->part, k);
    return status < 0 ? NL_NO_STATUS : STATUSES[status];
}

/* AMPL calls 1 "low", 2 "fix" and 3 "upp". */
static double membership_of(const Listing *listing, Index k) {
    static const double CODES[] = {
        [SPLP_IIS_LOWER] = 1, [SPLP_IIS_LOWER | SPLP_IIS_UPPER] = 2, [SPLP_IIS_UPPER] = 3};
    return CODES[(int)listing->member[k]];
}

static double dual_of(const Listing *listing, Index k) {
    return listing->dual[k];
}

/* A reduced cost belongs to the bound that keeps the objective from improving. */
static double lower_dual_of(const Listing *listing, Index k) {
    return listing->dual[k] * report_number(listing->report, SPLP_SENSE) > 0 ? listing->dual[k] : 0;
}

static double upper_dual_of(const Listing *listing, Index k) {
    return listing->dual[k] - lower_dual_of(listing, k);
}

static double ray_of(const Listing *listing, Index k) {
    return listing->ray[k];
}

/* Zeros are written too, since Pyomo gives what is left out no value at all. There is never a table
 * of names, which JuMP cannot read. */
static void put_suffix(FILE *out, const Listing *listing, const char *name, bool is_real,
                       SuffixValue *value) {
    if (listing->count == 0)
        return;
    const int owner = listing->part == SPLP_ROWS ? NL_OF_ROWS : NL_OF_COLUMNS;
    fprintf(out, "suffix %d %d %zu 0 0\n%s\n", owner | (is_real ? NL_IS_REAL : 0), listing->count,
            strlen(name) + 1, name);
    for (Index k = 0; k < listing->count; k++) {
        fprintf(out, "%d ", k);
        put_exact(out, value(listing, k), "0");
        fputc('\n', out);
    }
}

static void put_suffixes(FILE *out, const Listing *listing) {
    const splp_status status = listing->report->status;
    const bool is_rows = listing->part == SPLP_ROWS;
    if (splp_get_basis(listing->report->problem, listing->part, 0) >= 0)
        put_suffix(out, listing, "sstatus", false, status_of);
    if (listing->member)
        put_suffix(out, listing, "iis", false, membership_of);
    if (status == (is_rows ? SPLP_INFEASIBLE : SPLP_UNBOUNDED))
        put_suffix(out, listing, is_rows ? "dunbdd" : "unbdd", true, ray_of);
    if (is_rows)
        return;
    /* Pyomo reads the reduced costs under the first name, and JuMP under the other two. */
    put_suffix(out, listing, "rc", true, dual_of);
    put_suffix(out, listing, "ipopt_zL_out", true, lower_dual_of);
    put_suffix(out, listing, "ipopt_zU_out", true, upper_dual_of);
}

void report_sol(FILE *out, const Report *report, const NlHeader *header) {
    const Listing rows = listing_of(report, SPLP_ROWS), columns = listing_of(report, SPLP_COLUMNS);
    put_message(out, report);
    put_sizes(out, header, rows.count, columns.count);
    put_numbers(out, rows.dual, rows.count);
    put_numbers(out, columns.value, columns.count);
    fprintf(out, "objno 0 %d\n", result_code(report));
    put_suffixes(out, &columns);
    put_suffixes(out, &rows);
}
