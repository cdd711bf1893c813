/* The CSV report. A model has a record of kind "model", whose value is the objective, and then a
 * record for each row and column that is listed. */
#include "base/core.h"
#include "report/escape.h"
#include "report/repair.h"

void report_csv_header(FILE *out) {
    fputs("file,kind,name,status,value,dual,lower,upper,ray,range_low,range_high,iis,sense,method,"
          "iterations,seconds,"
          "relaxed_integers,as_expected,message,range_low_objective,range_low_limit_kind,range_low_"
          "limit,range_high_objective,range_high_limit_kind,range_high_limit,exact_value,exact_"
          "dual,exact_ray\n",
          out);
}

static void put_number(FILE *out, double x) {
    fputc(',', out);
    put_exact(out, x, "");
}

static void put_text(FILE *out, const char *text) {
    fputc(',', out);
    put_csv_text(out, text);
}

static void start_record(FILE *out, const Report *report, const char *kind, const char *name,
                         const char *status) {
    put_csv_text(out, report->file);
    put_text(out, kind);
    put_text(out, name);
    put_text(out, status);
}

static void put_range_limits(FILE *out, const Listing *listing, int32_t k) {
    for (int end = LOW_END; end < ENDS; end++) {
        const Variable limit = listing_limit(listing, k, end);
        put_number(out, listing->range[end].objective ? listing->range[end].objective[k] : NAN);
        put_text(out, limit.kind);
        put_text(out, limit.name);
    }
}

static void put_listing(FILE *out, const Report *report, splp_part part) {
    static const char *const MEMBERS[] = {"", "lower", "upper", "both"};
    const Listing listing = listing_of(report, part);
    for (int32_t k = 0; k < listing.count; k++) {
        if (!listing_shows(&listing, k))
            continue;
        start_record(out, report, part_name(part), listing_name(&listing, k),
                     listing_basis(&listing, k));
        put_number(out, listing.value[k]);
        put_number(out, listing.dual[k]);
        put_number(out, listing.lower[k]);
        put_number(out, listing.upper[k]);
        put_number(out, listing.ray ? listing.ray[k] : NAN);
        for (int end = LOW_END; end < ENDS; end++)
            put_number(out, listing.range[end].datum ? listing.range[end].datum[k] : NAN);
        put_text(out, MEMBERS[listing.member ? (int)listing.member[k] : 0]);
        fputs(",,,,,,,", out);
        put_range_limits(out, &listing, k);
        for (int which = 0; which < MOST_FRACTIONS; which++)
            put_text(out, which < listing_fraction_count(&listing)
                              ? listing_fraction(&listing, k, which)
                              : "");
        fputc('\n', out);
    }
}

/* The fields after the four that start a record. */
enum { VALUE, DUAL, LOWER, UPPER, MESSAGE = 14, FIELDS = 24 };

static void end_record(FILE *out, double value, int bound_field, double bound,
                       const char *message) {
    for (int field = VALUE; field < FIELDS; field++) {
        if (field == VALUE || field == bound_field)
            put_number(out, field == VALUE ? value : bound);
        else
            put_text(out, field == MESSAGE ? message : NULL);
    }
    fputc('\n', out);
}

static void put_repair(FILE *out, const Report *report, const splp_repair *repair) {
    start_record(out, report, "repair", NULL, splp_status_name(repair->status));
    end_record(out, repaired_objective(repair), NONE, 0,
               describe_repair(repair, DEFAULT_DIGITS, (char[SENTENCE_SIZE]){0}));
    for (int32_t k = 0; k < repair->count; k++) {
        const splp_change *c = &repair->changes[k];
        start_record(out, report, "change", splp_get_name(report->problem, c->part, c->index),
                     part_name(c->part));
        end_record(out, c->to, c->bound == SPLP_LOWER ? LOWER : UPPER, c->from, NULL);
    }
}

static void put_objectives(FILE *out, const Report *report) {
    const splp_objective *o = NULL;
    for (int32_t k = 0; (o = splp_get_objective(report->problem, k)) != NULL; k++) {
        start_record(out, report, "objective", splp_get_name(report->problem, SPLP_ROWS, o->row),
                     NULL);
        end_record(out, objective_value(report, o), NONE, 0, NULL);
    }
}

void report_csv(FILE *out, const Report *report) {
    start_record(out, report, "model", splp_get_text(report->problem, SPLP_MODEL_NAME),
                 splp_status_name(report->status));
    put_number(out, report_objective(report));
    fputs(",,,,,,,", out);
    put_text(out, report_number(report, SPLP_SENSE) < 0 ? "max" : "min");
    put_text(out, splp_get_text(report->problem, SPLP_METHOD));
    put_number(out, report_number(report, SPLP_ITERATIONS));
    fprintf(out, ",%.6f", report_number(report, SPLP_SECONDS));
    put_number(out, report_number(report, SPLP_RELAXED_INTEGERS));
    const char *verdict = report->is_as_expected ? "yes" : "no";
    put_text(out, report->expected ? verdict : "");
    put_text(out, report_cause(report));
    fputs(",,,,,,", out);
    put_text(out, splp_get_text(report->problem, SPLP_EXACT_OBJECTIVE));
    fputs(",,\n", out);
    if (splp_get_repair(report->problem))
        put_repair(out, report, splp_get_repair(report->problem));
    put_objectives(out, report);
    put_listing(out, report, SPLP_ROWS);
    put_listing(out, report, SPLP_COLUMNS);
}
