/* Pictures of the solve: each method's progress over time, and where the time went. */
#include "report/html/page.h"

/* The plot within its picture. */
enum { WIDTH = 400, HEIGHT = 190, LEFT = 34, RIGHT = 392, TOP = 8, BOTTOM = 172 };

/* An error below 10^LEAST_DECADE is drawn there, at the foot of the axis. */
enum { LEAST_DECADE = -10, MOST_DECADE = 20, MOST_LINES = 8, FEWEST_ENTRIES = 3 };

static const char *const COLOURS[MOST_LINES] = {"#2f6db5", "#c8662b", "#2c8a57", "#8e4fae",
                                                "#b08a1e", "#1f9bab", "#c0392b", "#5c6777"};

typedef struct {
    const Report *report;
    const char *stage[MOST_LINES];
    int lines;
    int32_t entries;
    double seconds;
    bool shows_objective; /* its distance from the optimum; or else the violation */
    int low, high;        /* powers of ten */
} Plot;

static const splp_progress *entry_of(const Plot *p, int32_t k) {
    return splp_get_history(p->report->problem, k);
}

static double decade_of(const Plot *p, const splp_progress *at) {
    const double optimum = report_objective(p->report);
    const double error = p->shows_objective ? fabs(at->objective - optimum) / (1 + fabs(optimum))
                                            : at->infeasibility;
    return error > 0 ? clamp(log10(error), LEAST_DECADE, MOST_DECADE) : LEAST_DECADE;
}

/* A stage that takes no steps, such as the barrier's analysis, has nothing to show. */
static void find_lines(Plot *p) {
    for (const splp_progress *at; (at = entry_of(p, p->entries)) != NULL; p->entries++) {
        int line = 0;
        while (line < p->lines && strcmp(p->stage[line], at->stage) != 0)
            line++;
        if (line == p->lines && line < MOST_LINES && at->iterations > 0)
            p->stage[p->lines++] = at->stage;
        p->seconds = at->seconds;
    }
}

static int height_of(const Plot *p, double decade) {
    return (int)round(BOTTOM - (BOTTOM - TOP) * (decade - p->low) / (p->high - p->low));
}

static void put_axes(FILE *out, Plot *p) {
    p->low = MOST_DECADE;
    p->high = LEAST_DECADE;
    for (int32_t k = 0; k < p->entries; k++) {
        p->low = index_min(p->low, (int)floor(decade_of(p, entry_of(p, k))));
        p->high = index_max(p->high, (int)floor(decade_of(p, entry_of(p, k))) + 1);
    }
    for (int decade = p->low; decade <= p->high; decade += 1 + (p->high - p->low) / 6)
        fprintf(out,
                "<path class=grid d=\"M%d %dH%d\"/><text x=%d y=%d text-anchor=end>1e%d</text>",
                LEFT, height_of(p, decade), RIGHT, LEFT - 4, height_of(p, decade) + 3, decade);
    for (int half = 0; half <= 2; half++)
        fprintf(out, "<text x=%d y=%d text-anchor=%s>%.2g s</text>",
                LEFT + half * (RIGHT - LEFT) / 2, HEIGHT - 3, half == 2 ? "end" : "middle",
                half * p->seconds / 2);
}

/* A dot marks its last entry, which may be its only one. */
static void put_line(FILE *out, const Plot *p, int line) {
    int x = 0, y = 0;
    fprintf(out, "\n<path fill=none stroke=%s stroke-width=2 stroke-linejoin=round d=\"",
            COLOURS[line]);
    for (int32_t k = 0; k < p->entries; k++) {
        const splp_progress *at = entry_of(p, k);
        if (strcmp(at->stage, p->stage[line]) != 0)
            continue;
        fputc(x == 0 ? 'M' : 'L', out);
        x = LEFT + (int)round((RIGHT - LEFT) * at->seconds / p->seconds);
        y = height_of(p, decade_of(p, at));
        fprintf(out, "%d %d", x, y);
    }
    fprintf(out, "\"/><circle cx=%d cy=%d r=3 fill=%s />", x, y, COLOURS[line]);
}

static void put_plot(FILE *out, Plot *p, const char *heading, const char *note) {
    begin_card(out, heading, note);
    fprintf(out, "<svg viewBox=\"0 0 %d %d\" role=img aria-label=\"%s\">", WIDTH, HEIGHT, heading);
    put_axes(out, p);
    for (int line = 0; line < p->lines; line++)
        put_line(out, p, line);
    fputs("</svg>\n<p class=\"note legend\">", out);
    for (int line = 0; line < p->lines; line++)
        fprintf(out, "<span><i class=key style=\"background:%s\"></i>%s</span> ", COLOURS[line],
                p->stage[line]);
    fputs("</p>", out);
    end_card(out);
}

static void put_stages(FILE *out, const Report *report) {
    const splp_stage *stage = NULL;
    double longest = 0;
    for (int k = 0; (stage = splp_get_stage(report->problem, k)) != NULL; k++)
        longest = larger(longest, stage->seconds);
    const double unit = longest < 1 ? 1e-3 : 1;
    begin_card(
        out, unit < 1 ? "Where the time went, in milliseconds" : "Where the time went, in seconds",
        "Methods that ran side by side each count their own.");
    for (int k = 0; (stage = splp_get_stage(report->problem, k)) != NULL; k++)
        put_bar(out, stage->name, stage->seconds / unit, longest / unit, 3);
    end_card(out);
}

void put_timeline(FILE *out, const Report *report) {
    Plot plot = {.report = report};
    find_lines(&plot);
    fputs("<h2>The solve</h2>\n<div class=cards>", out);
    if (plot.entries >= FEWEST_ENTRIES)
        put_plot(out, &plot, "Violation over time",
                 "Each method's own measure of how far it is from feasible.");
    plot.shows_objective = true;
    if (plot.entries >= FEWEST_ENTRIES && report->status == SPLP_OPTIMAL)
        put_plot(out, &plot, "Objective over time",
                 "Each method's relative distance from the optimum.");
    put_stages(out, report);
    fputs("</div>\n", out);
}
