#include "report/repair.h"

#include "report/escape.h"
#include "report/table.h"

double repaired_objective(const splp_repair *repair) {
    return repair->status == SPLP_OPTIMAL ? splp_get_number(repair->repaired, SPLP_OBJECTIVE) : NAN;
}

const char *describe_repair(const splp_repair *repair, int digits, char text[SENTENCE_SIZE]) {
    const char *status = splp_status_name(repair->status);
    if (repair->status == SPLP_INFEASIBLE)
        return "none exists: the rows and bounds that must be kept cannot all hold";
    if (isnan(repair->violation)) {
        snprintf(text, SENTENCE_SIZE, "none was found: the search ended as %s", status);
        return text;
    }
    char *const end =
        text +
        snprintf(text, SENTENCE_SIZE,
                 "%d change%s, with the least weighted sum of %.*g, make%s the model feasible; ",
                 repair->count, repair->count == 1 ? "" : "s", digits, repair->violation,
                 repair->count == 1 ? "s" : "");
    const size_t room = (size_t)(text + SENTENCE_SIZE - end);
    if (repair->status == SPLP_OPTIMAL)
        snprintf(end, room, "its optimum is then %.*g", digits, repaired_objective(repair));
    else if (repair->status == SPLP_UNBOUNDED)
        snprintf(end, room, "it is then unbounded");
    else
        snprintf(end, room, "the search for its optimum ended as %s", status);
    return text;
}

int64_t put_changes(FILE *out, const Report *report) {
    const splp_repair *repair = splp_get_repair(report->problem);
    const int64_t shown = repair ? report_lines_shown(report, repair->count) : 0;
    if (shown == 0)
        return 0;
    fputs("\nThe changes, largest first:\n", out);
    for (const splp_change *c = repair->changes; c < repair->changes + shown; c++) {
        fprintf(out, "  %s ", part_name(c->part));
        put_visible(out, splp_get_name(report->problem, c->part, c->index));
        fprintf(out, ": %s bound from ", bound_name(c->bound == SPLP_LOWER));
        put_rounded(out, c->from, report->digits);
        fputs(" to ", out);
        put_rounded(out, c->to, report->digits);
        fputc('\n', out);
    }
    put_omission(out, repair->count - shown);
    return shown;
}
