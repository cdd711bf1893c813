/* The tables of the text report: the values, the ranges, and the ends of the ranges.
 *
 * For scripts, a number's cell has the width that its digits can need. On a terminal a cell is as
 * wide as its widest content, and digits are dropped until the table fits. */
#include "base/decimal.h"
#include "report/escape.h"
#include "report/fractions.h"
#include "report/order.h"
#include "report/table.h"

enum { MOST_CELLS = 7, GAP = 2, FEWEST_DIGITS = 6, HEADINGS = -1 };

/* A longer name pushes its own line out, and not the whole table. */
enum { WIDEST_NAME = 40 };

typedef struct {
    bool is_numeric;  /* a number or its heading, aligned on the right */
    const char *kind; /* a word before the text, or NULL */
    const char *text; /* NULL for a number */
    double number;
} Cell;

typedef struct {
    int count; /* 0 for no line */
    Cell cell[MOST_CELLS];
} Line;

/* The rows and the columns each get a table of one design, with the same widths. */
typedef struct {
    const char *title;
    int lines_per_entry;
    Line (*line)(const Listing *listing, int32_t k, int which); /* k may be HEADINGS */
} Design;

typedef struct {
    int digits, width[MOST_CELLS];
} Layout;

static Cell word(const char *text) {
    return (Cell){.text = text};
}

static Cell heading(const char *text) {
    return (Cell){.is_numeric = true, .text = text};
}

static Cell number(double x) {
    return (Cell){.is_numeric = true, .number = x};
}

static Cell name_of(const Listing *listing, int32_t k) {
    if (k == HEADINGS)
        return word(listing->part == SPLP_ROWS ? "Row" : "Column");
    return word(listing_name(listing, k));
}

static Cell datum_heading(const Listing *listing) {
    return heading(listing->part == SPLP_ROWS ? "Bound" : "Cost");
}

static Line line_of_values(const Listing *listing, int32_t k, int which) {
    (void)which;
    const int count = MOST_CELLS - !listing->ray;
    if (k == HEADINGS)
        return (Line){count,
                      {name_of(listing, k), word("Basis"), heading("Value"), heading("Dual"),
                       heading("Lower"), heading("Upper"), heading("Ray")}};
    const char *basis = listing_basis(listing, k);
    return (Line){count,
                  {name_of(listing, k), word(basis ? basis : "-"), number(listing->value[k]),
                   number(listing->dual[k]), number(listing->lower[k]), number(listing->upper[k]),
                   number(listing->ray ? listing->ray[k] : 0)}};
}

static Line line_of_range(const Listing *listing, int32_t k, int which) {
    (void)which;
    if (k == HEADINGS)
        return (Line){
            4,
            {name_of(listing, k), datum_heading(listing), heading("Lowest"), heading("Highest")}};
    return (Line){4,
                  {name_of(listing, k), number(listing_ranged_datum(listing, k)),
                   number(listing->range[LOW_END].datum[k]),
                   number(listing->range[HIGH_END].datum[k])}};
}

static Line line_of_end(const Listing *listing, int32_t k, int end) {
    if (k == HEADINGS)
        return (Line){5,
                      {name_of(listing, k), word("End"), datum_heading(listing),
                       heading("Objective"), word("Limited by")}};
    const Variable limit = listing_limit(listing, k, end);
    return (Line){limit.name ? 5 : 0,
                  {name_of(listing, k),
                   word(end == LOW_END ? "low" : "high"),
                   number(listing->range[end].datum[k]),
                   number(listing->range[end].objective[k]),
                   {.kind = limit.kind, .text = limit.name}}};
}

static const Design VALUES = {"", 1, line_of_values};
static const Design RANGES = {
    "\nThe basis stays optimal while any one of these stays in its range:\n", 1, line_of_range};
static const Design RANGE_ENDS = {
    "\nAt each finite end, the objective and what enters or leaves the basis:\n", ENDS,
    line_of_end};

/* The rows or the columns, in the model's order unless the report may cut them short. */
typedef struct {
    Listing listing;
    Order order; /* or zeroed */
} Table;

/* Gives the lines of a table one by one, from *at = 0. False after the last. */
static bool next_line(const Design *design, const Table *table, int64_t *at, Line *line) {
    const Listing *listing = &table->listing;
    for (line->count = 0; line->count == 0; ++*at) {
        const int32_t place = (int32_t)(*at / design->lines_per_entry);
        if (place >= (table->order.entry ? table->order.count : listing->count))
            return false;
        const int32_t k = table->order.entry ? table->order.entry[place].index : place;
        if (listing_shows(listing, k))
            *line = design->line(listing, k, (int)(*at % design->lines_per_entry));
    }
    return true;
}

static int64_t count_lines(const Design *design, const Table *table) {
    int64_t count = 0, at = 0;
    for (Line line; next_line(design, table, &at, &line);)
        count++;
    return count;
}

static const char *text_in(const Cell *cell, int digits, char buffer[DECIMAL_SIZE]) {
    if (!cell->text)
        decimal_format(cell->number, digits, buffer);
    return cell->text ? cell->text : buffer;
}

static void widen(Layout *layout, const Line *line, bool is_tight) {
    for (int c = 0; c < line->count; c++) {
        const Cell *cell = &line->cell[c];
        char buffer[DECIMAL_SIZE];
        int width = number_width(layout->digits);
        if (!cell->is_numeric)
            width = index_min(visible_width(cell->text), WIDEST_NAME) +
                    (cell->kind ? (int)strlen(cell->kind) + 1 : 0) + (c > 0 ? GAP : 0);
        else if (is_tight)
            width = (int)strlen(text_in(cell, layout->digits, buffer)) + GAP;
        layout->width[c] = index_max(layout->width[c], width);
    }
}

static Layout measure(const Design *design, const Table parts[2], const int64_t counts[2],
                      int digits) {
    const Report *report = parts[0].listing.report;
    Layout layout = {.digits = digits};
    for (int p = 0; p < 2; p++) {
        Line line = design->line(&parts[p].listing, HEADINGS, 0);
        int64_t at = 0, left = report_lines_shown(report, counts[p]);
        do
            widen(&layout, &line, report->screen.width > 0);
        while (left-- > 0 && next_line(design, &parts[p], &at, &line));
    }
    return layout;
}

static bool fits(const Layout *layout, int screen_width) {
    int total = 0;
    for (int c = 0; c < MOST_CELLS; c++)
        total += layout->width[c];
    return screen_width == 0 || total <= screen_width;
}

/* Where the names are too long for any fit, the digits stay. */
static Layout lay_out(const Design *design, const Table parts[2], const int64_t counts[2]) {
    const Report *report = parts[0].listing.report;
    const Layout full = measure(design, parts, counts, report->digits);
    Layout layout = full;
    while (!fits(&layout, report->screen.width) && !report->screen.keeps_digits &&
           layout.digits > FEWEST_DIGITS)
        layout = measure(design, parts, counts, layout.digits - 1);
    return fits(&layout, report->screen.width) ? layout : full;
}

static void put_line(FILE *out, const Line *line, const Layout *layout) {
    for (int c = 0; c < line->count; c++) {
        const Cell *cell = &line->cell[c];
        char buffer[DECIMAL_SIZE];
        if (cell->is_numeric) {
            put_right(out, text_in(cell, layout->digits, buffer), layout->width[c]);
            continue;
        }
        const int gap = c > 0 ? GAP : 0;
        put_cell(out, "", gap);
        if (cell->kind)
            fprintf(out, "%s ", cell->kind);
        put_cell(out, cell->text, c + 1 < line->count ? layout->width[c] - gap : 0);
    }
    fputc('\n', out);
}

static int64_t put_tables(FILE *out, const Design *design, const Table parts[2]) {
    const int64_t counts[2] = {count_lines(design, &parts[0]), count_lines(design, &parts[1])};
    if (counts[0] + counts[1] == 0)
        return 0;
    const Layout layout = lay_out(design, parts, counts);
    int64_t written = 0;
    fputs(design->title, out);
    for (int p = 0; p < 2; p++) {
        if (counts[p] == 0)
            continue;
        const int64_t shown = report_lines_shown(parts[p].listing.report, counts[p]);
        Line line = design->line(&parts[p].listing, HEADINGS, 0);
        int64_t at = 0, left = shown;
        fputc('\n', out);
        do
            put_line(out, &line, &layout);
        while (left-- > 0 && next_line(design, &parts[p], &at, &line));
        if (parts[p].order.entry)
            fprintf(out, "These have %s.\n", importance_name(&parts[p].listing));
        put_omission(out, counts[p] - shown);
        written += shown;
    }
    return written;
}

static Table table_of(const Report *report, splp_part part, Pool *pool) {
    Table table = {.listing = listing_of(report, part)};
    const int64_t count = report_is_brief(report) ? count_lines(&VALUES, &table) : 0;
    if (report_lines_shown(report, count) < count)
        table.order = order_listing(&table.listing, importance, pool);
    return table;
}

int64_t report_values(FILE *out, const Report *report) {
    Pool pool = {0};
    const Table parts[2] = {table_of(report, SPLP_ROWS, &pool),
                            table_of(report, SPLP_COLUMNS, &pool)};
    int64_t lines = put_tables(out, &VALUES, parts);
    lines += put_fractions(out, report);
    if (parts[0].listing.range[LOW_END].datum) {
        lines += put_tables(out, &RANGES, parts);
        lines += put_tables(out, &RANGE_ENDS, parts);
    }
    pool_free(&pool);
    return lines;
}
