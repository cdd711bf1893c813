/* What matters most in an optimum, with its ranges; or in the ray of an unbounded model. */
#include "report/html/page.h"

static double signed_size(const Listing *listing, int32_t k) {
    if (listing->report->status == SPLP_UNBOUNDED)
        return listing->ray[k];
    return listing->cost ? listing->cost[k] * listing->value[k] : listing->dual[k];
}

static double nonzero_size(const Listing *listing, int32_t k) {
    return signed_size(listing, k) != 0 ? fabs(signed_size(listing, k)) : -1;
}

static void put_bars(FILE *out, const Listing *listing, Order order) {
    for (int32_t at = 0; at < index_min(order.count, MOST_BARS); at++) {
        const int32_t k = order.entry[at].index;
        put_bar(out, listing_name(listing, k), signed_size(listing, k), order.entry[0].score,
                LABEL_DIGITS);
    }
    if (order.count == 0)
        fputs("<p>There are none.</p>", out);
    if (order.count > MOST_BARS) {
        fputs("<p class=note>and ", out);
        put_amount(out, order.count - MOST_BARS, "smaller one");
        fputs("</p>", out);
    }
}

/* In percent of a track that reaches as far to either side of the datum as that is from zero. */
static int place_on_track(double x, double datum) {
    return (int)clamp(round(50 + 50 * (x - datum) / (datum != 0 ? fabs(datum) : 1)), 0, 100);
}

static void put_range(FILE *out, const Listing *listing, int32_t k) {
    const double datum = listing_ranged_datum(listing, k), low = listing->range[LOW_END].datum[k],
                 high = listing->range[HIGH_END].datum[k];
    const int left = place_on_track(low, datum), right = place_on_track(high, datum);
    fputs("<div class=bar><span>", out);
    put_name(out, listing_name(listing, k));
    fputs("</span><b>", out);
    put_figure(out, low, LABEL_DIGITS);
    fputs(" &le; <strong>", out);
    put_figure(out, datum, LABEL_DIGITS);
    fputs("</strong> &le; ", out);
    put_figure(out, high, LABEL_DIGITS);
    fprintf(out, "</b><div class=range><i style=\"left:%d%%;width:%d%%\"></i></div></div>\n", left,
            right - left);
}

static void put_optimum(FILE *out, const Listing parts[2], const Order orders[2]) {
    static const char *const HEADINGS[][2] = {
        {"Binding rows with the largest duals", "Largest terms of the objective"},
        {"Ranges of those rows' bounds", "Ranges of those columns' costs"}};
    static const char *const NOTES[][2] = {
        {"The change of the objective for each unit of the bound.",
         "A column's cost times its value."},
        {"The dual holds while the bound stays in its range. A track spans 100% of the bound to "
         "either side.",
         "The values stay while the cost stays in its range. A track spans 100% of the cost to "
         "either side."}};
    for (splp_part part = SPLP_ROWS; part <= SPLP_COLUMNS; part++) {
        begin_card(out, HEADINGS[0][part], NOTES[0][part]);
        put_bars(out, &parts[part], orders[part]);
        end_card(out);
    }
    for (splp_part part = SPLP_ROWS; part <= SPLP_COLUMNS && parts[part].range[LOW_END].datum;
         part++) {
        begin_card(out, HEADINGS[1][part], NOTES[1][part]);
        for (int32_t at = 0; at < index_min(orders[part].count, MOST_BARS); at++)
            put_range(out, &parts[part], orders[part].entry[at].index);
        end_card(out);
    }
}

void put_highlights(FILE *out, const Report *report) {
    const Listing parts[2] = {listing_of(report, SPLP_ROWS), listing_of(report, SPLP_COLUMNS)};
    if (report->status != SPLP_UNBOUNDED && !report_has_optimum(report))
        return;
    Pool pool = {0};
    const Order orders[2] = {order_listing(&parts[0], nonzero_size, &pool),
                             order_listing(&parts[1], nonzero_size, &pool)};
    fprintf(out, "<h2>What matters most%s</h2>\n<div class=cards>",
            report->status == SPLP_INFEASIBLE ? " after the repair" : "");
    if (report->status == SPLP_UNBOUNDED) {
        begin_card(out, "Nothing stops these columns from moving together",
                   "Their rates along the direction. A bound on them may be missing.");
        put_bars(out, &parts[SPLP_COLUMNS], orders[SPLP_COLUMNS]);
        end_card(out);
    } else if (!pool.failed) {
        put_optimum(out, parts, orders);
    }
    fputs("</div>\n", out);
    pool_free(&pool);
}
