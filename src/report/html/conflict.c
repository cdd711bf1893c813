/* For an infeasible model: the repair, and the bounds that cannot all hold. */
#include "report/html/page.h"
#include "report/members.h"

enum { MOST_CHANGES = 500, MOST_GROUPS = 15, MOST_MEMBERS = 100, MOST_TERMS = 8 };

static void put_cut_note(FILE *out, int32_t shown, int32_t count, const char *noun) {
    if (count <= shown)
        return;
    fprintf(out, "<p class=note>These are the first %d of ", shown);
    put_amount(out, count, noun);
    fputs(".</p>\n", out);
}

static void put_repair(FILE *out, const Report *report, const splp_repair *repair) {
    fputs("<h2>The repair</h2>\n<p class=note>The least weighted change of bounds that makes the "
          "model feasible, largest first.</p>\n",
          out);
    begin_table(out, (const char *[]){"Name", "Bound", "#From", "#To", "#Change", NULL},
                repair->count > MOST_BARS);
    for (int32_t k = 0; k < index_min(repair->count, MOST_CHANGES); k++) {
        const splp_change *c = &repair->changes[k];
        fputs("<tr>", out);
        put_name_cell(out, splp_get_name(report->problem, c->part, c->index));
        fprintf(out, "<td>%s, %s", part_name(c->part), bound_name(c->bound == SPLP_LOWER));
        put_figure_cell(out, c->from, report->digits);
        put_figure_cell(out, c->to, report->digits);
        put_figure_cell(out, c->to - c->from, LABEL_DIGITS);
    }
    end_table(out);
    put_cut_note(out, MOST_CHANGES, repair->count, "change");
}

static void put_terms(FILE *out, const Report *report, int32_t row) {
    const int32_t *columns = NULL;
    const double *values = NULL;
    const int32_t count = splp_get_row(report->problem, row, &columns, &values);
    for (int32_t k = 0; k < index_min(count, MOST_TERMS); k++) {
        fputs(values[k] < 0 ? " &minus;&nbsp;" : k > 0 ? " +&nbsp;" : "", out);
        if (fabs(values[k]) != 1) {
            put_figure(out, fabs(values[k]), LABEL_DIGITS);
            fputs("&nbsp;", out);
        }
        put_name(out, splp_get_name(report->problem, SPLP_COLUMNS, columns[k]));
    }
    if (count > MOST_TERMS)
        fprintf(out, " <span class=note>+ %d more</span>", count - MOST_TERMS);
    fputs(count == 0 ? "0" : "", out);
}

static void put_side(FILE *out, const Report *report, Member member) {
    fputs(member.is_lower ? " &ge;&nbsp;" : " &le;&nbsp;", out);
    put_figure(out, member.bound, report->digits);
}

static void put_groups(FILE *out, const Report *report, const Members *m) {
    fputs("<figure class=wide><h3>By name</h3>\n", out);
    begin_table(out, (const char *[]){"Names", "#Members", "Such as", NULL}, false);
    for (int32_t at = 0; at < index_min(m->groups.count, MOST_GROUPS); at++) {
        const Index g = m->groups.entry[at].index;
        const Member first = m->group[g].first;
        fputs("<tr>", out);
        put_name_cell(out, group_pattern(m, g));
        fprintf(out, "<td class=n>%d", m->group[g].size);
        put_name_cell(out, splp_get_name(report->problem, first.part, first.index));
        put_side(out, report, first);
    }
    end_table(out);
    put_cut_note(out, MOST_GROUPS, m->groups.count, "group");
    fputs("</figure>\n<h3>One by one</h3>\n<p class=note>The nonzero sides and the inequalities "
          "come first.</p>\n",
          out);
}

static void put_members(FILE *out, const Report *report, const Members *m) {
    begin_table(out, (const char *[]){"Name", "Says", NULL}, m->order.count > MOST_BARS);
    for (int32_t at = 0; at < index_min(m->order.count, MOST_MEMBERS); at++) {
        const Member member = m->member[m->order.entry[at].index];
        const char *name = splp_get_name(report->problem, member.part, member.index);
        fprintf(out, "<tr><td>%s&nbsp;", part_name(member.part));
        put_name(out, name);
        fputs("<td>", out);
        if (member.part == SPLP_ROWS)
            put_terms(out, report, member.index);
        else
            put_name(out, name);
        put_side(out, report, member);
    }
    end_table(out);
    put_cut_note(out, MOST_MEMBERS, m->order.count, "member");
}

void put_conflict(FILE *out, const Report *report) {
    const splp_repair *repair = splp_get_repair(report->problem);
    Members m;
    if (repair && repair->count > 0)
        put_repair(out, report, repair);
    if (members_find(&m, report)) {
        fputs("<h2>The conflict</h2>\n<p>Here ", out);
        put_amount(out, m.order.count, "bound");
        fprintf(out, " cannot all hold%s.</p>\n",
                report_has_irreducible_set(report)
                    ? ". Without any one of them, the rest can"
                    : ". The option <code>--iis</code> narrows them down");
        if (!repair)
            fputs("<p>The option <code>--repair</code> finds the least change that makes the model "
                  "feasible.</p>\n",
                  out);
        if (m.groups.count > 0)
            put_groups(out, report, &m);
        put_members(out, report, &m);
    }
    members_free(&m);
}
