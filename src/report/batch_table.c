/* The text report of a batch: a line for each model, and a summary. */
#include "base/core.h"
#include "report/explanation.h"
#include "report/table.h"

enum { STATUS_WIDTH = 15 };

void report_line_header(FILE *out, int name_width, int digits) {
    put_cell(out, "Model", name_width + 2);
    put_cell(out, "Status", STATUS_WIDTH);
    put_heading_cell(out, "Objective", digits);
    fputs("  Iterations    Seconds\n", out);
}

static void put_remarks(FILE *out, const Report *report) {
    const char *start = splp_get_text(report->problem, SPLP_START);
    if (start && strcmp(start, "cold") != 0)
        fprintf(out, "  %s", strcmp(start, "finished") == 0 ? "finished earlier" : start);
    if (report_number(report, SPLP_RELAXED_INTEGERS) > 0)
        fputs("  integrality relaxed", out);
    if (report->expected && !report->is_as_expected) {
        fputs("  MISSED: expected ", out);
        put_expectation(out, report);
    }
}

void report_line(FILE *out, const Report *report, int name_width) {
    put_cell(out, report->file, name_width + 2);
    put_cell(out, splp_status_name(report->status), STATUS_WIDTH);
    if (isnan(report_objective(report)))
        put_heading_cell(out, "-", report->digits);
    else
        put_number_cell(out, report_objective(report), report->digits);
    fprintf(out, " %11.0f %10.3f", report_number(report, SPLP_ITERATIONS),
            report_number(report, SPLP_SECONDS));
    put_remarks(out, report);
    fputc('\n', out);
    const bool has_set =
        splp_get_array(report->problem, SPLP_ROWS, SPLP_IIS) && put_infeasible_set(out, report) > 0;
    if (report_values(out, report) > 0 || has_set)
        fputc('\n', out);
}

void report_summary(FILE *out, const Summary *summary) {
    const int32_t *count = summary->count;
    fprintf(out, "%d of %d solved",
            count[SPLP_OPTIMAL] + count[SPLP_INFEASIBLE] + count[SPLP_UNBOUNDED], summary->models);
    const char *separator = ": ";
    for (splp_status status = SPLP_OPTIMAL; status <= SPLP_ERROR; status++) {
        if (count[status] > 0) {
            fprintf(out, "%s%d %s", separator, count[status], splp_status_name(status));
            separator = ", ";
        }
    }
    if (summary->not_started > 0)
        fprintf(out, "%s%d not started", separator, summary->not_started);
    if (summary->expected >= 0)
        fprintf(out, "; %d as expected, %d missed", summary->expected, summary->missed);
    fprintf(out, "; total %.3f s, mean %.4f s, elapsed %.3f s\n", summary->total_seconds,
            summary->mean_seconds, summary->wall_seconds);
}
