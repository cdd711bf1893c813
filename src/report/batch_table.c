/* The text report of a batch: a line for each model, and a summary. Lines are written as the models
 * finish, so the widths cannot depend on the results. */
#include "base/decimal.h"
#include "report/escape.h"
#include "report/explanation.h"
#include "report/repair.h"
#include "report/table.h"

#include <limits.h>
#include <stdarg.h>

enum { GAP = 2, REMARK_INDENT = 4, TEXT_SIZE = 512 };

/* On a terminal, the long status of a stopped solve takes its room from the objective's digits. */
enum { STOPPED_DIGITS = 5 };

typedef struct {
    int status, iterations, seconds;
} Widths;

static Widths widths_of(const Report *report) {
    return report->screen.width > 0 ? (Widths){10, 12, 9} : (Widths){15, 12, 11};
}

static int line_width(const Report *report, int name_width) {
    const Widths w = widths_of(report);
    return name_width + GAP + w.status + number_width(report->digits) + w.iterations + w.seconds;
}

bool report_line_fits(const Report *style, int name_width) {
    return style->screen.width == 0 ||
           line_width(style, name_width) + (int)strlen("  finished") <= style->screen.width;
}

static void put_cells(FILE *out, const Report *report, int name_width, const char *const cells[5]) {
    const Widths w = widths_of(report);
    put_cell(out, cells[0], name_width + GAP);
    fputs(cells[1], out);
    put_right(out, cells[2], w.status + number_width(report->digits) - (int)strlen(cells[1]));
    put_right(out, cells[3], w.iterations);
    put_right(out, cells[4], w.seconds);
}

void report_line_header(FILE *out, const Report *style, int name_width, int folder_length) {
    if (folder_length > 0) {
        char folder[PATH_MAX];
        snprintf(folder, sizeof folder, "%.*s", folder_length, style->file);
        put_labelled(out, 0, "In", (int)strlen("In "), folder);
    }
    put_cells(out, style, name_width,
              (const char *[]){"Model", "Status", "Objective", "Iterations", "Seconds"});
    fputc('\n', out);
}

/* One that does not fit a terminal starts a new line. */
static void put_remark(FILE *out, const Report *report, const char *remark, int *column) {
    if (report->screen.width > 0 && *column + GAP + (int)strlen(remark) > report->screen.width)
        *column = fprintf(out, "\n%*s", REMARK_INDENT - GAP, "") - 1;
    *column += fprintf(out, "%*s%s", GAP, "", remark);
}

static void put_remarks(FILE *out, const Report *report, int column) {
    const char *start = splp_get_text(report->problem, SPLP_START);
    if (start && strcmp(start, "finished") == 0 && report->screen.width == 0)
        start = "finished earlier";
    if (start && strcmp(start, "cold") != 0)
        put_remark(out, report, start, &column);
    if (report_number(report, SPLP_RELAXED_INTEGERS) > 0)
        put_remark(out, report, "integrality relaxed", &column);
    if (report->expected && !report->is_as_expected) {
        char expectation[EXPECTATION_SIZE], text[TEXT_SIZE];
        snprintf(text, sizeof text, "MISSED: expected %s",
                 expectation_text(report->expected, expectation));
        put_remark(out, report, text, &column);
    }
}

void report_line(FILE *out, const Report *report, int name_width, int folder_length) {
    const char *status = splp_status_name(report->status);
    const bool is_crowded = (int)strlen(status) > widths_of(report).status;
    char objective[DECIMAL_SIZE] = "-", iterations[DECIMAL_SIZE], seconds[DECIMAL_SIZE];
    if (!isnan(report_objective(report)))
        decimal_format(report_objective(report),
                       is_crowded ? index_min(report->digits, STOPPED_DIGITS) : report->digits,
                       objective);
    snprintf(iterations, sizeof iterations, "%.0f", report_number(report, SPLP_ITERATIONS));
    snprintf(seconds, sizeof seconds, "%.3f", report_number(report, SPLP_SECONDS));
    put_cells(
        out, report, name_width,
        (const char *[]){report->file + folder_length, status, objective, iterations, seconds});
    put_remarks(out, report, line_width(report, name_width));
    fputc('\n', out);
    const bool has_set =
        splp_get_array(report->problem, SPLP_ROWS, SPLP_IIS) && put_infeasible_set(out, report) > 0;
    const splp_repair *repair = splp_get_repair(report->problem);
    if (repair)
        put_labelled(out, report->screen.width, "", REMARK_INDENT,
                     describe_repair(repair, report->digits, (char[SENTENCE_SIZE]){0}));
    const bool has_changes = put_changes(out, report) > 0;
    if (report_values(out, report) > 0 || has_set || has_changes)
        fputc('\n', out);
}

static PRINTF_LIKE(2, 3) void append(char text[TEXT_SIZE], const char *format, ...) {
    const size_t used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + used, TEXT_SIZE - used, format, arguments);
    va_end(arguments);
}

void put_outcomes(FILE *out, const Summary *summary, int screen_width) {
    const int32_t *count = summary->count;
    char text[TEXT_SIZE] = "";
    append(text, "%d of %d solved",
           count[SPLP_OPTIMAL] + count[SPLP_INFEASIBLE] + count[SPLP_UNBOUNDED], summary->models);
    const char *separator = ": ";
    for (splp_status status = SPLP_OPTIMAL; status <= SPLP_ERROR; status++) {
        if (count[status] > 0) {
            append(text, "%s%d %s", separator, count[status], splp_status_name(status));
            separator = ", ";
        }
    }
    if (summary->not_started > 0)
        append(text, "%s%d not started", separator, summary->not_started);
    if (summary->expected >= 0)
        append(text, "; %d as expected, %d missed", summary->expected, summary->missed);
    if (screen_width > 0)
        put_labelled(out, screen_width, "", 0, text);
    else
        fputs(text, out);
}

void report_summary(FILE *out, const Summary *summary, int screen_width) {
    put_outcomes(out, summary, screen_width);
    fprintf(out, "%stotal %.3f s, mean %.4f s, elapsed %.3f s\n", screen_width > 0 ? "" : "; ",
            summary->total_seconds, summary->mean_seconds, summary->wall_seconds);
}
