/* The page of a batch: its summary, a plot of the times, and a table. */
#include "report/escape.h"
#include "report/html/page.h"
#include "report/repair.h"

enum { WIDTH = 400, HEIGHT = 190, LEFT = 34, RIGHT = 392, TOP = 8, BOTTOM = 172 };

/* The time axis starts at 10^FIRST_DECADE seconds. */
enum { FIRST_DECADE = -4 };

static bool is_solved(splp_status status) {
    return status >= SPLP_OPTIMAL && status <= SPLP_UNBOUNDED;
}

static int place_of(double seconds, int last_decade) {
    return LEFT + (int)round((RIGHT - LEFT) * larger(log10(seconds) - FIRST_DECADE, 0) /
                             (last_decade - FIRST_DECADE));
}

static void put_curve(FILE *out, const BatchLine *lines, Order slowest, int32_t models) {
    const int last = (int)larger(ceil(log10(slowest.entry[0].score)), 0);
    begin_card(out, "Times", "How many of the models were each solved within so many seconds.");
    fprintf(out, "<svg viewBox=\"0 0 %d %d\" role=img aria-label=\"Models solved by time\">", WIDTH,
            HEIGHT);
    for (int decade = FIRST_DECADE; decade <= last; decade++) {
        const int x = place_of(pow(10, decade), last);
        fprintf(out,
                "<path class=grid d=\"M%d %dV%d\"/><text x=%d y=%d text-anchor=middle>%g</text>", x,
                TOP, BOTTOM, x, HEIGHT - 3, pow(10, decade));
    }
    for (int32_t end = 0; end <= 1; end++)
        fprintf(out, "<path class=grid d=\"M%d %dH%d\"/><text x=%d y=%d text-anchor=end>%d</text>",
                LEFT, end ? TOP : BOTTOM, RIGHT, LEFT - 4, 3 + (end ? TOP : BOTTOM), end * models);
    fprintf(out, "\n<path fill=none stroke=#2f6db5 stroke-width=2 d=\"M%d %d", LEFT, BOTTOM);
    for (int32_t at = slowest.count - 1, solved = 0; at >= 0; at--)
        if (is_solved(lines[slowest.entry[at].index].status))
            fprintf(out, "H%dV%d", place_of(slowest.entry[at].score, last),
                    BOTTOM - (int)((int64_t)(BOTTOM - TOP) * ++solved / models));
    fprintf(out, "H%d\"/></svg>\n", RIGHT);
    end_card(out);
}

static void put_times(FILE *out, const BatchLine *lines, int32_t count, int32_t models) {
    Pool pool = {0};
    const Order slowest = {NEW(&pool, Scored, count), count};
    if (slowest.entry && count > 0) {
        for (int32_t k = 0; k < count; k++)
            slowest.entry[k] = (Scored){lines[k].seconds, 0, k};
        order_sort(slowest);
        fputs("<h2>Where the time went</h2>\n<div class=cards>", out);
        put_curve(out, lines, slowest, models);
        begin_card(out, "The slowest", "In seconds.");
        for (const Scored *s = slowest.entry; s < slowest.entry + index_min(count, MOST_BARS / 2);
             s++)
            put_bar(out, lines[s->index].name, s->score, slowest.entry[0].score, 3);
        end_card(out);
        fputs("</div>\n", out);
    }
    pool_free(&pool);
}

void report_html_line(FILE *out, const Report *report, int folder_length) {
    char expectation[EXPECTATION_SIZE];
    fputs("<tr>", out);
    put_name_cell(out, report->file + folder_length);
    put_name_cell(out, splp_status_name(report->status));
    put_figure_cell(out, report_objective(report), report->digits);
    fprintf(out, "<td class=n>%d<td class=n>%d<td class=n>%.0f<td class=n>%.3f<td>",
            splp_get_count(report->problem, SPLP_ROWS),
            splp_get_count(report->problem, SPLP_COLUMNS), report_number(report, SPLP_ITERATIONS),
            report_number(report, SPLP_SECONDS));
    if (report->expected && !report->is_as_expected)
        fprintf(out, "<b>Missed:</b> expected %s. ",
                expectation_text(report->expected, expectation));
    if (report_number(report, SPLP_RELAXED_INTEGERS) > 0)
        fputs("Integrality is relaxed. ", out);
    if (splp_get_repair(report->problem))
        fprintf(out, "Repair: %s.",
                describe_repair(splp_get_repair(report->problem), LABEL_DIGITS,
                                (char[SENTENCE_SIZE]){0}));
    put_html_text(out, report_cause(report) ? report_cause(report) : "", SIZE_MAX);
    fputc('\n', out);
}

void report_html_batch(FILE *out, const Summary *summary, const BatchLine *lines) {
    const int32_t count = summary->models - summary->not_started;
    const int32_t *by_status = summary->count;
    const bool is_good =
        summary->missed == 0 &&
        by_status[SPLP_OPTIMAL] + by_status[SPLP_INFEASIBLE] + by_status[SPLP_UNBOUNDED] ==
            summary->models;
    begin_page(out, "A batch of models");
    fprintf(out, "<div class=\"answer %s\"><p>", is_good ? "optimal" : "error");
    put_outcomes(out, summary, 0);
    fprintf(out,
            ".</p><p>Each status of optimal, infeasible or unbounded was proved on its original "
            "model. The solves took %.3f s in all, and the batch %.3f s.</p></div>\n",
            summary->total_seconds, summary->wall_seconds);
    put_times(out, lines, count, summary->models);
    fputs("<h2>The models</h2>\n", out);
    begin_table(out,
                (const char *[]){"Model", "Status", "#Objective", "#Rows", "#Columns",
                                 "#Iterations", "#Seconds", "Remarks", NULL},
                true);
    for (int32_t k = 0; k < count; k++)
        fputs(lines[k].html ? lines[k].html : "", out);
    end_table(out);
    end_page(out);
}
