/* The tables of the rows and the columns. */
#include "report/html/page.h"

/* In each table. With the longest names, the page then stays under 5 MB. */
enum { MOST_LINES = 2000, PRINTED_LINES = 60 /* as in the style sheet */ };

static void put_line(FILE *out, const Listing *listing, int32_t k) {
    const int digits = listing->report->digits;
    fputs("<tr>", out);
    put_name_cell(out, listing_name(listing, k));
    put_name_cell(out, listing_basis(listing, k));
    const double *const arrays[] = {listing->value,
                                    listing->dual,
                                    listing->lower,
                                    listing->upper,
                                    listing->cost,
                                    listing->ray,
                                    listing->range[LOW_END].datum,
                                    listing->range[HIGH_END].datum};
    for (Index at = 0; at < LENGTH(arrays); at++)
        if (arrays[at])
            put_figure_cell(out, arrays[at][k], digits);
    fputc('\n', out);
}

static void put_headings(FILE *out, const Listing *listing) {
    const char *headings[11] = {"Name", "Basis", "#Value", "#Dual", "#Lower", "#Upper"};
    int count = 6;
    if (listing->cost)
        headings[count++] = "#Cost";
    if (listing->ray)
        headings[count++] = "#Ray";
    for (int end = LOW_END; end < ENDS && listing->range[end].datum; end++)
        headings[count++] = end == LOW_END ? "#Range from" : "#Range to";
    begin_table(out, headings, true);
}

static void put_listing(FILE *out, const Listing *listing, Order order) {
    const int32_t shown = index_min(order.count, MOST_LINES);
    fprintf(out, "<h2>%s</h2>\n<div class=listing><p class=note>",
            listing->part == SPLP_ROWS ? "Rows" : "Columns");
    if (shown < listing->count) {
        fprintf(out, "This lists %d, and leaves out ", shown);
        put_amount(out, listing->count - shown, part_name(listing->part));
        fputs(" that <code>--json</code> or <code>--csv</code> can give. ", out);
    }
    fprintf(out, "The first have %s.", importance_name(listing));
    if (listing->solved != listing->report->problem)
        fputs(" The values and the duals are those of the repaired model; the bounds are the "
              "original ones.",
              out);
    if (shown > PRINTED_LINES)
        fprintf(out, "<span class=printed> Only %d are printed.</span>", PRINTED_LINES);
    fputs("</p>\n", out);
    put_headings(out, listing);
    for (int32_t at = 0; at < shown; at++)
        put_line(out, listing, order.entry[at].index);
    end_table(out);
    fputs("</div>\n", out);
}

void put_listings(FILE *out, const Report *report) {
    for (splp_part part = SPLP_ROWS; part <= SPLP_COLUMNS; part++) {
        const Listing listing = listing_of(report, part);
        Pool pool = {0};
        const Order order = order_listing(&listing, importance, &pool);
        if (order.count > 0)
            put_listing(out, &listing, order);
        pool_free(&pool);
    }
}
