#include "report/cbc_forms.h"

#include "base/decimal.h"
#include "report/escape.h"
#include "report/listing.h"

#include <stdlib.h>
#include <time.h>

/* The first line of the solution file, and the Result line of the log. PuLP takes a Stopped line
 * whose fifth word is "objective" for an optimum, so these say "no solution". */
static const struct {
    const char *verdict, *result;
} WORDS[] = {
    [SPLP_OPTIMAL] = {"Optimal", "Optimal solution found"},
    [SPLP_INFEASIBLE] = {"Infeasible", "Linear relaxation infeasible"},
    [SPLP_UNBOUNDED] = {"Unbounded", "Linear relaxation unbounded"},
    [SPLP_ITERATION_LIMIT] = {"Stopped on iterations (no solution)", "Stopped on iterations limit"},
    [SPLP_TIME_LIMIT] = {"Stopped on time (no solution)", "Stopped on time limit"},
    [SPLP_INTERRUPTED] = {"Stopped on ctrl-c (no solution)", "User ctrl-c"},
    [SPLP_IMPRECISE] = {"Stopped on difficulties (no solution)", "Stopped on difficulties"}};

/* With all its digits and no exponent, which linopy cannot read. */
static void put_objective(FILE *out, const Report *report) {
    const double objective = report_number(report, SPLP_OBJECTIVE);
    char text[DECIMAL_SIZE];
    decimal_format(objective, DECIMAL_ROUND_TRIP, text);
    const char *exponent = strchr(text, 'e'), *point = strchr(text, '.');
    if (!exponent) {
        put_exact(out, objective, "0");
        return;
    }
    const long places = (point ? exponent - point - 1 : 0) - strtol(exponent + 1, NULL, 10);
    fprintf(out, "%.*f", index_max((Index)places, 0), objective);
}

static void put_listing(FILE *out, const Report *report, splp_part part) {
    const Listing listing = listing_of(report, part);
    for (int32_t k = 0; k < listing.count; k++) {
        fprintf(out, "%7d ", k);
        if (report->screen.width > 0)
            put_visible(out, listing_name(&listing, k));
        else
            fputs(listing_name(&listing, k), out);
        fputc(' ', out);
        put_exact(out, listing.value[k], "0");
        fputc(' ', out);
        put_exact(out, listing.dual[k], "0");
        fputc('\n', out);
    }
}

/* This form has no place for the status, so only an optimum is listed. */
static void put_csv(FILE *out, const Report *report) {
    const Listing listing = listing_of(report, SPLP_COLUMNS);
    fputs("name,solution\n", out);
    for (int32_t k = 0; report->status == SPLP_OPTIMAL && k < listing.count; k++) {
        put_csv_text(out, listing_name(&listing, k));
        fputc(',', out);
        put_exact(out, listing.value[k], "0");
        fputc('\n', out);
    }
}

void report_cbc_solution(FILE *out, const Report *report, CbcListing what) {
    if (what == CBC_CSV) {
        put_csv(out, report);
        return;
    }
    fprintf(out, "%s - objective value ", WORDS[report->status].verdict);
    put_objective(out, report);
    fputc('\n', out);
    if (what == CBC_ROWS_AND_COLUMNS)
        put_listing(out, report, SPLP_ROWS);
    put_listing(out, report, SPLP_COLUMNS);
}

/* Pyomo learns the sense only from the words with which CBC's reader announces a maximisation. */
static void put_model(FILE *out, const Report *report) {
    const int32_t columns = splp_get_count(report->problem, SPLP_COLUMNS);
    const double *cost = splp_get_array(report->problem, SPLP_COLUMNS, SPLP_COST);
    int32_t costs = 0;
    for (int32_t j = 0; j < columns; j++)
        costs += cost[j] != 0;
    if (report_number(report, SPLP_SENSE) < 0)
        fputs("CoinLpIO::readLp(): Maximization problem reformulated as minimization\n"
              "Switching back to maximization: the objective and the duals are the maximum's\n",
              out);
    fprintf(out, "Problem has %d rows, %d columns (%d with objective) and %.0f elements\n",
            splp_get_count(report->problem, SPLP_ROWS), columns, costs,
            report_number(report, SPLP_ENTRIES));
}

void report_cbc_log(FILE *out, const Report *report, char *const *words) {
    const double seconds = report_number(report, SPLP_SECONDS);
    fputs("\nIn CBC's words, for programs that read its log:\ncommand line -", out);
    for (; *words; words++) {
        fputc(' ', out);
        put_visible(out, *words);
    }
    fputc('\n', out);
    put_model(out, report);
    if (report->status == SPLP_OPTIMAL) {
        fputs("Optimal objective ", out);
        put_objective(out, report);
        fprintf(out, " - %.0f iterations time %.3f\n", report_number(report, SPLP_ITERATIONS),
                seconds);
    }
    fprintf(out, "Result - %s\nTotal time (CPU seconds): %.2f (Wallclock seconds): %.2f\n",
            WORDS[report->status].result, (double)clock() / CLOCKS_PER_SEC, seconds);
}
