/* The text report: the verdict, what is at fault, the values, and the verdict again if the values
 * have pushed it off the screen. */
#include "base/core.h"
#include "report/escape.h"
#include "report/explanation.h"
#include "report/fractions.h"
#include "report/repair.h"
#include "report/table.h"

enum { LABEL_WIDTH = 12, SCREEN_LINES = 14, FACT_SIZE = 256 };

/* Of the time of a solve. */
#define NOTABLE_SHARE 0.02

static const char *const EXPLANATIONS[] = {
    [SPLP_UNSOLVED] = "",
    [SPLP_OPTIMAL] = "",
    [SPLP_INFEASIBLE] = ": no point satisfies all rows and bounds",
    [SPLP_UNBOUNDED] = ": the objective improves without limit",
    [SPLP_ITERATION_LIMIT] = ": stopped before the end",
    [SPLP_TIME_LIMIT] = ": stopped before the end",
    [SPLP_INTERRUPTED] = ": stopped before the end",
    [SPLP_IMPRECISE] = ": no answer could be proved; do not rely on these values",
    [SPLP_ERROR] = "",
};

static void put_label(FILE *out, const char *label) {
    put_cell(out, label, LABEL_WIDTH);
}

static const char *plural(double count) {
    return count == 1 ? "" : "s";
}

static void put_count(FILE *out, const char *before, double count, const char *noun) {
    fprintf(out, "%s%.0f %s%s", before, count, noun, plural(count));
}

static void put_fact(FILE *out, const Report *report, const char *label, const char *text) {
    put_labelled(out, report->screen.width, label, LABEL_WIDTH, text);
}

static void put_exactness(FILE *out, const Report *report) {
    const char *objective = splp_get_text(report->problem, SPLP_EXACT_OBJECTIVE);
    put_label(out, "Exact");
    put_fraction(out, report, objective ? objective : "proved in rational arithmetic");
    fputc('\n', out);
}

static void put_verdict(FILE *out, const Report *report) {
    put_label(out, "Status");
    fprintf(out, "%s%s\n", splp_status_name(report->status), EXPLANATIONS[report->status]);
    if (!isnan(report_objective(report))) {
        put_label(out, "Objective");
        put_rounded(out, report_objective(report), report->digits);
        fprintf(out, " (%s%s)\n", report->status == SPLP_OPTIMAL ? "" : "current point, ",
                report_number(report, SPLP_SENSE) < 0 ? "maximised" : "minimised");
    }
    if (report_is_exact(report))
        put_exactness(out, report);
    if (splp_get_repair(report->problem))
        put_fact(out, report, "Repair",
                 describe_repair(splp_get_repair(report->problem), report->digits,
                                 (char[SENTENCE_SIZE]){0}));
    if (report->status == SPLP_IMPRECISE)
        put_fact(out, report, "Cause", report_cause(report));
    if (report->expected) {
        char text[EXPECTATION_SIZE];
        put_label(out, "Expected");
        fputs(expectation_text(report->expected, text), out);
        fputs(report->is_as_expected ? ": met\n" : ": MISSED\n", out);
    }
    if (report_number(report, SPLP_RELAXED_INTEGERS) > 0) {
        put_label(out, "Warning");
        put_count(out, "integrality is relaxed for ", report_number(report, SPLP_RELAXED_INTEGERS),
                  "column");
        fputc('\n', out);
    }
}

static void put_work(FILE *out, const Report *report) {
    const double iterations = report_number(report, SPLP_ITERATIONS),
                 total = report_number(report, SPLP_TOTAL_ITERATIONS),
                 factorizations = report_number(report, SPLP_FACTORIZATIONS);
    char earlier[FACT_SIZE / 4] = "", method[FACT_SIZE / 4] = "", text[FACT_SIZE];
    if (total > iterations)
        snprintf(earlier, sizeof earlier, " (%.0f with earlier runs)", total);
    if (report_has_point(report))
        snprintf(method, sizeof method, " (%s)", splp_get_text(report->problem, SPLP_METHOD));
    snprintf(text, sizeof text, "%.0f iteration%s%s, %.0f factorization%s, %.3f s%s", iterations,
             plural(iterations), earlier, factorizations, plural(factorizations),
             report_number(report, SPLP_SECONDS), method);
    put_fact(out, report, "Work", text);
}

/* A stage that is too short to matter is left out. */
static void add_stage(const Report *report, const char *name, double seconds, char *text) {
    const size_t used = strlen(text);
    if (seconds >= NOTABLE_SHARE * report_number(report, SPLP_SECONDS))
        snprintf(text + used, FACT_SIZE - used, "%s%s %.*f s", used > 0 ? ", " : "", name,
                 seconds < 0.1 ? 3 + (seconds < 0.001) : 2, seconds);
}

/* With the time that belongs to no stage, such as that of saving, some part is always notable. */
static void put_stages(FILE *out, const Report *report) {
    double rest = report_number(report, SPLP_SECONDS);
    const splp_stage *stage = NULL;
    char text[FACT_SIZE] = "";
    for (int k = 0; (stage = splp_get_stage(report->problem, k)) != NULL; k++) {
        add_stage(report, stage->name, stage->seconds, text);
        rest -= stage->seconds;
    }
    add_stage(report, "other", rest, text);
    put_fact(out, report, "Time", text);
}

static void put_residuals(FILE *out, const Report *report) {
    put_label(out, "Residuals");
    fprintf(out, "primal %.2g", report_number(report, SPLP_PRIMAL_RESIDUAL));
    if (report->status == SPLP_INFEASIBLE && report->screen.width == 0)
        fprintf(out, ", sum of violations %.6g where the search ended%s",
                report_number(report, SPLP_INFEASIBILITY_SUM),
                splp_get_repair(report->problem) ? "" : "; --repair finds the least");
    else if (report->status != SPLP_INFEASIBLE && report->status != SPLP_UNBOUNDED)
        fprintf(out, ", dual %.2g, gap %.2g", report_number(report, SPLP_DUAL_RESIDUAL),
                report_number(report, SPLP_GAP));
    fputc('\n', out);
}

static void put_model(FILE *out, const Report *report) {
    const char *name = splp_get_text(report->problem, SPLP_MODEL_NAME);
    put_label(out, "Model");
    put_visible(out, name[0] != '\0' ? name : report->file);
    put_count(out, ": ", splp_get_count(report->problem, SPLP_ROWS), "row");
    put_count(out, ", ", splp_get_count(report->problem, SPLP_COLUMNS), "column");
    put_count(out, ", ", report_number(report, SPLP_ENTRIES), "nonzero");
    fputc('\n', out);
}

static void put_verification(FILE *out, const Report *report, const char *worst) {
    char text[FACT_SIZE] = "no: the report does not prove its status";
    if (report->status != SPLP_IMPRECISE)
        snprintf(text, sizeof text, "yes: the report proves that the model is %s",
                 report->status == SPLP_OPTIMAL ? "solved, and its point optimal"
                                                : splp_status_name(report->status));
    put_fact(out, report, "Verified", text);
    if (report_is_exact(report))
        put_exactness(out, report);
    put_residuals(out, report);
    put_fact(out, report, "Worst", worst);
}

static void put_basis(FILE *out, const Report *report) {
    const double condition = report->wants_condition ? report_condition(report) : NAN;
    if (!isnan(condition)) {
        put_label(out, "Condition");
        fprintf(out, "%.2g, estimated for the scaled basis\n", condition);
    }
    if (splp_get_basis(report->problem, SPLP_COLUMNS, 0) < 0 &&
        splp_get_count(report->problem, SPLP_COLUMNS) > 0)
        put_fact(out, report, "Basis",
                 splp_get_objective(report->problem, 0)
                     ? "none; the duals are those of the first level of objectives"
                     : "none: this is an interior point");
}

static int64_t put_objectives(FILE *out, const Report *report) {
    const splp_objective *o = NULL;
    int32_t k = 0;
    for (;
         (o = splp_get_objective(report->problem, k)) != NULL && !isnan(objective_value(report, o));
         k++) {
        fputs(k == 0 ? "\nThe objectives:\n  " : "  ", out);
        put_visible(out, splp_get_name(report->problem, SPLP_ROWS, o->row));
        fputs(" = ", out);
        put_rounded(out, objective_value(report, o), report->digits);
        fprintf(out, ", with priority %d and weight %g\n", o->priority, o->weight);
    }
    return k;
}

static void put_advice(FILE *out, const Report *report) {
    if (report->values == VALUES_NONE || splp_get_repair(report->problem))
        return;
    fputs("\n--repair finds the least change that makes the model feasible.\n", out);
    if (!splp_get_array(report->problem, SPLP_ROWS, SPLP_IIS))
        fputs("--iis narrows this down, and shows the constraints in full.\n", out);
}

void report_text(FILE *out, const Report *report) {
    if (splp_get_text(report->problem, SPLP_WORST_VIOLATION)) {
        put_verification(out, report, splp_get_text(report->problem, SPLP_WORST_VIOLATION));
        return;
    }
    put_verdict(out, report);
    put_work(out, report);
    if (!report_has_point(report))
        return;
    put_residuals(out, report);
    put_model(out, report);
    put_stages(out, report);
    put_basis(out, report);
    int64_t lines = put_faults(out, report);
    lines += put_changes(out, report);
    lines += put_objectives(out, report);
    if (report->status == SPLP_INFEASIBLE && report_has_optimum(report) &&
        report->values != VALUES_NONE)
        fputs("\nThe optimum of the repaired model, beside the original bounds:\n", out);
    /* The values of an infeasible model are only where the search ended. */
    if (report->status != SPLP_INFEASIBLE || !report_is_brief(report) || report_has_optimum(report))
        lines += report_values(out, report);
    else
        put_advice(out, report);
    if (lines > SCREEN_LINES) {
        fputc('\n', out);
        put_verdict(out, report);
    }
}
