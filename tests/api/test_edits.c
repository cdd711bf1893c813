/* Any sequence of edits and solves leaves the model that a dense twin has, and the answer that a
 * cold solve of the twin gives. */
#include "base/random.h"
#include "support/handle.h"
#include "support/test.h"

enum { MOST = 14, NAME_SIZE = 16, STEPS = 150 };

typedef struct {
    double data[SPLP_COST + 1]; /* by splp_array */
    char name[NAME_SIZE];
    int slot; /* its row or column of Twin.entry, which deletions do not move */
} Line;

typedef struct {
    Random random;
    splp_problem *problem;
    int32_t count[2]; /* by splp_part */
    Line line[2][MOST];
    double entry[3 * STEPS][3 * STEPS]; /* a step adds up to three lines */
    int slots[2];
    double sense, constant;
} Twin;

static int32_t draw(Twin *t, int32_t count) {
    return random_index(&t->random, count);
}

static splp_part draw_part(Twin *t) {
    return draw(t, 2) ? SPLP_ROWS : SPLP_COLUMNS;
}

static splp_part other(splp_part part) {
    return part == SPLP_ROWS ? SPLP_COLUMNS : SPLP_ROWS;
}

/* Small integers make ties, and zero is mostly feasible. */
static double draw_datum(Twin *t, splp_array which) {
    if (which == SPLP_COST)
        return draw(t, 11) - 5;
    const double upper = draw(t, 5) == 0 ? INFINITY : draw(t, 20) == 0 ? -2.0 : draw(t, 8);
    return which == SPLP_UPPER ? upper : -upper;
}

static double *entry_of(Twin *t, splp_part part, int32_t line, int32_t across) {
    const int32_t i = part == SPLP_ROWS ? line : across, j = part == SPLP_ROWS ? across : line;
    return &t->entry[t->line[SPLP_ROWS][i].slot][t->line[SPLP_COLUMNS][j].slot];
}

static void set_line(Twin *t, splp_part part, int32_t k) {
    int32_t index[MOST], count = 0;
    double value[MOST];
    for (int32_t across = t->count[other(part)] - 1; across >= 0; across--) {
        if (draw(t, 3) == 0) {
            index[count] = across;
            value[count++] = *entry_of(t, part, k, across) = draw(t, 7) - 3;
        }
    }
    OK(splp_set_lines(t->problem, part, k, 1, (int32_t[]){0, count}, index, value));
}

static void set_datum(Twin *t, splp_part part, int32_t k, splp_array which) {
    double *const datum = &t->line[part][k].data[which];
    *datum = draw_datum(t, which);
    OK(splp_set_array(t->problem, part, which, k, 1, datum));
}

static void add_lines(Twin *t) {
    const splp_part part = draw_part(t);
    for (int32_t left = 1 + draw(t, 3); left > 0 && t->count[part] < MOST; left--) {
        const int32_t k = t->count[part]++;
        Line *const line = &t->line[part][k];
        *line =
            (Line){{draw_datum(t, SPLP_LOWER), draw_datum(t, SPLP_UPPER)}, "", t->slots[part]++};
        snprintf(line->name, sizeof line->name, "n%0*d", 1 + draw(t, 12), line->slot);
        OK(splp_add(t->problem, part, 1, &line->data[SPLP_LOWER], &line->data[SPLP_UPPER],
                    (const char *[]){line->name}));
        if (draw(t, 8) > 0)
            set_line(t, part, k);
        if (part == SPLP_COLUMNS)
            set_datum(t, part, k, SPLP_COST);
    }
}

static void delete_lines(Twin *t) {
    const splp_part part = draw_part(t);
    const int32_t count = t->count[part] > 0 ? draw(t, 5) : 0;
    int32_t indices[4], kept = 0;
    bool goes[MOST] = {false};
    for (int32_t k = 0; k < count; k++)
        goes[indices[k] = draw(t, t->count[part])] = true;
    OK(splp_delete(t->problem, part, count, indices));
    for (int32_t k = 0; k < t->count[part]; k++)
        if (!goes[k])
            t->line[part][kept++] = t->line[part][k];
    t->count[part] = kept;
}

static void change_line(Twin *t) {
    const splp_part part = draw_part(t);
    if (t->count[part] > 0 && draw(t, 3) == 0)
        set_line(t, part, draw(t, t->count[part]));
    else if (t->count[part] > 0)
        set_datum(t, part, draw(t, t->count[part]), (splp_array)draw(t, part == SPLP_ROWS ? 2 : 3));
}

static void change_entries(Twin *t) {
    for (int left = 6; left > 0 && t->count[SPLP_ROWS] * t->count[SPLP_COLUMNS] > 0; left--) {
        const int32_t i = draw(t, t->count[SPLP_ROWS]), j = draw(t, t->count[SPLP_COLUMNS]);
        const splp_entry_mode mode = draw(t, 2) ? SPLP_SET : SPLP_ADD;
        const double value = draw(t, 3) - 1;
        double *const entry = entry_of(t, SPLP_ROWS, i, j);
        *entry = value + (mode == SPLP_ADD ? *entry : 0);
        OK(splp_set_entries(t->problem, 1, &i, &j, &value, mode));
    }
}

static void change_objective(Twin *t) {
    t->sense = draw(t, 2) ? 1 : -1;
    t->constant = draw(t, 9);
    OK(draw(t, 2) ? splp_set_number(t->problem, SPLP_SENSE, t->sense)
                  : splp_set_option(t->problem, t->sense > 0 ? "min" : "max", NULL));
    OK(splp_set_number(t->problem, SPLP_CONSTANT, t->constant));
}

static void change_basis(Twin *t) {
    int8_t status[2 * MOST];
    for (Index k = 0; k < LENGTH(status); k++)
        status[k] = (int8_t)(draw(t, 2) ? SPLP_BASIC : draw(t, SPLP_FREE + 1));
    OK(draw(t, 3) ? splp_set_basis(t->problem, status, status + MOST)
                  : splp_set_basis(t->problem, NULL, NULL));
}

static void go_on_with_a_copy(Twin *t) {
    splp_problem *const copy = splp_copy(t->problem);
    require(copy);
    splp_free(t->problem);
    t->problem = copy;
}

static void stop_a_solve(Twin *t) {
    OK(splp_set_option(t->problem, "max-iterations", "1"));
    assert_int_not_equal(splp_solve(t->problem), SPLP_ERROR);
    OK(splp_set_option(t->problem, "max-iterations", "inf"));
}

static void compare_entries(Twin *t, splp_part part, int32_t k) {
    const int32_t *index = NULL;
    const double *value = NULL;
    int32_t count =
        (part == SPLP_ROWS ? splp_get_row : splp_get_column)(t->problem, k, &index, &value);
    double dense[MOST] = {0};
    for (int32_t at = 0; at < count; at++)
        dense[index[at]] = value[at];
    for (int32_t across = 0; across < t->count[other(part)]; across++) {
        assert_near(dense[across], *entry_of(t, part, k, across), 0);
        count -= dense[across] != 0;
    }
    assert_int_equal(count, 0);
}

static void compare_part(Twin *t) {
    const splp_part part = draw_part(t);
    assert_int_equal(splp_get_count(t->problem, part), t->count[part]);
    for (int32_t k = 0; k < t->count[part]; k++) {
        const Line *line = &t->line[part][k];
        for (splp_array which = 0; which <= (part == SPLP_ROWS ? SPLP_UPPER : SPLP_COST); which++)
            assert_near(splp_get_array(t->problem, part, which)[k], line->data[which], 0);
        assert_string_equal(splp_get_name(t->problem, part, k), line->name);
        assert_int_equal(splp_find(t->problem, part, line->name), k);
        compare_entries(t, part, k);
    }
}

static splp_problem *build_afresh(Twin *t) {
    splp_problem *const p = new_problem(NULL);
    for (splp_part part = SPLP_ROWS; part <= SPLP_COLUMNS; part++)
        for (const Line *line = t->line[part]; line < t->line[part] + t->count[part]; line++)
            OK(splp_add(p, part, 1, &line->data[SPLP_LOWER], &line->data[SPLP_UPPER], NULL));
    for (int32_t j = 0; j < t->count[SPLP_COLUMNS]; j++) {
        OK(splp_set_array(p, SPLP_COLUMNS, SPLP_COST, j, 1,
                          &t->line[SPLP_COLUMNS][j].data[SPLP_COST]));
        for (int32_t i = 0; i < t->count[SPLP_ROWS]; i++)
            OK(splp_set_entries(p, 1, &i, &j, entry_of(t, SPLP_ROWS, i, j), SPLP_SET));
    }
    OK(splp_set_number(p, SPLP_SENSE, t->sense));
    OK(splp_set_number(p, SPLP_CONSTANT, t->constant));
    return p;
}

static splp_status compare_answers(Twin *t) {
    splp_problem *const cold = build_afresh(t);
    const splp_status status = splp_solve(cold);
    assert_in_range(status, SPLP_OPTIMAL, SPLP_UNBOUNDED);
    assert_int_equal(splp_solve(t->problem), status);
    if (status == SPLP_OPTIMAL)
        assert_near(splp_get_number(t->problem, SPLP_OBJECTIVE),
                    splp_get_number(cold, SPLP_OBJECTIVE), 1e-8);
    splp_free(cold);
    return status;
}

static void edits_and_solves_agree_with_a_cold_solve(void **state) {
    (void)state;
    static void (*const MOVES[])(Twin *) = {add_lines,        add_lines,    delete_lines,
                                            change_line,      change_line,  change_entries,
                                            change_objective, change_basis, go_on_with_a_copy,
                                            stop_a_solve,     compare_part};
    static const char *const METHODS[] = {"auto", "primal", "dual", "barrier"};
    static Twin t;
    const char *trials = getenv("SPLP_TRIALS");
    int seen[SPLP_UNBOUNDED + 1] = {0};
    for (long seed = 0; seed < (trials ? strtol(trials, NULL, 10) : 200); seed++) {
        ZERO(&t, 1);
        t.random.state = (uint64_t)seed;
        t.problem = new_problem((const char *[]){"method", METHODS[seed % LENGTH(METHODS)], NULL});
        t.sense = 1;
        for (int step = 0; step < STEPS; step++) {
            MOVES[draw(&t, LENGTH(MOVES))](&t);
            if (draw(&t, 3) == 0)
                seen[compare_answers(&t)]++;
        }
        splp_free(t.problem);
    }
    assert_true(seen[SPLP_OPTIMAL] > 0 && seen[SPLP_INFEASIBLE] > 0 && seen[SPLP_UNBOUNDED] > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(edits_and_solves_agree_with_a_cold_solve)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
