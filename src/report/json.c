/* The JSON report: one object on one line. */
#include "report/escape.h"
#include "report/repair.h"

static void put_key(FILE *out, const char *key) {
    fputs(", \"", out);
    fputs(key, out);
    fputs("\": ", out);
}

static void put_number(FILE *out, const char *key, double x) {
    put_key(out, key);
    put_exact(out, x, "null");
}

static void put_text(FILE *out, const char *key, const char *text) {
    put_key(out, key);
    put_json_string(out, text);
}

static void put_range(FILE *out, const Listing *listing, int32_t k) {
    const RangeEnd *range = listing->range;
    put_key(out, listing->part == SPLP_ROWS ? "bound_range" : "cost_range");
    put_json_pair(out, range[LOW_END].datum[k], range[HIGH_END].datum[k]);
    put_key(out, "range_objective");
    put_json_pair(out, range[LOW_END].objective[k], range[HIGH_END].objective[k]);
    put_key(out, "range_limit");
    for (int end = LOW_END; end < ENDS; end++) {
        const Variable limit = listing_limit(listing, k, end);
        fputs(end == LOW_END ? "[" : ", ", out);
        if (limit.name) {
            fprintf(out, "{\"kind\": \"%s\"", limit.kind);
            put_text(out, "name", limit.name);
        }
        fputs(limit.name ? "}" : "null", out);
    }
    fputc(']', out);
}

static void put_entry(FILE *out, const Listing *listing, int32_t k) {
    fputs("{\"name\": ", out);
    put_json_string(out, listing_name(listing, k));
    put_number(out, "value", listing->value[k]);
    put_number(out, "dual", listing->dual[k]);
    put_number(out, "lower", listing->lower[k]);
    put_number(out, "upper", listing->upper[k]);
    put_text(out, "basis", listing_basis(listing, k));
    if (listing->ray)
        put_number(out, "ray", listing->ray[k]);
    for (int which = 0; which < listing_fraction_count(listing); which++)
        fprintf(out, ", \"exact_%s\": \"%s\"", fraction_name(which),
                listing_fraction(listing, k, which));
    if (listing->range[LOW_END].datum)
        put_range(out, listing, k);
    fputc('}', out);
}

static void put_listing(FILE *out, const Report *report, const char *key, splp_part part) {
    const Listing listing = listing_of(report, part);
    const char *separator = "";
    put_key(out, key);
    fputc('[', out);
    for (int32_t k = 0; k < listing.count; k++) {
        if (!listing_shows(&listing, k))
            continue;
        fputs(separator, out);
        put_entry(out, &listing, k);
        separator = ", ";
    }
    fputc(']', out);
}

static void put_infeasible_set(FILE *out, const Report *report) {
    const char *separator = "";
    put_key(out, "iis");
    fputc('[', out);
    for (splp_part part = SPLP_ROWS; part <= SPLP_COLUMNS; part++) {
        const Listing listing = listing_of(report, part);
        for (int64_t k = 0; k < 2 * (int64_t)listing.count; k++) {
            if (!listing_is_member(&listing, (int32_t)(k / 2), k % 2 == 0))
                continue;
            fprintf(out, "%s{\"kind\": \"%s\"", separator, part_name(part));
            put_text(out, "name", listing_name(&listing, (int32_t)(k / 2)));
            put_text(out, "bound", bound_name(k % 2 == 0));
            fputc('}', out);
            separator = ", ";
        }
    }
    fprintf(out, "], \"iis_irreducible\": %s",
            report_number(report, SPLP_IIS_IS_IRREDUCIBLE) == 1 ? "true" : "false");
}

static void put_repair(FILE *out, const Report *report, const splp_repair *repair) {
    fprintf(out, ", \"repair\": {\"status\": \"%s\"", splp_status_name(repair->status));
    put_number(out, "violation", repair->violation);
    put_number(out, "objective", repaired_objective(repair));
    put_key(out, "changes");
    fputc('[', out);
    for (int32_t k = 0; k < repair->count; k++) {
        const splp_change *c = &repair->changes[k];
        fputs(k > 0 ? ", {\"name\": " : "{\"name\": ", out);
        put_json_string(out, splp_get_name(report->problem, c->part, c->index));
        put_text(out, "part", part_name(c->part));
        put_text(out, "bound", bound_name(c->bound == SPLP_LOWER));
        put_number(out, "from", c->from);
        put_number(out, "to", c->to);
        fputc('}', out);
    }
    fputs("]}", out);
}

static void put_objectives(FILE *out, const Report *report) {
    const splp_objective *o = NULL;
    put_key(out, "objectives");
    for (int32_t k = 0; (o = splp_get_objective(report->problem, k)) != NULL; k++) {
        fputs(k > 0 ? ", {\"name\": " : "[{\"name\": ", out);
        put_json_string(out, splp_get_name(report->problem, SPLP_ROWS, o->row));
        fprintf(out, ", \"priority\": %d", o->priority);
        put_number(out, "weight", o->weight);
        put_number(out, "value", objective_value(report, o));
        fputc('}', out);
    }
    fputc(']', out);
}

static void put_stages(FILE *out, const Report *report) {
    const splp_stage *stage = NULL;
    put_key(out, "stages");
    fputc('[', out);
    for (int k = 0; (stage = splp_get_stage(report->problem, k)) != NULL; k++)
        fprintf(out, "%s{\"name\": \"%s\", \"iterations\": %lld, \"seconds\": %.6f}",
                k > 0 ? ", " : "", stage->name, (long long)stage->iterations, stage->seconds);
    fputc(']', out);
}

static void put_summary(FILE *out, const Report *report) {
    put_text(out, "sense", report_number(report, SPLP_SENSE) < 0 ? "max" : "min");
    put_number(out, "objective", report_objective(report));
    fprintf(out, ", \"exact\": %s", report_is_exact(report) ? "true" : "false");
    if (report_is_exact(report))
        put_text(out, "exact_objective", splp_get_text(report->problem, SPLP_EXACT_OBJECTIVE));
    put_number(out, "tolerance", report_number(report, SPLP_TOLERANCE));
    put_text(out, "method", splp_get_text(report->problem, SPLP_METHOD));
    put_number(out, "iterations", report_number(report, SPLP_ITERATIONS));
    put_number(out, "total_iterations", report_number(report, SPLP_TOTAL_ITERATIONS));
    put_text(out, "start", splp_get_text(report->problem, SPLP_START));
    put_number(out, "factorizations", report_number(report, SPLP_FACTORIZATIONS));
    fprintf(out, ", \"seconds\": %.6f", report_number(report, SPLP_SECONDS));
    put_stages(out, report);
    put_key(out, "residuals");
    fputs("{\"primal\": ", out);
    put_exact(out, report_number(report, SPLP_PRIMAL_RESIDUAL), "null");
    put_number(out, "dual", report_number(report, SPLP_DUAL_RESIDUAL));
    put_number(out, "gap", report_number(report, SPLP_GAP));
    fputc('}', out);
    put_key(out, "violations_left");
    fputs("{\"primal\": ", out);
    put_exact(out, report_number(report, SPLP_PRIMAL_LEFT), "null");
    put_number(out, "dual", report_number(report, SPLP_DUAL_LEFT));
    fputc('}', out);
    if (report->status == SPLP_INFEASIBLE)
        put_number(out, "infeasibility_sum", report_number(report, SPLP_INFEASIBILITY_SUM));
    put_number(out, "relaxed_integers", report_number(report, SPLP_RELAXED_INTEGERS));
}

void report_json(FILE *out, const Report *report) {
    fputs("{\"file\": ", out);
    put_json_string(out, report->file);
    put_text(out, "model", splp_get_text(report->problem, SPLP_MODEL_NAME));
    put_text(out, "status", splp_status_name(report->status));
    if (report->status == SPLP_ERROR || report->status == SPLP_IMPRECISE)
        put_text(out, "message", report_cause(report));
    put_summary(out, report);
    if (report->expected) {
        put_key(out, "as_expected");
        fputs(report->is_as_expected ? "true" : "false", out);
    }
    if (splp_get_text(report->problem, SPLP_WORST_VIOLATION)) {
        fprintf(out, ", \"verified\": %s", report->status == SPLP_IMPRECISE ? "false" : "true");
        put_text(out, "worst_violation", splp_get_text(report->problem, SPLP_WORST_VIOLATION));
    }
    if (splp_get_array(report->problem, SPLP_ROWS, SPLP_IIS))
        put_infeasible_set(out, report);
    if (splp_get_repair(report->problem))
        put_repair(out, report, splp_get_repair(report->problem));
    if (splp_get_objective(report->problem, 0))
        put_objectives(out, report);
    if (report->wants_condition)
        put_number(out, "condition", report_condition(report));
    put_listing(out, report, "rows", SPLP_ROWS);
    put_listing(out, report, "columns", SPLP_COLUMNS);
    fputs("}\n", out);
}
