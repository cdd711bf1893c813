/* Column generation (Gilmore and Gomory 1961). Rolls are cut into pieces of several widths. A row
 * is the demand for a width, and a column a pattern of cuts; the fewest rolls are wanted. */
#include <splp.h>
#include <stdio.h>

enum { WIDTHS = 120, ROLL = 3000 };

static int width_of(int i) {
    return 150 + 7 * i + i * i % 7;
}

/* The pattern whose pieces are worth most at these prices: a knapsack problem. Returns that worth.
 */
static double best_pattern(const double *price, double *pieces) {
    double worth[ROLL + 1] = {0};
    int last[ROLL + 1] = {0}; /* the last piece cut from so much of a roll, if it has any worth */
    for (int i = 0; i < WIDTHS; i++) {
        pieces[i] = 0;
        for (int length = width_of(i); length <= ROLL; length++) {
            if (worth[length - width_of(i)] + price[i] > worth[length]) {
                worth[length] = worth[length - width_of(i)] + price[i];
                last[length] = i;
            }
        }
    }
    for (int length = ROLL; worth[length] > 0; length -= width_of(last[length]))
        pieces[last[length]]++;
    return worth[ROLL];
}

/* Zeros are left out of the matrix. */
static int add_pattern(splp_problem *lp, const double *pieces) {
    const int32_t j = splp_get_count(lp, SPLP_COLUMNS), start[] = {0, WIDTHS};
    const double cost = 1;
    int32_t rows[WIDTHS];
    for (int32_t i = 0; i < WIDTHS; i++)
        rows[i] = i;
    return !splp_add(lp, SPLP_COLUMNS, 1, NULL, NULL, NULL) &&
           !splp_set_lines(lp, SPLP_COLUMNS, j, 1, start, rows, pieces) &&
           !splp_set_array(lp, SPLP_COLUMNS, SPLP_COST, j, 1, &cost);
}

/* Each width starts with a pattern of its own. */
static int build(splp_problem *lp) {
    for (int i = 0; i < WIDTHS; i++) {
        const double demand = 10 + i * 37 % 50;
        if (splp_add(lp, SPLP_ROWS, 1, &demand, NULL, NULL))
            return 0;
    }
    for (int i = 0; i < WIDTHS; i++) {
        const int most = ROLL / width_of(i);
        double pieces[WIDTHS] = {0};
        pieces[i] = most;
        if (!add_pattern(lp, pieces))
            return 0;
    }
    return 1;
}

static int generate_columns(splp_problem *lp) {
    double pieces[WIDTHS];
    while (splp_solve(lp) == SPLP_OPTIMAL) {
        const double *price = splp_get_array(lp, SPLP_ROWS, SPLP_DUAL);
        if (best_pattern(price, pieces) <= 1 + 1e-6)
            return 1;
        if (!add_pattern(lp, pieces))
            break;
    }
    return 0;
}

int main(void) {
    splp_problem *lp = splp_new();
    const int done = lp && build(lp) && generate_columns(lp);
    if (done)
        printf("at least %.2f rolls\n", splp_get_number(lp, SPLP_OBJECTIVE));
    else
        fprintf(stderr, "no optimum: %s\n", lp ? splp_message(lp) : "out of memory");
    splp_free(lp);
    return !done;
}
