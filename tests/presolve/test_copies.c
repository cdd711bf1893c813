/* Presolve of an LP that is large enough for threads to share. */
#include "presolve/presolve.h"
#include "support/test.h"

enum { SIDE = 10000 };

/* A ring of SIDE rows a'x >= 1 and as many columns x >= 0, which no reduction touches. Each row and
 * each column stands in it so many times, and its copies are multiples of it. */
static Lp ring(Index copies) {
    static const Index OFFSETS[] = {0, 1, 5, 17};
    const Index n = copies * SIDE;
    Lp lp;
    require(lp_allocate(&lp, n, n, n * copies * LENGTH(OFFSETS)));
    Index count = 0;
    for (Index j = 0; j < n; j++) {
        const Index factor = 1 + j / SIDE;
        for (Index copy = 0; copy < copies; copy++) {
            for (Index k = 0; k < LENGTH(OFFSETS); k++, count++) {
                lp.a.index[count] = copy * SIDE + (j + OFFSETS[k]) % SIDE;
                lp.a.value[count] = factor * (1 + copy) * (1 + k);
            }
        }
        lp.a.start[j + 1] = count;
        lp.cost[j] = lp.lower[n + j] = factor;
        lp.lower[j] = 0;
        lp.upper[j] = lp.upper[n + j] = INFINITY;
    }
    return lp;
}

static Presolved presolved_on(const Lp *lp, int threads) {
    Team *const team = team_new(threads);
    Presolved p;
    require(presolve(lp, team, &(Watch){.deadline = INFINITY}, &p));
    team_free(team);
    return p;
}

static void far_copies_are_removed_alike_on_any_threads(void **state) {
    (void)state;
    Lp lp = ring(3);
    Presolved alone = presolved_on(&lp, 1);
    const Matrix *a = &alone.lp.a;
    assert_int_equal(a->rows, SIDE);
    assert_int_equal(a->columns, SIDE);
    for (int threads = 2; threads <= 3; threads++) {
        Presolved shared = presolved_on(&lp, threads);
        const size_t entries = (size_t)matrix_entries(a);
        require(lp_variables(&shared.lp) == 2 * SIDE &&
                matrix_entries(&shared.lp.a) == matrix_entries(a));
        assert_memory_equal(shared.origin, alone.origin, sizeof(Index[2 * SIDE]));
        assert_memory_equal(shared.lp.a.index, a->index, entries * sizeof(Index));
        assert_memory_equal(shared.lp.a.value, a->value, entries * sizeof(double));
        presolved_free(&shared);
    }
    presolved_free(&alone);
    lp_free(&lp);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(far_copies_are_removed_alike_on_any_threads)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
