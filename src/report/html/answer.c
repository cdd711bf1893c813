/* The head of the page: the answer in a sentence, what was proved, and the objectives. */
#include "report/escape.h"
#include "report/html/page.h"
#include "report/repair.h"

static void put_sentence(FILE *out, const Report *report) {
    static const char *const SENTENCES[] = {
        [SPLP_UNSOLVED] = "The model has <b>not been solved</b>",
        [SPLP_INFEASIBLE] =
            "The model is <b>infeasible</b>: no point satisfies all its rows and bounds",
        [SPLP_UNBOUNDED] = "The model is <b>unbounded</b>: its objective improves without limit",
        [SPLP_ITERATION_LIMIT] = "The solve was <b>stopped</b> by the limit on iterations",
        [SPLP_TIME_LIMIT] = "The solve was <b>stopped</b> by the limit on time",
        [SPLP_INTERRUPTED] = "The solve was <b>interrupted</b>",
        [SPLP_IMPRECISE] = "<b>No answer</b> could be proved",
        [SPLP_ERROR] = "The model could <b>not be solved</b>"};
    fputs("<p>", out);
    if (report->status == SPLP_OPTIMAL) {
        fprintf(out, "The model is solved: the %s of its %sobjective is <b>",
                report_number(report, SPLP_SENSE) < 0 ? "maximum" : "minimum",
                splp_get_objective(report->problem, 0) ? "first " : "");
        put_figure(out, report_objective(report), report->digits);
    }
    fputs(report->status == SPLP_OPTIMAL ? "</b>" : SENTENCES[report->status], out);
    fputs(".</p>\n", out);
}

static void put_proof(FILE *out, const Report *report) {
    static const char *const PROOFS[] = {
        [SPLP_OPTIMAL] =
            "the values satisfy every row and bound, and the duals show that no point is better",
        [SPLP_INFEASIBLE] = "a weighted sum of its rows and bounds is a contradiction",
        [SPLP_UNBOUNDED] = "there is a feasible point, and a direction from it that nothing stops"};
    fputs("<p>", out);
    if (report->status < SPLP_OPTIMAL || report->status > SPLP_UNBOUNDED)
        fputs("Nothing was proved, so do not rely on any values below.", out);
    else
        fprintf(out, "Proved on the original model%s: %s.",
                report_is_exact(report) ? ", in rational arithmetic" : "", PROOFS[report->status]);
    if (report->status == SPLP_OPTIMAL && !report_is_exact(report))
        fprintf(out, " The largest relative error is %.1g, against a tolerance of %g.",
                larger(larger(report_number(report, SPLP_PRIMAL_RESIDUAL),
                              report_number(report, SPLP_DUAL_RESIDUAL)),
                       report_number(report, SPLP_GAP)),
                report_number(report, SPLP_TOLERANCE));
    if (report_cause(report)) {
        fputs(" The cause: ", out);
        put_html_text(out, report_cause(report), SIZE_MAX);
    }
    fputs("</p>\n", out);
}

static void put_remarks(FILE *out, const Report *report) {
    const splp_repair *repair = splp_get_repair(report->problem);
    char text[SENTENCE_SIZE];
    if (repair)
        fprintf(out, "<p><b>Repair:</b> %s.</p>\n", describe_repair(repair, LABEL_DIGITS, text));
    if (report_number(report, SPLP_RELAXED_INTEGERS) > 0) {
        fputs("<p><b>Integrality is relaxed</b> for ", out);
        put_amount(out, (int64_t)report_number(report, SPLP_RELAXED_INTEGERS), "column");
        fputs(", so this is the answer for the LP alone.</p>\n", out);
    }
}

static void put_facts(FILE *out, const Report *report) {
    fputs("<p class=note>", out);
    put_name(out, report->file);
    fputs(report->file[0] != '\0' ? ": " : "", out);
    put_amount(out, splp_get_count(report->problem, SPLP_ROWS), "row");
    fputs(", ", out);
    put_amount(out, splp_get_count(report->problem, SPLP_COLUMNS), "column");
    fputs(", ", out);
    put_amount(out, (int64_t)report_number(report, SPLP_ENTRIES), "nonzero");
    fputs("; ", out);
    put_amount(out, (int64_t)report_number(report, SPLP_ITERATIONS), "iteration");
    fprintf(out, " in %.3g s</p>\n", report_number(report, SPLP_SECONDS));
}

static void put_objectives(FILE *out, const Report *report) {
    const splp_objective *o = NULL;
    fputs("<h2>Objectives</h2>\n<p class=note>The highest priority comes first, and equal ones are "
          "added up by their weights. The duals on this page are those of the highest.</p>\n",
          out);
    begin_table(out, (const char *[]){"Objective", "#Priority", "#Weight", "#Value", NULL}, false);
    for (int32_t k = 0; (o = splp_get_objective(report->problem, k)) != NULL; k++) {
        fputs("<tr>", out);
        put_name_cell(out, splp_get_name(report->problem, SPLP_ROWS, o->row));
        fprintf(out, "<td class=n>%d", o->priority);
        put_figure_cell(out, o->weight, report->digits);
        put_figure_cell(out, objective_value(report, o), report->digits);
    }
    end_table(out);
}

void put_answer(FILE *out, const Report *report) {
    fprintf(out, "<div class=\"answer %s\">", splp_status_name(report->status));
    put_sentence(out, report);
    put_proof(out, report);
    put_remarks(out, report);
    fputs("</div>\n", out);
    if (report->status != SPLP_ERROR)
        put_facts(out, report);
    if (report->status != SPLP_ERROR && splp_get_objective(report->problem, 0))
        put_objectives(out, report);
}
