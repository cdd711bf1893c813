#include "report/fractions.h"

#include "base/core.h"
#include "report/escape.h"

enum { LONGEST_BRIEF_FRACTION = 200 };

void put_fraction(FILE *out, const Report *report, const char *fraction) {
    if (report_is_brief(report) && strlen(fraction) > LONGEST_BRIEF_FRACTION)
        fprintf(out, "a fraction of %zu characters", strlen(fraction));
    else
        fputs(fraction, out);
}

static void put_entry(FILE *out, const Listing *listing, int32_t k) {
    fprintf(out, "  %s ", part_name(listing->part));
    put_visible(out, listing_name(listing, k));
    for (int which = 0; which < listing_fraction_count(listing); which++) {
        fprintf(out, "%s %s ", which == 0 ? ":" : ",", fraction_name(which));
        put_fraction(out, listing->report, listing_fraction(listing, k, which));
    }
    fputc('\n', out);
}

int64_t put_fractions(FILE *out, const Report *report) {
    int64_t lines = 0;
    for (splp_part part = SPLP_ROWS; report_is_exact(report) && part <= SPLP_COLUMNS; part++) {
        const Listing listing = listing_of(report, part);
        if (listing.solved != report->problem)
            break;
        int64_t count = 0;
        for (int32_t k = 0; k < listing.count; k++)
            count += listing_shows(&listing, k);
        const int64_t shown = report_lines_shown(report, count);
        fputs(lines == 0 && shown > 0 ? "\nAs fractions:\n" : "", out);
        lines += shown;
        for (int32_t k = 0, written = 0; written < shown && listing_fraction_count(&listing) > 0;
             k++) {
            if (listing_shows(&listing, k)) {
                put_entry(out, &listing, k);
                written++;
            }
        }
        put_omission(out, count - shown);
    }
    return lines;
}
