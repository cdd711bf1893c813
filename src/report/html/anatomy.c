/* Pictures of the model: the pattern of its matrix, and the magnitudes of its numbers. */
#include "report/html/page.h"

/* The pattern has up to so many cells a side, each in one of so many shades. */
enum { MOST_CELLS = 160, SHADES = 4 };

/* In pixels. */
enum { WIDTH = 400, LOWEST = 60, HIGHEST = 240, LARGEST_CELL = 24 };

/* Magnitudes are counted by powers of ten, from 10^-DECADES to 10^DECADES. */
enum { DECADES = 20, BINS = 2 * DECADES + 1, STRIP_HEIGHT = 58, TALLEST_BAR = 38 };

typedef enum { ENTRIES, COSTS, BOUNDS, KINDS } Kind;

typedef struct {
    int64_t count[BINS];
    double least, largest;
} Histogram;

typedef struct {
    int32_t rows, columns; /* of cells */
    int32_t count[MOST_CELLS][MOST_CELLS], fullest;
    Histogram histogram[KINDS];
} Survey;

static void count_number(Histogram *h, double x) {
    if (x == 0 || isinf(x))
        return;
    h->count[DECADES + (int)clamp(floor(log10(fabs(x))), -DECADES, DECADES)]++;
    h->least = h->largest > 0 ? smaller(h->least, fabs(x)) : fabs(x);
    h->largest = larger(h->largest, fabs(x));
}

static void survey_model(Survey *s, splp_problem *problem) {
    const int64_t m = splp_get_count(problem, SPLP_ROWS), n = splp_get_count(problem, SPLP_COLUMNS);
    s->rows = index_min((Index)m, MOST_CELLS);
    s->columns = index_min((Index)n, MOST_CELLS);
    for (int32_t j = 0; j < n; j++) {
        const int32_t *rows = NULL;
        const double *values = NULL;
        for (int32_t k = splp_get_column(problem, j, &rows, &values) - 1; k >= 0; k--) {
            int32_t *const cell =
                &s->count[(int64_t)rows[k] * s->rows / m][(int64_t)j * s->columns / n];
            s->fullest = index_max(s->fullest, ++*cell);
            count_number(&s->histogram[ENTRIES], values[k]);
        }
        count_number(&s->histogram[COSTS], splp_get_array(problem, SPLP_COLUMNS, SPLP_COST)[j]);
    }
    for (splp_part part = SPLP_ROWS; part <= SPLP_COLUMNS; part++)
        for (splp_array bound = SPLP_LOWER; bound <= SPLP_UPPER; bound++)
            for (int32_t k = 0; k < splp_get_count(problem, part); k++)
                count_number(&s->histogram[BOUNDS], splp_get_array(problem, part, bound)[k]);
}

/* From 1 up, by the logarithm of the cell's entries; 0 for none. */
static int shade_of(const Survey *s, int32_t i, int32_t j) {
    return j < s->columns ? (int)ceil(SHADES * log1p(s->count[i][j]) / log1p(s->fullest) - 1e-9)
                          : 0;
}

/* Neighbours are joined, unless the cells are large enough to be told apart. */
static void put_shade(FILE *out, const Survey *s, int shade) {
    static const char *const OPACITIES[SHADES] = {".3", ".5", ".75", "1"};
    const bool is_coarse = index_max(s->rows, s->columns) <= MOST_CELLS / 4;
    fprintf(out, "<path class=fill opacity=%s d=\"", OPACITIES[shade - 1]);
    for (int32_t i = 0; i < s->rows; i++) {
        for (int32_t j = 0, first = 0; j <= s->columns; j++) {
            const bool is_shaded = shade_of(s, i, j) == shade;
            if (is_coarse && is_shaded)
                fprintf(out, "M%d.1 %d.1h.8v.8h-.8z", j, i);
            else if (!is_coarse && !is_shaded && j > first)
                fprintf(out, "M%d %dh%dv1H%dz", first, i, j - first, first);
            first = is_shaded ? first : j + 1;
        }
    }
    fputs("\"/>\n", out);
}

static void put_pattern(FILE *out, const Survey *s, double aspect) {
    const int width = index_min(WIDTH, LARGEST_CELL * s->columns);
    const int height =
        index_min((int)clamp(width * aspect, LOWEST, HIGHEST), LARGEST_CELL * s->rows);
    fprintf(out,
            "<svg viewBox=\"0 0 %d %d\" role=img aria-label=\"The pattern of the matrix\">"
            "<g transform=\"scale(%de-3 %de-3)\" shape-rendering=crispEdges>\n",
            WIDTH, height, 1000 * width / s->columns, 1000 * height / s->rows);
    for (int shade = 1; shade <= SHADES; shade++)
        put_shade(out, s, shade);
    fprintf(out, "</g><path class=grid d=\"M0 0H%dV%dH0z\"/></svg>\n", width, height);
}

/* The height of a bar goes by the logarithm of its count, so that a few outliers show. */
static void put_strip(FILE *out, const Histogram *h, Kind kind, int first, int last) {
    static const char *const NAMES[KINDS] = {"Entries", "Costs", "Bounds"};
    const int top = (int)kind * STRIP_HEIGHT, base = top + STRIP_HEIGHT - 4,
              step = WIDTH / (last - first + 1);
    double fullest = 1;
    for (int bin = first; bin <= last; bin++)
        fullest = larger(fullest, (double)h->count[bin]);
    fprintf(out, "<text y=%d>%s: ", top + 11, NAMES[kind]);
    if (h->largest > 0)
        fprintf(out, "%.3g to %.3g", h->least, h->largest);
    fprintf(out, "%s</text><path class=grid d=\"M0 %dH%d\"/><path class=fill d=\"",
            h->largest > 0 ? "" : "none but zeros", base, WIDTH);
    for (int bin = first; bin <= last; bin++)
        fprintf(out, "M%d %dv-%dh%dV%dz", (bin - first) * step + 1, base,
                (int)ceil(TALLEST_BAR * log1p((double)h->count[bin]) / log1p(fullest)), step - 2,
                base);
    fputs("\"/>\n", out);
}

static void put_magnitudes(FILE *out, const Survey *s) {
    int first = DECADES - 2, last = DECADES + 3;
    for (int at = 0; at < KINDS * BINS; at++) {
        first = s->histogram[at / BINS].count[at % BINS] > 0 ? index_min(first, at % BINS) : first;
        last = s->histogram[at / BINS].count[at % BINS] > 0 ? index_max(last, at % BINS) : last;
    }
    fprintf(out,
            "<svg viewBox=\"0 0 %d %d\" role=img aria-label=\"The magnitudes of the numbers\">\n",
            WIDTH, KINDS * STRIP_HEIGHT + 12);
    for (Kind kind = 0; kind < KINDS; kind++)
        put_strip(out, &s->histogram[kind], kind, first, last);
    for (int bin = first; bin <= last; bin += 1 + (last - first) / 10)
        fprintf(out, "<text x=%d y=%d>1e%d</text>", (bin - first) * (WIDTH / (last - first + 1)),
                KINDS * STRIP_HEIGHT + 8, bin - DECADES);
    fputs("</svg>\n", out);
}

static void put_condition(FILE *out, const Report *report) {
    const double condition = report_condition(report);
    if (isfinite(condition))
        fprintf(out,
                "<p class=note>The final basis, once scaled, has a condition of about %.1g. So an "
                "error in the data may grow by that factor in the values.</p>\n",
                condition);
}

void put_anatomy(FILE *out, const Report *report) {
    const double m = splp_get_count(report->problem, SPLP_ROWS),
                 n = splp_get_count(report->problem, SPLP_COLUMNS);
    Pool pool = {0};
    Survey *const s = NEW(&pool, Survey, 1);
    if (!s)
        return;
    survey_model(s, report->problem);
    fputs("<h2>The model</h2>\n<div class=cards>", out);
    if (s->fullest > 0) {
        begin_card(out, "Pattern of the matrix",
                   s->fullest > 1
                       ? "Rows run down and columns across. A darker cell holds more entries."
                       : "Rows run down and columns across.");
        put_pattern(out, s, m / n);
        end_card(out);
    }
    begin_card(out, "Magnitudes", "Nonzero numbers by power of ten; heights are logarithmic.");
    put_magnitudes(out, s);
    put_condition(out, report);
    end_card(out);
    fputs("</div>\n", out);
    pool_free(&pool);
}
