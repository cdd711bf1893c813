/* Cutting planes (Gomory 1960). The least cost of covering some needs with whole units is bounded
 * from below by an LP, and each cut from its tableau raises that bound. */
#include <math.h>
#include <splp.h>
#include <stdio.h>

enum { NEEDS = 300, COLUMNS = 600, CUTS = 300, MOST_VARIABLES = COLUMNS + NEEDS + CUTS };

static int add_row(splp_problem *lp, const double *entries, double lower) {
    const int32_t i = splp_get_count(lp, SPLP_ROWS), start[] = {0, COLUMNS};
    int32_t columns[COLUMNS];
    for (int32_t j = 0; j < COLUMNS; j++)
        columns[j] = j;
    return !splp_add(lp, SPLP_ROWS, 1, &lower, NULL, NULL) &&
           !splp_set_lines(lp, SPLP_ROWS, i, 1, start, columns, entries);
}

/* Each need can be met by four columns. */
static int build(splp_problem *lp) {
    double costs[COLUMNS];
    for (int j = 0; j < COLUMNS; j++)
        costs[j] = 10 + j * j % 23;
    int done = !splp_add(lp, SPLP_COLUMNS, COLUMNS, NULL, NULL, NULL) &&
               !splp_set_array(lp, SPLP_COLUMNS, SPLP_COST, 0, COLUMNS, costs);
    for (int i = 0; done && i < NEEDS; i++) {
        double entries[COLUMNS] = {0};
        for (int k = 1; k <= 4; k++)
            entries[(2 * i + k * (k + i % 5)) % COLUMNS] = 1 + (i + 3 * k) % 7;
        done = add_row(lp, entries, 5 + i % 11);
    }
    return done;
}

static double fraction(double x) {
    return x - floor(x);
}

/* The next column after `last`, in a circle, that is far from a whole number; or -1. */
static int32_t find_fractional(const splp_problem *lp, int32_t last) {
    const double *x = splp_get_array(lp, SPLP_COLUMNS, SPLP_VALUE);
    for (int32_t step = 1; step <= COLUMNS; step++)
        if (fabs(fraction(x[(last + step) % COLUMNS]) - 0.5) < 0.4)
            return (last + step) % COLUMNS;
    return -1;
}

/* The tableau's row says x + sum t[k] s[k] = a whole number + f, where s[k] is how far a nonbasic
 * variable is above its lower bound. If x is whole, then sum weight(t[k]) s[k] >= 1. */
static double weight(double t, int is_whole, double f) {
    if (fabs(t - round(t)) < 1e-11 && (is_whole || round(t) == 0))
        return 0;
    if (is_whole)
        return fmin(fraction(t) / f, (1 - fraction(t)) / (1 - f));
    return fmax(t / f, -t / (1 - f));
}

/* The rows' variables in the cut are replaced by their entries. */
static int add_cut(splp_problem *lp, const double *tableau, double f) {
    const double *lower = splp_get_array(lp, SPLP_ROWS, SPLP_LOWER);
    double entries[COLUMNS], side = 1;
    for (int32_t i = 0; i < splp_get_count(lp, SPLP_ROWS); i++)
        side += weight(tableau[COLUMNS + i], 0, f) * lower[i];
    for (int32_t j = 0; j < COLUMNS; j++) {
        const int32_t *rows = NULL;
        const double *values = NULL;
        entries[j] = weight(tableau[j], 1, f) / side;
        for (int32_t k = splp_get_column(lp, j, &rows, &values) - 1; k >= 0; k--)
            entries[j] += weight(tableau[COLUMNS + rows[k]], 0, f) * values[k] / side;
    }
    return add_row(lp, entries, 1);
}

static int add_cuts(splp_problem *lp) {
    double tableau[MOST_VARIABLES];
    for (int32_t cuts = 0, j = 0; splp_solve(lp) == SPLP_OPTIMAL; cuts++) {
        j = find_fractional(lp, j);
        if (j < 0 || cuts == CUTS)
            return 1;
        const double x = splp_get_array(lp, SPLP_COLUMNS, SPLP_VALUE)[j];
        if (splp_get_tableau_row(lp, j, tableau) || !add_cut(lp, tableau, fraction(x)))
            break;
    }
    return 0;
}

int main(void) {
    splp_problem *lp = splp_new();
    const int done = lp && build(lp) && add_cuts(lp);
    if (done)
        printf("the cost is at least %.2f\n", splp_get_number(lp, SPLP_OBJECTIVE));
    else
        fprintf(stderr, "no optimum: %s\n", lp ? splp_message(lp) : "out of memory");
    splp_free(lp);
    return !done;
}
