/* The text report: the verdict, what is at fault, the values, and the verdict again if the values
 * have pushed it off the screen. */
#include "base/core.h"
#include "report/escape.h"
#include "report/explanation.h"
#include "report/table.h"

enum { LABEL_WIDTH = 12, BASIS_WIDTH = 5, MOST_CULPRITS = 20, SCREEN_LINES = 14 };

static const char *const EXPLANATIONS[] = {
    [SPLP_UNSOLVED] = "",
    [SPLP_OPTIMAL] = "",
    [SPLP_INFEASIBLE] = ": no point satisfies all rows and bounds",
    [SPLP_UNBOUNDED] = ": the objective improves without limit",
    [SPLP_ITERATION_LIMIT] = ": stopped before the end",
    [SPLP_TIME_LIMIT] = ": stopped before the end",
    [SPLP_INTERRUPTED] = ": stopped before the end",
    [SPLP_IMPRECISE] = ": no answer passed the check; do not rely on these values",
    [SPLP_ERROR] = "",
};

static void put_label(FILE *out, const char *label) {
    put_cell(out, label, LABEL_WIDTH);
}

static void put_count(FILE *out, const char *before, double count, const char *noun) {
    fprintf(out, "%s%.0f %s%s", before, count, noun, count == 1 ? "" : "s");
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
    if (report->expected) {
        put_label(out, "Expected");
        put_expectation(out, report);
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
    put_label(out, "Work");
    put_count(out, "", report_number(report, SPLP_ITERATIONS), "iteration");
    if (report_number(report, SPLP_TOTAL_ITERATIONS) > report_number(report, SPLP_ITERATIONS))
        fprintf(out, " (%.0f with earlier runs)", report_number(report, SPLP_TOTAL_ITERATIONS));
    put_count(out, ", ", report_number(report, SPLP_FACTORIZATIONS), "factorization");
    fprintf(out, ", %.3f s", report_number(report, SPLP_SECONDS));
    if (report_has_point(report))
        fprintf(out, " (%s)", splp_get_text(report->problem, SPLP_METHOD));
    fputc('\n', out);
}

static void put_residuals(FILE *out, const Report *report) {
    put_label(out, "Residuals");
    fprintf(out, "primal %.2g", report_number(report, SPLP_PRIMAL_RESIDUAL));
    if (report->status == SPLP_INFEASIBLE)
        fprintf(out, ", sum of violations %.6g", report_number(report, SPLP_INFEASIBILITY_SUM));
    else if (report->status != SPLP_UNBOUNDED)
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
    if (count > MOST_CULPRITS)
        fprintf(out, "  and %d more, with a nonzero ray in the listing of %ss\n",
                count - MOST_CULPRITS, part_name(part));
    return index_min(count, MOST_CULPRITS);
}

static int64_t put_faults(FILE *out, const Report *report) {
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

static int name_width(const Listing *listing) {
    int width = (int)strlen("Column");
    for (int32_t k = 0; k < listing->count; k++)
        if (listing_shows(listing, k))
            width = index_max(width, visible_width(listing_name(listing, k)));
    return index_min(width, WIDEST_NAME);
}

static void put_headings(FILE *out, const Listing *listing, int width) {
    static const char *const HEADINGS[] = {"Value", "Dual", "Lower", "Upper", "Ray"};
    fputc('\n', out);
    put_cell(out, listing->part == SPLP_ROWS ? "Row" : "Column", width);
    fputs("  Basis", out);
    for (Index k = 0; k < LENGTH(HEADINGS) - !listing->ray; k++)
        put_heading_cell(out, HEADINGS[k], listing->report->digits);
    fputc('\n', out);
}

static int64_t put_listing(FILE *out, const Listing *listing, int width) {
    const int digits = listing->report->digits;
    int64_t lines = 0;
    for (int32_t k = 0; k < listing->count; k++) {
        if (!listing_shows(listing, k))
            continue;
        if (lines++ == 0)
            put_headings(out, listing, width);
        const char *basis = listing_basis(listing, k);
        put_cell(out, listing_name(listing, k), width);
        fputs("  ", out);
        put_cell(out, basis ? basis : "-", BASIS_WIDTH);
        put_number_cell(out, listing->value[k], digits);
        put_number_cell(out, listing->dual[k], digits);
        put_number_cell(out, listing->lower[k], digits);
        put_number_cell(out, listing->upper[k], digits);
        if (listing->ray)
            put_number_cell(out, listing->ray[k], digits);
        fputc('\n', out);
    }
    return lines;
}

int64_t report_values(FILE *out, const Report *report) {
    const Listing rows = listing_of(report, SPLP_ROWS), columns = listing_of(report, SPLP_COLUMNS);
    const int width = index_max(name_width(&rows), name_width(&columns));
    int64_t lines = put_listing(out, &rows, width);
    lines += put_listing(out, &columns, width);
    if (rows.range_low && lines > 0)
        fputs("\nThe basis stays optimal while any one of these stays in its range:\n", out);
    lines += put_ranges(out, &rows, width);
    return lines + put_ranges(out, &columns, width);
}

static void put_verification(FILE *out, const Report *report, const char *worst) {
    put_label(out, "Verified");
    if (report->status == SPLP_IMPRECISE)
        fputs("no: the report does not prove its status\n", out);
    else
        fprintf(out, "yes: the report proves that the model is %s\n",
                report->status == SPLP_OPTIMAL ? "solved, and its point optimal"
                                               : splp_status_name(report->status));
    put_residuals(out, report);
    put_label(out, "Worst");
    put_visible(out, worst);
    fputc('\n', out);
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
    if (splp_get_basis(report->problem, SPLP_COLUMNS, 0) < 0 &&
        splp_get_count(report->problem, SPLP_COLUMNS) > 0) {
        put_label(out, "Basis");
        fputs("none: this is an interior point\n", out);
    }
    const int64_t lines = put_faults(out, report);
    if (lines + report_values(out, report) > SCREEN_LINES) {
        fputc('\n', out);
        put_verdict(out, report);
    }
}
